import { lstatSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Environment, RbsError } from "@rbs/base";

/** macOS allows 103 bytes. A daemon first listens under a name that is longer by its pid. */
const LONGEST_SOCKET_PATH = 94;

/**
 * Where the daemon of `root` listens: a named pipe on Windows, else a socket in a folder that only this user can
 * enter. The folder is made if need be. `/tmp` comes before `$TMPDIR`, so that all of a user's shells agree.
 */
export function socketPath(root: string, env: Environment): string {
  if (process.platform === "win32") return `\\\\.\\pipe\\rbs-${shortHash(`${env.USERNAME}\0${root}`)}`;
  const uid = process.getuid?.() ?? 0;
  const folders = env.RBS_SOCKET_DIR
    ? [env.RBS_SOCKET_DIR]
    : ["/tmp", env.XDG_RUNTIME_DIR, env.TMPDIR].flatMap((parent) => (parent ? [join(parent, `rbs-${uid}`)] : []));
  for (const folder of folders) {
    const path = join(folder, shortHash(root));
    if (Buffer.byteLength(path) <= LONGEST_SOCKET_PATH && isPrivateFolder(folder, uid)) return path;
  }
  throw unavailable(
    `its socket needs a folder with a short path that only you can enter, and \`${folders[0]}\` is not one`,
  );
}

/** The error after which a caller should do the work in its own process. */
export function unavailable(reason: string): RbsError {
  return new RbsError("DAEMON_UNAVAILABLE", `cannot use a daemon: ${reason}`);
}

function isPrivateFolder(folder: string, uid: number): boolean {
  try {
    let stats = lstatSync(folder, { throwIfNoEntry: false });
    if (!stats) {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      stats = lstatSync(folder);
    }
    return stats.isDirectory() && stats.uid === uid && (stats.mode & 0o077) === 0;
  } catch {
    return false;
  }
}

/** 64 bits, without the cost of loading `node:crypto`. A daemon checks the whole root, so a collision is harmless. */
function shortHash(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x85ebca6b) ^ (high >>> 15);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
