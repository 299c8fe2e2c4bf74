import { mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shellQuote, systemErrorCode } from "@rbs/base/internal";
import { StaleContentError, type Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { commandFor, type Site, writeSpill } from "./command.js";
import type { RunRequest } from "./runner.js";
import { WorkFolder } from "./work-folder.js";

export const KEPT_FAILURES = 50;

/**
 * Keeps a failed action's inputs beside a script that runs it again on a fresh copy of them, and returns the command
 * for that script. Undefined if the inputs cannot be kept, which must not hide the failure itself.
 */
export async function keepForRepeat(request: RunRequest, site: Site, store: Store): Promise<string | undefined> {
  const { action, key, signal } = request;
  const failures = join(store.directory, "failures");
  const folder = join(failures, key.slice(0, 12));
  let scratch: string | undefined;
  try {
    scratch = store.scratch();
    // Staged again, because the action may have changed its copies.
    const work = new WorkFolder(scratch);
    await work.stage(action, store, site.sandbox ? new Map() : site.trees, signal);
    renameSync(work.root, join(scratch, "inputs"));
    const command = commandFor(action, { ...site, folder });
    writeSpill(scratch, command);
    writeFileSync(join(scratch, "run.sh"), script(folder, command.text));
    mkdirSync(failures, { recursive: true });
    removeTree(folder);
    removeOldest(failures);
    renameSync(scratch, folder);
    for (const { content } of action.inputs) if (content.kind === "file") store.usage.noteAdded(content.size);
    return `sh ${shellQuote(join(folder, "run.sh"))}`;
  } catch (error) {
    if (scratch !== undefined) removeTree(scratch);
    if (!signal.aborted && (error instanceof StaleContentError || systemErrorCode(error))) return undefined;
    throw error;
  }
}

function script(folder: string, command: string): string {
  return `#!/bin/sh
# Runs a failed action again on a fresh copy of ./inputs. What it writes stays in ./root.
cd ${shellQuote(folder)} || exit
umask 022
chmod -R u+rwx root home tmp 2>/dev/null
rm -rf root home tmp && mkdir home tmp && cp -pPR inputs root || exit
${command} </dev/null
`;
}

function removeOldest(failures: string): void {
  const folders = readdirSync(failures)
    .filter((name) => /^[0-9a-f]{12}$/.test(name))
    .map((name) => {
      const path = join(failures, name);
      return { path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 };
    });
  for (const { path } of folders.sort((a, b) => b.time - a.time).slice(KEPT_FAILURES - 1)) removeTree(path);
}
