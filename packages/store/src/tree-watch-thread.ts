import type { Digest } from "@rbs/base";
import { type Files, survey } from "./disk-jobs.js";

interface ThreadTools {
  readonly files: Files;
  readonly port: { on(type: "message", act: (ids: Digest[]) => void): void; postMessage(ids: Digest[]): void };
  readonly root: string;
  readonly digestOf: (path: string, enter: ((folder: string) => void) | undefined) => string;
}

/**
 * The thread's program, which is sent as source text. It answers each list of trees with those that it now watches, and
 * exits at the first sign of a change. Trees share files by hard links, so it would not help to say which had the event.
 */
function keepWatch({ files, port, root, digestOf }: ThreadTools): void {
  const quit = (): never => process.exit();
  const inodeOfRoot = (): number | undefined => files.statSync(root, { throwIfNoEntry: false })?.ino;
  const inode = inodeOfRoot();
  const watched = new Set<Digest>();
  const cover = (id: Digest): boolean => {
    const watchers: { close(): void }[] = [];
    const enter = (folder: string): void => void watchers.push(files.watch(folder, quit).on("error", quit));
    try {
      const found = digestOf(`${root}/${id}`, watched.has(id) ? undefined : enter);
      if (found !== files.readFileSync(`${root}/${id}.manifest`, "utf8")) quit();
      watched.add(id);
      return true;
    } catch {
      // Most likely the user has no watches left.
      for (const watcher of watchers) watcher.close();
      return false;
    }
  };
  port.on("message", (ids) => {
    const covered = ids.filter(cover);
    // No event comes when a folder above the trees is moved.
    if (inodeOfRoot() !== inode) quit();
    // The kernel queues an event before the call that causes it returns, so one whole turn delivers all earlier ones.
    setImmediate(() => setImmediate(() => port.postMessage(covered)));
  });
}

export const WATCH_THREAD = `
const { parentPort: port, workerData: root } = require("node:worker_threads");
const files = require("node:fs");
const digestOf = (path, enter) => require("node:crypto").hash("sha256", (${survey.toString()})(files, path, enter) ?? "");
(${keepWatch.toString()})({ files, port, root, digestOf });`;
