import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "tsup";
import { describe, expect, test } from "vitest";
import { bubblewrap, MODES, Rig, Sleepers } from "../../test/rig.js";

/** Runs its one argument as shell code. As a worker it also counts requests in `$served`, and keeps a sleeper. */
const program = (sleeper = ":") => String.raw`
if [ "$1" != --persistent_worker ]; then served=alone; eval "$(cat "$(echo "$1" | cut -c2-)")"; exit; fi
${sleeper} &
served=0
exec 4>&1
while read -r line; do
  served=$((served + 1))
  code=$(printf %s "$line" | sed 's/^{"arguments":\["\([^"]*\)"\].*/\1/')
  eval "$code" >"$TMPDIR/log" 2>&1 </dev/null
  status=$?
  printf '{"exitCode": %s,\n "output": "%s"}' $status "$(tr '\n' ' ' <"$TMPDIR/log")"
done`;

function recipe(code, { inputs, sleeper, ...rest } = {}) {
  return {
    argv: ["bash", "tool/run", "@arguments"],
    inputs: { "tool/run": program(sleeper), arguments: `${code}\n`, ...inputs },
    worker: { program: ["tool"] },
    ...rest,
  };
}

const ask = (rig, code, rest, options) => rig.run("", recipe(code, rest), options);
const says = async (rig, ...words) => rig.log(await ask(rig, ...words)).trim();

describe.each(MODES)("$name", ({ sandbox }) => {
  test("one worker serves many requests, and each sees only its own inputs, as they were declared", async () => {
    const rig = new Rig(sandbox);
    const [own, first, second] = await Promise.all(["own", "first", "second"].map((x) => rig.tree({ "lib/x": x })));
    const look = "echo $served; find -L . -type f ! -path ./tool/run ! -name arguments | sort | xargs grep -H .";
    const spoil = "echo spoilt >kept; echo left >stray; mkdir -p out/more; rm tool/data";
    const common = { "tool/home": own, "tool/data": "data", kept: "kept" };
    const tool = "./tool/data:data ./tool/home/lib/x:own";

    expect(await says(rig, `${look}; ${spoil}`, { inputs: { ...common, "a/old": "old", "a/tree": first } })).toBe(
      `1 ./a/old:old ./a/tree/lib/x:first ./kept:kept ${tool}`,
    );
    expect(await says(rig, look, { inputs: { ...common, "a/tree": second, "a/old/new": "new" } })).toBe(
      `2 ./a/old/new:new ./a/tree/lib/x:second ./kept:kept ${tool}`,
    );
    expect(await says(rig, look, { inputs: { ...common, a: first, kept: "edit" } })).toBe(
      `3 ./a/lib/x:first ./kept:edit ${tool}`,
    );
    expect(await says(rig, "echo $served", { inputs: { ...common, "tool/data": "another program" } })).toBe("1");
    expect(rig.starts).toBe(4);
  });

  test("a tree that was damaged and made again is not served from before", async () => {
    const rig = new Rig(sandbox);
    const read = async (path, round) => {
      const tree = await rig.tree({ [basename(path)]: "whole" });
      const said = await says(rig, `cat ${path}/*; : ${round}`, { inputs: { [path]: tree } });
      const file = join(rig.store.trees.path(tree.tree), basename(path));
      chmodSync(file, 0o644);
      writeFileSync(file, "damaged");
      rig.store.trees.distrust();
      return said;
    };
    for (const path of ["lent", "tool/mounted"])
      expect([await read(path, 1), await read(path, 2)]).toEqual(["whole", "whole"]);
  });

  test("its result and key are those of a run alone, and a failure keeps it", async () => {
    const [rig, other] = [new Rig(sandbox), new Rig(sandbox)];
    const copy = ["cp in out/copy", { inputs: { in: "text" }, outputs: ["out/"] }];
    const served = await ask(rig, ...copy);
    const alone = await ask(other, ...copy, { env: { RBS_WORKERS: "0" } });
    expect({ ...served, durationMs: 0 }).toEqual({ ...alone, durationMs: 0 });
    expect(await says(other, "echo $served", {}, { env: { RBS_WORKERS: "0" } })).toBe("alone");
    expect((await ask(rig, copy[0], { ...copy[1], worker: undefined })).cached).toBe(true);

    const failed = await ask(rig, "echo sorry; (exit 3)");
    expect(failed).toMatchObject({ failure: { kind: "exit", code: 3 }, repeat: expect.stringContaining("run.sh") });
    expect((await ask(rig, "true", { outputs: ["out/copy"] })).failure).toMatchObject({ problem: "was not created" });
    expect(await says(rig, "echo $served")).toBe("4");
  });

  test.each([
    ["exit 9", "it ended with status 9"],
    ["echo chatter >&4", "it printed what is not a response"],
  ])("after `%s` the action runs alone, and the next gets a new worker", async (fault, reason) => {
    const rig = new Rig(sandbox);
    await ask(rig, "true");
    expect(await says(rig, `[ $served = alone ] || ${fault}; echo $served`)).toBe("alone");
    expect(rig.notices).toEqual([expect.stringContaining(reason)]);
    expect(await says(rig, "echo $served")).toBe("1");
    expect(rig.starts).toBe(3);
  });

  test("one that is cancelled or out of time is ended with its children, and replaced", async () => {
    const rig = new Rig(sandbox);
    const sleepers = new Sleepers();
    const controller = new AbortController();
    const cancelled = ask(rig, sleepers.command, {}, { signal: controller.signal });
    await sleepers.reach(1);
    controller.abort(new Error("cancelled"));
    await expect(cancelled).rejects.toThrow("cancelled");
    expect(sleepers.count()).toBe(0);
    const late = await ask(rig, sleepers.command, { policy: { timeoutSeconds: 0.05 } });
    expect(late.failure).toEqual({ kind: "timeout", seconds: 0.05 });
    expect(await says(rig, "echo $served")).toBe("1");
    await sleepers.reach(0);
  });

  test("the pool is bounded, idle workers stop, and closing leaves none", async () => {
    const rig = new Rig(sandbox);
    const sleepers = new Sleepers();
    const kind = (name, env) =>
      says(rig, "echo $served", { env: { name }, sleeper: sleepers.command, policy: { cache: false } }, { env });
    const two = { RBS_WORKERS: "2" };
    const counts = [];
    for (const name of ["a", "b", "a", "c", "a", "b"]) counts.push(await kind(name, two));
    expect(counts).toEqual(["1", "1", "2", "1", "3", "1"]);
    await sleepers.reach(2);
    await kind("a", { RBS_WORKER_IDLE_SECONDS: "0" });
    await sleepers.reach(1);
    await rig.executor.close();
    expect(sleepers.count()).toBe(0);
  });

  test("an idle worker neither keeps RBS alive nor outlives it", async () => {
    const rig = new Rig(sandbox);
    const sleepers = new Sleepers();
    const script = join(rig.base, "one-action.cjs");
    const entry = { "one-action": join(import.meta.dirname, "../../test/one-action.ts") };
    const format = { format: "cjs", outExtension: () => ({ js: ".cjs" }), noExternal: [/./] };
    await build({ entry, outDir: rig.base, ...format, config: false, silent: true });
    const action = rig.action("", recipe("true", { sleeper: sleepers.command }));
    const child = spawn(process.execPath, [script, rig.cache, sandbox ? bubblewrap : "", JSON.stringify(action)]);
    expect(await once(child, "exit")).toEqual([0, null]);
    await sleepers.reach(0);
  });
});

test.runIf(bubblewrap)("a worker is in the sandbox, and cannot write to a tree that it is lent", async () => {
  const rig = new Rig(true);
  const inputs = { tree: await rig.tree({ "lib/x": "x" }) };
  const writes = "for to in tree/lib/x tree/lib/y tree/z; do (echo >$to) 2>/dev/null && echo $to; done";
  expect(await says(rig, `${writes}; realpath tree/lib/x; id -un; ls /home`, { inputs })).toBe(
    "/build/tree/lib/x rbs rbs",
  );
});

test("a setting that is not a number is refused", async () => {
  await expect(ask(new Rig(false), "true", {}, { env: { RBS_WORKERS: "many" } })).rejects.toThrow(
    "RBS_WORKERS is `many`",
  );
});
