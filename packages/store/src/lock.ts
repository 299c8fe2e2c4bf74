import { closeSync, constants, fstatSync, openSync, statSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { resolve } from "node:path";
import { sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { realPath } from "./files.js";
import { sleep } from "./waiting.js";

export interface Lock {
  release(): Promise<void>;
}

export interface LockOptions {
  readonly signal?: AbortSignal | undefined;
  /** Called once, if someone else holds the lock. */
  readonly onWait?: (() => void) | undefined;
}

/** A kind of object that the system gives to one holder at a time, and takes back when that process dies. */
interface Mechanism {
  attempt(): Promise<Lock | undefined>;
  /** Returns when another attempt is worth making. */
  wait(signal: AbortSignal | undefined): Promise<void>;
}

/**
 * Takes the lock that `path` names. No file is made there, so deleting folders cannot break a lock. It is held until
 * released or until its holder dies, and it excludes other holders in this process too.
 */
export async function acquireLock(path: string, options: LockOptions = {}): Promise<Lock> {
  const mechanism = mechanismFor(path);
  for (let first = true; ; first = false) {
    options.signal?.throwIfAborted();
    const lock = await mechanism.attempt();
    if (lock !== undefined) return lock;
    if (first) options.onWait?.();
    await mechanism.wait(options.signal);
  }
}

/** Nothing if someone holds it. */
export function tryLock(path: string): Promise<Lock | undefined> {
  return mechanismFor(path).attempt();
}

export async function withLock<T>(path: string, options: LockOptions, body: () => T | Promise<T>): Promise<T> {
  const lock = await acquireLock(path, options);
  try {
    return await body();
  } finally {
    await lock.release();
  }
}

function mechanismFor(path: string): Mechanism {
  const name = `rbs-lock-${sha256(realPath(resolve(path)))}`;
  if (process.platform === "win32") return listener(`\\\\.\\pipe\\${name}`);
  // Versions of Node differ in how they pad a shorter abstract address.
  if (process.platform === "linux" || process.platform === "android") return listener(`\0${name}`.padEnd(108, "-"));
  return lockedFile(`/tmp/${name}`);
}

/** The holder listens on an address. Waiters connect to it, and learn from the closing that it is free. */
function listener(address: string): Mechanism {
  return {
    attempt: () =>
      new Promise((settle, reject) => {
        const waiters = new Set<Socket>();
        const server = createServer((waiter) => {
          waiters.add(waiter);
          waiter.on("error", () => waiter.destroy()).on("close", () => waiters.delete(waiter));
          waiter.unref();
        });
        const release = (): Promise<void> =>
          new Promise((released) => {
            server.close(() => released());
            for (const waiter of waiters) waiter.destroy();
          });
        server.on("error", (error) => (systemErrorCode(error) === "EADDRINUSE" ? settle(undefined) : reject(error)));
        server.listen({ path: address, exclusive: true }, () => {
          server.unref();
          settle({ release });
        });
      }),
    async wait(signal) {
      signal?.throwIfAborted();
      const connected = await new Promise<boolean>((settle) => {
        let reached = false;
        const socket = connect(address, () => (reached = true));
        const stop = (): void => void socket.destroy();
        signal?.addEventListener("abort", stop);
        socket.on("error", stop).on("close", () => {
          signal?.removeEventListener("abort", stop);
          settle(reached);
        });
        socket.resume();
      });
      if (!connected) await sleep(5, signal);
    },
  };
}

/** macOS and the BSDs take a `flock` while opening a file. Node has no name for the flag. */
const O_EXLOCK = 0x20;

function lockedFile(path: string): Mechanism {
  const flags = constants.O_RDONLY | constants.O_CREAT | constants.O_NONBLOCK | constants.O_NOFOLLOW | O_EXLOCK;
  return {
    async attempt() {
      let descriptor: number;
      try {
        descriptor = openSync(path, flags, 0o644);
      } catch (error) {
        if (systemErrorCode(error) === "EAGAIN") return undefined;
        throw error;
      }
      // The system clears old files out of this folder, and a lock on a deleted file excludes nobody.
      if (fstatSync(descriptor).ino !== statSync(path, { throwIfNoEntry: false })?.ino) {
        closeSync(descriptor);
        return undefined;
      }
      let held = true;
      return {
        async release() {
          if (held) closeSync(descriptor);
          held = false;
        },
      };
    },
    wait: (signal) => sleep(25, signal),
  };
}
