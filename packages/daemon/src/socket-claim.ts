import { linkSync, lstatSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { connect, type Server } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { systemErrorCode } from "@rbs/base/internal";

/** The lock is held for one `connect`. One that lasts this long was left by a process that died. */
const ABANDONED_LOCK_MS = 3_000;

export interface SocketClaim {
  /** Whether clients can still find this server. */
  isHeld(): boolean;
  /** Lets another daemon take the name. Connections that are open stay open. */
  release(): void;
}

/** Makes `server` the one that listens at `path`. Gives undefined if a live server does so already. */
export async function claimSocket(server: Server, path: string): Promise<SocketClaim | undefined> {
  if (process.platform === "win32") return claimPipe(server, path);
  // The public name appears only once it is listened on, so a refused connection always means a dead owner. It also
  // keeps Node, which unlinks a socket when it closes, from removing a successor's.
  const privatePath = `${path}.${process.pid}`;
  rmSync(privatePath, { force: true });
  await listen(server, privatePath);
  const { ino } = lstatSync(privatePath);
  let published = false;
  try {
    published = await publish(privatePath, path);
  } finally {
    rmSync(privatePath, { force: true });
    if (!published) server.close();
  }
  if (!published) return undefined;
  const isHeld = (): boolean => server.listening && inodeOf(path) === ino;
  return {
    isHeld,
    release() {
      if (isHeld()) rmSync(path, { force: true });
      server.close();
    },
  };
}

async function claimPipe(server: Server, path: string): Promise<SocketClaim | undefined> {
  try {
    await listen(server, path);
  } catch (error) {
    if (systemErrorCode(error) === "EADDRINUSE") return undefined;
    throw error;
  }
  return { isHeld: () => server.listening, release: () => void server.close() };
}

async function publish(privatePath: string, path: string): Promise<boolean> {
  const lock = `${path}.lock`;
  let lockSeen = { ino: inodeOf(lock), at: Date.now() };
  while (!creates(() => linkSync(privatePath, path))) {
    if (creates(() => mkdirSync(lock))) {
      try {
        const state = await probe(path);
        if (state === "absent") continue;
        if (state === "dead") renameSync(privatePath, path);
        return state === "dead";
      } finally {
        rmSync(lock, { recursive: true, force: true });
      }
    }
    if (inodeOf(lock) !== lockSeen.ino) lockSeen = { ino: inodeOf(lock), at: Date.now() };
    else if (Date.now() - lockSeen.at > ABANDONED_LOCK_MS) rmSync(lock, { recursive: true, force: true });
    await delay(5);
  }
  return true;
}

function creates(create: () => void): boolean {
  try {
    create();
    return true;
  } catch (error) {
    if (systemErrorCode(error) === "EEXIST") return false;
    throw error;
  }
}

function inodeOf(path: string): number | undefined {
  try {
    return lstatSync(path).ino;
  } catch {
    return undefined;
  }
}

function probe(path: string): Promise<"live" | "dead" | "absent"> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve("live");
    });
    socket.on("error", (error) => {
      // EAGAIN is a full backlog.
      if (systemErrorCode(error) === "EAGAIN") resolve("live");
      else resolve(inodeOf(path) === undefined ? "absent" : "dead");
    });
  });
}

function listen(server: Server, path: string): Promise<void> {
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(path, () => {
      server.off("error", reject);
      resolve();
    });
  });
}
