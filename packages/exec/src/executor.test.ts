import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RbsError, sha256 } from "@rbs/base";
import { StaleContentError } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { describe, expect, test, vi } from "vitest";
import { bubblewrap, MODES, type Recipe, Rig } from "../test/rig.js";
import { actionKey } from "./index.js";
import { KEPT_FAILURES } from "./repeat.js";

test("the key follows all that matters, and nothing else", () => {
  const rig = new Rig(false);
  const file = rig.store.blobs.put("a");
  const key = (recipe: Recipe, sandboxed = true): string => actionKey(rig.action("true", recipe), sandboxed);
  const recipes: Recipe[] = [
    {},
    { argv: ["a b"] },
    { argv: ["a", "b"] },
    { env: { A: "x" } },
    { pathEnv: { A: ["x"] } },
    { cwd: "x" },
    { inputs: { x: file } },
    { inputs: { y: file } },
    { inputs: { x: "b" } },
    { inputs: { x: { ...file, executable: true } } },
    { inputs: { x: { kind: "tree", tree: file.digest, subpath: "" } } },
    { inputs: { x: { kind: "tree", tree: file.digest, subpath: "a" } } },
    { inputs: { x: { kind: "symlink", target: "a" } } },
    { inputs: { x: { kind: "directory" } } },
    { outputs: ["x"] },
    { outputs: ["x/"] },
    { outputs: [{ path: "x", kind: "file", optional: true }] },
    { platform: "windows-arm" },
    { tools: ["x"] },
    { policy: { network: true } },
    { policy: { timeoutSeconds: 1 } },
  ];
  expect(new Set([...recipes.map((recipe) => key(recipe)), key({}, false)]).size).toBe(recipes.length + 1);
  expect(key({ env: { A: "1", B: "2" }, inputs: { x: file }, outputs: ["p", "q"] })).toBe(
    key({
      env: { B: "2", A: "1" },
      inputs: { x: { ...file, origin: "/x" } },
      outputs: ["q", "p"],
      policy: { exclusive: true },
    }),
  );
});

test.each<[Recipe, string]>([
  [{ argv: [] }, "its command is empty"],
  [{ argv: ["a\0b"] }, "NUL"],
  [{ env: { "A=B": "" } }, "`A=B` cannot name"],
  [{ inputs: { "../x": "" } }, "`../x` is not a path inside"],
  [{ outputs: ["/x"] }, "`/x` is not a path inside"],
  [{ cwd: "a/../.." }, "is not a path inside"],
  [{ inputs: { a: { kind: "symlink", target: "." }, "a/b": "" } }, "`a/b` needs a folder"],
  [{ inputs: { a: { kind: "tree", tree: sha256(""), subpath: "" } } }, "changed or deleted"],
])("refuses %j", async (recipe, message) => {
  const rig = new Rig(false);
  await expect(rig.run("true", recipe)).rejects.toMatchObject({
    name: "RbsError",
    message: expect.stringContaining(message),
  });
  expect(rig.starts).toBe(0);
});

describe.each(MODES)("$name", ({ sandbox }) => {
  const copy: [string, Recipe] = ["cat a/in >b/out; echo said", { inputs: { "a/in": "text" }, outputs: ["b/out"] }];

  test("a result is cached with its log, for other checkouts too, until it is forgotten", async () => {
    const rig = new Rig(sandbox);
    const other = rig.open();
    await other.execute(rig.action("true"), { ...rig.options, onStart: undefined });
    const first = await rig.run(...copy);
    expect(first).toMatchObject({ cached: false, sandboxed: sandbox, key: actionKey(rig.action(...copy), sandbox) });
    expect([rig.outputs(first), rig.log(first)]).toEqual([{ "b/out": "text" }, "said\n"]);
    rig.executor.end();
    other.begin({ jobs: 1 });
    expect(await other.execute(rig.action(...copy), rig.options)).toEqual({ ...first, cached: true });
    expect(rig.starts).toBe(1);
    await rig.executor.forgetResults();
    expect((await rig.run(...copy)).cached).toBe(false);
  });

  test("runs again when a blob, or the whole cache, is gone", async () => {
    const rig = new Rig(sandbox);
    await rig.run(...copy);
    removeTree(rig.store.blobs.path(sha256("said\n")));
    expect((await rig.run(...copy)).cached).toBe(false);
    removeTree(rig.cache);
    rig.executor.begin({ jobs: 2 });
    expect(rig.outputs(await rig.run(...copy))).toEqual({ "b/out": "text" });
    expect(rig.starts).toBe(3);
  });

  test("an uncacheable action neither reads nor writes the cache", async () => {
    const rig = new Rig(sandbox);
    for (const cache of [false, true, false]) expect((await rig.run("true", { policy: { cache } })).cached).toBe(false);
  });

  test("equal actions at once run once, even if the first caller gives up", async () => {
    const rig = new Rig(sandbox);
    const controller = new AbortController();
    const first = rig.run(...copy, { signal: controller.signal });
    const others = Promise.all([rig.run(...copy), rig.run(...copy)]);
    controller.abort("enough");
    await expect(first).rejects.toBe("enough");
    expect((await others).map((result) => rig.outputs(result))).toEqual([{ "b/out": "text" }, { "b/out": "text" }]);
    expect(rig.starts).toBe(1);
  });

  test("an input that changed after it was hashed stops the action, but not an equal one", async () => {
    const rig = new Rig(sandbox);
    const from = (name: string, text: string): Recipe => {
      const origin = join(rig.base, name);
      writeFileSync(origin, text);
      return { inputs: { in: { kind: "file", digest: sha256("old"), size: 3, executable: false, origin } } };
    };
    const [stale, good] = [rig.run("cat in", from("edited", "new")), rig.print("cat in", from("kept", "old"))];
    await expect(stale).rejects.toBeInstanceOf(StaleContentError);
    expect(await good).toBe("old");
  });

  test("a failure is not cached, and `repeat` runs it again on the original inputs", async () => {
    const rig = new Rig(sandbox);
    const recipe = {
      inputs: { "d/in": "text\n", tree: await rig.tree({ file: "tree\n" }) },
      outputs: ["out"],
      cwd: "d",
    };
    const script = 'cat in ../tree/file; echo more >>in; echo part >../out; touch "$HOME/x"; exit 7';
    const result = await rig.run(script, recipe);
    expect(result.failure).toEqual({ kind: "exit", code: 7 });
    expect([rig.log(result), rig.outputs(result)]).toEqual(["text\ntree\n", { out: "part\n" }]);
    expect((await rig.run(script, recipe)).cached).toBe(false);
    await rig.executor.close();
    for (let round = 0; round < 2; round++) {
      const again = spawnSync(result.repeat ?? "", { shell: true, encoding: "utf8" });
      expect([again.status, again.stdout, again.stderr]).toEqual([7, "text\ntree\n", ""]);
    }
  });

  test("arguments and variables arrive intact", async () => {
    const rig = new Rig(sandbox);
    const texts = ["", "a b", "it's", '"$HOME" `x` \\', "line\nbreak\n", "é😀\x81\x01", "*", "-n", "a=b", "!#~"];
    const lines = texts.map((text) => `<${text}>`).join("");
    expect(await rig.print("", { argv: ["printf", "<%s>", ...texts] })).toBe(lines);
    for (const name of ["PLAIN", "odd.name", "IFS", "OPTIND", "_", "PS1", "OLDPWD", "PWD", "MAIL", "ENV"]) {
      expect(await rig.print("", { argv: ["printenv", name], env: { [name]: lines } })).toBe(`${lines}\n`);
    }
    const program = rig.store.blobs.put("#!/bin/sh\necho ran", true);
    for (const env of [{}, { "odd.name": "" }] as Record<string, string>[]) {
      expect(await rig.print("", { argv: ["./a=b"], inputs: { "a=b": program }, env })).toBe("ran\n");
    }
  });

  test("huge commands and environments arrive intact, in `repeat` too", async () => {
    const rig = new Rig(sandbox);
    const words = Array.from({ length: 30_000 }, (_, index) => `word'${index}`);
    expect(await rig.print("", { argv: ["echo", ...words] })).toBe(`${words.join(" ")}\n`);
    const env = Object.fromEntries(["A", "B", "C"].map((name) => [name, name.repeat(100_000)]));
    expect(await rig.print('echo "${#A} ${#B} ${#C}"', { env })).toBe("100000 100000 100000\n");
    const result = await rig.run("", {
      argv: ["bash", "-c", `x=${"x".repeat(300_000)}; echo "$0 $1 \${#x}"; exit 1`, "zero", "one"],
    });
    expect(rig.log(result)).toBe("zero one 300000\n");
    expect(spawnSync(result.repeat ?? "", { shell: true, encoding: "utf8" }).stdout).toBe("zero one 300000\n");
  });

  test("the environment is fixed, and programs are found on the action's PATH", async () => {
    const rig = new Rig(sandbox);
    const recipe = {
      inputs: { tools: await rig.tree({ "bin/tool": "#!/bin/sh\necho tool" }) },
      pathEnv: { PATH: ["tools/bin"], LIST: ["", "a"] },
    };
    const lines = (await rig.print("", { ...recipe, argv: ["env"] })).trim().split("\n");
    const env = Object.fromEntries(lines.map((line) => line.split("=") as [string, string]));
    expect(env).toEqual({
      HOME: expect.any(String),
      TMPDIR: expect.any(String),
      PWD: sandbox ? "/build" : expect.any(String),
      LANG: "C.UTF-8",
      TZ: "UTC",
      LIST: `${env.PWD}:${env.PWD}/a`,
      PATH: `${env.PWD}/tools/bin:${sandbox ? "" : "/callers/bin:"}/usr/bin:/bin`,
    });
    expect(await rig.print("", { ...recipe, argv: ["tool"] })).toBe("tool\n");
    expect((await rig.run("", { argv: ["no-such-tool"] })).failure).toEqual({ kind: "exit", code: 127 });
    expect(await rig.print('umask; cat; touch "$HOME/x" "$TMPDIR/y"')).toBe("0022\n");
  });

  test("the log has both streams in order, and is capped", async () => {
    const rig = new Rig(sandbox);
    expect(await rig.print("echo 1; echo 2 >&2; echo 3 >/dev/stderr; echo 4 >/dev/stdout")).toBe("1\n2\n3\n4\n");
    const log = await rig.print("echo first; head -c 30000000 /dev/zero; echo last");
    expect([log.slice(0, 6), log.slice(-5), log.length < 9e6]).toEqual(["first\n", "last\n", true]);
    expect(log).toContain(`[${30_000_011 - 2 * 4 * 2 ** 20} bytes of output left out]`);
    expect((await rig.run("true")).log).toBeUndefined();
  });

  test("each action finds its inputs and nothing of the one before", async () => {
    const rig = new Rig(sandbox);
    const messes = [
      "true",
      "mkdir -p x/y a/z; touch x/y/f a/b/g; ln -s / link; echo more >>a/b/in",
      "mkdir -p x/y; touch x/y/f; chmod 0 x/y x a/b",
      "chmod 700 a",
      "chmod 500 .",
      "rm -r a; ln -s c a",
      "touch $'\\xff'",
      'touch "$HOME/x" "$TMPDIR/x"; seq 1100 | xargs touch',
    ];
    const inputs = { "a/in": "", "e/f/in": "", empty: { kind: "directory" } } as const;
    for (const mess of messes) {
      await rig.print(mess, { inputs: { "a/b/in": "", "c/d/e/f/g/in": "" } });
      const listing =
        'find . -type d -perm 755 -o -type f -perm 644 -empty -o -print; find . "$HOME" "$TMPDIR" -mindepth 1 | sort | xargs';
      expect(
        await rig.print(`${listing} # ${mess}`, {
          inputs,
          cwd: "",
          outputs: [{ path: "o/out", kind: "file", optional: true }],
        }),
      ).toBe("./a ./a/in ./e ./e/f ./e/f/in ./empty ./o\n");
    }
  });

  test("the caller's umask does not show", async () => {
    const previous = process.umask(0o077);
    try {
      expect(await new Rig(sandbox).print("ls -ld . a a/in | cut -c1-10", { inputs: { "a/in": "" } })).toBe(
        "drwxr-xr-x\ndrwxr-xr-x\n-rw-r--r--\n",
      );
    } finally {
      process.umask(previous);
    }
  });
});

describe("without the sandbox", () => {
  test("no more than `jobs` run at once, and an exclusive action runs alone", async () => {
    const rig = new Rig(false);
    const trace = join(rig.base, "trace");
    const run = (index: number): Promise<string> => {
      const exclusive = index % 5 === 2;
      const script = `echo ${exclusive ? "2" : "1"} >>${trace}; seq 20000 >f; echo ${exclusive ? "-2" : "-1"} >>${trace} # ${index}`;
      return rig.print(script, { policy: { exclusive } });
    };
    await Promise.all(Array.from({ length: 30 }, (_, index) => run(index)));
    let load = 0;
    const loads = readFileSync(trace, "utf8")
      .trim()
      .split("\n")
      .map((step) => (load += Number(step)));
    expect([loads.length, Math.max(...loads)]).toEqual([60, 2]);
  });

  test("two slots run two actions together", async () => {
    const rig = new Rig(false);
    const pipe = join(rig.base, "pipe");
    execFileSync("mkfifo", [pipe]);
    expect(await Promise.all([rig.print(`cat ${pipe}`), rig.print(`echo met >${pipe}`)])).toEqual(["met\n", ""]);
  });

  test("a tree is checked again after an action could write to it", async () => {
    const rig = new Rig(false);
    const tree = await rig.tree({ file: "" });
    await rig.print("touch tree/added", { inputs: { tree } });
    expect(rig.store.trees.intact(tree.tree)).toBe(false);
  });

  test("only the latest failures are kept", async () => {
    const rig = new Rig(false);
    await Promise.all(Array.from({ length: KEPT_FAILURES + 5 }, (_, index) => rig.run(`exit 1 # ${index}`)));
    expect(readdirSync(join(rig.store.directory, "failures"))).toHaveLength(KEPT_FAILURES);
  });
});

describe("finding bubblewrap", () => {
  const offline = (): Promise<string> => Promise.reject(new RbsError("OFFLINE", "no network"));

  test.each([
    [offline, "no network"],
    [async () => "/bin/false", "does not work here"],
  ])("with none that works, actions are only staged, and each command says so once", async (provide, reason) => {
    const rig = new Rig(true, provide);
    const results = await Promise.all([rig.run("echo 1"), rig.run("echo 2")]);
    expect(results.map((result) => [result.sandboxed, rig.log(result)])).toEqual([
      [false, "1\n"],
      [false, "2\n"],
    ]);
    expect(rig.notices).toEqual([expect.stringContaining(process.platform === "linux" ? reason : "Linux")]);
    rig.executor.begin({ jobs: 1 });
    expect((await rig.run("echo 1")).cached).toBe(true);
    expect(rig.notices).toHaveLength(2);
  });

  test.runIf(bubblewrap)("one on the caller's PATH stands in", async () => {
    const rig = new Rig(true, offline);
    mkdirSync(join(rig.base, "bin"));
    symlinkSync(bubblewrap ?? "", join(rig.base, "bin/bwrap"));
    const result = await rig.run("pwd", {}, { env: { PATH: join(rig.base, "bin") } });
    expect([result.sandboxed, rig.log(result), rig.notices]).toEqual([true, "/build\n", []]);
  });

  test.runIf(bubblewrap)("a wrong digest is an error", async () => {
    const rig = new Rig(true, () => Promise.reject(new RbsError("DIGEST_MISMATCH", "wrong bytes")));
    await expect(rig.run("true")).rejects.toThrow("wrong bytes");
  });

  test.runIf(bubblewrap)("an abort during the download does not fail other commands", async () => {
    const controller = new AbortController();
    const rig = new Rig(true, async ({ signal }) => {
      await Promise.resolve();
      controller.abort("enough");
      signal?.throwIfAborted();
      return bubblewrap ?? "";
    });
    const [aborted, other] = [rig.run("echo 1", {}, { signal: controller.signal }), rig.print("pwd")];
    await expect(aborted).rejects.toBe("enough");
    expect(await other).toBe("/build\n");
  });

  test.runIf(bubblewrap)(
    "a sandboxed result serves any request without it, and an unsandboxed one never does",
    async () => {
      const rig = new Rig(true);
      await rig.run("true", {}, { sandbox: false });
      expect(await rig.run("true")).toMatchObject({ cached: false, sandboxed: true });
      rig.executor.end();
      const provide = vi.fn(offline);
      for (const sandbox of [true, false]) {
        const result = await rig.open(provide).execute(rig.action("true"), { ...rig.options, sandbox });
        expect(result).toMatchObject({ cached: true, sandboxed: true });
      }
      expect(provide).not.toHaveBeenCalled();
      expect(await rig.run("true", { policy: { sandbox: false } })).toMatchObject({ sandboxed: false });
    },
  );
});
