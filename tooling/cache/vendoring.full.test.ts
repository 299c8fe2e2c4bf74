import { renameSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { binary, commit, INSTALLED, PACKER, project, sdistOf, sourceOf, under } from "../pip-install/project.js";
import { canLeaveNetwork, farAway, namesAndIndexOf } from "./far-machine.js";

/** Each uses a toolchain and a package that the polyglot example pins. */
const SMALL_TESTS: Record<string, Record<string, string>> = {
  Python: {
    "BUILD.rbs":
      'py_test(name = "small", srcs = ["small.py"], main = "small.py", deps = ["@external://protobuf_python"])',
    "small.py": "from google.protobuf import empty_pb2\nassert empty_pb2.Empty().ByteSize() == 0",
  },
  Go: {
    "BUILD.rbs": 'go_test(name = "small", srcs = ["small_test.go"], deps = ["@external://protobuf_go"])',
    "small_test.go": `package small
import ("testing"; "google.golang.org/protobuf/encoding/protowire")
func TestSize(t *testing.T) { if protowire.SizeVarint(300) != 2 { t.Fail() } }`,
  },
  Java: {
    "BUILD.rbs":
      'java_test(name = "small", srcs = ["SmallTest.java"], deps = ["@external://gson", "@external://junit"])',
    "SmallTest.java": `class SmallTest {
  @org.junit.jupiter.api.Test void writes() { assert new com.google.gson.Gson().toJson(1).equals("1"); }
}`,
  },
  TypeScript: {
    "BUILD.rbs":
      'nodejs_test(name = "small", srcs = ["small.test.ts"], deps = ["@external://node_types", "@external://protobuf_es"])',
    "small.test.ts": `import assert from "node:assert";
import { test } from "node:test";
import { isMessage } from "@bufbuild/protobuf";
test("no message", () => assert.equal(isMessage(1), false));`,
  },
};

describe.skipIf(!canLeaveNetwork())("with no network and an empty cache and home", () => {
  test.for(Object.entries(SMALL_TESTS))("a %s test runs from a vendor folder that was moved", async ([, files]) => {
    await using workspace = await TestWorkspace.copy("examples/polyglot");
    for (const [name, text] of Object.entries(files)) await workspace.write(`small/${name}`, text);
    await workspace.succeed("vendor", "--vendor-dir=../filled", "//small");
    expect(namesAndIndexOf(workspace.path("../filled"))).not.toContain("://");

    await using far = await TestWorkspace.copy(workspace.root, { cache: "empty" });
    renameSync(workspace.path("../filled"), far.path("../moved"));
    const { status, stderr } = await farAway(far, "test", "--locked", "--vendor-dir=../moved", "//small");
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("warning")]);
  });

  test("hashed wheels, sdists with their build requirements, and git checkouts are installed", async () => {
    await using index = await PythonIndex.start([
      PACKER,
      { name: "helper" },
      { name: "base" },
      sdistOf("late"),
      sdistOf("plain", { requires: ["helper"], also: ["late"] }),
    ]);
    await using origin = await project(under("repository", sourceOf("cloned", { version: null })));
    commit(origin.path("repository"), "v3.1");
    const hashOf = (file: string): string => `--hash=sha256:${index.files.get(file)!.sha256}`;
    await using workspace = await project(
      {
        "WORKSPACE.rbs": ["hashed", "git"]
          .map((name) => `pip_parse(name = "${name}", requirements_lock = "//:${name}.txt")`)
          .join("\n"),
        "hashed.txt": `base==1.0 ${hashOf("base-1.0-py3-none-any.whl")}\nplain==1.0 ${hashOf("plain-1.0.tar.gz")}\n`,
        "git.txt": `cloned @ git+file://${origin.path("repository")}@main\n`,
        "BUILD.rbs": binary("a", "@hashed//base", "@hashed//plain", "@git//cloned"),
      },
      index,
    );
    // With every tree in the cache, a build asks for none of the downloads.
    await workspace.succeed("build");
    await workspace.succeed("vendor");
    expect(namesAndIndexOf(workspace.path("rbs-vendor"))).not.toMatch(/:\/\/|127\.0\.0\.1|repository/);
    rmSync(origin.path("repository"), { recursive: true });

    await using far = await TestWorkspace.copy(workspace.root, { cache: "empty" });
    const { stdout, stderr } = await farAway(far, "run", "--locked", "//:a", INSTALLED);
    expect(stdout, stderr).toBe("base=1.0 cloned=3.1 plain=1.0\n");
  });
});
