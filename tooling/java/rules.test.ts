import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { isRunning } from "../e2e/rig.js";
import { copyFixture, JAVA, RULES, workersOf } from "./workspaces.js";

const BIN = ".rbs/bin/linux-amd64";
const PRINTED = "[10,3] stamped generated\nmiddle service\nbase service\n";

describe.runIf(process.platform === "linux" && process.arch === "x64")("Java and Kotlin", () => {
  let workspace;
  beforeAll(async () => {
    workspace = await copyFixture({ name: "a work space" });
    await workspace.succeed("build", "--locked", "//...", "//app:app_deploy.jar");
  });
  afterAll(() => workspace?.[Symbol.asyncDispose]());

  const edit = async (path, from, to) => workspace.write(path, (await workspace.read(path)).replace(from, to));
  const cases = async (name) =>
    [...(await workspace.read(`.rbs/testlogs/tests/${name}/test.xml`)).matchAll(/<testcase [^>]*? name="(.*?)"/g)]
      .map(([, found]) => found)
      .sort();

  test("a program has its resources, processors' output and packages, also as a deploy jar", async () => {
    expect((await workspace.succeed("run", "//app", "--", "a b")).stdout).toBe(`${PRINTED}it's $HOME [a b]\n`);
    const alone = execFileSync(workspace.path(JAVA), ["-jar", workspace.path(`${BIN}/app/app/app_deploy.jar`)]);
    expect(alone.toString()).toBe(`${PRINTED}null []\n`);
    expect(readdirSync(workspace.path(".rbs/external-deps/linux-amd64/java/gson"))).toEqual(["gson-2.13.2.jar"]);
  });

  test("Kotlin and Java call each other within a target", async () => {
    expect((await workspace.succeed("run", "//mixed:tool")).stdout).toBe("hello, KOTLIN 10; hello, KOTLIN 10\n");
    expect(workspace.exists(".rbs/toolchains/kotlin/kotlin-1.9.22/bin/kotlinc")).toBe(true);
  });

  test("JUnit 4 and 5 are sharded, reported and measured", async () => {
    const result = await workspace.json("coverage", "//...");
    expect(result.tests.map(({ status }) => status)).toEqual(["passed", "passed", "passed"]);
    expect(await cases("four")).toEqual(["keeps", "readsData", "waits"]);
    expect(await cases("five")).toEqual(["clamps[1]", "clamps[2]", "keeps", "waits"]);
    expect(await cases("five/shard_2_of_2")).toEqual(["keeps"]);
    const files = Object.fromEntries(result.coverage.files.map((file) => [file.path, file]));
    expect(files["base/Numbers.java"]).toMatchObject({ lines: { hit: 2, found: 5 }, branches: { found: 2 } });
    expect(files["mixed/Greeter.kt"].lines).toEqual({ hit: 2, found: 4 });
    expect(files).not.toHaveProperty(["tests/FourTest.java"]);
  });

  test("a filter chooses cases, and a failure is named", async () => {
    const result = await workspace.json("test", "//tests:all", "--test-filter=Test#ke", "--test-env=BREAK=1");
    expect(result.tests.map(({ failedCases }) => failedCases)).toEqual([
      [{ name: "tests.FiveTest.keeps", message: expect.stringContaining('<odd> & "odder"') }],
      [{ name: "tests.FourTest.keeps", message: "expected:<4> but was:<3>" }],
    ]);
    expect([await cases("four"), await cases("five")]).toEqual([["keeps"], ["keeps"]]);
  });

  test("only a change of interface recompiles dependents", async () => {
    const body =
      "Runnable task = new Runnable() { public void run() {} }; java.util.Map.Entry<String, ?> entry = null;";
    await edit("base/Numbers.java", "return number;\n  }", `${body} return more(() -> number); }\n MORE`);
    await edit(
      "base/Numbers.java",
      "MORE",
      "private static int more(java.util.function.IntSupplier one) { return 4; }",
    );
    expect((await workspace.json("build", "//...")).executed).toEqual(["//base:base"]);
    await edit("mixed/Greeter.kt", "hello", "goodbye");
    expect((await workspace.json("build", "//...")).executed).toEqual(["//mixed:mixed"]);

    await edit("base/Numbers.java", "LIMIT = 10", "LIMIT = 20");
    await edit("mixed/Greeter.kt", '"; "', '" and "');
    expect((await workspace.succeed("run", "//app")).stdout).toMatch(/^\[20,4\]/);
    expect((await workspace.succeed("run", "//mixed:tool")).stdout).toBe("goodbye, KOTLIN 20 and goodbye, KOTLIN 20\n");
  });

  test("each mistake is told with its place and its remedy", async () => {
    const library = (name, rest = "") => `java_library(name = "${name}", srcs = ["${name}.java"], ${rest})\n`;
    const files = {
      "BUILD.rbs": `${library("Indirect", 'deps = ["//middle"]') + library("Qualified", 'deps = ["//base"]') + library("Absent")}
${library("Broken") + library("Option", 'javacopts = ["--no-such"]') + library("Old", "release = 11")}
kotlin_library(name = "indirect", srcs = ["indirect.kt"], deps = ["//middle"])
kotlin_test(name = "absent", srcs = ["absent.kt"], deps = ["@external://junit5"])
kotlin_library(name = "qualified", srcs = ["qualified.kt"], deps = ["//middle"])
kotlin_binary(name = "top", srcs = ["top.kt"], main = "Top")
java_binary(name = "nowhere", main = "base.Nothing", runtime_deps = ["//base"])
${library("Idle", 'deps = ["@external://lombok"]')}
java_library(name = "wrong", srcs = ["absent.kt"])
java_library(name = "shipped", deps = ["@external://junit4"])
java_binary(name = "program", main = "Main.java")
java_test(name = "bare", srcs = ["Broken.java"])
`,
      "Indirect.java": "import middle.Middle;\nimport base.Numbers;\nclass Indirect {}",
      "Qualified.java": "class Qualified {\n  Object one = new com.google.gson.Gson();\n}",
      "Absent.java": "import middle.Middle;\nimport static org.junit.Assert.*;\nimport no.such.Thing;\nclass Absent {}",
      "Broken.java": 'class Broken {\n  int one = "é";\n}',
      "Option.java": "class Option {}",
      "Old.java": "record Old() {}",
      "indirect.kt": "// import no.such.Thing\nimport base.Numbers as Figures\nval limit = Figures.LIMIT",
      "absent.kt": "import mixed.twice\nimport kotlin.test.Test\nimport kotlin.reflect.full.memberProperties",
      "qualified.kt": [
        "/* /* */ base.Numbers */ val quote = '\"' // base.Numbers",
        'val text = "\\" base.Numbers" + """base.Numbers""""',
        'val limit = "${ run { 1 } + base.Numbers.LIMIT }"',
      ].join("\n"),
      "top.kt": "package bad\nfun main() {}",
      "Idle.java": "@lombok.Getter class Idle { int size = getSize(); }",
    };
    for (const [name, text] of Object.entries(files)) await workspace.write(`bad/${name}`, text);
    const { status, stderr } = await workspace.rbs("build", "--keep-going", "//bad:all", "//bad:nowhere_deploy.jar");
    await workspace.remove("bad");
    expect(status).toBe(1);
    for (const words of [
      "bad/Indirect.java:2: error: `base.Numbers` is in //base:base, which //bad:Indirect does not declare",
      'add "//base:base" to the `deps` of //bad:Indirect',
      "bad/Qualified.java:2: error: `com.google.gson.Gson`",
      'add "@external://gson" to the `deps` of //bad:Qualified',
      'add "//middle:middle" to the `deps` of //bad:Absent',
      'add "@external://junit4" to the `deps` of //bad:Absent',
      "no library or package of the workspace has `no.such.Thing`",
      'bad/Broken.java:2: error: incompatible types: java.lang.String cannot be converted to int\n  int one = "é";',
      "invalid flag: --no-such",
      "records are not supported in -source 11",
      "bad/indirect.kt:2: error: `base.Numbers` is in //base:base",
      "bad/absent.kt:1:8: error: unresolved reference: mixed",
      'add "//mixed:mixed" to the `deps` of //bad:absent',
      'add "@rbs//kotlin:test-junit5" to the `deps` of //bad:absent',
      'add "@rbs//kotlin:reflect" to the `deps` of //bad:absent',
      "bad/qualified.kt:3: error: `base.Numbers` is in //base:base",
      "`main` is `Top`, and there is no such class\nhint: did you mean `bad.TopKt`?",
      "`main` is `base.Nothing`, and there is no such class",
      'add "@external://lombok" to the `plugins` of //bad:Idle',
      "use the rules of @rbs//kotlin/rules.rbs",
      "testonly",
      "`main` is `Main.java`, which is not the name of a class",
      "the test does not depend on JUnit",
    ])
      expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/rbs-undeclared|\/build\/|the worker/);
  });

  test("exports, imported jars, source jars, and plain tests, which have what is `provided`", async () => {
    await workspace.write(
      "more/Check.java",
      "class Check { public static void main(String[] words) { assert false : Made.NAME + base.Numbers.LIMIT + lombok.AccessLevel.NONE; } }",
    );
    await workspace.write(
      "more/BUILD.rbs",
      `${RULES}
genrule(name = "copy", srcs = ["//base"], outs = ["copy.jar"], cmd = "cp $< $@")
genrule(name = "made", outs = ["made.srcjar"], cmd = "echo 'class Made { static String NAME = \\"made\\"; }' >Made.java; jar cf $@ Made.java")
java_import(name = "imported", jars = [":copy"])
java_library(name = "facade", exports = [":imported", "@external://lombok"])
java_test(name = "check", srcs = ["Check.java", ":made"], main = "Check", deps = [":facade"])`,
    );
    const { status, stdout, stderr } = await workspace.rbs("test", "//more:check");
    await workspace.remove("more");
    expect(status).toBe(3);
    expect(stdout + stderr).toMatch(/AssertionError: made\d0NONE/);
  });

  test("workers last as long as the daemon", async () => {
    const workers = workersOf(workspace);
    expect(workers.length).toBeGreaterThan(0);
    await workspace.succeed("shutdown");
    await expect.poll(() => workers.filter(isRunning)).toEqual([]);
  });
});
