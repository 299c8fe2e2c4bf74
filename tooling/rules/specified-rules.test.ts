import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FileServer, zipOf } from "../e2e/file-server.js";
import { PythonIndex } from "../e2e/python-index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { describeExamples, indented, rulesExample as example } from "./specification.js";
import { BIN, built, executed, PLATFORM } from "./workspace.js";

const STRINGS = "attr.list(of = attr.string, default = [])";

/** A BUILD file with one target, `x`, of a rule whose implementation is `my_rule_impl`. */
function using(definition: string, values = "", kind = "library"): string {
  return `${definition}
native.define_rule(name = "my_rule", kind = "${kind}", implementation = my_rule_impl, attrs = {
    "srcs": ${STRINGS}, "deps": ${STRINGS}, "main": attr.string(),
})
my_rule(name = "x", ${values})
`;
}

const inRule = (code: string): string => `def my_rule_impl(ctx):\n${indented(code)}`;
const report = (...values: string[]): string => `ctx.file.write("report.json", json.encode([${values.join(", ")}]))\n`;
const WITH_FILES = "ctx.bin.create_dirs()\nctx.runfiles(files = ctx.srcs)\n";

describeExamples("the specification's custom rules", () => {
  let index: PythonIndex;
  let server: FileServer;
  let workspace: TestWorkspace;

  beforeAll(async () => {
    index = await PythonIndex.start([
      { name: "requests", requires: ["idna"] },
      { name: "idna" },
      { name: "flask" },
      { name: "pytest", files: { "pytest/__init__.py": "", "pytest/__main__.py": "import sys\nprint(sys.argv[1:])" } },
    ]);
    server = await FileServer.start({ "/data": "first answer", "/file.txt": "a download" });
    const unittest = "import unittest\nclass Case(unittest.TestCase):\n    def test_sum(self): pass\n";
    const conditional = inRule(WITH_FILES + example(254, 260));
    workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": `python_toolchain(name = "python", version = "3.11.7")
pip_parse(name = "pip", requirements_lock = "//:lock.txt")
`,
      "lock.txt": `--index-url ${index.url}\nflask==1.0\nidna==1.0\npytest==1.0\nrequests==1.0\n`,
      "first/BUILD.rbs": example(7, 35),
      "first/main.py":
        "import sys, utils\nprint(utils.WORD, sys.version_info[:3], sys.argv[1:])\nsys.exit(len(sys.argv) - 1)",
      "first/utils.py": 'WORD = "one"',
      "wrappers/BUILD.rbs": `def impl(ctx):
    ctx.actions.write(ctx.bin.executable, "#!/bin/sh\\necho " + ctx.attr.word, is_executable = True)
${example(39, 43).replaceAll("{...}", '{"word": attr.string()}')}
my_binary(name = "program", word = "hello")
my_library(name = "library", word = "unused")
`,
      "image/BUILD.rbs": `def _oci_image_impl(ctx):
    layers = [ctx.file.read(ctx.bin.local_dep(dep) + "/out") for dep in [ctx.attr.binary] + ctx.attr.files]
    ctx.file.write("image", "".join(layers))
${example(80, 88)}
genrule(name = "binary", srcs = ["binary.in"], outs = ["out"], cmd = "cp $< $@")
genrule(name = "unbuilt", outs = ["never"], cmd = "false", tags = ["manual"])
oci_image(name = "x", binary = ":binary", files = ["//libs/common:utils"], config_template = ":unbuilt")
`,
      "image/binary.in": "binary\n",
      "libs/common/BUILD.rbs": 'genrule(name = "utils", outs = ["out"], cmd = "echo utils > $@")',
      "basics/BUILD.rbs": using(
        example(96, 101) + indented(report("ctx.name", "ctx.package", "ctx.srcs", "ctx.deps", "ctx.attr.main")),
        'srcs = ["a.txt"], deps = ["//libs/common:utils"], main = "a.txt"',
      ),
      "basics/a.txt": "",
      "actions/BUILD.rbs": using(example(105, 135)),
      "actions/compile.py": 'import sys\nopen("output.txt", "w").write(open(sys.argv[1]).read().upper())',
      "actions/input.txt": "pear\napple\n",
      "actions/template.conf": "APP_NAME at VERSION",
      "services/api/BUILD.rbs": using(
        example(137, 147) +
          indented(
            example(151, 152) +
              example(156, 157) +
              report(
                ...["output", "run_files", "toolchains", "data"].map((name) => `dirs.${name}`),
                ...["executable", "platform", "package"].map((name) => `ctx.bin.${name}`),
                "lib_path, utils_path, requests_path, express_path",
                "ctx.dir.exists(requests_path), ctx.dir.exists(express_path)",
              ),
          ),
      ),
      "runfiles/BUILD.rbs": using(
        example(161, 163) + indented(report('main_dir + ""', "ctx.dir.list(main_dir)")),
        'srcs = ["a.txt"]',
      ),
      "runfiles/a.txt": "a",
      "copies/BUILD.rbs": using(inRule(example(167, 170) + example(174, 182) + report("tools_dir", "deps_dir"))),
      "files/BUILD.rbs": using(
        inRule(example(186, 190) + example(194, 197) + example(201, 202) + report("content, files, data, json_str")),
      ),
      "files/input.txt": "in",
      "files/src/deep/a.txt": "a",
      "files/input_dir/one": "",
      "web/BUILD.rbs": using(
        inRule(example(206, 207).replace(/https:\/\/[^/]+/g, server.origin) + example(211, 211) + report("content")),
      ),
      "web/archive.zip": await zipOf({ "inner/a.txt": "first" }),
      "launcher/BUILD.rbs": using(
        inRule(`${WITH_FILES}ctx.tools.copy("python", ctx.outputs.dir + "/toolchains/python3")\n${example(219, 225)}`),
        'srcs = ["main.py"]',
        "binary",
      ),
      "launcher/main.py": "import sys\nprint(sys.executable)",
      "variables/BUILD.rbs": using(
        inRule(`${WITH_FILES}${example(244, 250)}native.create_launcher(
    ctx.bin.executable, "sh", ["-c", "echo $PYTHONPATH"], path_env_vars = path_env_vars)\n`),
        "",
        "binary",
      ),
      "pytest/BUILD.rbs": using(conditional, 'srcs = ["test_main.py"], deps = ["@external://pytest"]', "test"),
      "pytest/test_main.py": unittest,
      "unittest/BUILD.rbs": using(conditional, 'srcs = ["test_main.py"]', "test"),
      "unittest/test_main.py": unittest,
      "complete/rules.rbs": example(264, 306),
      "complete/BUILD.rbs": `load(":rules.rbs", "py_binary")
py_binary(name = "bare", srcs = ["main.py"], main = "main.py", deps = ["requests"])
py_binary(name = "labelled", srcs = ["main.py"], main = "main.py", deps = ["@external://requests"])
`,
      "complete/main.py": "import idna, requests\nprint(requests.VERSION, idna.VERSION)",
    });
  });

  afterAll(async () => {
    for (const part of [workspace, index, server]) await part[Symbol.asyncDispose]();
  });

  const output = (path: string): Promise<string> => workspace.read(`${BIN}/${path}`);
  const reported = async (name: string): Promise<unknown> => {
    await executed(workspace, "build", `//${name}:x`);
    return JSON.parse(await output(`${name}/x/report.json`));
  };

  test("the first example runs on the managed Python, passes on arguments and status, and follows edits", async () => {
    const result = await workspace.rbs("run", "//first:app", "a b", "$c");
    expect(result, result.stderr).toMatchObject({ status: 2, stdout: "one (3, 11, 7) ['a b', '$c']\n" });
    await workspace.write("first/utils.py", 'WORD = "two"');
    expect((await workspace.succeed("run", "//first:app")).stdout).toBe("two (3, 11, 7) []\n");
  });

  test("the wrappers define a program and a library", async () => {
    expect((await workspace.succeed("run", "//wrappers:program")).stdout).toBe("hello\n");
    expect((await workspace.rbs("run", "//wrappers:library")).stderr).toContain("is not a program");
  });

  test("only a label with `is_dep` is built first", async () => {
    expect(await built(workspace, "//image:x")).toBe("binary\nutils\n");
    await workspace.write("image/binary.in", "changed\n");
    expect(await built(workspace, "//image:x")).toBe("changed\nutils\n");
  });

  test("`ctx` tells of the target", async () => {
    expect(await reported("basics")).toEqual(["x", "basics", ["a.txt"], ["//libs/common:utils"], "a.txt"]);
  });

  test("the four actions make their files, and run again for what they read", async () => {
    expect(await executed(workspace, "build", "//actions:x")).toEqual(["//actions:x"]);
    const names = ["output.txt", "sorted.txt", "config.json", "app.conf"];
    const outputs = () => Promise.all(names.map((name) => output(`actions/x/${name}`)));
    expect(await outputs()).toEqual(["PEAR\nAPPLE\n", "apple\npear\n", '{"version": "1.0"}', "x at 1.0"]);
    await workspace.write("actions/input.txt", "b\na\n");
    await workspace.write("actions/template.conf", "VERSION");
    expect((await workspace.json("build", "//actions:x")).actions.run).toBe(2);
    expect(await outputs()).toEqual(["B\nA\n", "a\nb\n", '{"version": "1.0"}', "1.0"]);
  });

  test("`ctx.bin` gives the documented paths", async () => {
    const own = `${BIN}/services/api/x`;
    const external = `.rbs/external-deps/${PLATFORM}`;
    expect(await reported("services/api")).toEqual([
      ...["", "/runfiles", "/toolchains", "/data", "/x"].map((rest) => own + rest),
      PLATFORM,
      "services/api",
      `${BIN}/services/api/my_lib`,
      `${BIN}/libs/common/utils`,
      `${external}/python/requests`,
      `${external}/nodejs/express`,
      true,
      false,
    ]);
    expect(workspace.exists(`${external}/python/requests/requests/__init__.py`)).toBe(true);
  });

  test("`ctx.runfiles` fills a folder and gives its path", async () => {
    expect(await reported("runfiles")).toEqual([`${BIN}/runfiles/x/runfiles/_main`, ["a.txt", "runfiles"]]);
  });

  test("copies of a toolchain and of packages work together, and take under 1 MB", async () => {
    const { stderr } = await workspace.succeed("build", "//copies:x");
    expect(stderr).toContain(`Cache dir: .rbs/external-deps/${PLATFORM}/python/requests`);
    const [tools, packages] = JSON.parse(await output("copies/x/report.json")) as string[];
    const env = { PYTHONPATH: workspace.path(packages!) };
    const script = "import flask, idna, requests; print(idna.VERSION)";
    expect(execFileSync(workspace.path(`${tools}/bin/python3`), ["-Bc", script], { env }).toString()).toBe("1.0\n");
    const kilobytes = Number.parseInt(execFileSync("du", ["-sk", workspace.path(`${BIN}/copies`)]).toString(), 10);
    expect(kilobytes).toBeLessThan(1000);
  });

  test("file and folder calls follow what was read, listed, or looked for in vain", async () => {
    const json = [{ key: "value" }, '{"result":"success"}'];
    expect(await reported("files")).toEqual(["in", ["one"], ...json]);
    expect([await output("files/x/output.txt"), await output("files/x/dest/deep/a.txt")]).toEqual(["Hello World", "a"]);
    expect(workspace.exists(`${BIN}/files/x/output/subdir`)).toBe(true);
    for (const path of ["input.txt", "optional.txt", "input_dir/two", "src/b.txt"])
      await workspace.write(`files/${path}`, "new");
    expect(await reported("files")).toEqual(["new", ["one", "two"], ...json]);
    expect([await output("files/x/output/optional.txt"), await output("files/x/dest/b.txt")]).toEqual(["new", "new"]);
    await workspace.remove("files/optional.txt");
    await reported("files");
    expect(workspace.exists(`${BIN}/files/x/output/optional.txt`)).toBe(false);
  });

  test("an address's first answer is pinned until it is refreshed, and an archive is unpacked anew", async () => {
    expect(await reported("web")).toEqual(["first answer"]);
    expect(await output("web/x/downloaded.txt")).toBe("a download");
    expect(await output("web/x/extracted/inner/a.txt")).toBe("first");
    server.files.set("/data", "second answer");
    await workspace.write("web/archive.zip", await zipOf({ "b.txt": "second" }));
    expect(await reported("web")).toEqual(["first answer"]);
    expect(await output("web/x/extracted/b.txt")).toBe("second");
    expect(workspace.exists(`${BIN}/web/x/extracted/inner`)).toBe(false);
    await workspace.succeed("sync", "--only", `${server.origin}/data`);
    expect(await reported("web")).toEqual(["second answer"]);
  });

  test("a launcher finds the copied toolchain, and extends a path variable", async () => {
    const { stdout } = await workspace.succeed("run", "//launcher:x");
    expect(stdout).toBe(`${workspace.path(`${BIN}/launcher/x/toolchains/python3/bin/python`)}\n`);
    const runfiles = workspace.path(`${BIN}/variables/x/runfiles`);
    const appended = await workspace.succeed({ env: { PYTHONPATH: "/mine" } }, "run", "//variables:x");
    expect(appended.stdout).toBe(`/mine:${runfiles}/_main:${runfiles}\n`);
  });

  test("a launcher falls back where its condition fails", async () => {
    const { tests, errors } = await workspace.json("test", "//pytest:x", "//unittest:x");
    expect(errors).toEqual([]);
    const logs = await Promise.all(tests.map(({ log }) => workspace.read(log)));
    expect(logs).toEqual(["['test_main.py', '-v']\n", expect.stringContaining("Ran 1 test")]);
  });

  test.each(["bare", "labelled"])("the complete rule imports a %s dependency and what that needs", async (name) => {
    expect((await workspace.succeed("run", `//complete:${name}`)).stdout).toBe("1.0 1.0\n");
  });

  test("with no toolchain declared, the complete rule and the hub share the default Python", async () => {
    await using other = await TestWorkspace.create({
      "WORKSPACE.rbs": `${example(264, 306)}pip_parse(name = "pip", requirements_lock = "//:lock.txt")`,
      "lock.txt": await workspace.read("lock.txt"),
      "BUILD.rbs": 'py_binary(name = "app", srcs = ["main.py"], main = "main.py", deps = ["idna"])',
      "main.py": "import idna, sys\nprint(sys.version_info[:3])",
    });
    expect((await other.succeed("run", "//:app")).stdout).toBe("(3, 11, 7)\n");
    expect(Object.keys(JSON.parse(await other.read("rbs.lock")).toolchains)).toHaveLength(1);
  });

  test("none runs an action or makes a request the second time, even in a new process", async () => {
    await executed(workspace, "test", "//...");
    const requests = [...server.requests, ...index.requests];
    expect(await executed(workspace, "test", "//...")).toEqual([]);
    await workspace.succeed("clean");
    await workspace.succeed("shutdown");
    expect(await executed(workspace, "test", "//...", "--locked")).toEqual([]);
    expect([...server.requests, ...index.requests]).toEqual(requests);
  });
});
