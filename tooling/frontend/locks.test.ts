/** The locks are what Yarn 1.22, Yarn 4 and Bun 1 wrote for one project. */
import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { PINNED, TOOLCHAINS } from "./project.js";

const SHOW = `const version = (name) => require(name + "/package.json").version;
const within = (user, name) => require.resolve(name + "/package.json", { paths: [require.resolve(user)] });
console.log(version("old"), require(within("debug", "ms")).version, require("@t/app"));
console.log(require("react-dom/server").renderToStaticMarkup(require("react").createElement("b", null, "hi")));
console.log(require("esbuild").transformSync("let a: number = 1", { loader: "ts" }).code.trim());
`;
const library = (name: string, deps: string): string =>
  `nodejs_library(name = "${name}", srcs = ["index.js"], deps = [${deps}], visibility = ["//visibility:public"])`;

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.copy("tooling/frontend/testdata/locks");
  const deps = ["old", "debug", "react", "react-dom", "esbuild", "@t/app"].map((name) => `"@npm//${name}"`);
  const files = {
    ...PINNED,
    "BUILD.rbs": `nodejs_binary(name = "show", srcs = ["show.js"], deps = [${deps.join()}])`,
    "show.js": SHOW,
    "packages/app/BUILD.rbs": library("app", '"@npm//ms", "@npm//@t/ui", "@npm//fsevents"'),
    "packages/app/index.js": 'module.exports = require("ms/package.json").version + " " + require("@t/ui");',
    "packages/ui/BUILD.rbs": library("ui", '"@npm//ms"'),
    "packages/ui/index.js": 'module.exports = require("ms/package.json").version;',
  };
  for (const [path, content] of Object.entries(files)) await workspace.write(path, content);
});
afterAll(() => workspace[Symbol.asyncDispose]());

test.each([
  ["classic-yarn.lock", "yarn install"],
  ["berry-yarn.lock", "yarn install"],
  ["bun.lock", "bun install"],
])("%s gives each user its versions, peers and this platform's programs", async (lock, command) => {
  await workspace.write("WORKSPACE.rbs", `${TOOLCHAINS}npm_lock(lock = "//:${lock}")`);
  expect((await workspace.succeed("run", "//:show")).stdout).toBe("2.0.0 2.1.2 1.0.0 2.1.3\n<b>hi</b>\nlet a = 1;\n");

  const manifest = await workspace.read("packages/ui/package.json");
  await workspace.write("packages/ui/package.json", manifest.replace("^2.1.3", "^3"));
  const { errors } = await workspace.json("build", "//:show");
  await workspace.write("packages/ui/package.json", manifest);
  expect(errors).toMatchObject([{ code: "LOCK_OUT_OF_DATE", hint: expect.stringContaining(command) }]);
});
