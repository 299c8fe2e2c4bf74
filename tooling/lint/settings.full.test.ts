import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { failuresIn } from "../python-lint/tools.js";
import { lintedProject } from "./project.js";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(
    lintedProject({
      "lib/BUILD.rbs":
        'ts_library(name = "lib", srcs = ["a.ts"])\nnodejs_test(name = "test", srcs = ["a.test.ts"], deps = [":lib"])',
      "lib/a.ts": "export const a = async (): Promise<number> => 1;\n",
      "lib/a.test.ts": 'import { a } from "./a.js";\nconst b: string = 1;\na();\n',
      "lib/tsconfig.json": '{ "compilerOptions": { "target": "es2022", "module": "nodenext" } }',
      "lib/eslint.config.mjs": `import ts from "typescript-eslint";
const languageOptions = { parserOptions: { projectService: true } };
export default [ts.configs.base, { files: ["**/*.ts"], languageOptions, rules: { "@typescript-eslint/no-floating-promises": "error" } }];`,
      "lib/bare.json": '{ "semi": false }',
      "go/BUILD.rbs": 'go_test(name = "test", srcs = ["a_test.go"])',
      "go/a_test.go": 'package a\n\nimport "testing"\n\nfunc TestA(t *testing.T) { t.Errorf("%d") }\n',
      "go/flags.txt": "# Not this one.\n-printf=false\n",
      "py/BUILD.rbs": 'py_library(name = "py", srcs = ["app.py"])',
      "py/app.py": 'import os\n\nCOUNT: int = "one"\n',
    }),
  );
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("compiled TypeScript is checked, and eslint knows the types of dependencies", async () => {
  const { stderr } = await workspace.rbs("lint", "//lib:test");
  expect(stderr).toContain("lib/a.test.ts(2,7): error TS2322");
  expect(stderr).toContain("no-floating-promises");
}, 600_000);

test("a tool's own program rewrites, with the configuration that its flag names", async () => {
  await workspace.succeed("run", "--@rbs//lint:prettier_config=//lib:bare.json", "@rbs//lint:prettier", "//lib");
  expect(await workspace.read("lib/a.ts")).toMatch(/=> 1\n$/);
}, 600_000);

test("vet checks tests, with the flags in its configuration", async () => {
  expect(failuresIn((await workspace.rbs("lint", "//go:test")).stderr)).toEqual(["//go:test vet"]);
  await workspace.succeed("lint", "--@rbs//lint:go_vet_config=//go:flags.txt", "//go:test");
}, 600_000);

test("Python's checkers run too", async () => {
  const { stderr } = await workspace.rbs("lint", "//py");
  expect(failuresIn(stderr), stderr).toEqual(["//py:py mypy", "//py:py pylint", "//py:py ruff"]);
}, 600_000);
