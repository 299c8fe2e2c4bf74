import { expect, test } from "vitest";
import type { Files } from "../e2e/rig.js";
import { realProject } from "../nodejs/project.js";
import { adopted, casesOf, testsRun } from "./nodejs-project.js";

const json = JSON.stringify;
const initialised = async (files: Files) => (await adopted(files))[0];

/** A project on the pinned lock that has vitest, jest and TypeScript. */
function locked(fields: object) {
  const { "package.json": manifest, "pnpm-lock.yaml": lock } = realProject({});
  return { "package.json": json({ ...JSON.parse(String(manifest)), ...fields }), "pnpm-lock.yaml": lock! };
}

test("vitest runs with the project's configuration, aliases, setup and snapshots", async () => {
  await using workspace = await initialised({
    ...locked({ type: "module", scripts: { test: "tsc --noEmit && vitest --coverage --reporter dot" } }),
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } } // loose',
    "vitest.config.ts": `export default {
      resolve: { alias: { "@": new URL("./src", import.meta.url).pathname } },
      test: { globals: true, include: ["checks/**/*.check.ts"], setupFiles: "./setup/all.ts" },
    };`,
    "setup/all.ts": "Object.assign(globalThis, { ready: true });",
    "src/a/one.ts": "export const one: string = 1;",
    "src/b/two.ts": "export const two = 2;",
    "checks/a/one.check.ts":
      'import { one } from "@/a/one";\ntest("one", () => expect([one, ready]).toEqual([1, true]));',
    "checks/b/two.check.ts": 'import { two } from "@/b/two";\ntest("two", () => expect(two).toMatchSnapshot());',
    "checks/b/__snapshots__/two.check.ts.snap": "// Vitest Snapshot v1\n\nexports[`two 1`] = `2`;\n",
  });
  expect(await testsRun(workspace)).toEqual(["//:checks_a_test", "//:checks_b_test"]);
  expect(await casesOf(workspace, "//:checks_a_test")).toEqual(["one"]);

  await workspace.write("src/b/two.ts", "export const two = 3;");
  const failed = await workspace.rbs("test", "//...");
  expect(failed.status).toBe(3);
  expect(failed.stdout + failed.stderr).toContain("//:checks_a_test (cached)");
  await workspace.succeed("test", "//:checks_b_test", "--update");
  expect(await workspace.read("checks/b/__snapshots__/two.check.ts.snap")).toContain("`3`");
});

test("jest finds its mocks and mapped modules, and takes a filter and coverage", async () => {
  const jest = {
    moduleNameMapper: { "\\.css$": "<rootDir>/stubs/style.js" },
    testPathIgnorePatterns: ["/build/"],
    collectCoverage: true,
    coverageThreshold: { global: { lines: 100 } },
  };
  await using workspace = await initialised({
    ...locked({ scripts: { test: "node --experimental-vm-modules node_modules/jest/bin/jest.js --watch" }, jest }),
    "lib/__snapshots__/other.test.js.snap": "// Jest Snapshot v1, https://goo.gl/fbAQLP\n\nexports[`other 1`] = `1`;\n",
    "lib/other.test.js": 'test("other", () => expect(1).toMatchSnapshot());',
    "stubs/style.js": 'module.exports = "stub";',
    "lib/page.css": "",
    "lib/page.js": 'exports.style = require("./page.css");\nexports.unused = () => {\n  return 1;\n};',
    "net/get.js": 'module.exports = "real";',
    "net/__mocks__/get.js": 'module.exports = "mock";',
    "__tests__/page.js": `jest.mock("../net/get");
      test("style", () => expect(require("../lib/page").style).toBe("stub"));
      test("mock", () => expect(jest.requireMock("../net/get")).toBe("mock"));`,
  });
  expect(await testsRun(workspace)).toEqual(["//:lib_test", "//:tests"]);
  await workspace.succeed("test", "//:tests", "--update");
  expect(workspace.exists("lib/__snapshots__/other.test.js.snap")).toBe(true);
  expect(await casesOf(workspace, "//:tests")).toEqual(["mock", "style"]);
  await workspace.succeed("coverage", "//:tests", "--test-filter=style");
  expect(await casesOf(workspace, "//:tests")).toEqual(["-mock", "style"]);
  expect(await workspace.read(".rbs/testlogs/_coverage/coverage.dat")).toContain("SF:lib/page.js");
});

test("mocha and ava run after the build that their scripts ask for, in projects with no lock", async () => {
  await using workspace = await initialised({
    "server/.npmrc": "before=2025-06-01\n",
    "server/package.json": json({
      scripts: { build: "tsc", pretest: "npm run build", test: "nyc mocha -R dot" },
      devDependencies: { mocha: "10.8.2", typescript: "5.8.3" },
    }),
    "server/.mocharc.cjs": 'module.exports = { spec: process.argv.slice(2).find((word) => word[0] !== "-") ?? "out" };',
    "server/tsconfig.json": json({ compilerOptions: { outDir: "out", types: [] } }),
    "server/a.test.ts":
      'declare const it: (name: string, body?: () => void) => void;\nit("runs", () => {});\nit("later");',
    "client/.npmrc": "before=2025-06-01\n",
    "client/package.json": json({ type: "module", scripts: { test: "xo && ava" }, devDependencies: { ava: "6.2.0" } }),
    "client/test.js": 'import test from "ava";\ntest("passes", (t) => t.pass());\ntest.todo("soon");',
  });
  expect(await testsRun(workspace)).toEqual(["//client:test", "//server:test"]);
  expect(await casesOf(workspace, "//server:test")).toEqual(["-later", "runs"]);
  expect(await casesOf(workspace, "//client:test")).toEqual(["-soon", "passes"]);
});

test("Yarn's workspaces run with the versions of its lock, through scripts that call `yarn`", async () => {
  const entry = (keys: string, resolution: string, version: string, needs = ""): string =>
    `"${keys}":\n  version: ${version}\n  resolution: "${resolution}"\n${needs && `  dependencies:\n    ${needs}\n`}` +
    (version.endsWith("local")
      ? "  languageName: unknown\n  linkType: soft\n"
      : "  languageName: node\n  linkType: hard\n");
  const [initial, said] = await adopted({
    "package.json": json({
      name: "top",
      private: true,
      packageManager: "yarn@4.5.3",
      workspaces: ["packages/*"],
      scripts: { test: "yarn workspaces foreach -A run test" },
    }),
    ".yarnrc.yml": "nodeLinker: node-modules\n",
    "yarn.lock": [
      "__metadata:\n  version: 8\n  cacheKey: 10c0\n",
      entry("app@workspace:packages/app", "app@workspace:packages/app", "0.0.0-use.local", 'time: "workspace:^"'),
      entry("ms@npm:^2.0.0", "ms@npm:2.1.2", "2.1.2"),
      entry(
        "time@workspace:^, time@workspace:packages/time",
        "time@workspace:packages/time",
        "0.0.0-use.local",
        'ms: "npm:^2.0.0"',
      ),
      entry("top@workspace:.", "top@workspace:.", "0.0.0-use.local"),
    ].join("\n"),
    "packages/time/package.json": json({
      name: "time",
      version: "1.0.0",
      main: "dist/index.js",
      scripts: { build: "yarn run copy", copy: "mkdir -p dist && cp src/index.js dist" },
      dependencies: { ms: "^2.0.0" },
    }),
    "packages/time/src/index.js": 'exports.ms = require("ms");',
    "packages/app/package.json": json({
      name: "app",
      scripts: { test: "yarn unit", unit: "node --test" },
      dependencies: { time: "workspace:^" },
    }),
    "packages/app/app.test.js": `const [{ test }, { equal }] = [require("node:test"), require("node:assert")];
      test("linked", () => equal(require("time").ms("1s"), 1000));
      test("hoisted", () => equal(require("ms/package.json").version, "2.1.2"));`,
  });
  await using workspace = initial;
  expect(said).not.toContain("Plug'n'Play");
  expect(await workspace.read("WORKSPACE.rbs")).toContain('lock = "//:yarn.lock"');
  expect(await testsRun(workspace)).toEqual(["//packages/app:test"]);
  expect(await casesOf(workspace, "//packages/app:test")).toEqual(["hoisted", "linked"]);
});
