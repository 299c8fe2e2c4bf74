import { realpathSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { call } from "../build/targets.js";
import { PythonIndex, type WheelSpec } from "../e2e/python-index.js";
import { type Files, TestWorkspace } from "../e2e/rig.js";

const HUB = 'pip_parse(name = "deps", requirements_lock = "//:requirements.txt")\n';

/** Its program runs the code that it is given. */
const binary = (name: string, deps: string[]): string =>
  call("py_binary", { name, srcs: ["main.py"], main: "main.py", deps });

function project(index: PythonIndex, files: Files): Promise<TestWorkspace> {
  return TestWorkspace.create(
    { "WORKSPACE.rbs": HUB, "main.py": "import os, subprocess, sys\nexec(sys.argv[1])", ...files },
    { env: index.env },
  );
}

/** Its bytes are new to the shared cache. */
const unseen = (name: string, requires: string[] = []): WheelSpec => ({
  name,
  requires,
  files: { [`${name}.py`]: `# ${crypto.randomUUID()}` },
});

const INSTALLED = "import importlib.metadata as m; print(*sorted(d.name + '=' + d.version for d in m.distributions()))";

async function run(workspace: TestWorkspace, name: string, code = INSTALLED): Promise<string> {
  return (await workspace.succeed("run", `//:${name}`, code)).stdout.trim();
}

test("only what a target needs is fetched, once, and its venv holds only that", async () => {
  await using index = await PythonIndex.start([
    unseen("top", ["base"]),
    unseen("base"),
    unseen("other"),
    unseen("idle"),
  ]);
  await using workspace = await project(index, {
    "requirements.txt": 'base==1.0\nidle==1.0\nother==1.0\ntop==1.0\nabsent==1.0 ; sys_platform == "win32"\n',
    "BUILD.rbs": binary("a", ["@pip//top"]) + binary("b", ["@pip//other"]) + binary("c", []),
  });
  await workspace.succeed("query", "//...");
  expect(await run(workspace, "c")).toBe("");
  expect(index.requests).toEqual([]);
  expect(await run(workspace, "a")).toBe("base=1.0 top=1.0");
  const wheels = () =>
    index.downloads
      .filter((name) => name.endsWith(".whl"))
      .map((name) => name.split("-")[0])
      .sort();
  expect(wheels()).toEqual(["base", "top"]);
  expect(workspace.exists(`.rbs/external-deps/${hostPlatform()}/python/top/top.py`)).toBe(true);

  const lock = await workspace.read("rbs.lock");
  expect(lock).not.toContain("127.0.0.1");
  const refusals = [];
  for (const flag of ["--offline", "--locked"]) {
    const { status, stderr } = await workspace.rbs("build", "//:b", flag);
    refusals.push(status, workspace.mask(stderr).replaceAll(index.origin, "INDEX"));
  }
  expect(refusals).toMatchSnapshot();
  expect(await workspace.read("rbs.lock")).toBe(lock);

  expect((await workspace.succeed("sync", "//:b")).stdout).toContain("other");
  await workspace.succeed("clean", "--expunge");
  const requests = index.requests.length;
  await workspace.succeed("build", "--offline", "--locked");
  expect(await run(workspace, "b")).toBe("other=1.0");
  expect([wheels(), index.requests.length]).toEqual([["base", "other", "top"], requests]);
});

test("every spelling of a label names one package, and a new pin takes effect", async () => {
  await using index = await PythonIndex.start([{ name: "Store.Kit" }, { name: "Store.Kit", version: "2.0" }]);
  const labels = [
    "@pip//store_kit",
    "@pip//Store.Kit",
    "@deps//store-kit",
    "@deps//:store_kit",
    "@pip//pypi__store_kit",
  ];
  labels.push("@deps_store_kit//:pkg", "@external://store-kit", "@deps//store_kit:pkg");
  await using workspace = await project(index, {
    "requirements.txt": "store-kit==1.0\n",
    "BUILD.rbs": `load("@deps//:requirements.bzl", "all_requirements", "requirement")
LABELS = ${JSON.stringify(labels)} + [requirement("STORE_kit")] + all_requirements
[py_test(name = "t%d" % i, srcs = ["t.py"], main = "t.py", deps = [label]) for i, label in enumerate(LABELS)]
[py_library(name = "l%d" % i, deps = [label]) for i, label in enumerate(LABELS)]
py_binary(name = "main", srcs = ["main.py"], deps = ["l%d" % i for i in range(len(LABELS))])`,
    "t.py": "import store_kit",
  });
  expect((await workspace.succeed("test")).stdout).toContain("10 tests: 10 passed");
  expect(await run(workspace, "main")).toBe("Store.Kit=1.0");
  await workspace.write("requirements.txt", "store-kit==2.0\n");
  expect(await run(workspace, "main")).toBe("Store.Kit=2.0");
  expect(await workspace.read(`.rbs/external-deps/${hostPlatform()}/python/store_kit/store_kit/__init__.py`)).toContain(
    "2.0",
  );
});

test("the shapes of wheels and locks that break other tools", async () => {
  const script = { text: "#!python\nimport spread.fast; print('script')\n", mode: 0o755 };
  await using index = await PythonIndex.start([
    { name: "alpha" },
    {
      name: "Store.Kit",
      extras: ["pg_async", "other"],
      requires: ['pg-driver ; extra == "pg_async"', 'alpha ; extra == "other"'],
    },
    { name: "pg_driver" },
    ...["2.0.0", "2.0.0+cpu", "2.0.0+cu118"].map((version) => ({ name: "tensor", version })),
    { name: "vision", version: "0.15.1+cu118", requires: ["tensor==2.0.0"] },
    { name: "host", requires: ["plug-a", "plug-b"] },
    { name: "plug-a", requires: ["host>=1"] },
    { name: "plug-b", requires: ["plug-a"] },
    { name: "acme-store", files: { "acme/cloud/store/__init__.py": "" } },
    { name: "acme-queue", files: { "acme/cloud/queue/__init__.py": "" } },
    { name: "flow", requires: ["flow-spec"], files: { "flow/__init__.py": 'NAME="flow"', "flow/compiler.py": "" } },
    { name: "flow-spec", files: { "flow/spec/__init__.py": "" } },
    {
      name: "spread",
      entryPoints: "[console_scripts]\nspread-cli = spread.core:main\n",
      files: {
        "spread/core.py": "def main(): print('cli')",
        "spread-1.0.data/purelib/spread/__init__.py": "",
        "spread-1.0.data/platlib/spread/fast.py": "",
        "spread-1.0.data/scripts/spread-run": script,
        "spread-1.0.data/data/share/spread/spread.txt": "",
        "spread-1.0.data/headers/spread.h": "",
      },
    },
    { name: "hooked", files: { "hooked.pth": "hooked_root\n", "hooked_root/hidden.py": "" } },
    { name: "cli", version: "2.0", requires: ["sql==4.0b8"] },
    { name: "sql", version: "4.0b8" },
  ]);
  const plain = "pg-driver host plug-a plug-b acme-store acme-queue flow flow-spec spread hooked".split(" ");
  const lock = [
    "\ufeff# café",
    `alpha \\\r\n    ==1.0 \\\r\n    --hash=sha256:${"0".repeat(64)} \\`,
    `    --hash=sha256:${index.files.get("alpha-1.0-py3-none-any.whl")!.sha256} \\\r\n    # via app`,
    "STORE_kit[PG-Async]==1.0\r\nstore-kit==1.0\r\ntensor==2.0.0+cpu\r\nvision==0.15.1+cu118\r\ncli==2.0\r\nsql==4.0b8",
    ...plain.map((name) => `${name}==1.0`),
  ].join("\r\n");
  const deps = {
    hashes: ["alpha"],
    extras: ["store_kit"],
    local: ["vision", "cli"],
    cycle: ["plug_b"],
    shared: ["flow_spec", "acme_store", "flow", "acme_queue"],
    data: ["spread", "hooked"],
  };
  await using workspace = await project(index, {
    "requirements.txt": Buffer.from(lock, "utf16le"),
    "BUILD.rbs": Object.entries(deps)
      .map(([name, names]) =>
        binary(
          name,
          names.map((one) => `@pip//${one}`),
        ),
      )
      .join(""),
  });
  expect(await run(workspace, "hashes")).toBe("alpha=1.0");
  expect(await run(workspace, "extras")).toBe("Store.Kit=1.0 pg_driver=1.0");
  expect(await run(workspace, "local")).toBe("cli=2.0 sql=4.0b8 tensor=2.0.0+cpu vision=0.15.1+cu118");
  expect(await run(workspace, "cycle")).toBe("host=1.0 plug-a=1.0 plug-b=1.0");
  const shared = "import acme.cloud.store, acme.cloud.queue, flow.compiler, flow.spec; print(flow.NAME, acme.__file__)";
  expect(await run(workspace, "shared", shared)).toBe("flow None");
  const data = `import hidden, spread.core, spread.fast
subprocess.run(["spread-run"], check=True)
subprocess.run([sys.prefix + "/bin/spread-cli"], env={}, check=True)
print([os.path.isfile(sys.prefix + path) for path in ["/share/spread/spread.txt", "/include/site/python3.11/spread/spread.h"]])`;
  expect(await run(workspace, "data", data)).toBe("script\ncli\n[True, True]");
});

test("a package that a program damages, or that is deleted from the cache, is made again", async () => {
  await using index = await PythonIndex.start([unseen("frail")]);
  await using workspace = await project(index, {
    "requirements.txt": "frail==1.0",
    "BUILD.rbs": binary("a", ["@pip//frail"]),
  });
  const damage = "import frail; os.chmod(frail.__file__, 0o644); open(frail.__file__, 'w').write('1 / 0')";
  for (const flag of ["--daemon", "--no-daemon", "--no-daemon"]) await workspace.succeed("run", flag, "//:a", damage);
  const folder = realpathSync(await run(workspace, "a", "import frail; print(frail.__file__)"));
  rmSync(/^.*\/trees\/[^/]+/.exec(folder)![0], { recursive: true });
  expect(await run(workspace, "a")).toBe("frail=1.0");
});

test("mistakes in a lock or a label say where they are", async () => {
  await using index = await PythonIndex.start([
    { name: "alpha" },
    { name: "needy", requires: ["beta"] },
    { name: "old", tag: "cp27-cp27m-win32" },
  ]);
  await using workspace = await project(index, {});
  const digest = index.files.get("alpha-1.0-py3-none-any.whl")!.sha256;
  const cases = {
    "wrong digest": [`alpha==1.0 --hash=sha256:${"0".repeat(64)}`, "alpha"],
    "not pinned": ["alpha>=1", "alpha"],
    "no such version": ["alpha==3.0", "alpha"],
    "no such project": ["gamma==1.0", "gamma"],
    "not in the lock": ["alpha==1.0", "alpah"],
    "dependency not in the lock": ["needy==1.0", "needy"],
    "no wheel for this platform": ["old==1.0", "old"],
    "another platform's pin": ['alpha==1.0 ; sys_platform == "win32"', "alpha"],
  };
  await workspace.write("BUILD.rbs", binary("a", []));
  await workspace.succeed("build");
  for (const [name, [lock, dependency]] of Object.entries(cases)) {
    await workspace.write("requirements.txt", lock);
    await workspace.write("BUILD.rbs", binary("a", [`@pip//${dependency}`]));
    const { status, stderr } = await workspace.rbs("build");
    const message = workspace
      .mask(stderr)
      .replace(/^[^]*?(?=error:|warning:)/, "")
      .replace(/(wanted:).*/, "$1 ...");
    expect([status, message.replaceAll(index.origin, "INDEX").replaceAll(digest, "DIGEST")]).toMatchSnapshot(name);
  }
});
