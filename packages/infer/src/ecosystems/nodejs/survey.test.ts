import { RbsError } from "@rbs/base";
import { describe, expect, test } from "vitest";
import type { Host, Survey, Target } from "../../gen/ecosystem.js";
import type { Files } from "../../gen/files.js";
import { Facts, repositoryOf } from "../../gen/repository.js";
import type { Form } from "../../gen/value.js";
import { PLAIN } from "../../imports/import.js";
import { survey } from "./survey.js";

type Tree = Record<string, string | object>;

async function surveyOf(tree: Tree, host: Partial<Host> = {}): Promise<Survey> {
  const text = (path: string) => (typeof tree[path] === "object" ? JSON.stringify(tree[path]) : tree[path]);
  const repository = repositoryOf(Object.keys(tree).sort(), undefined, new Facts({ text } as Files));
  return survey(repository, { mode: "init", hub: async () => ({}), tool: async () => ({}), ...host } as Host);
}

const testsOf = ({ targets }: Survey): Target[] =>
  targets.filter(({ rule, name }) => rule === "npm_test" && name !== "lint");

function depsOf(target: Target | undefined): string[] {
  const deps = target?.attributes?.deps as Form[];
  return [...new Set(deps.map(({ shape }) => (shape.kind === "ref" ? shape.id : shape.kind)))].sort();
}

describe("the test script", () => {
  test.each<[Record<string, string>, object]>([
    [{ test: "vitest --coverage --reporter dot --dom" }, { command: "vitest run --dom", runner: "vitest" }],
    [
      { test: "eslint . && cross-env A=1 'B=x y' yarn unit --bail", unit: "C=3 jest --watch" },
      { command: "jest --bail", env: { A: "1", B: "x y", C: "3" } },
    ],
    [
      { test: "export TZ=UTC; npx c8 -r lcov mocha -R dot test/" },
      { command: "mocha test/", runner: "mocha", env: { TZ: "UTC" } },
    ],
    [{ test: "run-s test:*", "test:types": "tsc", "test:code": "jest", posttest: "codecov" }, { command: "jest" }],
    [
      { test: 'NODE_OPTIONS="$NODE_OPTIONS --x" jest' },
      { command: 'NODE_OPTIONS="$NODE_OPTIONS --x" jest', env: undefined },
    ],
    [{ pretest: "node gen.js", test: "A=1 pnpm exec vitest" }, { command: "node gen.js && A=1 vitest run" }],
    [{ test: "dotenv -e .env.test -- jest" }, { command: "dotenv -e .env.test -- jest", runner: "jest" }],
    [{ test: "nyc --require ts-node/register mocha" }, { command: "nyc --require ts-node/register mocha" }],
    [{ test: "react-scripts test --coverage" }, { command: "react-scripts test", runner: "jest" }],
    [{ test: "node --import tsx --test a.test.js" }, { command: "node --import tsx --test", runner: "node" }],
    [{ test: "node --test out/*.js" }, { command: 'node --test "$@" out/*.js' }],
    [{ test: "xo && ava --verbose && tsd" }, { command: "ava --tap", runner: undefined }],
    [{ test: "uvu test || exit 1" }, { script: "test" }],
    [{ test: "standard && node a.test.js" }, { command: "node a.test.js" }],
    [{ test: "playwright test", "test:unit": "vitest" }, { command: "vitest run" }],
  ])("%j", async (scripts, expected) => {
    const [target, ...others] = testsOf(await surveyOf({ "package.json": { scripts }, "a.test.js": "" }));
    expect({ env: undefined, runner: undefined, ...target?.attributes }).toMatchObject(expected);
    expect(others).toEqual([]);
  });

  test("that only says that there are none makes no test", async () => {
    const scripts = { test: 'echo "Error: no test specified" && exit 1' };
    expect(testsOf(await surveyOf({ "package.json": { scripts } }))).toEqual([]);
  });

  test("gives way to a runner's own configuration if it hides the runner", async () => {
    const manifest = { scripts: { test: "node run.js" }, devDependencies: { vitest: "3" } };
    const found = await surveyOf({ "package.json": manifest, "vitest.config.ts": "", "a.test.ts": "" });
    expect(testsOf(found).map(({ attributes }) => attributes?.command)).toEqual(["vitest run"]);
  });
});

describe("tests are divided by folder", () => {
  const project: Tree = {
    "package.json": { scripts: { test: "vitest" } },
    "a/a.ts": "",
    "a/a.test.ts": 'import "./a"; vi.mock("../b/b");',
    "b/b.ts": "",
    "b/b.test.ts": "import(`./${name}`)",
  };

  test("with what they name, or with everything if they compute a path", async () => {
    const [a, b] = testsOf(await surveyOf(project));
    expect([a?.sources, depsOf(a)]).toEqual([["a/a.test.ts"], ["code b", "package "]]);
    expect(depsOf(b)).toContain("all ");
  });

  test("with the tags that their code asks for, or that a program needs", async () => {
    const changes = {
      "a/a.ts": "// rbs:tags requires-network\n",
      "b/b.test.ts": `require("node:child_process").spawn(${'"git"'})`,
    };
    const tests = testsOf(await surveyOf({ ...project, ...changes }));
    expect(tests.map(({ attributes }) => attributes?.tags)).toEqual([["requires-network"], ["no-sandbox"]]);
  });

  const starting = (call: string, from = "child_process"): string => `require("${from}");\n${call}(${'"git"'});`;
  test.each<[string, string, boolean]>([
    ["app/run.js", starting("execFileSync"), true],
    ["app/run.js", starting("$", "zx"), true],
    ["lib/test-utils.js", starting("spawn"), true],
    ["lib/run.js", starting("spawn"), false],
    ["app/run.js", starting("db.exec", "fs"), false],
    ["app/run.js", starting("/g/i.exec"), false],
    ["app/run.js", starting("// spawn"), false],
  ])("and leave the sandbox only for what they may well start: %s %j", async (path, text, leaves) => {
    const found = await surveyOf({
      "package.json": { workspaces: ["app", "lib"] },
      "lib/package.json": { name: "lib" },
      "app/package.json": { name: "app", scripts: { test: "vitest" } },
      "app/a.test.js": `require("../${path}");`,
      "app/other/b.test.js": "",
      [path]: text,
    });
    expect(testsOf(found).map(({ attributes }) => attributes?.tags)).toEqual([leaves ? ["no-sandbox"] : [], []]);
    const message = "the tag `no-sandbox` for the tests that reach code that starts `git`";
    const said = found.notes.filter((note) => note.message.includes("no-sandbox"));
    expect(said).toEqual(leaves ? [{ kind: "guessed", message, path }] : []);
  });

  test.each(["cli/dist/main.js", "../cli/dist"])(
    "with the build of a project whose %s a helper names",
    async (path) => {
      const found = await surveyOf({
        "package.json": { workspaces: ["app", "cli"] },
        "cli/package.json": { name: "cli", bin: "dist/main.js", scripts: { build: "node build.js" } },
        "app/package.json": { name: "app", scripts: { test: "vitest" } },
        "app/a.test.js": "require('../e2e/rig.js');",
        "app/other/b.test.js": "",
        "e2e/rig.js": `exports.cli = join(process.cwd(), "${path}");`,
      });
      expect(testsOf(found).map((one) => depsOf(one).includes("build cli"))).toEqual([true, false]);
    },
  );

  test("with the folders that jest searches, and the declarations that ts-jest reads", async () => {
    const manifest = { scripts: { test: "jest" }, jest: { preset: "ts-jest", roots: ["<rootDir>/a", "b"] } };
    const [a] = testsOf(await surveyOf({ ...project, "package.json": manifest, "types/all.d.ts": "" }));
    expect(a?.attributes?.command).toBe("mkdir -p b && jest");
    expect(depsOf(a)).toContain("code types");
  });

  test("as the configuration includes and excludes them", async () => {
    const config =
      'const ALL = "**/*.ts"; export default { test: { include: [ALL], exclude: [...usual, "a/**"], coverage: { include: ["x"] } } }';
    const found = await surveyOf({ ...project, "b/b.test.ts": "", "vitest.config.js": config });
    expect(testsOf(found).map(({ sources }) => sources)).toEqual([["b/b.test.ts", "b/b.ts"]]);
  });

  test.each<[string, Tree]>([
    ["the choice of files is computed", { "vitest.config.js": "export default { test: { include: files() } }" }],
    ["one imports another", { "a/a.test.ts": 'import "../b/b.test"' }],
    ["a fixture looks like a test", { "a/fixtures/x.test.ts": "" }],
    [
      "they import what `build` makes",
      { "package.json": { scripts: { test: "vitest", build: "tsc" } }, "a/a.test.ts": 'import "../dist/a.js"' },
    ],
  ])("unless %s", async (_, changes) => {
    const tests = testsOf(await surveyOf({ ...project, ...changes }));
    expect(tests.map(({ sources }) => sources)).toEqual([undefined]);
    expect(depsOf(tests[0])).toContain("all ");
  });
});

describe("a monorepo", () => {
  const build = { build: "tsup" };
  const monorepo: Tree = {
    "package.json": { scripts: { build: "turbo build", test: "turbo test" } },
    "pnpm-workspace.yaml": "packages: ['p/*']",
    "pnpm-lock.yaml": "",
    "tsconfig.base.json": '{ "compilerOptions": { "paths": { "~/*": ["./p/app/src/*"] }, }, }',
    "p/core/package.json": {
      name: "core",
      main: "dist/index.js",
      scripts: build,
      devDependencies: { ui: "workspace:*" },
    },
    "p/core/src/index.ts": "",
    "p/ui/package.json": {
      name: "ui",
      exports: { "./*": "./dist/*.js" },
      scripts: build,
      dependencies: { core: "workspace:^" },
    },
    "p/ui/src/button.ts": "",
    "p/app/package.json": {
      scripts: { test: "jest", build: "next build" },
      imports: { "#db": "./src/db.js" },
      dependencies: { ui: "workspace:*", zod: "3", "@types/zod": "3" },
    },
    "p/app/tsconfig.json": { extends: "../../tsconfig.base" },
    "p/app/src/db.ts": "",
    "p/app/src/a.test.ts": 'import "ui/button"',
    "examples/x/package.json": { scripts: { test: "jest" } },
  };

  test("builds what a test imports first, and breaks a cycle at what only tests need", async () => {
    const found = await surveyOf(monorepo);
    const buildsOf = (id: string) =>
      depsOf(found.targets.find((one) => one.id === id)).filter((one) => one.startsWith("build"));
    expect(["test p/app/src", "build p/ui", "build p/core"].map(buildsOf)).toEqual([
      ["build p/core", "build p/ui"],
      ["build p/core"],
      [],
    ]);
    expect(found.targets.find(({ id }) => id === "build p/app")?.attributes?.tags).toEqual(["manual"]);
    expect(found.notes).toContainEqual(expect.objectContaining({ kind: "left-out", path: "examples/x/package.json" }));
  });

  test("gives a build the projects whose folders its script names", async () => {
    const core = { name: "core", scripts: { build: "node make.js" } };
    const found = await surveyOf({ ...monorepo, "p/core/package.json": core, "p/core/make.js": 'copy("../app/src")' });
    expect(depsOf(found.targets.find(({ id }) => id === "build p/core"))).toContain("all p/app");
  });

  test.each<[string, object[]]>([
    ["node:fs", []],
    ["virtual:pwa", []],
    ["./db.js", [{ path: "p/app/src/db.ts" }]],
    ["~/db", [{ path: "p/app/src/db.ts" }]],
    ["#db", [{ path: "p/app/src/db.ts" }]],
    ["ui/button", [{ path: "p/ui/src/button.ts" }]],
    ["zod/v4", [{ label: "@npm//zod" }, { label: "@npm//@types/zod" }]],
    ["./gone", [{ kind: "missing" }]],
    ["left-pad", [{ kind: "missing", hint: "add the package with `rbs add left-pad`" }]],
  ])("resolves %s", async (module, expected) => {
    const found = await surveyOf(monorepo);
    const from = { file: "p/app/src/a.test.ts", target: found.targets[0]! };
    expect(found.resolve?.({ ...PLAIN, module, start: 0, end: 0 }, from)).toMatchObject(expected);
  });
});

describe("the workspace file", () => {
  test.each<[Tree, string]>([
    [{ ".nvmrc": "# why\nlts/jod\n" }, "22"],
    [{ ".node-version": "v18.20.1" }, "18.20.1"],
    [{ ".tool-versions": "python 3.12\nnodejs 22.x" }, "22"],
    [{ "package.json": { volta: { node: "20.1.0" }, engines: { node: "18" } } }, "20.1.0"],
    [{ "package.json": { engines: { node: ">=22.12" } } }, "22"],
    [{ ".nvmrc": "12" }, "16"],
    [{ "package-lock.json": { packages: { a: { engines: { npm: ">=9", node: "^22.18.0 || >=24" } } } } }, "22"],
    [{ "pnpm-lock.yaml": "a:\n  engines: {node: '>=24'}\nb:\n  engines: {node: ^0.10}" }, "24"],
    [{ "package.json": { engines: { node: "20" } }, "pnpm-lock.yaml": "engines: {node: '>=22'}" }, "20"],
    [{ "package.json": { engines: { node: ">=18" }, scripts: { test: "node --test test/*.ts" } } }, "22"],
    [{ "package.json": { scripts: { test: "node --test test/**/*.js" } } }, "22"],
    [{ "package.json": { scripts: { test: "node --import tsx --test test/*.ts" } } }, "20"],
    [
      {
        "package.json": { scripts: { test: "node --test" } },
        "tsconfig.json": { compilerOptions: { allowImportingTsExtensions: true } },
      },
      "22",
    ],
    [{}, "20"],
  ])("takes Node.js from %j", async (tree, version) => {
    expect((await surveyOf({ "package.json": {}, ...tree })).workspace?.[0]?.attributes.version).toBe(version);
  });

  test("compiles an addon that has no binary in the registry", async () => {
    const found = await surveyOf({ "package.json": { dependencies: { sqlite3: "^5", bcrypt: "^6" } } });
    expect(found.workspace?.at(-1)?.attributes.allow_scripts).toEqual(["sqlite3"]);
    expect(found.workspace?.map(({ rule }) => rule)).toContain("cc_toolchain");
  });

  test("resolves the manifest in place of a stale lock", async () => {
    const hub: Host["hub"] = async ({ attributes }) => {
      if ("lock" in attributes) throw new RbsError("LOCK_OUT_OF_DATE", "it is stale");
      return {} as never;
    };
    const found = await surveyOf({ "web/package.json": {}, "web/yarn.lock": "" }, { hub });
    expect(found.workspace?.[1]?.attributes).toEqual({ name: "npm", manifest: "//web:package.json" });
  });
});

test("Plug'n'Play and a broken manifest are reported", async () => {
  const found = await surveyOf({
    "a/package.json": {},
    "a/yarn.lock": "__metadata:\n",
    "b/package.json": '{\n"a": 1\n"b"}',
  });
  expect(found.notes?.find(({ kind }) => kind === "unsupported")?.message).toContain("Plug'n'Play");
  expect(found.problems?.map(({ location }) => location)).toEqual([{ file: "b/package.json", line: 3 }]);
});
