import { execFileSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hostPlatform } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { contextFor, temporaryFolder } from "../test/contexts.js";
import { resolveTool, type ToolRequest } from "./index.js";

describe.runIf(hostPlatform() === "linux-amd64")("from empty caches", () => {
  async function install(
    request: Omit<ToolRequest, "platform">,
    lockFile = join(temporaryFolder(), "rbs.lock"),
  ): Promise<string> {
    const context = contextFor({ env: process.env, lockFile });
    const tool = await resolveTool({ ...request, platform: hostPlatform() }, context);
    await tool.install(context);
    const moved = join(temporaryFolder(), "moved");
    renameSync(context.store.trees.path(tool.tree), moved);
    return moved;
  }

  test("two installations of Python have the same bytes", async () => {
    const request = { type: "python", version: "3.11.7" };
    const lockFile = join(temporaryFolder(), "rbs.lock");
    const trees = [await install(request, lockFile), await install(request, lockFile)];
    expect(execFileSync("diff", ["-rq", "--no-dereference", ...trees], { encoding: "utf8" })).toBe("");
  });

  test("a moved JDK compiles and runs a program", async () => {
    const prefix = await install({ type: "conda", package: "openjdk", version: "17.0.11" });
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, "A.java"), "class A { public static void main(String[] a) { System.out.print(6 * 7); } }");
    execFileSync(join(prefix, "bin/javac"), ["A.java"], { cwd, env: {} });
    expect(execFileSync(join(prefix, "bin/java"), ["A"], { cwd, env: {}, encoding: "utf8" })).toBe("42");
  });
});
