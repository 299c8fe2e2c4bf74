import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { pretendToBe } from "../../../tooling/e2e/pretend.js";
import { systemProgram } from "../../../tooling/e2e/system-program.js";
import { Rig, Sleepers } from "../test/rig.js";
import { warnFamily } from "./processes.js";
import { WorkFolder } from "./work-folder.js";

const hasPs = process.platform === "linux" && systemProgram("ps", { debianPackage: "procps" }) !== undefined;

describe("as on macOS", () => {
  test.runIf(hasPs)("an action may clean up when it is warned", async () => {
    pretendToBe("darwin");
    const sleepers = new Sleepers();
    let output = "";
    const onOutput = (chunk: Buffer): void => void (output += chunk.toString());
    const script = `trap 'echo cleaned; exit' TERM; ${sleepers.command} & echo $PPID; wait`;
    const run = new Rig(false).run(script, {}, { onOutput });
    await expect.poll(() => output).toContain("\n");
    await sleepers.reach(1);
    expect(warnFamily({ leader: Number(output), spared: new Set(), marker: undefined }, 0)).toBe(true);
    await run;
    expect(output).toContain("cleaned");
    await sleepers.reach(0);
  });

  test.runIf(hasPs)("an abort ends a child that has a group of its own", async () => {
    pretendToBe("darwin");
    const [sleepers, controller] = [new Sleepers(), new AbortController()];
    const run = new Rig(false).run(`set -m; ${sleepers.command} & wait`, {}, { signal: controller.signal });
    await sleepers.reach(1);
    controller.abort(new Error("stopped"));
    await expect(run).rejects.toThrow("stopped");
    expect(sleepers.count()).toBe(0);
  });

  test.each([
    ["Main.h", "main.h"],
    ["Lib/a", "lib/b"],
    ["caf\u00e9", "cafe\u0301"],
  ])("a disk that takes `%s` for `%s` is not given both", async (first, second) => {
    pretendToBe("darwin");
    const rig = new Rig(false);
    const path = rig.store.scratch();
    // What such a disk shows once `root` is there.
    mkdirSync(`${path}/ROOT`, { recursive: true });
    const stage = (inputs: Record<string, string>): Promise<void> =>
      new WorkFolder(path).stage(rig.action("", { inputs }), rig.store, new Map());
    await expect(stage({ [first]: "1", [second]: "2" })).rejects.toThrow("are one name to this disk");
    await stage({ [first]: "1", other: "2" });
  });
});

test.each([true, false])("on Windows an action is refused before it starts (sandbox: %s)", async (sandbox) => {
  pretendToBe("win32");
  const rig = new Rig(sandbox);
  await expect(rig.run("true")).rejects.toMatchObject({
    code: "UNSUPPORTED_SYSTEM",
    hint: expect.stringContaining("WSL"),
  });
  expect([rig.starts, rig.notices]).toEqual([0, []]);
});
