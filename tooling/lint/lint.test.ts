import { afterAll, beforeAll, expect, test } from "vitest";
import { type BuildJson, TestWorkspace } from "../e2e/rig.js";
import { failuresIn, TOOLS_LOCK } from "../python-lint/tools.js";
import { lintedProject } from "./project.js";

const FILES = {
  "requirements.txt": TOOLS_LOCK.replace(/^(?:mypy|pylint|ruff)==.*\n/gm, ""),
  ".prettierignore": "tidy\n",

  "web/eslint.config.mjs": `import js from "@eslint/js";
import ts from "typescript-eslint";
import rules from "./rules.mjs";
export default [js.configs.recommended, ts.configs.base, { files: ["**/*.ts"], rules }];`,
  "web/rules.mjs": 'export default { "prefer-const": "error" };',
  "web/.prettierrc": '{ "semi": false }',
  "web/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }\n',
  "web/tsconfig.app.json": '{ "compilerOptions": { "strict": true, "lib": ["es5"] }, "include": ["src"] }',
  "web/src/main.ts": 'let   count: number = "one";\nexport { count };\n',
  "web/node_modules/prettier/index.js": "let   installed = 1;",
  "web/BUILD.rbs": `load("@rbs//nodejs/lint.rbs", "prettier_test")
filegroup(name = "web", srcs = glob(["**/*.ts", "**/*.js", "tsconfig.json"]))
prettier_test(name = "format", target = ":web")`,

  "tidy/biome.json": '{ "root": false, "formatter": { "enabled": true, "indentStyle": "tab" } }',
  "tidy/pause.js": "export function pause() {\n  debugger;\n}\n",
  "tidy/skipped.js": "debugger",
  "tidy/BUILD.rbs": `nodejs_library(name = "tidy", srcs = ["pause.js"])
nodejs_library(name = "skipped", srcs = ["skipped.js"], tags = ["no-biome"])`,

  "go.mod": "module example.org/app\n\ngo 1.21\n",
  "say/say.go":
    'package say\n\nimport "fmt"\n\nfunc Linef(format string, all ...any) {\n\tfmt.Printf(format, all...)\n}\n',
  "say/BUILD.rbs": 'go_library(name = "say", srcs = ["say.go"])',
  "cmd/main.go": 'package main\n\nimport "example.org/app/say"\n\nfunc main() {\n  say.Linef("%d", "one")\n}\n',
  "cmd/BUILD.rbs": `load("@rbs//go/lint.rbs", "go_vet_test", "gofmt_test")
go_binary(name = "cmd", srcs = ["main.go"], deps = ["//say"])
go_vet_test(name = "vet", target = ":cmd")
gofmt_test(name = "format", target = ":cmd")`,

  "py/app.py": "import sys\nimport os\nx = ( os,sys )\n",
  "py/BUILD.rbs": 'py_library(name = "py", srcs = ["app.py"])',
};
const SOURCES = ["cmd/main.go", "py/app.py", "tidy/pause.js", "web/src/main.ts"] as const;

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(lintedProject(FILES));
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("runs each linter that is set up and no other, names workspace paths, and writes nothing", async () => {
  const { status, stderr } = await workspace.rbs("lint");
  expect(failuresIn(stderr), stderr).toEqual([
    "//cmd:cmd gofmt",
    "//cmd:cmd vet",
    "//py:py black",
    "//py:py isort",
    "//tidy:tidy biome",
    "//web:web eslint",
    "//web:web prettier",
    "//web:web tsc",
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/\sweb\/src\/main\.ts\n.*prefer-const/);
  expect(stderr).toMatch(/\sweb\/src\/main\.ts\(1,7\): error TS2322/);
  expect(stderr).toMatch(/\stidy\/pause\.js:2:3 lint\/suspicious\/noDebugger/);
  expect(stderr).toMatch(/\scmd\/main\.go:6:\d+: .*Linef format %d has arg "one"/);
  for (const path of SOURCES) expect(await workspace.read(path)).toBe(FILES[path]);
}, 600_000);

test("the same checks are tests", async () => {
  const { tests } = await workspace.json("test", "//web:format", "//cmd:vet", "//cmd:format");
  expect(tests.map(({ status }) => status)).toEqual(["failed", "failed", "failed"]);
  expect(await workspace.read(".rbs/testlogs/web/format/test.log")).toContain("[warn] web/src/main.ts");
  expect(await workspace.read(".rbs/testlogs/cmd/vet/test.log")).toContain("Linef format %d");
  expect(await workspace.read(".rbs/testlogs/cmd/format/test.log")).toContain('+\tsay.Linef("%d", "one")');
});

test("--fix applies the fixes of several tools to one file, and reports what is left", async () => {
  const { fixed, stderr } = await workspace.json<BuildJson & { fixed: string[] }>("lint", "--fix");
  expect(fixed, stderr).toEqual(SOURCES);
  expect(await workspace.read("web/src/main.ts")).toBe('const count: number = "one"\nexport { count }\n');
  expect(await workspace.read("py/app.py")).toBe("import os\nimport sys\n\nx = (os, sys)\n");
  expect(await workspace.read("tidy/pause.js")).toContain("\tdebugger;");
  expect(await workspace.read("cmd/main.go")).toContain("\tsay.Linef");
  expect(failuresIn(stderr)).toEqual(["//cmd:cmd vet", "//tidy:tidy biome", "//web:web tsc"]);
}, 300_000);

test("passes once the rest is mended", async () => {
  await workspace.write("cmd/main.go", (await workspace.read("cmd/main.go")).replace("%d", "%s"));
  expect((await workspace.succeed("lint", "//cmd", "//py")).stderr).toContain("Passed 4 checks");
});

test("runs your own linters from the rc files, and stops when two undo each other's work", async () => {
  const linter = (name: string, script: string): string =>
    `${name}, ${name}_test, ${name}_fixer, _${name} = linter("${name}", "${name}", ["format"], ["txt"], [], Label("//:none"),
    lambda ctx, job: lint_command("sed", lambda _: ["-n", "/${script[2]}/q1"] + job.srcs, lambda _: ["-i", "${script}"] + job.srcs))\n`;
  await using own = await TestWorkspace.create({
    "tools.rbs": `load("@rbs//core/lint.rbs", "lint_command", "linter")\n${linter("up", "y/a/A/")}${linter("down", "y/A/a/")}`,
    "BUILD.rbs": 'filegroup(name = "none")\nfilegroup(name = "notes", srcs = ["note.txt"])',
    "note.txt": "a\n",
  });
  expect((await own.succeed("lint")).stderr).toContain("no linter applies");
  await own.write(".rbsrc", "build:lint --aspects=//:tools.rbs%up --output_groups=+up_checks\n");
  expect((await own.succeed("lint", "--fix", "--no-detect")).stdout).toBe("rewrote note.txt\n");
  const { status, stderr } = await own.rbs("lint", "--fix", "--aspects=//:tools.rbs%down");
  expect(stderr).toContain("`note.txt` cannot be fixed: its linters undo each other's changes");
  expect(status).toBe(1);
});
