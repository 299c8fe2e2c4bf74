import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { formatRows, ratioRow } from "../report.mjs";

export const title = "Resolving Python requirements";

const MARKS = { offline: 5, cold: 2, warm: 0.2, megabytes: 300 };
const SETS = JSON.parse(readFileSync(new URL("../resolver-sets.json", import.meta.url), "utf8"));

const PRINT_INDEX = `from pip._internal.commands import create_command
print(create_command("download").parse_args([])[0].index_url)`;
const PRINT_PEAK_KILOBYTES = `import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)`;

/** Cases are named `SET cold`, `SET offline`, `SET warm` and `SET memory`. */
export function measure(options) {
  const folder = join(options.scratch, "resolver");
  mkdirSync(folder);
  const tools = resolvers(options, folder);
  writeFileSync(join(folder, "empty.in"), "");
  return SETS.flatMap((set) => {
    const input = `${set.name.replaceAll(" ", "-")}.in`;
    writeFileSync(join(folder, input), `${set.requirements.join("\n")}\n`);
    const rows = measureSet(set, input, tools, options);
    // The whole suite takes many minutes.
    if (rows.length > 0) console.error(formatRows(rows));
    return rows;
  });
}

function measureSet({ name, tooSlowForPip }, input, { rbs, uv, pipTools }, { runs, slowRuns, wants }) {
  const rows = [];
  const cold = (tool) => {
    tool.clearCache();
    return tool.compile(input);
  };
  const locks = new Map();
  const steady = (tool, timing) => {
    if (!locks.has(tool)) locks.set(tool, timing.pins);
    expectEqual(`${tool.name}'s lock of ${name}`, timing.pins.join(" "), locks.get(tool).join(" "));
    return timing;
  };

  if (wants(`${name} cold`)) {
    rows.push(ratioRow(`${name} cold`, alternate([rbs, uv], slowRuns, cold), "uv", MARKS.cold));
  }
  if (wants(`${name} offline`)) {
    for (const tool of [rbs, uv]) tool.compile(input);
    const timings = alternate([rbs, uv], runs, (tool) => {
      const startUp = tool.compile("empty.in", { offline: true });
      const whole = steady(tool, tool.compile(input, { offline: true }));
      return { wallMs: whole.wallMs - startUp.wallMs, cpuMs: whole.cpuMs - startUp.cpuMs };
    });
    rows.push(ratioRow(`${name} offline, less start-up`, timings, "uv", MARKS.offline));
    const differing = locks.get(rbs).filter((pin) => !locks.get(uv).includes(pin));
    console.error(`${name}: ${locks.get(rbs).length} pins; not in uv's lock: ${differing.join(", ") || "none"}`);
  }
  if (wants(`${name} warm`) && !tooSlowForPip) {
    for (const tool of [rbs, uv, pipTools]) tool.compile(input);
    const timings = alternate([rbs, uv, pipTools], slowRuns, (tool) => tool.compile(input));
    rows.push(ratioRow(`${name} warm`, timings, "pip-tools", MARKS.warm));
  }
  if (wants(`${name} memory`)) {
    const [ours, theirs] = [rbs, uv].map((tool) => {
      tool.clearCache();
      return Math.max(tool.peakMegabytes(input), tool.peakMegabytes(input));
    });
    const cells = { RBS: `${ours.toFixed(0)} MB`, uv: `${theirs.toFixed(0)} MB` };
    rows.push({ name: `${name} memory`, tools: cells, value: ours, unit: "MB", mark: MARKS.megabytes });
  }
  return rows;
}

/** Installs uv and pip-tools. All three tools then lock for one Python, from the index that pip is set up with. */
function resolvers({ python, cli }, folder) {
  const bin = (program) => join(folder, "venv", "bin", program);
  execute([python, "-m", "venv", join(folder, "venv")]);
  execute([bin("pip"), "install", "--quiet", "--upgrade", "pip", "uv", "pip-tools"]);
  const output = (...argv) => execute(argv).stdout.trim();
  const index = output(bin("python"), "-c", PRINT_INDEX);
  const version = output(bin("python"), "-c", "import platform; print(platform.python_version())");
  console.error(`Python ${version}; ${output(bin("uv"), "--version")}; ${output(bin("pip-compile"), "--version")}`);

  const tool = (name, start, cacheVariables) => {
    const cache = join(folder, `${name}-cache`);
    const lock = join(folder, "lock.txt");
    const env = {
      ...Object.fromEntries(cacheVariables.map((variable) => [variable, cache])),
      PIP_CONFIG_FILE: "/dev/null",
      PIP_EXTRA_INDEX_URL: undefined,
      PIP_FIND_LINKS: undefined,
    };
    const argv = (input) => {
      // An earlier output would be read for its pins.
      rmSync(lock, { force: true });
      return [...start, "--quiet", "--index-url", index, "--output-file", lock, input];
    };
    return {
      name,
      clearCache: () => rmSync(cache, { recursive: true, force: true }),
      compile(input, { offline = false } = {}) {
        const timing = time([...argv(input), ...(offline ? ["--offline"] : [])], { cwd: folder, env });
        const pins = readFileSync(lock, "utf8").match(/^[\w.-]+(?:\[.*\])?==\S+/gm) ?? [];
        return { ...timing, pins: pins.map((pin) => pin.replace(/\[.*\]/, "")) };
      },
      peakMegabytes(input) {
        const { stdout } = execute([python, "-c", PRINT_PEAK_KILOBYTES, ...argv(input)], { cwd: folder, env });
        return (Number(stdout) * 1024) / 1e6;
      },
    };
  };
  const reqCompile = join(dirname(cli), "req-compile.cjs");
  return {
    rbs: tool("RBS", [process.execPath, reqCompile, "--python-version", version], ["RBS_CACHE_DIR"]),
    uv: tool("uv", [bin("uv"), "pip", "compile", "--no-config", "--python", bin("python")], ["UV_CACHE_DIR"]),
    pipTools: tool("pip-tools", [bin("pip-compile"), "--allow-unsafe"], ["PIP_CACHE_DIR", "PIP_TOOLS_CACHE_DIR"]),
  };
}
