import { expect, test } from "vitest";
import type { AddResult } from "../../packages/workspace/src/api.js";
import { TestWorkspace } from "../e2e/rig.js";
import { PINS } from "./go-project.js";

test.each([
  ["pnpm@9.15.9", "pnpm-lock.yaml"],
  ["yarn@1.22.22", "yarn.lock"],
  ["yarn@4.5.3", "yarn.lock"],
])("%s adds to one of its workspaces, and to the lock at the top", async (packageManager, lock) => {
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `nodejs_toolchain(name = "nodejs", version = "20.12.2")\nnpm_lock(name = "npm", lock = "//:${lock}")\n`,
    "rbs.lock": PINS,
    "package.json": JSON.stringify({ name: "top", private: true, packageManager, workspaces: ["web"] }),
    "web/package.json": JSON.stringify({ name: "web", version: "1.0.0", scripts: { postinstall: "exit 1" } }),
    ...(lock === "yarn.lock" ? {} : { "pnpm-workspace.yaml": "packages:\n  - web\n" }),
  });
  const result = await workspace.json<AddResult>({ cwd: "web" }, "add", "ms@2.1.3");
  expect(result).toMatchObject({ errors: [], added: [{ name: "ms", label: "@npm//ms" }] });
  expect([...result.changed].sort()).toEqual([lock, "web/package.json", "rbs.lock"].sort());
  expect(await workspace.read(lock)).toContain("ms@");
  expect(workspace.exists("node_modules")).toBe(false);
});
