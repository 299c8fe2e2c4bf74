import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { extensionSource } from "./extension-source.js";
import { PINS } from "./pins.js";

const LOAD = 'load("@rules_venv//python/module_extension:defs.bzl", "py_cc_extension")';
const MODE = '#ifdef NDEBUG\n#define MODE "opt"\n#else\n#define MODE "other"\n#endif';

const FILES = {
  ...PINS,
  "ext/BUILD.rbs": `${LOAD}
load("@rbs//cc/rules.rbs", "cc_library", "cc_shared_library")
py_cc_extension(
    name = "full",
    srcs = ["full.c", "words.cc"],
    deps = [":mode"],
    dynamic_deps = [":shared"],
    malloc = ":allocator",
    copts = ["-DA=1"],
    conlyopts = ["-DB=2"],
    cxxopts = ["-DB=3"],
    defines = ["C=4"],
    local_defines = ["D=5"],
    includes = ["include"],
    data = ["include/six.txt"],
    linkopts = ["-Wl,--defsym=renamed=words"],
    imports = ["."],
    stripped = True,
)
cc_library(name = "mode", srcs = ["mode.c"], deps = ["@rules_python//python/cc:current_py_cc_headers"], tags = ["manual"])
cc_library(name = "seven", srcs = ["seven.c"], tags = ["manual"])
cc_shared_library(name = "shared", deps = [":seven"], tags = ["manual"])
cc_library(name = "allocator", srcs = ["allocator.c"], tags = ["manual"])
py_cc_extension(name = "sub/plain", srcs = ["plain.c"], compilation_mode = "current", abi = "")
py_library(name = "library", deps = [":full", ":sub/plain"])
py_test(name = "check", srcs = ["check.py"], deps = [":library"])
py_binary(name = "newer", srcs = ["check.py"], main = "check.py", deps = [":sub/plain"], python_version = "3.12", args = ["3.12"])`,
  "ext/full.c": extensionSource(
    "full",
    "describe()",
    `${MODE}
const char *renamed(void), *mode(void);
int seven(void);
static const char *describe(void) {
  int six =
#include <six.txt>
  ;
  char *text = malloc(99);
  sprintf(text + strlen(text), " %d%d%s%d%d%d%d %s %s", A, B, renamed(), C, D, six, seven(), MODE, mode());
  return text;
}`,
  ),
  "ext/words.cc":
    '#include <string>\nextern "C" const char *words() { static auto text = std::to_string(B); return text.c_str(); }',
  "ext/include/six.txt": "6",
  "ext/mode.c": `#include <patchlevel.h>\n${MODE}\nconst char *mode(void) { return MODE " " PY_VERSION; }`,
  "ext/seven.c": "int seven(void) { return 7; }",
  "ext/allocator.c": `#include <string.h>
static char pool[1 << 20] __attribute__((aligned(16))), *next = pool;
void *malloc(size_t size) { char *block = next; next += (size | 15) + 1; return strcpy(block, "pool"); }
void free(void *block) {}`,
  "ext/plain.c": extensionSource("plain", 'MODE " " PY_VERSION', MODE),
  "ext/check.py": `import pathlib, platform, sys
from ext.sub import plain
assert plain.VALUE == "other " + platform.python_version(), plain.VALUE
assert plain.__file__.endswith("/plain.so")
if sys.argv[1:]:
    print(*sys.version_info[:2])
else:
    import full
    assert full.VALUE == "pool 1234567 opt opt " + platform.python_version(), full.VALUE
    assert pathlib.Path(__file__).with_name("include").joinpath("six.txt").read_text() == "6"`,
  "bad/BUILD.rbs": `${LOAD}
py_cc_extension(name = "misnamed", srcs = ["empty.c"])
py_cc_extension(name = "a-b", srcs = ["empty.c"])
py_cc_extension(name = "musl", srcs = ["empty.c"], abi = "musl")
py_cc_extension(name = "odd", srcs = ["empty.c"], abi = "odd")
newer_packages = rule(implementation = lambda ctx: [PyInfo(transitive_sources = depset(), imports = depset(), default_python = "3.12")])
newer_packages(name = "packages")
py_binary(name = "mixed", srcs = ["mixed.py"], deps = [":packages", "//ext:sub/plain"])`,
  "bad/empty.c": "",
  "bad/mixed.py": "",
};

let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await TestWorkspace.create(FILES);
  return () => workspace[Symbol.asyncDispose]();
});

test("an extension is imported as a library is, and each attribute has its effect", async () => {
  await workspace.succeed("test", "//ext:check");
  const [output] = (await workspace.json("build", "//ext:full")).targets[0]!.outputs;
  expect(basename(output!)).toMatch(/^full\.cpython-311-\w+-linux-gnu\.so$/);
  expect(readFileSync(workspace.path(output!)).includes(".symtab")).toBe(false);
});

test("it is compiled for the Python of the program", async () => {
  expect((await workspace.succeed("run", "//ext:newer")).stdout).toBe("3 12\n");
});

test("the global venv has it, with the shared libraries that it loads", async () => {
  await workspace.succeed("run", "@rules_venv//python/global_venv", "--", "//ext:library");
  const words = ["-Bc", "import full; print(full.VALUE)"];
  expect(execFileSync(workspace.path(".venv/bin/python"), words, { encoding: "utf8" })).toContain("pool 1234567");
});

test("a module that Python could not import is an error", async () => {
  const { stderr } = await workspace.rbs("build", "--keep-going", "//bad/...");
  for (const message of [
    "required symbol `PyInit_misnamed' not defined",
    "`a-b` cannot be the name of a module",
    "an extension cannot be built for musl",
    "a module that is named for the ABI `odd`",
    "`//ext:sub/plain` was compiled for 3.11",
  ])
    expect(stderr).toContain(message);
});
