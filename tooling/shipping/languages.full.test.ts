import { readdir } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PINS } from "../cc/pins.js";
import { TestWorkspace } from "../e2e/rig.js";
import { HAS_REGISTRY, LOOPBACK_ONLY, publishBase, startRegistry } from "./registry.js";
import { HAS_SANDBOX, minimalSystem, runExported, runUnder } from "./sandbox.js";

describe.skipIf(!HAS_SANDBOX)("every language", () => {
  let workspace: TestWorkspace;

  beforeAll(async () => {
    workspace = await TestWorkspace.copy("examples/polyglot", { env: LOOPBACK_ONLY });
  });
  afterAll(() => workspace[Symbol.asyncDispose]());

  test("Python, Go, Kotlin, Java and Node.js programs run from their exports, with their packages", async () => {
    // Each has a sandbox to itself, so the order passes between them as Base64.
    const stage = async (name: string, input: string, words = ""): Promise<string> => {
      await workspace.succeed("export", `//${name}`, `../${name}`);
      const argv = ["bash", "-o", "pipefail", "-c", `base64 -d <<< "$0" | /x/${name} ${words} | base64 -w0`, input];
      return runUnder(await minimalSystem(), { argv, folders: { "/x": workspace.path(`../${name}`) } });
    };
    const order = await stage("discount", await stage("pricing", await stage("intake", "", "A-17 tea=4 cake=2")));
    expect(atob(await stage("ledger", order))).toBe('{"order":"A-17","units":6,"cents":1800}\n');
    expect(atob(await stage("receipt", order))).toBe("Order A-17\n4 x tea\n2 x cake\nTotal: 18.00\n");
  });

  test("a C++ program runs from its export, with a shared library", async () => {
    await using native = await TestWorkspace.create({
      ...PINS,
      "BUILD.rbs": `cc_binary(name = "libword.so", srcs = ["word.cc"], linkshared = True)
cc_import(name = "word", shared_library = ":libword.so")
cc_binary(name = "say", srcs = ["say.cc"], deps = [":word"], env = {"END": "!"})`,
      "word.cc": 'const char *word() { return "shared"; }',
      "say.cc": `#include <cstdlib>
#include <iostream>
const char *word();
int main() { std::cout << word() << std::getenv("END"); }`,
    });
    await native.succeed("export", ":say", "../say");
    expect(await runExported(native.path("../say"), "say")).toBe("shared!");
  });

  test.skipIf(!HAS_REGISTRY)("Java and Node.js images run, with their packages in a layer apart", async () => {
    await using registry = await startRegistry();
    const base = await publishBase(workspace, registry);
    await workspace.write("ship/main.js", 'console.log(typeof require("@bufbuild/protobuf").create);');
    await workspace.write(
      "ship/Main.java",
      "public class Main { public static void main(String[] a) { System.out.println(new com.google.gson.Gson().toJson(a)); } }",
    );
    await workspace.write(
      "ship/BUILD.rbs",
      `nodejs_binary(name = "node", srcs = ["main.js"], deps = ["@external://protobuf_es"])
java_binary(name = "java", srcs = ["Main.java"], main = "Main", deps = ["@external://gson"], args = ["a"])
[oci_image(name = name + "_image", binary = name, base = "${base}") for name in ["node", "java"]]
[oci_push(name = name + "_push", image = name + "_image", repository = "${registry.host}/" + name) for name in ["node", "java"]]`,
    );
    for (const [name, output] of Object.entries({ node: "function\n", java: '["a"]\n' })) {
      const pushed = JSON.parse((await workspace.succeed("run", `//ship:${name}_push`, "--json")).stdout) as {
        reference: string;
        layers: { size: number }[];
      };
      const [, runtime, packages, code] = pushed.layers.map(({ size }) => size);
      expect([runtime! > 10e6, packages! > 100e3, code! < 10e3]).toEqual([true, true, true]);
      expect(await registry.run(pushed.reference)).toBe(output);
    }
  });

  test("a Python image has one digest in two checkouts that share no cache", async () => {
    await using other = await TestWorkspace.copy("examples/polyglot", { cache: "empty", name: "other" });
    const digests = [];
    for (const checkout of [workspace, other]) {
      await checkout.write(
        "same/BUILD.rbs",
        `py_binary(name = "main", srcs = ["main.py"], deps = ["@external://protobuf_python"])
oci_image(name = "same", binary = ":main")`,
      );
      await checkout.write("same/main.py", "import google.protobuf");
      const [layout, digest] = (await checkout.json("build", "//same")).targets[0]!.outputs as [string, string];
      digests.push([await checkout.read(digest), await readdir(checkout.path(`${layout}/blobs/sha256`))]);
    }
    expect(digests[1]).toEqual(digests[0]);
  });
});
