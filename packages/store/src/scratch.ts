import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readlinkSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { join, sep } from "node:path";
import { sha256, systemErrorCode } from "@rbs/base";
import { explainCacheFault } from "./cache-fault.js";
import { removeTree } from "./files.js";

const FOREIGN_LIFETIME_MS = 7 * 24 * 3600 * 1000;

/**
 * Temporary space on the store's disk, so that finished work can be renamed into place. Each process has one folder,
 * named `<machine>-<process id>-<random>`, and clears away those of dead processes when it first needs its own.
 */
export class Scratch {
  readonly #root: string;
  #own: string | undefined;
  #count = 0;

  constructor(root: string) {
    this.#root = root;
  }

  /** A path that nothing has used. Its folder may have been deleted since, so create it through `withParent`. */
  name(): string {
    this.#own ??= this.#claim();
    return this.#own + sep + (this.#count++).toString(36);
  }

  directory(): string {
    const path = this.name();
    mkdirSync(path, { recursive: true });
    return path;
  }

  #claim(): string {
    const machine = machineName();
    const own = join(this.#root, `${machine}-${process.pid}-${randomBytes(3).toString("hex")}`);
    try {
      mkdirSync(own, { recursive: true });
    } catch (cause) {
      throw explainCacheFault(cause, this.#root);
    }
    try {
      for (const name of readdirSync(this.#root)) this.#removeIfAbandoned(name, machine);
    } catch {
      // The cache was deleted just now, which leaves nothing to clear away.
    }
    return own;
  }

  #removeIfAbandoned(name: string, machine: string): void {
    const path = join(this.#root, name);
    const [owner, processId] = name.split("-");
    try {
      const abandoned =
        owner === machine ? !isAlive(Number(processId)) : Date.now() - statSync(path).mtimeMs > FOREIGN_LIFETIME_MS;
      if (abandoned) removeTree(path);
    } catch {
      // It is another user's, or another process is removing it too.
    }
  }
}

/** Process ids mean something only on one host, and on Linux only in one container. */
function machineName(): string {
  let namespace = "";
  try {
    namespace = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Other systems have one space of process ids.
  }
  return sha256(hostname() + namespace).slice(0, 8);
}

export function isAlive(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return true;
  } catch (error) {
    return systemErrorCode(error) === "EPERM";
  }
}
