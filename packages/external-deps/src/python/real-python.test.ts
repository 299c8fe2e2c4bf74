// rbs:tags requires-network
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { hostPlatform } from "@rbs/base";
import { openPins, Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { resolveTool } from "@rbs/toolchains";
import { afterAll, expect, test } from "vitest";
import { buildWheel } from "../../../../tooling/e2e/python-index.js";
import type { EcosystemContext } from "../ecosystem.js";
import { python } from "./ecosystem.js";

const root = mkdtempSync(join(tmpdir(), "rbs-real-python-"));
afterAll(() => removeTree(root));

test("a real native wheel and installed scripts run on the managed Python", async () => {
  const platform = hostPlatform();
  const store = new Store(process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test"));
  const pins = openPins({ path: join(root, "rbs.lock"), bytes: undefined, locked: false });
  const base = { env: process.env, offline: false, store, pins };
  const tool = await resolveTool({ type: "python", version: "3.11", platform }, base);
  await tool.install(base);

  const greeter = await buildWheel({
    name: "greeter",
    requires: ["MarkupSafe"],
    entryPoints: "[console_scripts]\ngreet = greeter:main",
    files: {
      "greeter.py": "import sys, markupsafe._speedups\ndef main(): print(markupsafe.escape(sys.argv[1]))\n",
      "greeter-1.0.data/scripts/about": '#!python\n"""About."""\nfrom __future__ import annotations\nprint(__doc__)\n',
    },
  });
  const contents = new Map([
    ["lock.txt", Buffer.from(`markupsafe==3.0.2\n./${greeter.filename}`)],
    [greeter.filename, greeter.bytes],
  ]);
  const byPath = (path: string) => ({ path, bytes: contents.get(path) });
  const context: EcosystemContext = {
    ...base,
    platform,
    files: { root, byPath, byLabel: () => byPath("lock.txt") },
    toolchain: async () => ({ version: tool.version, hostDirectory: async () => store.trees.path(tool.tree) }),
  };
  const attributes = { requirements_lock: "//:lock.txt" };
  const location = { file: "WORKSPACE.rbs", line: 1 };
  const hub = await python.resolve({ name: "pip", ecosystem: "python", attributes, location }, context);

  const venv = join(root, "venv");
  for (const name of hub.packages) {
    cpSync(store.trees.path((await hub.fetch(name, context))!.tree), venv, { recursive: true });
  }
  writeFileSync(join(venv, "pyvenv.cfg"), "include-system-site-packages = false\n");
  symlinkSync(join(store.trees.path(tool.tree), "bin", "python3.11"), join(venv, "bin", "python"));
  const run = (program: string, ...words: string[]): string =>
    execFileSync(join(venv, "bin", program), words, { env: { PYTHONDONTWRITEBYTECODE: "1" }, encoding: "utf8" });
  expect(run("greet", "<a b>")).toBe("&lt;a b&gt;\n");
  expect(run("about")).toBe("About.\n");
  expect(run("python", "-c", "import importlib.metadata as m; print(m.version('markupsafe'))")).toBe("3.0.2\n");
});
