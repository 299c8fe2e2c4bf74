import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "pytest targets";

const MARKS = { cold: 1.3, cached: 1.5 };
const TARGETS = 200;
const WARM_UP_RUNS = 10;

/** Cases: `cold` and `cached`. A size below 200 lowers the number of targets. */
export function measure(options) {
  const { runs, slowRuns, jobs, wants } = options;
  const count = Math.min(TARGETS, options.sizes[0]);
  const root = join(options.scratch, "pytest-workspace");
  const tests = prepareWorkspace(options, root, count);
  const rbs = rbsTool(options, root);
  const run = (command, expected) => {
    const timing = rbs.run(command, "--json", "--offline", `--jobs=${jobs}`, "//...");
    const result = JSON.parse(timing.stdout);
    expectEqual("the number of actions run", result.actions.run, expected);
    expectEqual("the number of tests", result.tests.length, command === "test" ? count : 0);
    return timing;
  };
  const rows = [];
  try {
    if (wants("cold")) {
      const plain = preparePlain(options, root, tests);
      const cold = (tool) => {
        if (tool === plain) return plain.run();
        rbs.reset();
        return run("test", count);
      };
      rows.push(ratioRow(`${count} targets, cold`, alternate([rbs, plain], slowRuns, cold), "pytest", MARKS.cold));
    }
    if (wants("cached")) {
      rbs.run("test", "--offline", `--jobs=${jobs}`, "//...");
      const commands = [
        { name: "RBS", command: "test" },
        { name: "no-op build", command: "build" },
      ];
      const cached = ({ command }) => run(command, 0);
      alternate(commands, WARM_UP_RUNS, cached);
      rows.push(ratioRow(`${count} targets, cached`, alternate(commands, runs, cached), "no-op build", MARKS.cached));
    }
    return rows;
  } finally {
    rbs.stop();
  }
}

/** Each package has a library and its test. Locks and builds once, untimed, and gives the test files. */
function prepareWorkspace({ cli, scratch }, root, count) {
  const names = Array.from({ length: count }, (_, index) => `part${index}`);
  const files = [
    ["WORKSPACE.rbs", 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n'],
    ["BUILD.rbs", ""],
    ["requirements.in", "pytest\n"],
    ...names.flatMap((name, index) => [
      [
        `${name}/BUILD.rbs`,
        `load("@rbs//python/pytest.rbs", "py_pytest_test")
py_library(name = "${name}", srcs = ["add.py"])
py_pytest_test(name = "test", srcs = ["add_test.py"], deps = [":${name}"])
`,
      ],
      [`${name}/add.py`, `def add(number):\n    return number + ${index}\n`],
      [`${name}/add_test.py`, `from ${name}.add import add\n\ndef test_add():\n    assert add(1) == ${index + 1}\n`],
    ]),
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const env = { ...process.env, RBS_CACHE_DIR: join(scratch, "cache") };
  const untimed = (...words) => execute([process.execPath, cli, ...words], { cwd: root, env });
  untimed("pip", "compile", "requirements.in", "--generate-hashes", "--quiet", "-o", "requirements.txt");
  untimed("test", "--no-daemon", "//part0:test");
  return names.map((name) => `${name}/add_test.py`);
}

/** A plain venv of the same Python and the same lock, on a copy of the sources. Only the sources' own caches start cold. */
function preparePlain({ jobs, scratch }, root, tests) {
  const [venv, copy] = ["pytest-venv", "pytest-sources"].map((name) => join(scratch, name));
  const interpreter = execute(["realpath", join(root, ".rbs/toolchains/python3.11/bin/python")]).stdout.trim();
  const python = join(venv, "bin/python");
  execute([interpreter, "-Bm", "venv", venv], { env: { PYTHONDONTWRITEBYTECODE: "1" } });
  execute([python, "-Bm", "pip", "install", "--quiet", "-r", join(root, "requirements.txt")], { env: process.env });
  const list = join(scratch, "pytest-files.txt");
  writeFileSync(list, `${tests.join("\n")}\n`);
  return {
    name: "pytest",
    run() {
      rmSync(copy, { recursive: true, force: true });
      mkdirSync(copy);
      const sources = readdirSync(root).filter((name) => name.startsWith("part"));
      execute(["cp", "-r", ...sources, copy], { cwd: root });
      const timing = time(["xargs", "-a", list, "-n1", `-P${jobs}`, python, "-m", "pytest"], { cwd: copy });
      expectEqual("the number of passes", timing.stdout.match(/ 1 passed /g)?.length, tests.length);
      return timing;
    },
  };
}
