import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { sha256, type TreeContent } from "@rbs/base";
import { refuseOnWindows } from "@rbs/exec/internal";
import { isAlive, realPath } from "@rbs/store/internal";
import type { LiveGraph } from "../live-graph.js";

const TOP = ".rbs/lsp";
const ENTRIES_PER_TURN = 200;
/** A server may still be reading a view that has just been replaced. */
const GRACE_MS = 60_000;

export type ViewEntry =
  /** `version` makes a new view when what the link leads to has changed. */
  | { readonly kind: "link"; readonly target: string; readonly version?: string | undefined }
  | { readonly kind: "file"; readonly text: string; readonly executable: boolean };

export interface ViewPlan {
  readonly entries: ReadonlyMap<string, ViewEntry>;
  /** The folder in it that stands for the workspace root. */
  readonly mirror: string | undefined;
}

interface View extends ViewPlan {
  readonly written: Promise<void>;
  usedAt: number;
}

let opened = 0;

/** The value for a path or the nearest folder above it, and the rest of the path. */
export function lookUp<Value>(map: ReadonlyMap<string, Value>, path: string): [Value, rest: string] | undefined {
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    const found = map.get(path.slice(0, end));
    if (found !== undefined) return [found, path.slice(end)];
  }
  return undefined;
}

const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true }).catch(() => {});

/**
 * Folders of links that show a server only what one target may import. A view is named by what it holds and never
 * changes, so that no server has to be told to look again. Each editor has a folder of them, `.rbs/lsp/PID-N`.
 */
export class Views {
  private own: string | undefined;
  private readonly views = new Map<string, View>();
  /** For a real folder of the cache, the link to it in the workspace. */
  private readonly aliases = new Map<string, string>();
  private readonly top: string;

  constructor(private readonly graph: LiveGraph) {
    this.top = graph.absolute(TOP);
  }

  /** Whether someone has deleted the folder, so that all views must be made again. */
  get isLost(): boolean {
    return this.own !== undefined && !existsSync(this.own);
  }

  /** The folder that holds the views. It is another one after it was lost. */
  get folder(): string {
    if (this.own !== undefined && !this.isLost) return this.own;
    refuseOnWindows();
    this.views.clear();
    this.aliases.clear();
    this.graph.makeStateFolder();
    const own = `${this.top}/${process.pid}-${++opened}`;
    mkdirSync(own, { recursive: true });
    for (const name of readdirSync(this.top)) {
      const pid = Number(/^(\d+)-\d+$/.exec(name)?.[1]);
      if (pid > 0 && !isAlive(pid)) void remove(`${this.top}/${name}`);
    }
    return (this.own = own);
  }

  /** For what a language's servers keep from one session to the next. */
  cacheOf(language: string): string {
    const path = `${this.top}/cache/${language}`;
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** The real path of a shared tree, and a link to it in the workspace: `usual`, if that is one. */
  placeTree({ tree, subpath }: TreeContent, usual: string): { real: string; alias: string } {
    const real = posix.join(realPath(this.graph.store.trees.path(tree)), subpath);
    const { folder } = this;
    let alias = this.graph.absolute(usual);
    if (usual.startsWith(".rbs/bin/") || realPath(alias) !== real) {
      alias = `${folder}/packages/${sha256(real).slice(0, 12)}`;
      mkdirSync(posix.dirname(alias), { recursive: true });
      if (this.aliases.get(real) !== alias && !existsSync(alias)) symlinkSync(real, alias);
    }
    this.aliases.set(real, alias);
    return { real, alias };
  }

  /** Gives its absolute path. */
  async make(plan: ViewPlan): Promise<string> {
    const path = `${this.folder}/${sha256(JSON.stringify([plan.mirror, [...plan.entries]])).slice(0, 12)}`;
    const view = this.views.get(path) ?? { ...plan, written: write(path, plan), usedAt: 0 };
    view.usedAt = performance.now();
    this.views.set(path, view);
    await view.written.catch(async (error: unknown) => {
      this.views.delete(path);
      await remove(path);
      throw error;
    });
    return path;
  }

  /** Removes the views that have not been among `kept` for a while. */
  sweep(kept: Iterable<string | undefined>): void {
    const [now, used] = [performance.now(), new Set(kept)];
    for (const [path, view] of this.views) {
      if (used.has(path)) view.usedAt = now;
      if (now - view.usedAt <= GRACE_MS) continue;
      this.views.delete(path);
      void remove(path);
    }
  }

  toWorkspace(path: string): string {
    const real = this.outOfView(path);
    const [alias, rest] = lookUp(this.aliases, real) ?? [real, ""];
    return alias + rest;
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.views.values()].map(({ written }) => written));
    if (this.own !== undefined) await remove(this.own);
  }

  private outOfView(path: string): string {
    const [view, inView] = lookUp(this.views, path) ?? [];
    if (!view || !inView) return path;
    const top = path.slice(0, -inView.length);
    let inner = inView.slice(1);
    // Relative links stay in the view. The limit ends a loop of them.
    for (let count = 0; count < 8; count++) {
      const [entry, rest = ""] = lookUp(view.entries, inner) ?? [];
      if (entry?.kind !== "link") break;
      if (entry.target.startsWith("/")) return entry.target + rest;
      inner = posix.join(posix.dirname(inner.slice(0, inner.length - rest.length)), entry.target, rest);
    }
    const isMirrored = view.mirror !== undefined && `${inner}/`.startsWith(`${view.mirror}/`);
    return isMirrored ? this.graph.root + inner.slice(view.mirror!.length) : `${top}/${inner}`;
  }
}

async function write(top: string, { entries }: ViewPlan): Promise<void> {
  const folders = new Set<string>();
  mkdirSync(top, { recursive: true });
  let count = 0;
  for (const [inner, entry] of entries) {
    // What lies below a link would be written to where that leads.
    if (inner.includes("/") && lookUp(entries, posix.dirname(inner))) continue;
    const path = `${top}/${inner}`;
    const folder = posix.dirname(path);
    if (folders.size !== folders.add(folder).size) mkdirSync(folder, { recursive: true });
    if (entry.kind === "link") symlinkSync(entry.target, path);
    else writeFileSync(path, entry.text, { mode: entry.executable ? 0o755 : 0o644 });
    if (++count % ENTRIES_PER_TURN === 0) await setImmediate();
  }
}
