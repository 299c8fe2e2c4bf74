import { afterAll, beforeAll, expect, test } from "vitest";
import type { FileServer } from "../e2e/file-server.js";
import type { TestWorkspace } from "../e2e/rig.js";
import { startRegistry } from "../nodejs/registry.js";
import { adopted, casesOf, testsRun } from "./nodejs-project.js";

const json = JSON.stringify;
const nodeTest = (name: string, body: string): string =>
  `const assert = require("node:assert");\nrequire("node:test")(${json(name)}, () => { ${body} });\n`;

let registry: FileServer;
let workspace: TestWorkspace;
let said: string;

beforeAll(async () => {
  registry = await startRegistry({
    "deep@1.0.0": {},
    "pad@1.2.0": { dependencies: { deep: "^1" } },
    "tape@1.0.0": {
      bin: "run.js",
      files: { "run.js": "#!/usr/bin/env node\nrequire(process.cwd() + '/' + process.argv[2]);" },
    },
  });
  [workspace, said] = await adopted(
    {
      "package.json": json({ workspaces: ["packages/*"], scripts: { test: "npm test --workspaces" } }),
      "packages/money/package.json": json({
        name: "@shop/money",
        version: "1.0.0",
        main: "dist/index.js",
        scripts: {
          build: "mkdir dist && cp src/index.js dist",
          test: "npm run lint && tape test/all.js | tap-spec",
          lint: "node --check src/index.js",
        },
        devDependencies: { tape: "^1" },
      }),
      "packages/money/src/index.js": "exports.cents = 100;\n",
      "packages/money/test/all.js": 'console.log("ok 1 cents\\nok 2 pounds # SKIP\\n1..2");\n',
      "packages/app/package.json": json({
        name: "app",
        scripts: {
          test: "cross-env TZ=Asia/Tokyo npm run unit",
          unit: "NODE_OPTIONS='--require ./setup/env.js' c8 node --test",
          dev: "node cart/cart.js",
        },
        dependencies: { "@shop/money": "^1.0.0", pad: "^1.1" },
      }),
      "packages/app/.env.test": "ready",
      "packages/app/setup/env.js": 'globalThis.state = "set up";\n',
      "packages/app/cart/cart.js": 'console.log(exports.total = 2 * require("@shop/money").cents);\n',
      "packages/app/cart/cart.test.js": nodeTest("total", 'assert.equal(require("./cart").total, 200);'),
      "packages/app/text/text.js": 'exports.id = require("pad").id;\n',
      "packages/app/text/text.test.js": nodeTest(
        "surroundings",
        'assert.deepEqual([require("./text").id, process.env.TZ, state], ["pad@1.2.0", "Asia/Tokyo", "set up"]);',
      ),
      "packages/app/files/files.test.js": nodeTest(
        "files",
        'assert.equal(require("node:fs").readFileSync(".env.test", "utf8") + require("deep").id, "readydeep@1.0.0");',
      ),
    },
    { env: { npm_config_registry: registry.origin } },
  );
});

afterAll(async () => {
  await workspace?.[Symbol.asyncDispose]();
  await registry?.[Symbol.asyncDispose]();
});

test("a monorepo with no lock passes its tests, each as its own script would run it", async () => {
  expect(said).toContain("Node.js 20.12.2");
  expect(said).toContain("there is no lock");
  expect(await testsRun(workspace)).toEqual([
    "//packages/app:cart_test",
    "//packages/app:files_test",
    "//packages/app:text_test",
    "//packages/money:test",
  ]);
  expect(await casesOf(workspace, "//packages/app:text_test")).toEqual(["surroundings"]);
  expect(await casesOf(workspace, "//packages/money:test")).toEqual(["-pounds", "cents"]);
  await workspace.succeed("gen", "--check");
});

test("an edit reruns the tests that can reach it", async () => {
  await testsRun(workspace);
  await workspace.write("packages/app/text/text.js", 'exports.id = `${require("pad").id}`;\n');
  // One test reads files, so it may read this one.
  expect(await testsRun(workspace)).toEqual(["//packages/app:files_test", "//packages/app:text_test"]);
});

test("build, lint and dev are targets", async () => {
  await workspace.succeed("build", "//...");
  await workspace.succeed("test", "//packages/money:lint");
  expect((await workspace.succeed("run", "//packages/app:dev")).stdout).toContain("200");
});
