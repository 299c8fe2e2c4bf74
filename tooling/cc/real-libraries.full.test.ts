import { execFileSync } from "node:child_process";
import { copyFile, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

test("GoogleTest, prebuilt against the shared C++ runtime, shards, filters and reports", async () => {
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": 'conda_tool(name = "gtest", version = "1.14")',
    "BUILD.rbs": `def _headers_impl(ctx):
    folder = ctx.actions.declare_directory("include")
    ctx.actions.run_shell('cp -RL "$1"/include/gtest "$2"', arguments = [ctx.file.home, folder], inputs = [ctx.file.home], outputs = [folder])
    return [DefaultInfo(files = depset([folder]))]
headers = rule(implementation = _headers_impl, attrs = {"home": attr.label(allow_single_file = True)})
headers(name = "headers", home = "@gtest")
genrule(name = "libraries", srcs = ["@gtest"], outs = ["libgtest_main.so", "libgtest.so"], cmd = "cp $</lib/libgtest{,_main}.so $(@D)")
cc_library(name = "gtest", srcs = [":libraries"], hdrs = [":headers"], includes = ["include"])
cc_library(name = "twice", hdrs = ["twice.h"])
cc_test(name = "check", srcs = ["check.cc"], deps = [":gtest", ":twice"], shard_count = 2)`,
    "twice.h": "template <class T> T twice(T value) {\n  return value + value;\n}\n",
    "check.cc": `#include <gtest/gtest.h>
#include "twice.h"
TEST(Twice, Numbers) { EXPECT_EQ(twice(2), 4); }
TEST(Twice, Text) { EXPECT_EQ(twice(std::string("a")), "aa"); }
TEST(Wrong, Sum) { EXPECT_EQ(twice(2), 5); }`,
  });
  const all = await workspace.rbs("test", "//:check");
  expect(all.status, all.stderr).toBe(3);
  expect(all.stdout + all.stderr).toMatch(/Wrong.Sum/);
  await workspace.succeed("coverage", "//:check", "--test-filter=Twice.*");
  expect(await workspace.read(".rbs/testlogs/_coverage/coverage.dat")).toMatch(/SF:twice\.h\n(.*\n)*?DA:1,2\nDA:2,2\n/);
});

test("threads, OpenMP, sanitizers, static links, odd names and long command lines", async () => {
  const many = Array.from({ length: 1500 }, (_, index) => `A_RATHER_LONG_MACRO_${index}=${index}`);
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs": `cc_library(name = "thrower", srcs = ["thrower.cc"], hdrs = ["thrower.h"], include_prefix = "top", linkstatic = False)
cc_test(name = "threads", srcs = ["threads.cc"], deps = [":thrower"])
cc_test(name = "openmp", srcs = ["openmp.c"], copts = ["-fopenmp"], linkopts = ["-fopenmp"])
cc_test(name = "sanitized", srcs = ["plain.c"], copts = ["-fsanitize=address,undefined"], linkopts = ["-fsanitize=address,undefined"])
cc_test(name = "static", srcs = ["threads.cc"], deps = [":thrower"], linkstatic = True, linkopts = ["-static"])
cc_library(name = "odd/it's é", srcs = ["-a b.c"], defines = ${JSON.stringify(many)} + ["TEXT='\\"a b\\"'"])
cc_test(name = "odd name", deps = [":odd/it's é"])
cc_library(name = "exports", srcs = ["plain.c"], deps = ["exports.lds"], linkopts = ["-Wl,--version-script=$(location exports.lds)"])
cc_test(name = "scripted", deps = [":exports"])`,
    "thrower.h": "void raise_it();",
    "thrower.cc": '#include <stdexcept>\nvoid raise_it() { throw std::runtime_error("thrown"); }',
    "threads.cc": `#include <filesystem>
#include <future>
#include <iostream>
#include "top/thrower.h"
int main() {
  try { std::async(std::launch::async, raise_it).get(); }
  catch (const std::runtime_error &error) { std::cout << error.what() << std::filesystem::current_path(); return 0; }
  return 1;
}`,
    "openmp.c":
      "int main() {\n  int n = 0;\n#pragma omp parallel num_threads(3) reduction(+:n)\n  n++;\n  return n != 3;\n}",
    "plain.c": "int main() { return 0; }",
    "-a b.c": "int main() { return A_RATHER_LONG_MACRO_1499 != 1499 || sizeof TEXT != 4; }",
    "exports.lds": "{ local: *; };",
  });
  await workspace.succeed("test", "--keep-going", "//...");
});

test("a zipapp of numpy runs once its workspace is gone", async () => {
  const folder = await mkdtemp(join(tmpdir(), "rbs-zipapp-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  let python: string;
  {
    await using workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")',
      "requirements.txt": "numpy==1.26.4",
      "BUILD.rbs": `load("@rules_venv//python/venv:defs.bzl", "py_venv_zipapp")
py_binary(name = "solve", srcs = ["solve.py"], deps = ["@pip//numpy"])
py_venv_zipapp(name = "packed", binary = ":solve")`,
      "solve.py": `import multiprocessing, numpy
if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(pool.apply(numpy.linalg.solve, ([[2.0]], [6.0])))`,
    });
    const { targets } = await workspace.json("build", "//:packed");
    await copyFile(workspace.path(targets[0]!.outputs[0]!), join(folder, "packed.pyz"));
    const { stdout } = await workspace.succeed("run", "//:solve");
    expect(stdout).toBe("[3.]\n");
    python = await realpath(workspace.path(".rbs/toolchains/python/python-3.11.7/bin/python3"));
  }
  expect(execFileSync(python, ["packed.pyz"], { cwd: folder, env: { HOME: folder }, encoding: "utf8" })).toBe("[3.]\n");
});
