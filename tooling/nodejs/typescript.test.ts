import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { build, realProject } from "./project.js";

const MONEY = `export interface Price { cents: number }
export function add(a: Price, b: Price): Price {
  if (a.cents < 0) throw new Error("negative");
  return { cents: a.cents + b.cents };
}
`;

const FILES = realProject({
  "tsconfig.base.json": `{
  // Comments and trailing commas are allowed.
  "compilerOptions": { "strict": true, "target": "es2022", "module": "nodenext", "noUnusedLocals": true, "types": [], },
}`,
  "tsconfig.json": `{ "extends": "./tsconfig.base", "compilerOptions": { "noEmit": true, "outDir": "dist" } }`,
  "money/BUILD.rbs": build(`ts_library(name = "money", srcs = ["src/index.ts"])`),
  "money/package.json": `{ "name": "@shop/money", "type": "module", "exports": "./dist/index.js" }`,
  "money/tsconfig.json": `{ "extends": "../tsconfig.base.json", "compilerOptions": { "outDir": "dist", "rootDir": "src" } }`,
  "money/src/index.ts": MONEY,
  "cart/BUILD.rbs": build(`ts_library(name = "cart", srcs = ["cart.mts"], deps = ["//money"])`),
  "cart/cart.mts": `import { add, type Price } from "@shop/money";
export const total = (prices: Price[]) => prices.reduce(add);
`,
  "names/BUILD.rbs": build(`nodejs_library(name = "names", srcs = ["names.js", "names.d.ts"], package_name = "names")`),
  "names/names.js": `exports.shop = "corner shop";`,
  "names/names.d.ts": "export const shop: string;",
  "alias/tsconfig.json": `{ "extends": "../tsconfig.base.json", "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }`,
  "alias/BUILD.rbs": build(`ts_library(name = "alias", srcs = glob(["src/**"]))`),
  "alias/src/index.ts": 'export { size } from "~/deep/size";\n',
  "alias/src/deep/size.ts": "export const size = 3;\n",
  "sizes/tsconfig.json": `{ "extends": "../tsconfig.base.json", "compilerOptions": { "paths": { "@sizes": ["../alias/src/index.ts"] } } }`,
  "sizes/BUILD.rbs": build(`nodejs_binary(name = "sizes", srcs = ["main.mts"], deps = ["//alias"])`),
  "sizes/main.mts": `import { size } from "@sizes";
// @ts-expect-error: its type has come through both aliases.
const text: string = size;
console.log(text);
`,
  "routes/BUILD.rbs": build(`
ts_library(name = "routes", srcs = ["routes.mts"], deps = ["@npm//express", "@npm//@types/express"])
ts_library(name = "misuse", srcs = ["misuse.mts"], deps = [":routes"])`),
  "routes/routes.mts": 'import express from "express";\nexport const router = express.Router();\n',
  "routes/misuse.mts": 'import { router } from "./routes.mjs";\nrouter.fetch("/");\n',
  "app/BUILD.rbs": build(`
nodejs_binary(
    name = "server",
    srcs = ["server.mts"],
    deps = ["//cart", "//names", "@npm//express", "@npm//@types/express", "@npm//@types/node"],
)
nodejs_binary(name = "crash", srcs = ["crash.mts", "legacy.ts"], main = "crash.mts", deps = ["//cart"])
genrule(name = "small", srcs = ["plain.js"], outs = ["small.js"], tools = ["@npm//esbuild:bin"], cmd = "$(location @npm//esbuild:bin) --minify $< > $@")
npm_binary(name = "tsc", package = "@npm//typescript", bin = "tsc")
`),
  "app/server.mts": `import type { AddressInfo } from "node:net";
import express from "express";
import { total } from "../cart/cart.mjs";
import { shop } from "names";

const app = express().get("/", (_, response) => void response.json({ shop, ...total([{ cents: 1 }, { cents: 2 }]) }));
const server = app.listen(0, "127.0.0.1", async () => {
  const answer = await fetch(\`http://127.0.0.1:\${(server.address() as AddressInfo).port}\`);
  console.log(process.version, await answer.text());
  server.close();
});
`,
  "app/crash.mts": `import { total } from "../cart/cart.mjs";\nimport { owed } from "./legacy.js";\ntotal([owed, owed]);\n`,
  "app/legacy.ts": "export const owed = { cents: -1 };\n",
  "app/plain.js": "const   answer = 40 +  2;\nconsole.log( answer );\n",
  "bad/BUILD.rbs": build(`
ts_library(name = "types", srcs = ["types.ts"])
ts_library(name = "options", srcs = ["options.ts"])
ts_library(name = "indirect", srcs = ["indirect.mts"], deps = ["//cart"])
ts_library(name = "missing", srcs = ["missing.ts"])
ts_library(name = "untyped", srcs = ["untyped.ts"], deps = ["@npm//express"])
ts_library(name = "only_types", srcs = ["untyped.ts"], deps = ["@npm//@types/express"])
ts_library(name = "no_entry", srcs = ["no_entry.mts"], deps = ["//money"])
nodejs_library(name = "script", srcs = ["script.mjs"], deps = ["//cart"])
nodejs_library(name = "neighbour", srcs = ["neighbour.js"], deps = ["@npm//express"])
nodejs_library(name = "lazy", srcs = ["lazy.js"], deps = [":neighbour"])
`),
  "bad/no_entry.mts": 'export * from "@shop/money/coins";\n',
  "bad/neighbour.js": "",
  "bad/lazy.js": 'exports.leaked = () => require("express");\nexports.optional = () => require("esbuild");\n',
  "bad/types.ts": `\nexport const count: number = "three";\n`,
  "bad/options.ts": "const unused = 1;\nexport {};\n",
  "bad/indirect.mts": `export { add } from "@shop/money";\nexport type { Price } from "../money/src/index.js";\n`,
  "bad/missing.ts": `export * from "express";\nexport * from "../names/names.js";\nexport * from "node:fs";\n`,
  "bad/untyped.ts": `export { Router } from "express";\n`,
  "bad/script.mjs": `import "../cart/cart.mjs";\nimport { add } from "@shop/money";\nimport express from "express";\n`,
});

let workspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("a server in TypeScript runs on the managed Node, with libraries of both module kinds", async () => {
  const { stdout } = await workspace.succeed("run", "//app:server");
  expect(stdout).toBe('v20.12.2 {"shop":"corner shop","cents":3}\n');
  expect(workspace.exists(".rbs/toolchains/nodejs/node-v20.12.2/bin/node")).toBe(true);
  const { targets } = await workspace.json("build", "//money");
  const outputs = targets[0].outputs;
  expect(outputs.map((path) => path.replace(/.*\/money\//, ""))).toEqual([
    "src/index.js",
    "src/index.js.map",
    "src/index.d.ts",
  ]);
  expect(await workspace.read(outputs[2])).toContain("export declare function add(a: Price, b: Price): Price;");
});

test("a stack trace names the lines of the TypeScript", async () => {
  const { status, stderr } = await workspace.rbs("run", "//app:crash");
  expect(status).toBe(1);
  expect(stderr).toMatch(/at add \(.*\/money\/src\/index\.ts:3:26\)/);
  expect(stderr).toMatch(/\/app\/crash\.mts:3:1/);
});

test("dependents are checked again only when declarations change", async () => {
  await workspace.succeed("build", "//app:crash");
  await workspace.write("money/src/index.ts", MONEY.replace("negative", "below zero"));
  expect((await workspace.json("build", "//app:crash")).executed).toEqual(["//money:money"]);
  expect((await workspace.rbs("run", "//app:crash")).stderr).toContain("below zero");

  await workspace.write("money/src/index.ts", MONEY.replace("cents: number", "cents: number; unit?: string"));
  expect((await workspace.json("build", "//app:crash")).executed).toEqual([
    "//app:crash",
    "//cart:cart",
    "//money:money",
  ]);
  await workspace.write("money/src/index.ts", MONEY);
});

test("a declaration may have a type from a package that its source does not import", async () => {
  const { stderr } = await workspace.rbs("build", "//routes:misuse");
  expect(stderr).toContain("routes/misuse.mts(2,8): error TS2339: Property 'fetch' does not exist on type 'Router'");
});

test("each target's `paths` serve its program and its declarations", async () => {
  expect((await workspace.succeed("run", "//sizes")).stdout).toBe("3\n");
});

test("a package's programs run by hand and as tools", async () => {
  expect((await workspace.succeed("run", "//app:tsc", "--", "--version")).stdout).toBe("Version 5.9.3\n");
  expect((await workspace.succeed("run", "@npm//typescript:bin", "--", "--version")).stdout).toBe("Version 5.9.3\n");
  const here = await workspace.succeed({ cwd: "app" }, "run", "@npm//esbuild:bin", "--", "--minify", "plain.js");
  expect(here.stdout).toContain("const answer=42;");
  const { targets, stderr } = await workspace.json("build", "//app:small");
  expect(targets, stderr).toHaveLength(1);
  expect(await workspace.read(targets[0].outputs[0])).toBe("const answer=42;console.log(42);\n");
});

test("errors carry workspace paths, and an undeclared import names the label to add", async () => {
  const { errors, status } = await workspace.json("build", "--keep-going", "//bad:all");
  expect(status).toBe(1);
  const texts = errors.map(({ message, detail }) => `${message}\n${detail}`).sort();
  expect(workspace.mask(texts.join("\n"))).toMatchSnapshot();
});

test("a test with one file gets its arguments", async () => {
  await workspace.write("words/BUILD.rbs", build('nodejs_test(name = "words", srcs = ["a.js"], args = ["--shop"])'));
  await workspace.write("words/a.js", 'require("node:test")(process.argv.slice(2).join(" "), () => {});');
  await workspace.succeed("test", "//words", "--test-arg=corner");
  expect(await workspace.read(".rbs/testlogs/words/words/test.xml")).toContain('<testcase name="--shop corner"');
});

test("`...` skips what npm has installed", async () => {
  await workspace.write("names/node_modules/other/BUILD.bazel", "unknown_rule()");
  expect((await workspace.succeed("query", "//names/...")).stdout).toBe("//names:names\n");
});

test("with no configuration, TypeScript takes the types of JavaScript and of JSON in `data`", async () => {
  await workspace.remove("tsconfig.json");
  await workspace.write(
    "plain/BUILD.rbs",
    build(`nodejs_library(name = "double", srcs = ["double.js"])
nodejs_binary(name = "plain", srcs = ["main.ts"], deps = [":double"], data = ["sizes.json"])`),
  );
  await workspace.write("plain/double.js", "exports.double = (number) => number * 2;\n");
  await workspace.write("plain/sizes.json", '{ "small": 21 }');
  await workspace.write(
    "plain/main.ts",
    'import { double } from "./double";\nimport sizes from "./sizes.json";\nconsole.log(double(sizes.small).toFixed(1));\n',
  );
  expect((await workspace.succeed("run", "//plain")).stdout).toBe("42.0\n");

  // With no `module`, it is what Node expects of these files.
  const options = { target: "es2022", allowJs: true, resolveJsonModule: true, esModuleInterop: true };
  await workspace.write("plain/tsconfig.json", JSON.stringify({ compilerOptions: options }));
  expect((await workspace.succeed("run", "//plain")).stdout).toBe("42.0\n");
});
