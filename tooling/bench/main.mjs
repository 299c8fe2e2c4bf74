// `pnpm bench`. Each file in ./suites is a suite: see README.md.
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { cpus, loadavg, tmpdir, totalmem } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { announce, main, repository, run, StepError } from "../bootstrap/steps.mjs";
import { formatRows, misses } from "./report.mjs";

const suiteNames = readdirSync(new URL("./suites/", import.meta.url))
  .map((file) => basename(file, ".mjs"))
  .sort();

const USAGE = `Usage: pnpm bench [suites..] [flags]

Suites: ${suiteNames.join(", ")} (default: all)

  --sizes N,N     packages in each generated workspace  (default 1000,10000)
  --cases A,B     only the cases whose names start so
  --runs N        timed runs of each quick case         (default 15)
  --slow-runs N   timed runs of each slow case          (default 3)
  --jobs N        actions at once, for every tool       (default 2)
  --bazel PREFIX  also time the Bazel of this conda-forge environment
  --python PATH   the CPython to compare with           (default /usr/bin/python3)
  --inputs DIR    the generator and Starlark programs   (default ../shared/bench)
  --json FILE     also write the results there
  --check         fail if a mark is missed`;

function readOptions() {
  const text = (fallback) => ({ type: "string", ...(fallback && { default: fallback }) });
  const options = {
    sizes: text("1000,10000"),
    cases: text(),
    runs: text("15"),
    "slow-runs": text("3"),
    jobs: text("2"),
    bazel: text(),
    python: text("/usr/bin/python3"),
    inputs: text(join(repository, "../shared/bench")),
    json: text(),
    check: { type: "boolean" },
    help: { type: "boolean", short: "h" },
  };
  let parsed;
  try {
    parsed = parseArgs({
      args: process.argv.slice(2).filter((word) => word !== "--"),
      options,
      allowPositionals: true,
    });
  } catch (error) {
    throw new StepError(`${error.message}\n\n${USAGE}`, 2);
  }
  const { values, positionals } = parsed;
  const whole = (name, word = String(values[name])) => {
    if (/^[1-9]\d*$/.test(word)) return Number(word);
    throw new StepError(`--${name} takes whole numbers, not \`${word}\``, 2);
  };
  const unknown = positionals.find((name) => !suiteNames.includes(name));
  if (unknown) throw new StepError(`no suite \`${unknown}\`; there are: ${suiteNames.join(", ")}`, 2);
  return {
    ...values,
    suites: positionals.length > 0 ? positionals : suiteNames,
    sizes: values.sizes
      .split(",")
      .map((size) => whole("sizes", size))
      .sort((a, b) => a - b),
    runs: whole("runs"),
    slowRuns: whole("slow-runs"),
    jobs: whole("jobs"),
    bazel: values.bazel && resolve(values.bazel),
    inputs: resolve(values.inputs),
    wants: (name) => !values.cases || values.cases.split(",").some((start) => name.startsWith(start)),
  };
}

await main(async () => {
  const options = readOptions();
  if (options.help) return console.log(USAGE);
  if (!existsSync(options.inputs))
    throw new StepError(`${options.inputs} is missing; name the benchmark's inputs with --inputs`);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "rbs-bench-")));
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
  const results = [];
  // Ctrl-C fails the command that is being timed, and the clean-up below still runs.
  process.on("SIGINT", () => {});
  try {
    // A build of its own, so that work in the checkout cannot restart the daemon in mid-run.
    run(process.execPath, [join(repository, "apps/cli/build.mjs")], { env: { RBS_CLI_DIR: join(scratch, "cli") } });
    console.log(machine);
    for (const name of options.suites) {
      const suite = await import(`./suites/${name}.mjs`);
      announce(suite.title);
      const loadBefore = loadavg()[0];
      const rows = await suite.measure({ ...options, scratch, cli: join(scratch, "cli", "rbs.cjs") });
      const load = [loadBefore, loadavg()[0]];
      console.log(`\n## ${suite.title}\n\n${formatRows(rows)}\n`);
      console.log(`Medians. Load average: ${load[0].toFixed(2)} before, ${load[1].toFixed(2)} after.`);
      results.push({ suite: name, load, rows });
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
  if (options.json)
    writeFileSync(options.json, `${JSON.stringify({ machine, jobs: options.jobs, results }, null, 2)}\n`);
  const missed = results.flatMap(({ rows }) => rows.filter(misses));
  if (options.check && missed.length > 0) throw new StepError(`missed: ${missed.map(({ name }) => name).join("; ")}`);
});
