import { expect, test } from "vitest";
import { type BuildJson, TestWorkspace } from "../e2e/rig.js";
import { HUB, LOAD, PLUGINS, PYTEST } from "./packages.js";

const SOURCES = {
  "lib/sign.py": `"""Signs."""
def sign(number):
    if number < 0:
        return -1
    if number == 0:
        return (
            0
        )
    return 1

def debug():  # pragma: no cover
    print("never")
`,
  "lib/unused.py": "VALUE = 1\n",
  "lib/conftest.py": "import pytest\n",
  "lib/tool.py": "print('ran')\n",
  "lib/plain_test.py": `import multiprocessing, os, subprocess, sys
from lib.sign import sign
child = multiprocessing.get_context("fork").Process(target=sign, args=[-1])
child.start()
child.join()
subprocess.run([sys.executable, "-c", "from lib.sign import sign; sign(1)"], check=True)
subprocess.run([os.environ["TOOL"]], check=True)`,
  "lib/sign_test.py": "from lib.sign import sign\ndef test_zero(): assert sign(0) == 0",
  "lib/coveragerc": "[run]\nomit = lib/unused.py\n[report]\nexclude_also = return -1\nfail_under = 90",
  "lib/BUILD.rbs": `${LOAD}
py_library(name = "lib", srcs = ["sign.py", "unused.py", "conftest.py"])
py_binary(name = "tool", srcs = ["tool.py"])
py_test(name = "plain_test", srcs = ["plain_test.py"], deps = [":lib"], data = [":tool"], env = {"TOOL": "$(location :tool)"})
py_pytest_test(name = "pytest", srcs = ["sign_test.py"], deps = [":lib"])
py_pytest_test(name = "configured", srcs = ["sign_test.py"], deps = [":lib"], coverage_rc = "coveragerc")
py_pytest_test(
    name = "workers",
    srcs = ["sign_test.py"],
    deps = [":lib", "@pip//pytest_cov", "@pip//pytest_xdist"],
    args = ["--cov=lib"],
    numprocesses = 1,
)`,
};

/** For each test and file, the lines that ran and those that did not. */
async function linesOf(workspace: TestWorkspace, { tests }: BuildJson) {
  const read = async (path: string) =>
    Object.fromEntries(
      [...(await workspace.read(path)).matchAll(/^SF:(.*)\n([^]*?)^end_of_record/gm)].map(([, file, record]) => {
        const lines = [...record!.matchAll(/^DA:(\d+),(\d+)/gm)];
        const where = (ran: boolean) =>
          lines.filter((line) => (line[2] !== "0") === ran).map((line) => Number(line[1]));
        return [file, { ran: where(true), missed: where(false) }];
      }),
    );
  return Object.fromEntries(await Promise.all(tests.map(async (one) => [one.label, await read(one.coverage!)])));
}

const UNUSED = { "lib/unused.py": { ran: [], missed: [1] } };
const ZERO = { "lib/sign.py": { ran: [2, 3, 5, 6], missed: [4, 9] }, ...UNUSED };
const PROCESSES = {
  "lib/sign.py": { ran: [2, 3, 4, 5, 9], missed: [6] },
  "lib/tool.py": { ran: [1], missed: [] },
  ...UNUSED,
};

test("with coverage.py in the hub, lines and branches are measured in every process", async () => {
  await using workspace = await TestWorkspace.create({
    ...SOURCES,
    "WORKSPACE.rbs": HUB,
    "requirements.txt": PYTEST + PLUGINS,
  });
  const result = await workspace.json("coverage", "//lib:plain_test", "//lib:configured", "//lib:workers");
  const failed = result.tests.filter(({ status }) => status !== "passed");
  expect(failed.map(({ label }) => label)).toEqual(["//lib:configured"]);
  expect(await workspace.read(failed[0]!.log)).toContain("error: the coverage is 80.00%, but `fail_under` is 90");
  expect(await linesOf(workspace, result)).toEqual({
    "//lib:plain_test": PROCESSES,
    "//lib:configured": { "lib/sign.py": { ran: [2, 3, 5, 6], missed: [9] } },
    "//lib:workers": ZERO,
  });
  const { coverage } = result.tests.find(({ label }) => label === "//lib:workers")!;
  expect(await workspace.read(coverage!)).toMatch(/^BRF:4\nBRH:2$/m);
});

test("without it the same lines are measured, and a configuration for it is an error", async () => {
  await using workspace = await TestWorkspace.create({ ...SOURCES, "WORKSPACE.rbs": HUB, "requirements.txt": PYTEST });
  const result = await workspace.json(
    "coverage",
    "--keep-going",
    "//lib:plain_test",
    "//lib:pytest",
    "//lib:configured",
  );
  expect(await linesOf(workspace, result)).toEqual({ "//lib:plain_test": PROCESSES, "//lib:pytest": ZERO });
  expect(result.errors.map(({ message }) => message)).toEqual([
    "in py_pytest_test `//lib:configured`: `lib/coveragerc` configures coverage.py, which the test does not have",
  ]);
});
