import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { describeExamples, linesOf } from "../rules/specification.js";
import { failuresIn, TOOLS_LOCK } from "./tools.js";

const TOOLS = ["black", "isort", "mypy", "pylint"];
const GOOD =
  '"""Good."""\n\nimport os\nimport sys\n\n\ndef good() -> str:\n    """Good."""\n    return os.sep + sys.prefix\n';
/** Only the two configuration files make mypy and pylint refuse it. */
const BAD = '"""Bad."""\n\nimport sys\nimport os\n\n\ndef bad():\n    """Bad."""\n    return os.sep+sys.prefix\n';

/** The workspace that a page describes. Its prose and its code differ only in how their lines begin. */
function filesOf(page: string) {
  const text = linesOf(page)(1, Infinity);
  const all = (pattern: RegExp) => [...new Set(text.match(pattern))];
  const toolchains = TOOLS.map((tool) => {
    const start = `(?:load\\("@rules_venv//python:defs.bzl", "py_library"\\)\\n)?load\\(.*"py_${tool}_toolchain"\\)`;
    return [`tools/python/${tool}/BUILD.bazel`, new RegExp(`${start}[^]*?(?=This toolchain then)`).exec(text)![0]];
  });
  const tests = TOOLS.map((tool) => all(new RegExp(`^load\\(.*"py_${tool}_(?:test|aspect)"\\)`, "gm")).join("\n"));
  return {
    ...Object.fromEntries(toolchains),
    "MODULE.bazel": `python_toolchain(version = "3.11.7")
pip_parse(name = "pip_deps", requirements_lock = "//:requirements.txt")
pip_parse(name = "so_that_only_a_toolchain_can_choose", requirements_lock = "//:requirements.txt")
${all(/^register_toolchains\("\/\/tools\/python\/(?:black|isort|mypy|pylint):.*/gm).join("\n")}`,
    ".bazelrc": all(/^build --.*(?:black|isort|mypy|pylint).*/gm).join("\n"),
    "lib/BUILD.bazel": `${tests.join("\n")}
py_library(name = "lib", srcs = ["lib.py"])
${TOOLS.map((tool) => `py_${tool}_test(name = "${tool}", target = ":lib")`).join("\n")}`,
    "lib/lib.py": BAD,
    "formatters.txt": all(/(?<=^bazel )run @rules_venv\/\/python\/(?:black|isort)$/gm).join("\n"),
  };
}

describeExamples("the linters' examples", () => {
  let workspace: TestWorkspace;
  beforeAll(async () => {
    workspace = await TestWorkspace.create({
      "MODULE.bazel": "",
      "requirements.txt": TOOLS_LOCK,
      "BUILD.bazel": 'exports_files([".mypyrc.toml", ".pylintrc.toml"])',
      ".mypyrc.toml": "[tool.mypy]\nstrict = true\n",
      ".pylintrc.toml": '[tool.pylint.basic]\nbad-names = ["bad"]\n',
    });
    return () => workspace[Symbol.asyncDispose]();
  });

  test.each(["006_print.txt", "007_print.txt"])("%s", async (page) => {
    const files = filesOf(page);
    for (const [path, text] of Object.entries(files)) await workspace.write(path, text);
    const mypy = ["--aspects=@rules_mypy//python/mypy:defs.bzl%py_mypy_aspect", "--output_groups=+py_mypy_checks"];
    const { stderr } = await workspace.rbs("build", "-k", "//lib", ...mypy);
    expect(failuresIn(stderr), stderr).toEqual(TOOLS.map((tool) => `//lib:lib ${tool}`));
    expect(stderr).toContain("lib/lib.py:7: error: Function is missing a return type annotation");
    expect(stderr).toContain('lib/lib.py:7:0: C0104: Disallowed name "bad"');

    for (const command of files["formatters.txt"].split("\n")) await workspace.succeed(...command.split(" "));
    const formatted = GOOD.replaceAll("Good", "Bad").replace("good() -> str", "bad()");
    expect(await workspace.read("lib/lib.py")).toBe(formatted);

    await workspace.write("lib/lib.py", GOOD);
    const { tests, ok } = await workspace.json("test", "//lib:all", ...mypy);
    expect([ok, tests.map(({ label }) => label)]).toEqual([true, TOOLS.map((tool) => `//lib:${tool}`)]);
  });
});
