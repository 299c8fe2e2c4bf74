import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "tsup";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bubblewrap, MODES, Rig, Sleepers } from "../test/rig.js";

const outDir = mkdtempSync(join(tmpdir(), "rbs-exec-"));

beforeAll(() => {
  const entry = { main: fileURLToPath(new URL("../test/one-action.ts", import.meta.url)) };
  const outExtension = (): { js: string } => ({ js: ".cjs" });
  return build({ entry, outDir, outExtension, format: "cjs", noExternal: [/./], config: false, silent: true });
});

afterAll(() => rmSync(outDir, { recursive: true }));

describe.runIf(process.platform === "linux").each(MODES)("$name", ({ sandbox }) => {
  /** A child, an orphan, and a daemon in a session of its own, none of which heeds SIGTERM. */
  const background = ({ command }: Sleepers): string =>
    `trap '' TERM; ${command} & (${command} &); (${sandbox ? "set -m;" : "setsid"} ${command} >/dev/null 2>&1 &)`;

  const argumentsFor = (rig: Rig, script: string): string[] => [
    join(outDir, "main.cjs"),
    rig.cache,
    sandbox ? (bubblewrap ?? "") : "",
    JSON.stringify(rig.action(script)),
  ];

  test("background processes end with the action", async () => {
    const [rig, sleepers] = [new Rig(sandbox), new Sleepers()];
    const script = `${background(sleepers)}; (while :; do : >"litter$RANDOM"; done &); echo done`;
    expect(await rig.print(script)).toBe("done\n");
    expect(sleepers.count()).toBe(0);
    expect(await rig.print("ls")).toBe("");
  });

  test("a time-out ends every process and is not cached", async () => {
    const [rig, sleepers] = [new Rig(sandbox), new Sleepers()];
    for (const [index, timeoutSeconds] of [0.2, 0.2, 0, 0.002, 0.004, 0.006, 0.008].entries()) {
      const start = index === 0 ? background(sleepers) : `(${background(sleepers)}); ${sleepers.command} & :`;
      const result = await rig.run(`${start}; wait`, { policy: { timeoutSeconds } });
      expect(result).toMatchObject({ cached: false, failure: { kind: "timeout", seconds: timeoutSeconds } });
      expect(sleepers.count()).toBe(0);
    }
    expect(await rig.print("echo next", { policy: { timeoutSeconds: 1e9 } })).toBe("next\n");
  });

  test("an abort ends every process, and the thousands that wait never start", async () => {
    const [rig, sleepers, controller] = [new Rig(sandbox), new Sleepers(), new AbortController()];
    const runs = Array.from({ length: 3000 }, (_, index) =>
      rig
        .run(`${background(sleepers)}; wait # ${index}`, {}, { signal: controller.signal })
        .catch((reason: unknown) => reason),
    );
    await sleepers.reach(6);
    controller.abort("enough");
    expect(new Set(await Promise.all(runs))).toEqual(new Set(["enough"]));
    expect([sleepers.count(), rig.starts]).toEqual([0, 2]);
    expect(await rig.print("echo next")).toBe("next\n");
  });

  test("closing the executor ends every process", async () => {
    const [rig, sleepers] = [new Rig(sandbox), new Sleepers()];
    const run = rig.run(`${background(sleepers)}; wait`).catch((error: unknown) => error);
    await sleepers.reach(3);
    await rig.executor.close();
    expect([sleepers.count(), await run]).toEqual([0, new Error("the executor is closed")]);
  });

  test("our own death ends every process", async () => {
    const [rig, sleepers] = [new Rig(sandbox), new Sleepers()];
    const child = spawn(process.execPath, argumentsFor(rig, `${background(sleepers)}; wait`), { stdio: "inherit" });
    await sleepers.reach(3);
    child.kill("SIGKILL");
    await sleepers.reach(0);
    expect(sleepers.count()).toBe(0);
  });

  test("a running action keeps the process alive, and an idle executor does not", () => {
    const output = execFileSync(process.execPath, argumentsFor(new Rig(sandbox), "true"), { encoding: "utf8" });
    expect(JSON.parse(output)).toMatchObject({ cached: false, sandboxed: sandbox });
  });

  test.each([
    ["kill -9 $$", 137],
    ["kill 0", 143],
    ["kill -9 0", 137],
  ])("`%s` fails only its own action", async (script, code) => {
    const rig = new Rig(sandbox);
    expect((await rig.run(script)).failure).toEqual({ kind: "exit", code });
    expect(await rig.print("echo next")).toBe("next\n");
  });
});
