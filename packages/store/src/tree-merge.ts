import {
  constants,
  copyFileSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { sep } from "node:path";
import { type Digest, type Entry, type FileContent, sha256, systemErrorCode, type TreeContent } from "@rbs/base";
import { Pace } from "./waiting.js";

export function mergedId(parts: readonly Entry[]): Digest {
  const recipe = parts.map(({ path, content }) => {
    switch (content.kind) {
      case "tree":
        return [path, content.kind, content.tree, content.subpath];
      case "file":
        return [path, content.kind, content.digest, content.executable];
      case "symlink":
        return [path, content.kind, content.target];
      case "directory":
        return [path, content.kind];
    }
  });
  return sha256(JSON.stringify(["merge", recipe]));
}

interface Sources {
  locate(content: TreeContent): string;
  copyOut(content: FileContent, destination: string): Promise<void> | undefined;
}

/** Lays parts into an empty folder. The first to give a path wins, and nothing is written through a link. */
export class Merger {
  readonly #root: string;
  readonly #sources: Sources;
  readonly #pace: Pace;
  /** Whether each path laid so far is a folder. */
  readonly #laid = new Map<string, boolean>();

  constructor(root: string, sources: Sources, signal: AbortSignal | undefined) {
    this.#root = root;
    this.#sources = sources;
    this.#pace = new Pace(signal);
    this.#laid.set(root, true);
  }

  async add({ path, content }: Entry): Promise<void> {
    let destination = this.#root;
    for (const name of path === "" ? [] : path.split("/")) {
      if (name === "" || name === "." || name === "..") throw new Error(`\`${path}\` is not a path inside a tree`);
      if (!this.#folder(destination)) return;
      destination += sep + name;
    }
    if (content.kind === "directory") {
      this.#folder(destination);
    } else if (content.kind === "tree") {
      const source = this.#sources.locate(content);
      if (statSync(source).isDirectory()) await this.#addFolder(source, destination);
      else if (this.#claim(destination)) linkOrCopy(source, destination);
    } else if (this.#claim(destination)) {
      if (content.kind === "symlink") symlinkSync(content.target, destination);
      else await this.#sources.copyOut(content, destination);
    }
    if (this.#pace.due()) await this.#pace.rest();
  }

  async #addFolder(source: string, destination: string): Promise<void> {
    if (!this.#folder(destination)) return;
    for (const entry of readdirSync(source, { withFileTypes: true })) {
      const from = source + sep + entry.name;
      const to = destination + sep + entry.name;
      if (entry.isDirectory()) await this.#addFolder(from, to);
      else if (!this.#claim(to)) continue;
      else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(from), to);
      else linkOrCopy(from, to);
      if (this.#pace.due()) await this.#pace.rest();
    }
  }

  /** Makes the folder, unless something else has its place. */
  #folder(path: string): boolean {
    const known = this.#laid.get(path);
    if (known !== undefined) return known;
    try {
      mkdirSync(path);
    } catch (error) {
      // On a disk that ignores case, two spellings are one folder.
      if (systemErrorCode(error) !== "EEXIST") throw error;
    }
    this.#laid.set(path, true);
    return true;
  }

  #claim(path: string): boolean {
    if (this.#laid.has(path)) return false;
    this.#laid.set(path, false);
    return true;
  }
}

function linkOrCopy(source: string, destination: string): void {
  try {
    linkSync(source, destination);
  } catch (error) {
    const code = systemErrorCode(error) ?? "";
    if (code === "EEXIST") return;
    if (!["EXDEV", "EMLINK", "EPERM", "ENOTSUP"].includes(code)) throw error;
    copyFileSync(source, destination, constants.COPYFILE_FICLONE | constants.COPYFILE_EXCL);
  }
}
