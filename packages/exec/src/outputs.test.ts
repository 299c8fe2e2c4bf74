import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bubblewrap, MODES, Rig } from "../test/rig.js";

describe.each(MODES)("$name", ({ sandbox }) => {
  test("a folder is collected whole and in order, even if the action locked it", async () => {
    const rig = new Rig(sandbox);
    const script = `cd o/d; mkdir -p a/empty; printf 1 >a/f; printf 2 >a.x; chmod +x a.x; ln a/f hard; printf 3 >secret
      head -c 2000000 /dev/zero | tr '\\0' z >big; chmod 0 secret a/empty a .`;
    const result = await rig.run(script, { outputs: ["o/d/", "o/d/a.x", "o/none/"] });
    expect(result.failure).toBeUndefined();
    expect(Object.entries(rig.outputs(result))).toEqual([
      ["o/d", "/"],
      ["o/d/a", "/"],
      ["o/d/a.x", "*2"],
      ["o/d/a/empty", "/"],
      ["o/d/a/f", "1"],
      ["o/d/big", "z".repeat(2_000_000)],
      ["o/d/hard", "1"],
      ["o/d/secret", "3"],
      ["o/none", "/"],
    ]);
  });

  test.each([
    ["true", "out", "out", "was not created"],
    ["mkdir out", "out", "out", "is a folder, but a file was declared"],
    ["rmdir out; touch out", "out/", "out", "is a file, but a folder was declared"],
    ["rmdir d; touch d", "d/out", "d/out", "was not created"],
    ["mkfifo out/pipe", "out/", "out/pipe", "is not a file, a folder or a link"],
    ["ln -s nothing out", "out", "out", "is a link to `nothing`"],
    ["ln -s out out", "out", "out", "is a link to `out`"],
    ["ln -s ../nothing out/link", "out/", "out/link", "is a link to `../nothing`"],
    ["ln -s .. out/up", "out/", "out/up/out", "leads to a folder that holds it"],
    ["ln -s /usr out/system", "out/", "out/system", "leads to a folder outside"],
    ["touch out/$'\\xff'", "out/", "out/\ufffd", "not UTF-8"],
  ])("`%s` is a bad output", async (script, output, path, problem) => {
    const result = await new Rig(sandbox).run(script, { outputs: [output] });
    expect(result.failure).toEqual({ kind: "bad-output", path, problem: expect.stringContaining(problem) });
  });

  test("`any` takes what is there, and an optional output may be missing", async () => {
    const rig = new Rig(sandbox);
    const outputs = ["file", "folder", "link", "none"].map((path) => ({ path, kind: "any", optional: true }) as const);
    const result = await rig.run("printf 1 >file; mkdir folder; ln -s later link", { outputs });
    expect([result.failure, rig.outputs(result)]).toEqual([undefined, { file: "1", folder: "/", link: "-> later" }]);
  });

  test("links that stay inside are kept, and others become what they lead to", async () => {
    const rig = new Rig(sandbox);
    const script = `printf made >made; ln -s made alias; mkdir o/sub; printf f >o/f
      ln -s ../f o/sub/inside; ln -s sub o/folder; ln -s sub/later o/dangling; ln -s . o/here
      ln -s ../in o/relative; ln -s "$PWD/o/f" o/absolute; ln -s here/../in o/sly; ln -s ../tree/t o/shared
      ln -s ../data o/copied`;
    const inputs = { in: "in", "data/x": "x", tree: await rig.tree({ t: "t" }) };
    const result = await rig.run(script, { inputs, outputs: ["made", "alias", "o/"] });
    expect(result.failure).toBeUndefined();
    expect(rig.outputs(result)).toEqual({
      made: "made",
      alias: "made",
      o: "/",
      "o/sub": "/",
      "o/f": "f",
      "o/sub/inside": "-> ../f",
      "o/folder": "-> sub",
      "o/dangling": "-> sub/later",
      "o/here": "-> .",
      "o/relative": "in",
      "o/absolute": "f",
      "o/sly": "in",
      "o/shared": "*t",
      "o/copied": "/",
      "o/copied/x": "x",
    });
    rig.store.trees.distrust();
    expect(rig.store.trees.intact(inputs.tree.tree)).toBe(true);
  });

  test("inputs left as they were in an output folder are no outputs", async () => {
    const rig = new Rig(sandbox);
    const inputs = {
      "o/same": "1",
      "o/edited": "1",
      "o/mode": "1",
      "o/link": { kind: "symlink", target: "../elsewhere" },
      "o/empty": { kind: "directory" },
      "o/tree": { ...(await rig.tree({ "sub/t": "t" })), subpath: "sub" },
    } as const;
    const result = await rig.run("cd o; cat tree/t >edited; chmod +x mode; ln -s tree/t new", {
      inputs,
      outputs: ["o/"],
    });
    expect(rig.outputs(result)).toEqual({ o: "/", "o/edited": "t", "o/mode": "*1", "o/new": "-> tree/t" });
  });
});

test.runIf(bubblewrap)("a link never reads a file of the host that the sandbox could not see", async () => {
  const rig = new Rig(true);
  const secret = join(rig.base, "secret");
  writeFileSync(secret, "hidden");
  for (const script of [
    `ln -s ${secret} d/secret`,
    `ln -s ${"../".repeat(30)}${secret} d/secret`,
    `rmdir d; ln -s ${rig.base} d`,
    `ln -s ${rig.base} hop; ln -s ../hop/secret d/secret`,
  ]) {
    const result = await rig.run(script, { outputs: ["d/secret"] });
    expect([result.failure?.kind, result.outputs]).toEqual(["bad-output", []]);
  }
  expect(readFileSync(secret, "utf8")).toBe("hidden");
  const own = await rig.run("ln -s /etc/group out", { outputs: ["out"] });
  expect(rig.outputs(own).out).toMatch(/^rbs:/);
});
