import { existsSync, readFileSync, rmSync } from "node:fs";
import { type Added, addPackages } from "@rbs/infer/internal";
import { writeFileAtomic } from "@rbs/store/internal";
import type { Outcome } from "../api.js";
import { withInferHost } from "../generating/host.js";
import type { WorkspaceHost } from "../host.js";
import { LOCK_FILE } from "../keys/lock-file.js";
import type { AddRequest, AddResult } from "./api.js";

/** Two commands of the workspace: the second sees the files that the first has written. */
export interface Turns {
  write(work: (host: WorkspaceHost) => Promise<Outcome>): Promise<Outcome>;
  fetch(labels: readonly string[]): Promise<Outcome>;
}

/** Updates the project's manifest and lock, and then `rbs.lock`. If either fails, every file is put back. */
export async function add(request: AddRequest, root: string, turns: Turns): Promise<AddResult> {
  const { directory = "", packages, dev = false, ecosystem, locked = false } = request;
  const lockFile = `${root}/${LOCK_FILE}`;
  // One character for each byte, so that it is put back exactly, whatever its encoding.
  const readLock = (): string | undefined => (existsSync(lockFile) ? readFileSync(lockFile, "latin1") : undefined);
  let written: { added: Added; lockBefore: string | undefined } | undefined;
  let outcome: Outcome = { ok: false, errors: [] };
  try {
    const first = await turns.write((host) =>
      withInferHost(host, "gen", async (inferHost, savePins) => {
        const lockBefore = readLock();
        written = { added: await addPackages({ directory, packages, dev, ecosystem, locked }, inferHost), lockBefore };
        await savePins();
        return { ok: true, errors: [] };
      }),
    );
    const labels = written?.added.added.flatMap(({ label }) => label ?? []) ?? [];
    outcome = first.ok && labels.length > 0 ? await turns.fetch(labels) : first;
  } finally {
    if (written && !outcome.ok) {
      written.added.undo();
      if (written.lockBefore === undefined) rmSync(lockFile, { force: true });
      else if (written.lockBefore !== readLock()) writeFileAtomic(lockFile, Buffer.from(written.lockBefore, "latin1"));
    }
  }
  const { ok, errors } = outcome;
  if (!written || !ok) return { ok, errors, added: [], changed: [], notes: [] };
  const { added, changed, notes } = written.added;
  return { ok, errors, added, changed: written.lockBefore === readLock() ? changed : [...changed, LOCK_FILE], notes };
}
