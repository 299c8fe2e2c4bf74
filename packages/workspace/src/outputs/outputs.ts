import { posix } from "node:path";
import type { Content, Entry } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Engine } from "@rbs/engine";
import type { Label } from "@rbs/graph";
import { type GraphKey, type Host, isWithin, outputsOf, type StepKey } from "@rbs/graph/internal";
import { LogMap, type Store } from "@rbs/store";
import type { Disk } from "@rbs/watch";
import { OutputFolder } from "./output-folder.js";

/** What installs outputs: a step of a target, or a test. */
export interface Holder {
  /** The same in every process. Configurations that share an output folder share it too. */
  readonly id: string;
  readonly label: Label;
  /** Computed again when one of its outputs is disturbed. */
  readonly key: GraphKey<unknown>;
}

/** One target took a path from another. That is an error if a command needs both. */
export interface Clash {
  readonly path: string;
  readonly loser: Holder;
  readonly winner: Holder;
}

/** By path: for a file, its digest and what `stat` said once it was written. */
type Installed = Readonly<Record<string, string>>;

/** Outputs that are not in the workspace, because their bytes were only on a server. */
interface Withheld {
  readonly holder: Holder;
  readonly entries: readonly Entry[];
  readonly absent: readonly Entry[];
}

const isSameKey = (a: GraphKey<unknown>, b: GraphKey<unknown>): boolean =>
  a.definition === b.definition && a.argument === b.argument;

/**
 * Keeps `.rbs/bin` and its siblings true to the graph. A log says what each holder last wrote, so that any process can
 * skip a file that is still right and remove one that is no longer made. No folder is cleared wholesale, because one
 * target's folder may hold another package's outputs.
 */
export class Outputs {
  clashes: Clash[] = [];
  /** Where this command has put what programs left in their working folders. */
  keptStrays: string[] = [];
  private readonly disk: Disk;
  private readonly engine: Engine<Host>;
  private readonly folder: OutputFolder;
  private readonly log: LogMap<Installed | string>;
  private readonly owners = new Map<string, Holder>();
  private readonly linkMakers = new Map<string, Map<string, GraphKey<unknown>>>();
  private readonly installedNow = new Set<Holder>();
  private readonly store: Store;
  private readonly withheld = new Map<string, Withheld>();
  private writer: Holder | undefined;

  constructor({ root, store, disk, engine }: { root: string; store: Store; disk: Disk; engine: Engine<Host> }) {
    this.store = store;
    this.disk = disk;
    this.engine = engine;
    this.log = new LogMap(`${root}/.rbs/outputs.log`);
    this.folder = new OutputFolder(root, store, (path, isFolder) => {
      const paths = isFolder
        ? [...this.owners.keys()].filter((other) => other !== path && isWithin(other, path))
        : [path];
      for (const other of paths) this.release(other, this.writer);
    });
  }

  begin(): void {
    this.log.refresh();
    this.folder.reset();
    this.clashes = [];
    this.keptStrays = [];
  }

  end(): void {
    this.installedNow.clear();
    this.folder.reset();
    this.log.flush();
  }

  async compact(): Promise<void> {
    await this.log.compact();
  }

  forget(): Promise<void> {
    return this.log.clear();
  }

  /** The keys to compute again when something else changes a path. */
  makersOf(path: string): GraphKey<unknown>[] {
    const owner = this.owners.get(path);
    return owner ? [owner.key] : [...(this.linkMakers.get(path)?.values() ?? [])];
  }

  async link(maker: GraphKey<unknown>, path: string, content: Content): Promise<void> {
    if (content.kind !== "tree" && content.kind !== "symlink") throw new Error(`a ${content.kind} cannot be linked`);
    this.writer = undefined;
    this.folder.reset();
    this.folder.ensureFolder(posix.dirname(path));
    this.folder.placeLink(path, content);
    this.disk.wrote(path);
    const makers = this.linkMakers.get(path) ?? new Map<string, GraphKey<unknown>>();
    this.linkMakers.set(path, makers.set(JSON.stringify(maker.argument), maker));
  }

  /** `installed` says which of the target's steps have outputs. What any other left behind is removed. */
  installStep(
    step: StepKey,
    entries: readonly Entry[],
    installed: readonly boolean[],
    withholds = false,
  ): Promise<void> {
    const { label, configuration, aspect } = step.target;
    const target = `${configuration.directory.slice(".rbs/bin/".length)}${label.text}${aspect ? ` ${aspect.module.text}%${aspect.name}` : ""}`;
    const holder = { id: `${step.index} ${target}`, label, key: outputsOf(step) };
    const [before, now] = [(this.log.get(target) as string | undefined) ?? "1", installed.map(Number).join("")];
    // Most targets have one step or none, which needs no line in the log.
    if (before !== now && (now !== "" || before !== "1" || this.log.get(holder.id))) {
      for (let index = 0; index < before.length; index++) {
        const id = `${index} ${target}`;
        if (installed[index]) continue;
        this.removeStale({ ...holder, id }, Object.keys(this.log.get(id) ?? {}));
        this.log.delete(id);
        this.withheld.delete(id);
      }
      this.log.set(target, now);
    }
    return installed[step.index] ? this.install(holder, entries, withholds) : Promise.resolve();
  }

  /** `entries` are sorted by path. With `withholds`, a file that the store lacks is left out until `deliver`. */
  async install(holder: Holder, entries: readonly Entry[], withholds = false): Promise<void> {
    let absent: readonly Entry[];
    try {
      absent = await this.write(holder, withInnerFolders(entries), withholds);
    } catch (error) {
      if (!["ENOENT", "ENOTDIR"].includes(systemErrorCode(error) ?? "")) throw error;
      // Someone deleted a folder during the build.
      this.folder.reset();
      absent = await this.write(holder, withInnerFolders(entries), withholds);
    }
    if (absent.length > 0) this.withheld.set(holder.id, { holder, entries, absent });
    else this.withheld.delete(holder.id);
  }

  get hasWithheld(): boolean {
    return this.withheld.size > 0;
  }

  /** Installs the withheld files that are wanted, once `download` has put them in the store. */
  async deliver(
    isWanted: (path: string) => boolean,
    download: (entries: readonly Entry[]) => Promise<void>,
  ): Promise<void> {
    const wantedOf = ({ holder, absent }: Withheld): Entry[] =>
      this.engine.isFresh(holder.key) ? absent.filter(({ path }) => isWanted(path)) : [];
    const due = [...this.withheld.values()].filter((withheld) => wantedOf(withheld).length > 0);
    await download(due.flatMap(wantedOf));
    for (const { holder, entries } of due) await this.install(holder, entries, true);
  }

  /** For a command with no server: whatever it needs of the withheld outputs has to be made again. */
  giveUpWithheld(): void {
    if (this.hasWithheld) this.engine.invalidate([...this.withheld.values()].map(({ holder }) => holder.key));
    this.withheld.clear();
  }

  /** Gives what it has withheld. */
  private async write(holder: Holder, entries: ReadonlyMap<string, Content>, withholds: boolean): Promise<Entry[]> {
    const absent: Entry[] = [];
    const { disk, folder } = this;
    const before = (this.log.get(holder.id) ?? {}) as Installed;
    const after: Record<string, string> = {};
    const stale = Object.keys(before).filter((path) => !entries.has(path));
    this.removeStale(holder, stale);
    this.installedNow.add(holder);
    let isChanged = stale.length > 0;
    try {
      for (const [path, content] of entries) {
        this.writer = holder;
        folder.ensureFolder(content.kind === "directory" ? path : posix.dirname(path));
        this.release(path, holder);
        this.owners.set(path, holder);
        after[path] = "";
        if (content.kind === "file") {
          const state = (): string => (
            disk.wrote(path), `${content.digest} ${+content.executable} ${disk.signature(path)}`
          );
          if (before[path]?.startsWith(content.digest) && before[path] === state()) {
            after[path] = before[path];
          } else if (withholds && this.store.blobs.lacks(content)) {
            disk.forget(path);
            folder.remove(path);
            absent.push({ path, content });
          } else {
            const copying = folder.placeFile(path, content);
            if (copying) await copying;
            after[path] = state();
          }
        } else if (content.kind !== "directory") {
          folder.placeLink(path, content);
          disk.wrote(path);
        }
        isChanged ||= after[path] !== before[path];
      }
    } finally {
      const unreached = Object.keys(before).filter((path) => entries.has(path) && !(path in after));
      if (isChanged) this.log.set(holder.id, { ...Object.fromEntries(unreached.map((path) => [path, ""])), ...after });
    }
    for (const [path, content] of entries) if (content.kind === "directory") this.tidy(path, holder, entries);
    return absent;
  }

  /** An output that is a folder holds only what was made, and is watched for additions. */
  private tidy(path: string, holder: Holder, entries: ReadonlyMap<string, Content>): void {
    const list = (): readonly string[] =>
      this.disk
        .wroteFolder(path)
        .map((name) => `${path}/${name}`)
        .filter((inner) => !entries.has(inner));
    const strays = list();
    if (strays.length === 0) return;
    this.removeStrays(strays, holder);
    list();
  }

  /**
   * `paths` are in one folder. The outputs of other holders are spared. What stands among runfiles may be a user's only
   * copy, since `rbs run` starts programs there, so it is moved and not deleted.
   */
  private removeStrays(paths: readonly string[], holder: Holder): void {
    const strays = new Set(paths);
    const depth = paths[0]?.lastIndexOf("/") ?? 0;
    const own: string[] = [];
    for (const [path, owner] of strays.size > 0 ? this.owners : []) {
      const end = path.indexOf("/", depth + 1);
      const top = end === -1 ? path : path.slice(0, end);
      if (!strays.has(top)) continue;
      if (owner.id === holder.id) own.push(path);
      else strays.delete(top);
    }
    for (const path of own) this.release(path, holder);
    for (const path of strays) {
      const isUsers = path.includes("/runfiles/") && !own.includes(path);
      if (!isUsers) this.folder.removeWhole(path);
      else if (!this.folder.removeIfEmpty(path)) this.keptStrays.push(this.folder.setAside(path));
    }
  }

  private removeStale(holder: Holder, paths: readonly string[]): void {
    for (const path of paths.toSorted().reverse()) {
      if ((this.owners.get(path)?.id ?? holder.id) !== holder.id) continue;
      this.release(path, holder);
      this.removeStrays(this.folder.contents(path), holder);
      this.folder.remove(path);
      let parent = posix.dirname(path);
      while (!this.owners.has(parent) && this.folder.removeIfEmpty(parent)) parent = posix.dirname(parent);
    }
  }

  /** Ends the claim on a path. Its holder, unless that is the taker, must install again before it is next used. */
  private release(path: string, taker: Holder | undefined): void {
    const loser = this.owners.get(path);
    if (!loser) return;
    this.owners.delete(path);
    this.disk.forget(path);
    if (taker && isSameKey(loser.key, taker.key)) return;
    const isCurrent = this.installedNow.has(loser) || this.engine.isFresh(loser.key);
    if (taker && isCurrent && loser.id !== taker.id) this.clashes.push({ path, loser, winner: taker });
    this.engine.invalidate([loser.key]);
  }
}

/** The entries, with each folder that lies between an output folder and something in it. */
function withInnerFolders(entries: readonly Entry[]): Map<string, Content> {
  const all = new Map<string, Content>();
  const isInFolder = (path: string): boolean => {
    if (all.has(path)) return true;
    if (!path.includes("/") || !isInFolder(posix.dirname(path))) return false;
    all.set(path, { kind: "directory" });
    return true;
  };
  let hasFolder = false;
  for (const { path, content } of entries) {
    if (hasFolder) isInFolder(posix.dirname(path));
    all.set(path, content);
    hasFolder ||= content.kind === "directory";
  }
  return all;
}
