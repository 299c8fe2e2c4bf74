import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { invalidParams } from "./json-rpc.js";
import { isInside, type Reach, realPathOf } from "./reach.js";

export function isFileUri(text: string): boolean {
  return /^file:/i.test(text);
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}

/** Decoded once. Undefined for anything but the URI of a local file. */
export function pathOf(uri: string): string | undefined {
  try {
    // Editors write a drive's letter in either case, and real paths have the capital.
    const path = resolve(fileURLToPath(uri)).replace(/^[a-z](?=:)/, (drive) => drive.toUpperCase());
    return path.includes("\0") ? undefined : path;
  } catch {
    return undefined;
  }
}

/**
 * How one client names files. It may use real paths, paths through a link to the workspace, or paths from the
 * workspace's root as in `file:///src/main.py`, each with any percent-encoding. It is answered in kind.
 */
export class ClientUris {
  private readonly spellings = new Map<string, string>();
  /** What the client last called the workspace's root. */
  private base: string;
  /** What it called the root in its handshake, unless that was `/`. */
  private declared: string | undefined;

  constructor(
    private readonly reach: Reach,
    isLocal: boolean,
  ) {
    this.base = isLocal ? reach.root : sep;
  }

  declareRoot(uri: string): void {
    const { root } = this.reach;
    const path = pathOf(uri);
    if (path === undefined) return;
    if (path === sep) {
      this.base = sep;
      return;
    }
    const isElsewhere = !isInside(root, path) && !existsSync(path);
    this.declared = this.aliasIn(path) ?? (isElsewhere ? path : root);
    this.base = this.declared;
  }

  /** The file that a client means. Throws if it may not reach it. */
  toPath(uri: string): string {
    const written = pathOf(uri);
    if (written === undefined) throw invalidParams(`\`${uri}\` is not the URI of a file`);
    const { root } = this.reach;
    const base = this.baseOf(written);
    const path = base === undefined ? written : join(root, relative(base, written));
    if (!this.reach.allows(path)) throw invalidParams(`\`${uri}\` is outside the workspace and its dependencies`);
    if (base !== undefined) this.base = base;
    if (!/[#?]/.test(uri)) this.spellings.set(path, uri);
    return path;
  }

  toUri(path: string): string {
    const { root } = this.reach;
    return this.spellings.get(path) ?? uriOf(isInside(root, path) ? join(this.base, relative(root, path)) : path);
  }

  /** Undefined for a path that is not under any name of the root. */
  private baseOf(written: string): string | undefined {
    const { root } = this.reach;
    if (isInside(root, written)) return root;
    if (this.declared !== undefined && isInside(this.declared, written)) return this.declared;
    if (this.reach.allows(written)) return this.aliasIn(written);
    return this.declared === undefined || existsSync(join(root, written)) ? sep : undefined;
  }

  /** The folder above `path` that is the root under another name. */
  private aliasIn(path: string): string | undefined {
    for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) {
      if (realPathOf(folder) === this.reach.root) return folder;
    }
    return undefined;
  }
}
