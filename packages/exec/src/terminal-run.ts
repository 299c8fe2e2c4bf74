import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import type { Action, Environment } from "@rbs/base";
import type { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { commandFor, writeSpill } from "./command.js";
import type { Sandbox } from "./sandbox.js";
import { validateAction } from "./validate.js";
import { locateTrees, WorkFolder } from "./work-folder.js";

/** An action that is ready for the caller to start on its own terminal. */
export interface TerminalRun {
  readonly argv: readonly string[];
  /** Holds the inputs and all that the action writes. The caller removes it afterwards. */
  readonly folder: string;
}

export interface TerminalSetting {
  readonly store: Store;
  readonly sandbox: Sandbox | undefined;
  readonly env: Environment;
  readonly signal: AbortSignal;
}

export async function stageForTerminal(action: Action, setting: TerminalSetting): Promise<TerminalRun> {
  const { store, sandbox, env, signal } = setting;
  validateAction(action);
  const trees = locateTrees(action, store, sandbox !== undefined);
  const work = new WorkFolder(store.scratch());
  const folder = work.path;
  try {
    for (const name of ["home", "tmp"]) mkdirSync(`${folder}/${name}`);
    await work.stage(action, store, sandbox ? new Map() : trees, signal);
    const terminal = { shieldsSandbox: sandbox !== undefined && (await canRestoreSignals()) };
    const command = commandFor(action, { folder, trees, sandbox, callerEnv: env, terminal });
    writeSpill(folder, command);
    writeFileSync(`${folder}/run.sh`, `umask 022\n${command.text}\n`);
    return { argv: ["/bin/sh", `${folder}/run.sh`], folder };
  } catch (error) {
    removeTree(folder);
    throw error;
  }
}

/** The sandbox's `env` is a copy of the host's. */
function canRestoreSignals(): Promise<boolean> {
  return new Promise((resolve) => {
    execFile("/usr/bin/env", ["--default-signal=INT"], { env: {} }, (error) => resolve(!error));
  });
}
