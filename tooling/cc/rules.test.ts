import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { PINS } from "./pins.js";

const FILES = {
  ...PINS,
  "WORKSPACE.rbs": 'bazel_dep(name = "rules_cc")\nlocal_repository(name = "outside", path = "third_party")',
  "third_party/WORKSPACE.rbs": "",
  "third_party/BUILD.rbs":
    'cc_library(name = "far", srcs = ["far.c"], hdrs = ["far.h"], include_prefix = "outside", tags = ["manual"])',
  "third_party/far.h": "#pragma once\nstruct far { int n; };\nint far(void);",
  "third_party/far.c": '#include "outside/far.h"\n#include "far.h"\nint far(void) { return 1; }',

  "lib/BUILD.rbs": `load("@rbs//cc/rules.rbs", "cc_library")
genrule(name = "made", outs = ["include/config.h", "made.c"], cmd = """
    echo '#define MADE 2' > $(location include/config.h)
    printf '#include "api/api.h"\\\\nint made(void) { return MADE; }' > $(location made.c)""")
cc_library(
    name = "lib",
    srcs = ["lib.c", "other/lib.c", "private.h", "made.c", "four.S"],
    hdrs = ["include/api.h", "include/config.h"],
    textual_hdrs = ["include/table.txt"],
    strip_include_prefix = "include",
    include_prefix = "api",
    defines = ['SHARED=\\\\"public\\\\"'],
    local_defines = ["LOCAL=3"],
    implementation_deps = [":hidden"],
    deps = ["@outside//:far"],
    data = ["note.txt"],
)
cc_library(name = "hidden", srcs = ["hidden.c"], hdrs = ["hidden/secret.h"], includes = ["hidden"], defines = ["HIDDEN"])
cc_library(name = "plugin", srcs = ["plugin.c"], alwayslink = True)
cc_library(name = "idle", srcs = ["plugin.c"], copts = ["-DIDLE"])`,
  "lib/include/api.h":
    '#pragma once\n#include "config.h"\nint made(void), local(void), other(void), four(void), secret(void);',
  "lib/include/table.txt": "5",
  "lib/private.h": "#define PRIVATE LOCAL",
  "lib/lib.c": '#include "private.h"\n#include <secret.h>\nint local(void) { return PRIVATE + secret(); }',
  "lib/other/lib.c": "int other(void) {\n  return 6;\n}\nint unused(void) {\n  return 0;\n}\n",
  "lib/four.S": `.globl four
four:
#ifdef __x86_64__
  movl $4, %eax
#else
  mov w0, #4
#endif
  ret
`,
  "lib/hidden/secret.h": "int secret(void);",
  "lib/hidden.c": "int secret(void) { return 0; }",
  "lib/plugin.c": `#include <stdio.h>
#ifdef IDLE
#define NAME "idle"
#else
#define NAME "plugin"
#endif
__attribute__((constructor)) static void enrol(void) { puts(NAME); }`,
  "lib/note.txt": "note",

  "app/BUILD.rbs": `cc_binary(
    name = "app",
    srcs = ["main.cc", "part.c"],
    deps = ["//lib", "//lib:plugin", "//lib:idle"],
    copts = ["-DBOTH=7 '-DSPACED=(4 + 4)'", "-include $(location forced.h)"],
    additional_compiler_inputs = ["forced.h"],
    conlyopts = ["-DONLY_C"],
    cxxopts = ["-DONLY_CXX"],
    linkopts = ["-lstdc++ -Wl,--defsym=renamed=part"],
    env = {"NOTE": "lib/note.txt"},
)`,
  "app/forced.h": "#define FORCED 9",
  "app/part.c": "#if defined ONLY_C && !defined ONLY_CXX\nint part(void) { return BOTH; }\n#endif",
  "app/main.cc": `#include <stdio.h>
#include <stdlib.h>
extern "C" {
#include "api/api.h"
#include "lib/include/api.h"
#include "outside/far.h"
int renamed(void), part(void);
}
#if defined LOCAL || defined HIDDEN || defined ONLY_C || !defined ONLY_CXX
#error a macro is out of place
#endif
int main() {
  int five =
#include "api/table.txt"
  ;
  char note[5] = "";
  if (FILE *file = getenv("NOTE") ? fopen(getenv("NOTE"), "r") : 0) fgets(note, 5, file);
  try { throw part(); } catch (int) {
    printf("%d%d%d%d%d%d%d%d%d %s %s %s\\n", far(), made(), local(), four(), five, other(), renamed(), SPACED, FORCED, SHARED, __TIME__, note);
  }
}`,

  "shared/BUILD.rbs": `load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_import", "cc_library", "cc_shared_library")
cc_library(name = "one", srcs = ["n.c"], local_defines = ["N=1", "F=one"])
cc_binary(name = "two", srcs = ["n.c"], local_defines = ["N=2", "F=two"], linkshared = True)
cc_library(name = "three", srcs = ["n.c"], local_defines = ["N=3", "F=three"])
cc_shared_library(name = "three_shared", deps = [":three"])
cc_library(name = "four", srcs = ["n.c"], local_defines = ["N=4", "F=four"], linkstatic = False)
copy_file(name = "renamed", src = "copy/libtwo.so", out = "libsecond.so.2")
genrule(name = "copy", srcs = [":two"], outs = ["copy/libtwo.so"], cmd = "cp $< $@")
cc_import(name = "imported", static_library = ":one")
cc_library(name = "prebuilt", srcs = [":renamed"])
cc_binary(name = "user", srcs = ["user.c"], deps = [":imported", ":prebuilt", ":three", ":four"], dynamic_deps = [":three_shared"], linkstatic = False)
genrule(name = "by_tool", tools = [":user"], outs = ["out"], cmd = "$(location :user) > $@", tags = ["manual"])`,
  "shared/n.c": "int F(void) { return N; }",
  "shared/user.c":
    '#include <stdio.h>\nint one(), two(), three(), four();\nint main() { printf("%d%d%d%d", one(), two(), three(), four()); }',

  "checks/BUILD.rbs": `load("@rules_cc//cc:cc_test.bzl", "cc_test")
cc_test(name = "passes", srcs = ["check.c"], deps = ["//lib", "//shared:prebuilt"], args = ["6"], env = {"NOTE": "lib/note.txt"})
cc_test(name = "shards", srcs = ["shards.c"], shard_count = 2)
cc_test(name = "crashes", srcs = ["crashes.c"], linkopts = ["-std=c++17", "-Werror"])
cc_test(name = "fails", srcs = ["check.c"], deps = ["//lib", "//shared:prebuilt"], args = ["7"], env = {"NOTE": "lib/note.txt"})`,
  "checks/crashes.c": '#include <stdio.h>\nint main() { puts("so far"); __builtin_trap(); }',
  "checks/shards.c": `#include <stdio.h>
#include <stdlib.h>
int main() { return !fopen(getenv("GTEST_SHARD_STATUS_FILE"), "w") || atoi(getenv("GTEST_TOTAL_SHARDS")) != 2; }`,
  "checks/check.c": `#include <stdlib.h>
#include <unistd.h>
#include "api/api.h"
int two(void);
int main(int count, char **words) { return access(getenv("NOTE"), R_OK) || other() != atoi(words[1]) || two() != 2; }`,

  "mode/BUILD.rbs": 'cc_binary(name = "mode", srcs = ["mode.c"])',
  "mode/mode.c": `#include <stdio.h>
int main() {
#if defined NDEBUG && defined __OPTIMIZE__
  puts("optimised");
#endif
}`,

  "bad/BUILD.rbs": `cc_library(name = "undeclared", srcs = ["undeclared.c"])
cc_library(name = "hidden", srcs = ["hidden.c"], deps = ["//lib"])
cc_library(name = "broken", hdrs = ["include/broken.h"], strip_include_prefix = "include")
cc_library(name = "syntax", srcs = ["syntax.c"], deps = [":broken"])
cc_binary(name = "unlinked", srcs = ["unlinked.c"])
cc_library(name = "kind", srcs = ["notes.md"])
cc_library(name = "quote", srcs = ["syntax.c"], copts = ["-DA='b"])
cc_library(name = "define", defines = ["A B"])
cc_library(name = "strip", hdrs = ["beside.h"], strip_include_prefix = "include")
cc_library(name = "escape", includes = ["../.."])`,
  "bad/undeclared.c": '#include "beside.h"',
  "bad/beside.h": "",
  "bad/hidden.c": '#include "lib/hidden/secret.h"',
  "bad/include/broken.h": "int broken = ;",
  "bad/syntax.c": '#include "broken.h"',
  "bad/unlinked.c": "int absent(void);\nint main() { return absent(); }",
  "bad/notes.md": "",
};

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES, { name: "a workspace" });
  return () => workspace[Symbol.asyncDispose]();
});

async function built(where: TestWorkspace, ...words: string[]): Promise<string> {
  const { targets, ok, stderr } = await where.json("build", ...words);
  expect(ok, stderr).toBe(true);
  return where.path(targets[0]!.outputs[0]!);
}

test("headers, macros, options, assembly and data reach what they should", async () => {
  expect((await workspace.succeed("run", "//app")).stdout).toBe("plugin\n123456789 public redacted note\n");
});

test("an edit compiles one file", async () => {
  await built(workspace, "//app");
  await workspace.write("app/part.c", `${FILES["app/part.c"]}\n// The object file stays the same.`);
  expect((await workspace.json("build", "//app")).actions.run).toBe(1);
});

test("shared and prebuilt libraries are found when the program runs", async () => {
  const program = await built(workspace, "//shared:user");
  expect(execFileSync(program, { encoding: "utf8", env: {} })).toBe("1234");
  const needed = readFileSync(program, "latin1").match(/lib(one|two|three|four)\w*\.so(?=\0)/g);
  expect(new Set(needed)).toEqual(new Set(["libtwo.so", "libthree_shared.so", "libfour.so"]));
  expect(readFileSync(await built(workspace, "//shared:by_tool"), "utf8")).toBe("1234");
});

test("a test has its arguments, variables, data, shared libraries and shards, and a crash keeps its output", async () => {
  const { tests, stderr } = await workspace.json("test", "//checks/...");
  expect(Object.fromEntries(tests.map(({ label, status }) => [label, status])), stderr).toEqual({
    "//checks:crashes": "failed",
    "//checks:fails": "failed",
    "//checks:passes": "passed",
    "//checks:shards": "passed",
  });
  expect(await workspace.read(".rbs/testlogs/checks/crashes/test.log")).toMatch(/^so far\n/);
});

test("`rbs coverage` counts the lines of libraries", async () => {
  await workspace.succeed("coverage", "//checks:passes");
  const report = await workspace.read(".rbs/testlogs/_coverage/coverage.dat");
  expect(/SF:lib\/other\/lib\.c\n(.*?)end_of_record/s.exec(report)?.[1]).toContain("DA:1,1\nDA:2,1\nDA:4,0\nDA:5,0\n");
  expect(report).not.toContain("check.c");
});

test("`-c opt` optimises", async () => {
  expect((await workspace.succeed("run", "-c", "opt", "//mode")).stdout).toBe("optimised\n");
  expect((await workspace.succeed("run", "//mode")).stdout).toBe("");
});

test("another checkout gives the same bytes without the sandbox, and they run by themselves", async () => {
  const here = readFileSync(await built(workspace, "-c", "dbg", "//app"));
  const other = await TestWorkspace.create(FILES);
  const there = await built(other, "-c", "dbg", "--no-sandbox", "//app")
    .then((path) => readFileSync(path))
    .finally(() => other[Symbol.asyncDispose]());
  expect(there.equals(here)).toBe(true);
  const text = here.toString("latin1");
  expect(text).toContain(".debug_line");
  for (const stranger of ["libstdc++.so", "/build/.rbs", "/v1/trees/"])
    expect(text.includes(stranger), stranger).toBe(false);
  await workspace.write("elsewhere/app", here);
  expect(
    execFileSync("sh", ["-c", "chmod +x app && ./app"], { cwd: workspace.path("elsewhere"), encoding: "utf8" }),
  ).toContain("123456789");
});

test("mistakes are reported with workspace paths", async () => {
  const { status, stderr } = await workspace.rbs("build", "--keep-going", "//bad/...");
  expect(status).toBe(1);
  for (const message of [
    "bad/undeclared.c:1:10: fatal error: beside.h: No such file or directory",
    "hint: a header must be in the `srcs` or `hdrs` of this target",
    "bad/hidden.c:1:10: fatal error: lib/hidden/secret.h: No such file",
    "bad/include/broken.h:1:14: error: expected expression",
    "undefined reference to `absent'",
    "`bad/notes.md` is not C, C++, assembly",
    "`-DA='b` ends within a quote",
    "`A B` is not one definition",
    "the header `bad/beside.h` is not under `bad/include`",
    "`../..` leads out of the repository",
  ])
    expect(stderr).toContain(message);
});

test("another platform is refused", async () => {
  const { stderr } = await workspace.rbs("build", "--platforms=darwin_arm64", "//mode");
  expect(stderr).toContain("C and C++ cannot be compiled for darwin-arm64");
});
