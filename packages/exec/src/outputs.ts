import { chmodSync, lstatSync, readdirSync, readlinkSync } from "node:fs";
import { posix } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Action, ActionFailure, Content, DeclaredOutput, Entry, FileContent } from "@rbs/base";
import { compareText, systemErrorCode } from "@rbs/base/internal";
import type { Blobs } from "@rbs/store";
import { ActionView, type Found, isWithin } from "./action-view.js";
import type { Site } from "./command.js";
import { parentOf } from "./work-folder.js";

/** Collecting gives the event loop a turn after this many entries. */
const ENTRIES_PER_TURN = 256;

export interface Collected {
  readonly outputs: readonly Entry[];
  /** The first thing wrong with them. */
  readonly failure: ActionFailure | undefined;
}

/** Puts a finished action's outputs in the store. Files may be moved out of the site. */
export async function collectOutputs(action: Action, site: Site, blobs: Blobs): Promise<Collected> {
  const view = new ActionView(site);
  let survey = await new Survey(action, view).run();
  if (survey.denied) {
    unlock(`${site.folder}/root`);
    survey = await new Survey(action, view).run();
  }

  // Nothing is moved before every link has been followed.
  const stored = new Map<string, FileContent>();
  const outputs: Entry[] = [];
  for (const [path, item] of survey.items) {
    let content: Content;
    if ("host" in item) {
      content = stored.get(item.host) ?? (await blobs.putFile(item.host, { move: view.isScratch(item) }));
      stored.set(item.host, content);
      if (stored.size % ENTRIES_PER_TURN === 0) await nextTurn();
    } else {
      content = item;
    }
    if (!survey.isUnchangedInput(path, content)) outputs.push({ path, content });
  }
  return { outputs: outputs.sort((a, b) => compareText(a.path, b.path)), failure: survey.failure };
}

/** Whether what an action left at a path is just the input that it was given there. */
export function isSameInput(input: Content | undefined, content: Content): boolean {
  if (input?.kind === "file" && content.kind === "file") {
    return input.digest === content.digest && input.executable === content.executable;
  }
  if (input?.kind === "symlink" && content.kind === "symlink") return input.target === content.target;
  return input?.kind === "directory" && content.kind === "directory";
}

/** A file that is yet to be stored, or something with no bytes. */
type Item = Found | Extract<Content, { kind: "symlink" | "directory" }>;

/** Works out what is at and under each declared output. */
class Survey {
  readonly items = new Map<string, Item>();
  failure: ActionFailure | undefined;
  /** Something could not be read for lack of permission. */
  denied = false;
  readonly #action: Action;
  readonly #view: ActionView;
  readonly #inputs: ReadonlyMap<string, Content>;
  readonly #declared: ReadonlySet<string>;
  /** The folders being read, to catch a link that leads back into one. */
  readonly #open = new Set<string>();

  constructor(action: Action, view: ActionView) {
    this.#action = action;
    this.#view = view;
    const mayHoldInputs = action.outputs.some(({ kind }) => kind !== "file");
    this.#inputs = new Map(mayHoldInputs ? action.inputs.map(({ path, content }) => [path, content]) : []);
    this.#declared = new Set(action.outputs.map(({ path }) => path));
  }

  async run(): Promise<this> {
    // Inner outputs go first, so that links are judged by the widest folder that holds them.
    for (const output of this.#action.outputs.toSorted((a, b) => b.path.split("/").length - a.path.split("/").length)) {
      try {
        await this.#addDeclared(output);
      } catch (error) {
        const code = systemErrorCode(error);
        if (code !== "EACCES" && code !== "ENAMETOOLONG") throw error;
        this.denied = true;
        this.#fail(output.path, `cannot be read (${code})`);
      }
    }
    return this;
  }

  isUnchangedInput(path: string, content: Content): boolean {
    return !this.#declared.has(path) && isSameInput(this.#inputs.get(path), content);
  }

  async #addDeclared({ path, kind, optional }: DeclaredOutput): Promise<void> {
    const view = this.#view;
    const root = view.rootFolder();
    const anywhere = { last: true, boundary: view.root };
    const folder = root?.facts.isDirectory() ? view.resolve(root, parentOf(path), anywhere).found : undefined;
    const entry = folder && view.child(folder, posix.basename(path));
    if (folder === undefined || entry === undefined) return optional ? undefined : this.#fail(path, "was not created");
    let found = entry;
    if (entry.facts.isSymbolicLink()) {
      const target = readlinkSync(entry.host);
      const resolution = view.resolve(folder, target, anywhere);
      if (resolution.found === undefined) {
        if (kind !== "any" || resolution.escaped) return this.#fail(path, dangling(target));
        return void this.items.set(path, { kind: "symlink", target });
      }
      found = resolution.found;
    }
    if (kind === "file" && found.facts.isDirectory()) return this.#fail(path, "is a folder, but a file was declared");
    if (kind === "directory" && found.facts.isFile()) return this.#fail(path, "is a file, but a folder was declared");
    await this.#add(path, found, found.path);
  }

  /** `boundary` is the folder that a link must stay within to be kept. */
  async #add(path: string, found: Found, boundary: string): Promise<void> {
    if (found.facts.isFile()) {
      if ((found.facts.mode & 0o400) === 0 && this.#view.isScratch(found))
        chmodSync(found.host, found.facts.mode | 0o400);
      return void this.items.set(path, found);
    }
    if (!found.facts.isDirectory()) return this.#fail(path, "is not a file, a folder or a link");
    if (!isWithin(found.path, this.#view.root)) return this.#fail(path, "leads to a folder outside the action's own");
    if (this.#open.has(found.path)) return this.#fail(path, "leads to a folder that holds it");

    this.items.set(path, { kind: "directory" });
    this.#open.add(found.path);
    for (const name of readdirSync(found.host).sort()) {
      if (this.items.size % ENTRIES_PER_TURN === 0) await nextTurn();
      await this.#addChild(`${path}/${name}`, found, boundary);
    }
    this.#open.delete(found.path);
  }

  async #addChild(path: string, folder: Found, boundary: string): Promise<void> {
    const input = this.#inputs.get(path);
    if (input?.kind === "tree") return;
    const child = this.#view.child(folder, posix.basename(path));
    if (child === undefined) return this.#fail(path, "has a name that is not UTF-8, or a path that is too long");
    if (!child.facts.isSymbolicLink()) return this.#add(path, child, boundary);

    const target = readlinkSync(child.host);
    if (input?.kind === "symlink" && input.target === target) return;
    const { found, escaped } = this.#view.resolve(folder, target, { last: true, boundary });
    if (!escaped) return void this.items.set(path, { kind: "symlink", target });
    return found === undefined ? this.#fail(path, dangling(target)) : this.#add(path, found, found.path);
  }

  #fail(path: string, problem: string): void {
    this.failure ??= { kind: "bad-output", path, problem };
  }
}

function dangling(target: string): string {
  return `is a link to \`${target}\`, where nothing remains once the action has ended`;
}

/** Gives us back the right to read every folder that the action locked. */
function unlock(folder: string): void {
  try {
    if (!lstatSync(folder).isDirectory()) return;
    chmodSync(folder, 0o755);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory()) unlock(`${folder}/${entry.name}`);
    }
  } catch {
    // If it holds an output, the second survey reports it.
  }
}
