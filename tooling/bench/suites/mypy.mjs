import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Type checking";

const MARK = 1;
const LIBRARIES = 100;
const CHECKS = ["--aspects=@rbs//python:lint.rbs%py_mypy_aspect", "--output_groups=+py_mypy_checks"];

/** Nothing depends on the top library, and all depend on the bottom one. A new function there has its three direct dependents checked too. */
const EDITS = [
  { name: "body edit at the top", library: (count) => count - 1, edit: editBody, mark: MARK },
  { name: "new function at the top", library: (count) => count - 1, edit: addFunction, mark: MARK },
  { name: "body edit at the bottom", library: () => 0, edit: editBody, mark: MARK },
  { name: "new function at the bottom", library: () => 0, edit: addFunction, mark: MARK, checked: 4 },
];

/** Cases: `first check`, `body edit` and `new function`. A size below 100 makes the graph that small. */
export function measure(options) {
  const count = Math.min(LIBRARIES, options.sizes[0]);
  const root = join(options.scratch, "mypy-workspace");
  const rbs = prepareWorkspace(options, root, count);
  try {
    const mypy = prepareMypy(options, root);
    const first = alternate([rbs, mypy], 1, (tool) => tool.check());
    const rows = options.wants("first check") ? [ratioRow(`first check, ${count} libraries`, first, "mypy")] : [];
    let serial = 0;
    for (const { name, library, edit, mark, checked = 1 } of EDITS.filter((one) => options.wants(one.name))) {
      const index = library(count);
      const save = (text) => writeFileSync(join(root, `libs/lib${index}/core.py`), text);
      for (const tool of [rbs, mypy]) tool.check();
      const timings = alternate([rbs, mypy], options.runs, (tool) => {
        save(edit(sourceOf(index), ++serial));
        const timing = tool.check();
        if (tool === rbs) expectEqual("the number of libraries checked", timing.libraries, Math.min(count, checked));
        return timing;
      });
      rows.push(ratioRow(name, timings, "mypy", mark));
      save(sourceOf(index));
    }
    return rows;
  } finally {
    rbs.stop();
  }
}

/** mypy misses an edit that keeps the size within one second, so each has a length of its own. */
function editBody(source, serial) {
  return source.replace("sum(values)", `sum(values) + len("${"x".repeat(serial)}")`);
}

function addFunction(source, serial) {
  return `${source}\n\ndef added_${"x".repeat(serial)}() -> int:\n    return 1\n`;
}

function dependenciesOf(index) {
  return index === 0 ? [] : [...new Set([2, 3].map((divisor) => Math.floor((index - 1) / divisor)))];
}

function sourceOf(index) {
  const dependencies = dependenciesOf(index);
  const record = (number) => `

@dataclass
class Record${number}:
    size: int

    def total(self, values: list[int]) -> int:
        return sum(values) + self.size${dependencies.map((one) => ` + core${one}.Record${number}(1).total(values)`).join("")}
`;
  const imports = dependencies.map((one) => `from libs.lib${one} import core as core${one}\n`).join("");
  return `from dataclasses import dataclass\n\n${imports}${Array.from({ length: 10 }, (_, number) => record(number)).join("")}`;
}

/** Locks and fetches, untimed and with the certificates that timed commands go without. */
function prepareWorkspace(options, root, count) {
  const files = {
    "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n',
    "BUILD.rbs":
      'py_binary(name = "fetch", srcs = ["fetch.py"], deps = ["@pip//mypy"])\ngenrule(name = "sandbox", outs = ["out"], cmd = ": >$@")\n',
    "fetch.py": "",
    "requirements.in": "mypy\n",
  };
  for (let index = 0; index < count; index++) {
    const deps = JSON.stringify(dependenciesOf(index).map((one) => `//libs/lib${one}`));
    files[`libs/lib${index}/BUILD.rbs`] = `py_library(name = "lib${index}", srcs = ["core.py"], deps = ${deps})\n`;
    files[`libs/lib${index}/core.py`] = sourceOf(index);
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  const untimed = (...words) => execute([process.execPath, options.cli, ...words], { cwd: root, env });
  untimed("pip", "compile", "requirements.in", "--quiet", "-o", "requirements.txt");
  untimed("build", "--no-daemon", "//:all");

  const tool = rbsTool(options, root);
  return {
    ...tool,
    check() {
      const timing = tool.run("build", "--json", "--offline", `--jobs=${options.jobs}`, ...CHECKS, "//libs/...");
      const labels = JSON.parse(timing.stdout).executed.filter((label) => label.startsWith("//libs/"));
      return { ...timing, libraries: new Set(labels).size };
    },
  };
}

/** The same mypy on the same Python, in a plain venv, with its default cache outside the workspace. */
function prepareMypy({ scratch }, root) {
  const venv = join(scratch, "mypy-venv");
  execute([join(root, ".rbs/toolchains/python3.11/bin/python"), "-m", "venv", venv]);
  execute([join(venv, "bin/pip"), "install", "--quiet", "-r", join(root, "requirements.txt")]);
  const argv = [
    join(venv, "bin/mypy"),
    `--cache-dir=${join(scratch, "mypy-cache")}`,
    "--explicit-package-bases",
    "libs",
  ];
  return { name: "mypy", check: () => time(argv, { cwd: root }) };
}
