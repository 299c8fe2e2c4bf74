import { closeSync, linkSync, mkdirSync, openSync, symlinkSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { Pace } from "../waiting.js";

const MOST_ENTRIES = 2_000_000;
const MOST_LINK_HOPS = 40;

type Laid =
  { readonly kind: "file" | "directory" } | { readonly kind: "link"; name: string; path: string; target: string };

export interface UnpackRules {
  readonly description: string;
  readonly stripPrefix: string;
  readonly maxBytes: number;
  readonly signal: AbortSignal | undefined;
}

/**
 * Writes an archive's entries into an empty folder, whatever its format. Symbolic links are followed in memory and
 * reach the disk only at the end, once all are known to stay inside, so nothing is ever written through one.
 */
export class Unpacker {
  readonly #root: string;
  readonly #rules: UnpackRules;
  readonly #prefix: readonly string[];
  readonly #pace: Pace;
  readonly #laid = new Map<string, Laid>([["", { kind: "directory" }]]);
  readonly #prefixesSeen = new Set<string>();
  #prefixFound = false;
  #bytes = 0;
  #entries = 0;

  constructor(root: string, rules: UnpackRules) {
    this.#root = root;
    this.#rules = rules;
    this.#prefix = partsOf(rules.stripPrefix);
    this.#pace = new Pace(rules.signal);
  }

  directory(name: string): void {
    const parts = this.#admit(name);
    if (parts !== undefined) this.#makeFolders(this.#resolve(parts, name), name);
  }

  async file(name: string, executable: boolean, data: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): Promise<void> {
    const path = this.#place(name);
    const descriptor =
      path === undefined ? undefined : openSync(join(this.#root, path), "wx", executable ? 0o755 : 0o644);
    if (path !== undefined) this.#laid.set(keyOf(path), { kind: "file" });
    try {
      for await (const chunk of data) {
        this.#bytes += chunk.length;
        if (this.#bytes > this.#rules.maxBytes) throw this.tooLarge();
        if (descriptor !== undefined) writeFileSync(descriptor, chunk);
        await this.breathe();
      }
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  symbolicLink(name: string, target: string): void {
    const path = this.#place(name);
    if (path === undefined) return;
    if (target === "" || target.includes("\0")) throw this.refuse(`its link \`${name}\` has no valid target`);
    this.#laid.set(keyOf(path), { kind: "link", name, path, target });
  }

  hardLink(name: string, target: string): void {
    const parts = this.#strip(this.#safeParts(target));
    const source = parts === undefined ? undefined : this.#resolve(parts, name).join("/");
    // A tar that was given one file twice holds it as a link to itself.
    if (partsOf(name).join("/") === partsOf(target).join("/")) return;
    const path = this.#place(name);
    if (path === undefined) return;
    if (source === undefined || this.#laid.get(keyOf(source))?.kind !== "file") {
      throw this.refuse(`\`${name}\` is a hard link to \`${target}\`, which is not among the files unpacked`);
    }
    linkSync(join(this.#root, source), join(this.#root, path));
    this.#laid.set(keyOf(path), { kind: "file" });
  }

  finish(): void {
    const { description, stripPrefix } = this.#rules;
    if (this.#prefix.length > 0 && !this.#prefixFound) {
      const seen = [...this.#prefixesSeen].sort();
      const listed = seen.slice(0, 10).map((name) => `\`${name}\``);
      throw new RbsError("BAD_STRIP_PREFIX", `${description} has no folder \`${stripPrefix}\` to strip`, {
        hint: didYouMean(stripPrefix, seen) ?? (seen.length > 0 ? `it has ${listed.join(", ")}` : "it is empty"),
      });
    }
    const links = [...this.#laid.values()].filter((laid) => laid.kind === "link");
    const targets = links.map(({ path, name }) => this.#resolve(path.split("/"), name).join("/"));
    for (const [index, { path, target }] of links.entries()) {
      const folder = this.#laid.get(keyOf(targets[index]!))?.kind === "directory";
      symlinkSync(target, join(this.#root, path), folder ? "dir" : "file");
    }
  }

  /** Gives the event loop a turn if it is due one, and stops if the work was aborted. */
  breathe(): Promise<void> | undefined {
    return this.#pace.due() ? this.#pace.rest() : undefined;
  }

  refuse(problem: string): RbsError {
    return new RbsError("UNSAFE_ARCHIVE", `${this.#rules.description} was not unpacked: ${problem}`);
  }

  tooLarge(): RbsError {
    const { description, maxBytes } = this.#rules;
    return new RbsError("ARCHIVE_TOO_LARGE", `${description} was not unpacked: it holds more than ${maxBytes} bytes`);
  }

  /** Clears the place for a file or link, of which the last in the archive wins. Undefined if it is stripped away. */
  #place(name: string): string | undefined {
    const parts = this.#admit(name, { folder: false });
    const last = parts?.pop();
    if (parts === undefined || last === undefined) return undefined;
    const parent = this.#resolve(parts, name);
    this.#makeFolders(parent, name);
    const path = [...parent, last].join("/");
    const earlier = this.#laid.get(keyOf(path));
    if (earlier?.kind === "directory") throw this.refuse(`\`${name}\` is both a folder and a file`);
    if (earlier?.kind === "file") unlinkSync(join(this.#root, path));
    this.#laid.delete(keyOf(path));
    return path;
  }

  #admit(name: string, entry = { folder: true }): string[] | undefined {
    if (++this.#entries > MOST_ENTRIES) throw this.refuse(`it has more than ${MOST_ENTRIES} entries`);
    const parts = this.#safeParts(name);
    const inside = this.#strip(parts);
    if (inside !== undefined && (entry.folder || inside.length > 0)) this.#prefixFound = true;
    else if (parts.length > 0) this.#prefixesSeen.add(parts.slice(0, this.#prefix.length).join("/"));
    return inside;
  }

  #safeParts(name: string): string[] {
    const parts = partsOf(name);
    if (isRooted(name) || parts.includes("..") || name.includes("\0")) {
      throw this.refuse(`\`${name}\` lies outside its folder`);
    }
    return parts;
  }

  #strip(parts: readonly string[]): string[] | undefined {
    return this.#prefix.every((part, index) => parts[index] === part) ? parts.slice(this.#prefix.length) : undefined;
  }

  /** Where a path really leads, as the system would find once the links exist. */
  #resolve(parts: readonly string[], name: string): string[] {
    const real: string[] = [];
    const remaining = parts.toReversed();
    const escape = (): RbsError => this.refuse(`\`${name}\` leads outside its folder through a link`);
    for (let hops = 0, part = remaining.pop(); part !== undefined; part = remaining.pop()) {
      if (part === "..") {
        if (real.pop() === undefined) throw escape();
        continue;
      }
      const laid = this.#laid.get(keyOf([...real, part].join("/")));
      if (laid?.kind !== "link") real.push(part);
      else if (isRooted(laid.target)) throw escape();
      else if (++hops > MOST_LINK_HOPS) throw this.refuse(`\`${name}\` is in a loop of links`);
      else remaining.push(...partsOf(laid.target).reverse());
    }
    return real;
  }

  #makeFolders(parts: readonly string[], name: string): void {
    let path = "";
    for (const part of parts) {
      path = path === "" ? part : `${path}/${part}`;
      const laid = this.#laid.get(keyOf(path));
      if (laid?.kind === "directory") continue;
      if (laid !== undefined) throw this.refuse(`\`${name}\` needs a folder where there is the file \`${path}\``);
      mkdirSync(join(this.#root, path));
      this.#laid.set(keyOf(path), { kind: "directory" });
    }
  }
}

const WINDOWS = process.platform === "win32";

function partsOf(name: string): string[] {
  return name.split(WINDOWS ? /[\\/]/ : "/").filter((part) => part !== "" && part !== ".");
}

function isRooted(name: string): boolean {
  return /^(?:\/|[a-z]:[\\/])/i.test(name) || (WINDOWS && /^\\|:/.test(name));
}

/** On macOS and Windows, names that differ only in case are usually one file. */
function keyOf(path: string): string {
  return WINDOWS || process.platform === "darwin" ? path.normalize().toLowerCase() : path;
}
