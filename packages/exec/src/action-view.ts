import { lstatSync, readlinkSync, type Stats } from "node:fs";
import { posix } from "node:path";
import { systemErrorCode } from "@rbs/base/internal";
import type { Site } from "./command.js";
import { SANDBOX } from "./minimal-system.js";

/** As many as Linux follows for one path. */
const MAX_LINKS = 40;

export interface Found {
  /** As the action would name it, with no link on the way. */
  readonly path: string;
  readonly host: string;
  readonly facts: Stats;
}

export interface Resolution {
  /** Undefined if the path leads nowhere. */
  readonly found: Found | undefined;
  /** Whether any step was absolute, or left the boundary. */
  readonly escaped: boolean;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || folder === "/" || (path.startsWith(folder) && path[folder.length] === "/");
}

/**
 * The files as a finished action saw them. Links are followed here one step at a time and never by the kernel, which
 * would take an absolute link, or one with enough `..`, to the host's files.
 */
export class ActionView {
  /** The action's root, as the action names it. */
  readonly root: string;
  readonly #hostRoot: string;
  readonly #hostSystem: string;
  readonly #trees: ReadonlyMap<string, string>;

  constructor({ folder, trees, sandbox }: Site) {
    this.#hostRoot = `${folder}/root`;
    this.root = sandbox ? SANDBOX.root : this.#hostRoot;
    this.#hostSystem = sandbox?.system.directory ?? "";
    this.#trees = new Map([...trees].map(([path, directory]) => [`${this.root}/${path}`, directory]));
  }

  /** Whether the file lies in the scratch folder, so that it is ours to change or move. */
  isScratch({ host }: Found): boolean {
    return isWithin(host, this.#hostRoot);
  }

  /** One entry of a folder, not following a link. */
  child(folder: Pick<Found, "path" | "host">, name: string): Found | undefined {
    const path = `${folder.path === "/" ? "" : folder.path}/${name}`;
    const host = path === this.root ? this.#hostRoot : (this.#trees.get(path) ?? posix.join(folder.host, name));
    return find(path, host);
  }

  rootFolder(): Found | undefined {
    return find(this.root, this.#hostRoot);
  }

  /** Follows `target` from the folder `start`. `last` says whether to follow a link at the very end. */
  resolve(start: Found, target: string, options: { last: boolean; boundary: string }): Resolution {
    const pending = target.split("/").reverse();
    let escaped = target.startsWith("/");
    let here = escaped ? this.#at("/") : start;
    // Kept up even where nothing exists, to tell whether a dangling link points inside.
    let path = escaped ? "/" : start.path;
    let links = 0;
    for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
      if (!here?.facts.isDirectory()) here = undefined;
      const next: Found | undefined = here && name !== "" && name !== "." ? this.#step(here, name) : here;
      if (next?.facts.isSymbolicLink() && (options.last || pending.length > 0)) {
        if (++links > MAX_LINKS) return { found: undefined, escaped };
        const text = readlinkSync(next.host);
        pending.push(...text.split("/").reverse());
        if (!text.startsWith("/")) continue;
        here = this.#at("/");
        path = "/";
      } else {
        here = next;
        path = posix.join(path, name);
      }
      escaped ||= !isWithin(path, options.boundary);
    }
    return { found: here, escaped };
  }

  #step(folder: Found, name: string): Found | undefined {
    return name === ".." ? this.#at(posix.dirname(folder.path)) : this.child(folder, name);
  }

  /** A folder whose path has no link in it. */
  #at(path: string): Found | undefined {
    if (path === "/") return find(path, `${this.#hostSystem}/`);
    const parent = this.#at(posix.dirname(path));
    return parent && this.child(parent, posix.basename(path));
  }
}

function find(path: string, host: string): Found | undefined {
  try {
    const facts = lstatSync(host, { throwIfNoEntry: false });
    return facts && { path, host, facts };
  } catch (error) {
    if (["ENOTDIR", "ENAMETOOLONG"].includes(systemErrorCode(error) ?? "")) return undefined;
    throw error;
  }
}
