import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { FORMS } from "./forms.js";

/** Each program prints `hello` only if its manifests were understood, by RBS and by the language's tools. */
const MANIFESTS = {
  "nodejs/package.json": '{\n  "type": "module",\n  "imports": {"#word": "./word.js"}\n}\n',
  "nodejs/tsconfig.json": '{\n  // café\n  "compilerOptions": {"module": "nodenext", "noImplicitAny": false}\n}\n',
  "go/go.mod": "module app.test/shop\n\ngo 1.21\n",
};

let workspace: TestWorkspace;
beforeAll(async () => {
  const example = (name: string) => readFile(join(REPOSITORY, "examples/polyglot", name));
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": await example("WORKSPACE.rbs"),
    "rbs.lock": await example("rbs.lock"),
    "nodejs/BUILD.rbs": `load("@rbs//nodejs/rules.rbs", "nodejs_binary")
nodejs_binary(name = "main", srcs = ["main.ts", "word.ts"], deps = ["@external://node_types"])`,
    "nodejs/main.ts": 'import { word } from "#word";\nconst same = (x) => x;\nconsole.log(same(await word));\n',
    "nodejs/word.ts": 'export const word = "hello";\n',
    "go/BUILD.rbs": `load("@rbs//go/rules.rbs", "go_binary")
go_binary(name = "main", srcs = ["main.go"], deps = ["//go/word"])`,
    "go/main.go": 'package main\n\nimport ("fmt"; "app.test/shop/word")\n\nfunc main() { fmt.Println(word.Word) }\n',
    "go/word/BUILD.rbs": `load("@rbs//go/rules.rbs", "go_library")
go_library(name = "word", srcs = ["word.go"], visibility = ["//visibility:public"])`,
    "go/word/word.go": 'package word\n\nconst Word = "hello"\n',
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test.each(Object.entries(FORMS))("programs build and run with manifests saved with %s", async (_, save) => {
  for (const [path, text] of Object.entries(MANIFESTS)) await workspace.write(path, save(text));
  for (const label of ["//nodejs:main", "//go:main"])
    expect((await workspace.succeed("run", label)).stdout).toBe("hello\n");
});
