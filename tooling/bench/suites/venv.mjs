import { appendFileSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Python environments";

const MARKS = { firstBuild: 2, startMs: 20, testMs: 150, testMegabytes: 1 };
const REQUIREMENTS = ["jupyter", "pandas", "scikit-learn"];
const SITE_PACKAGES = "lib/python3.11/site-packages";

const PRINT_INDEX = `from pip._internal.commands import create_command
print(create_command("download").parse_args([])[0].index_url)`;
/** It imports little, so that what RBS adds is not lost in the noise. */
const PROGRAM = 'import traitlets\nprint("ran")\n';

/** Each starts with no `.rbs` and no daemon, and without the shared trees that it `forgets`. */
const FIRST_BUILDS = [
  { name: "first build, after `rbs sync`", forgets: isMergedTree, syncs: true, mark: MARKS.firstBuild },
  { name: "first build, new daemon", forgets: isMergedTree, mark: MARKS.firstBuild },
  { name: "first build, second checkout", forgets: () => false, mark: MARKS.firstBuild },
  { name: "first install, with bytecode", forgets: holdsPackages, flags: ["--compile-bytecode"] },
];

const remove = (path) => rmSync(path, { recursive: true, force: true });

/** Cases: `first build`, `first install`, `start` and `further test`. */
export function measure(options) {
  const { runs, slowRuns, wants } = options;
  const root = join(options.scratch, "venv-workspace");
  const rbs = prepareWorkspace(options, root);
  const rows = [];
  try {
    const uv = prepareUv(options, root);
    for (const { name, flags = [], mark, ...state } of FIRST_BUILDS.filter(({ name }) => wants(name))) {
      const timings = alternate([rbs, uv], slowRuns, (tool) => (tool === uv ? uv.sync(flags) : rbs.firstBuild(state)));
      rows.push(ratioRow(name, timings, "uv", mark));
    }
    if (!wants("start") && !wants("further test")) return rows;

    uv.sync(["--compile-bytecode"]);
    const byHand = { name: "venv", argv: [join(uv.venv, "bin/python"), join(root, "main.py")] };
    const start = ({ argv }) => {
      const timing = time(argv);
      expectEqual("the program's output", timing.stdout, "ran\n");
      return timing;
    };
    if (wants("start")) {
      const [launcher] = JSON.parse(rbs.run("build", "--json", "//:main").stdout).targets[0].outputs;
      const timings = alternate([{ name: "RBS", argv: [join(root, launcher)] }, byHand], runs, start);
      rows.push(differenceRow("start", timings, MARKS.startMs));
    }
    if (wants("further test")) {
      rbs.addTest();
      const before = rbs.kilobytes();
      const timings = alternate([rbs, byHand], runs, (tool) => (tool === rbs ? rbs.addTest() : start(tool)));
      const megabytes = ((rbs.kilobytes() - before) * 1024) / 1e6 / runs;
      const disk = { tools: { RBS: `${megabytes.toFixed(2)} MB` }, value: megabytes, unit: "MB" };
      rows.push(differenceRow("further test", timings, MARKS.testMs));
      rows.push({ name: "further test, disk", ...disk, mark: MARKS.testMegabytes });
    }
    return rows;
  } finally {
    rbs.stop();
  }
}

function differenceRow(name, tools, mark) {
  return { name, tools, value: tools.RBS.wallMs - tools.venv.wallMs, unit: "ms over venv", mark };
}

function isMergedTree(tree) {
  return existsSync(join(tree, SITE_PACKAGES, "_rbs_site.pth"));
}

function holdsPackages(tree) {
  return existsSync(join(tree, SITE_PACKAGES)) && !existsSync(join(tree, "bin/python"));
}

/** Locks and builds once, untimed and with the certificates that timed commands go without. */
function prepareWorkspace(options, root) {
  const cache = join(options.scratch, "cache");
  const files = {
    "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n',
    "BUILD.rbs": `load("@pip//:requirements.bzl", "all_requirements")
py_binary(name = "main", srcs = ["main.py"], deps = all_requirements)
`,
    "main.py": PROGRAM,
    "requirements.in": `${REQUIREMENTS.join("\n")}\n`,
  };
  mkdirSync(root);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  const untimed = (...words) =>
    execute([process.execPath, options.cli, ...words], { cwd: root, env: { ...process.env, RBS_CACHE_DIR: cache } });
  untimed("pip", "compile", "requirements.in", "--generate-hashes", "--quiet", "-o", "requirements.txt");
  untimed("sync", "--no-daemon");

  const tool = rbsTool(options, root);
  let tests = 0;
  return {
    ...tool,
    firstBuild({ forgets, syncs }) {
      tool.stop();
      remove(join(root, ".rbs"));
      const trees = join(cache, "v1/trees");
      for (const tree of readdirSync(trees).map((name) => join(trees, name))) if (forgets(tree)) remove(tree);
      if (syncs) tool.run("sync", "--offline");
      return tool.run("build", "--offline", `--jobs=${options.jobs}`, "//:main");
    },
    addTest() {
      const name = `test${tests++}`;
      writeFileSync(join(root, `${name}.py`), PROGRAM);
      appendFileSync(
        join(root, "BUILD.rbs"),
        `py_test(name = "${name}", srcs = ["${name}.py"], deps = all_requirements)\n`,
      );
      const timing = tool.run("test", "--json", "--offline", `//:${name}`);
      expectEqual("the number of actions run", JSON.parse(timing.stdout).actions.run, 1);
      return timing;
    },
    kilobytes: () => Number.parseInt(execute(["du", "-skc", cache, root]).stdout.trim().split("\n").at(-1)),
  };
}

/** uv makes its venv from the same Python as RBS, out of a cache that it fills once from pip's index. */
function prepareUv({ python, scratch }, root) {
  const tools = join(scratch, "venv-tools");
  const venv = join(scratch, "plain-venv");
  const env = { UV_CACHE_DIR: join(scratch, "uv-cache"), UV_NO_CONFIG: "1", VIRTUAL_ENV: venv };
  execute([python, "-m", "venv", tools]);
  execute([join(tools, "bin/pip"), "install", "--quiet", "uv"]);
  const index = execute([join(tools, "bin/python"), "-c", PRINT_INDEX]).stdout.trim();
  const uv = (...words) => time([join(tools, "bin/uv"), ...words], { cwd: root, env });
  const sync = (flags) => {
    remove(venv);
    const steps = [
      uv("venv", "--python", join(root, ".rbs/toolchains/python3.11/bin/python"), venv),
      uv("pip", "sync", "--index-url", index, ...flags, "requirements.txt"),
    ];
    const sum = (field) => steps[0][field] + steps[1][field];
    return { wallMs: sum("wallMs"), cpuMs: sum("cpuMs") };
  };
  sync([]);
  console.error(uv("--version").stdout.trim());
  return { name: "uv", venv, sync: (flags) => sync(["--offline", ...flags]) };
}
