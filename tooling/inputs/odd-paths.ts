/** A small program and its test in each language, with every path as awkward as people make them. */
import { existsSync } from "node:fs";
import { mkdir, readFile, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { type Files, REPOSITORY, SHARED_CACHE, TestWorkspace } from "../e2e/rig.js";

export const ODD = `it's "a" $HOME (ü 日本)`;

const name = (ending: string): string => JSON.stringify(`${ODD}${ending}`);
const DATA = `data = [${name(".txt")}]`;

/** Each has the program `main`, which prints `hello`, and the test `check`. */
export const PROGRAMS = {
  shell: {
    "BUILD.rbs": `
genrule(name = "copy", srcs = [${name(".in")}], outs = [${name(".sh")}], cmd = "cp $< $@ && chmod +x $@")
sh_binary(name = "main", srcs = [${name(".sh")}])
sh_test(name = "check", srcs = [${name(" test.sh")}], ${DATA})`,
    [`${ODD}.in`]: "#!/bin/sh\necho hello\n",
    [`${ODD} test.sh`]: "#!/bin/sh\ngrep -q hello shell/*/*.txt\n",
  },
  python: {
    "BUILD.rbs": `
py_binary(name = "main", srcs = [${name(".py")}], main = ${name(".py")})
py_test(name = "check", srcs = [${name("_test.py")}], main = ${name("_test.py")}, ${DATA})`,
    [`${ODD}.py`]: 'print("hello")\n',
    [`${ODD}_test.py`]: 'import glob\nassert len(glob.glob("python/*/*.txt")) == 1\n',
  },
  cc: {
    "BUILD.rbs": `
cc_library(name = "word", srcs = [${name(".c")}], hdrs = ["word.h"])
cc_binary(name = "main", srcs = [${name(" main.c")}], deps = [":word"])
cc_test(name = "check", srcs = [${name(" main.c")}], deps = [":word"], ${DATA})`,
    "word.h": "const char *word(void);\n",
    [`${ODD}.c`]: 'const char *word(void) { return "hello"; }\n',
    [`${ODD} main.c`]: '#include <stdio.h>\n#include "word.h"\nint main(void) { return puts(word()) < 0; }\n',
  },
  go: {
    "BUILD.rbs": `load("@rbs//go/rules.rbs", "go_binary", "go_test")
go_binary(name = "main", srcs = [${name(".go")}], importpath = "app.test/a")
go_test(name = "check", srcs = [${name(".go")}, ${name("_test.go")}], importpath = "app.test/a", ${DATA})`,
    [`${ODD}.go`]: 'package main\n\nimport "fmt"\n\nfunc main() { fmt.Println("hello") }\n',
    [`${ODD}_test.go`]: 'package main\n\nimport "testing"\n\nfunc TestMainRuns(t *testing.T) { main() }\n',
  },
  java: {
    "BUILD.rbs": `load("@rbs//java/rules.rbs", "java_binary", "java_test")
java_binary(name = "main", srcs = [${name(".java")}], main = "Main", resources = [${name(".txt")}])
java_test(name = "check", srcs = ["WordTest.java"], deps = ["@external://junit"], ${DATA})`,
    [`${ODD}.java`]: 'class Main { public static void main(String[] words) { System.out.println("hello"); } }\n',
    "WordTest.java": "class WordTest { @org.junit.jupiter.api.Test void runs() {} }\n",
  },
  kotlin: {
    "BUILD.rbs": `load("@rbs//kotlin/rules.rbs", "kotlin_binary", "kotlin_test")
kotlin_binary(name = "main", srcs = [${name(".kt")}], main = "Main")
kotlin_test(name = "check", srcs = ["WordTest.kt"], deps = ["@external://junit"], ${DATA})`,
    [`${ODD}.kt`]: '@file:JvmName("Main")\nfun main() = println("hello")\n',
    "WordTest.kt": "class WordTest { @org.junit.jupiter.api.Test fun runs() {} }\n",
  },
  nodejs: {
    "BUILD.rbs": `load("@rbs//nodejs/rules.rbs", "nodejs_binary", "nodejs_test")
nodejs_binary(name = "main", srcs = [${name(".ts")}], deps = ["@external://node_types"])
nodejs_test(name = "check", srcs = [${name(".test.js")}], ${DATA})`,
    [`${ODD}.ts`]: 'const word: string = "hello";\nconsole.log(word);\n',
    [`${ODD}.test.js`]: 'require("node:test")("runs", () => {});\n',
  },
} satisfies Record<string, Files>;

export type Language = keyof typeof PROGRAMS;

/** The workspace, the home and the cache are oddly named. Only downloads are shared, so tools are installed afresh. */
export async function oddWorkspace(languages: readonly Language[]): Promise<TestWorkspace> {
  const files: Record<string, string | Uint8Array> = {};
  for (const file of ["WORKSPACE.rbs", "rbs.lock"])
    files[file] = await readFile(join(REPOSITORY, "examples/polyglot", file));
  for (const language of languages) {
    for (const [path, text] of Object.entries({ ...PROGRAMS[language], [`${ODD}.txt`]: "hello\n" }))
      files[`${language}/${ODD}/${path}`] = text;
  }
  const workspace = await TestWorkspace.create(files, { name: ODD, cache: "empty" });
  const [cache, home] = [join(workspace.cacheDirectory, ODD), workspace.path(`../home of ${ODD}`)];
  for (const folder of [join(cache, "v1"), home, join(SHARED_CACHE, "v1/downloads")])
    await mkdir(folder, { recursive: true });
  await symlink(join(SHARED_CACHE, "v1/downloads"), join(cache, "v1/downloads"), "junction");
  for (const settings of [".condarc", ".config", ".m2", ".netrc", ".npmrc", ".pip"]) {
    const own = join(process.env.HOME ?? "", settings);
    if (existsSync(own)) await symlink(own, join(home, settings));
  }
  Object.assign(workspace.env, { RBS_CACHE_DIR: cache, HOME: home });
  return workspace;
}

export async function expectToWork(workspace: TestWorkspace, language: Language, ...flags: string[]): Promise<void> {
  const tested = await workspace.json("test", ...flags, `//${language}/...`);
  expect(tested.errors).toEqual([]);
  expect(tested.tests, tested.stderr).toMatchObject([{ label: `//${language}/${ODD}:check`, status: "passed" }]);
  expect((await workspace.succeed("run", ...flags, `//${language}/${ODD}:main`)).stdout).toBe("hello\n");
}
