import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import type { TestWorkspace } from "../e2e/rig.js";

export interface HeldAction {
  /** Waits until the action runs, and gives the pid of its shell. */
  started(): Promise<number>;
  /** Lets it write `text` to `held/out.txt` and finish. */
  release(text: string): Promise<void>;
}

/** Adds `//held`, whose action waits for the test. It is unsandboxed, to reach the two pipes and have a real pid. */
export async function addHeldAction(workspace: TestWorkspace): Promise<HeldAction> {
  const [started, release] = [workspace.path("../started"), workspace.path("../release")];
  execFileSync("mkfifo", [started, release]);
  const command = `echo $$$$ > '${started}'; cat '${release}' > $@`;
  await workspace.write(
    "held/BUILD.rbs",
    `genrule(name = "held", outs = ["out.txt"], cmd = "${command}", tags = ["no-sandbox"])`,
  );
  return {
    started: async () => Number(await readFile(started, "utf8")),
    release: (text) => writeFile(release, text),
  };
}
