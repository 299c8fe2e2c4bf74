import { describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { build, TOOLCHAIN } from "./project.js";
import { RUNNERS, testRunners } from "./runners.js";

describe("Node.js 22, the native TypeScript, and the later vitest and jest", () => {
  testRunners(
    {
      "WORKSPACE.rbs": `${TOOLCHAIN.replace("20.12.2", "22")}
nodejs_repository(name = "typescript", version = "7")
nodejs_repository(name = "vitest", version = "4")
nodejs_repository(name = "jest", version = "30")
nodejs_repository(name = "node_types", package = "@types/node", version = "22")
`,
      "jest/__snapshots__/b.test.ts.snap":
        "// Jest Snapshot v1, https://jestjs.io/docs/snapshot-testing\n\nexports[`snapshot 1`] = `4`;\n",
    },
    RUNNERS,
  );
});

test("several versions of Node.js and TypeScript live in one workspace", async () => {
  const compilers = ["4.9", "6", "7"];
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `${TOOLCHAIN}nodejs_toolchain(name = "next", version = "22")
${compilers.map((version) => `nodejs_repository(name = "ts${version}", package = "typescript", version = "${version}")`).join("\n")}`,
    "tsconfig.json": '{ "compilerOptions": { "module": "node16", "strict": true } }',
    "BUILD.rbs": build(`
[nodejs_binary(name = "ts" + version, srcs = ["main.ts"], compiler = "@external://ts" + version) for version in ${JSON.stringify(compilers)}]
nodejs_binary(name = "by_name", srcs = ["main.ts"], node = "next")
nodejs_binary(name = "by_version", srcs = ["main.ts"], node = "22")
ts_library(name = "bad", srcs = ["sub/bad.ts"], compiler = "@external://ts7")`),
    "main.ts": "declare const process: { version: string };\nconsole.log(process.version);\nexport {};\n",
    "sub/bad.ts": 'export * from "zod";\n',
  });
  for (const version of compilers)
    expect((await workspace.succeed("run", `//:ts${version}`)).stdout).toBe("v20.12.2\n");
  for (const name of ["by_name", "by_version"])
    expect((await workspace.succeed("run", `//:${name}`)).stdout).toMatch(/^v22\./);
  expect((await workspace.rbs("build", "//:bad")).stderr).toMatch(
    /sub\/bad\.ts\(1,15\): error TS2307.*\nhint: no library or package of the workspace has `zod`/,
  );
});
