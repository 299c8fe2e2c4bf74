import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { StepError } from "../../bootstrap/steps.mjs";
import { buildTools, editSource, outputsDigest, prepareSandbox } from "../build-tools.mjs";
import { alternate, expectEqual, residentMegabytes } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Ten times as many packages";

const FACTOR = 10;
const PER_PACKAGE_MARK = 1.5;
const WATCHED_MARK = 2;
const UNWATCHED_MARK = 1;
const WARM_UP_BUILDS = 10;
/** Linux's limit before 5.11. */
const FEW_WATCHES = 8192;
/** Longer than the daemon waits before it writes its record for a restart. */
const SETTLE_MS = 10_000;

/** Compares the last of `--sizes` with ten times that. */
export function measure(options) {
  const warning = prepareSandbox(options);
  if (/sandbox/i.test(warning)) throw new StepError(`the marks are for sandboxed builds, but:\n${warning}`);
  const size = options.sizes.at(-1);
  const [small, large] = [size, size * FACTOR].map((packages) => measureSize(options, packages));
  const growth = (name, valueOf, format, mark) => ({
    name,
    tools: Object.fromEntries([small, large].map((one) => [`${one.size} packages`, format(valueOf(one))])),
    value: valueOf(large) / valueOf(small),
    unit: `× that at ${size}`,
    mark,
  });
  const perPackage = (name, total, unit) =>
    growth(
      `${name}, per package`,
      (one) => total(one) / one.size,
      (value) => `${value.toPrecision(3)} ${unit}`,
      PER_PACKAGE_MARK,
    );
  const beside = (name, timings, mark) => ratioRow(`${name}, ${large.size} packages`, timings, "Ninja", mark);
  return [
    perPackage("cold", ({ cold }) => cold.RBS.wallMs, "ms"),
    perPackage("loading the graph in a new daemon", ({ loadMs }) => loadMs, "ms"),
    perPackage("memory", ({ megabytes }) => megabytes * 1000, "kB"),
    large.hasAllWatches
      ? growth(
          "no-op, with enough watches",
          ({ noOp }) => noOp.RBS.wallMs,
          (ms) => `${ms.toFixed(0)} ms`,
          WATCHED_MARK,
        )
      : beside("no-op, with too few watches", large.noOp, UNWATCHED_MARK),
    beside(`no-op, with a limit of ${FEW_WATCHES} watches`, large.starved, UNWATCHED_MARK),
    beside("cold", large.cold),
    beside("leaf edit", large.leafEdit),
    beside("restart", large.restart),
  ];
}

function measureSize(options, size) {
  const tools = buildTools({ ...options, bazel: undefined }, size);
  try {
    return measureCases(options, size, tools);
  } finally {
    for (const tool of tools) {
      tool.stop();
      rmSync(tool.root, { recursive: true });
    }
  }
}

function measureCases({ runs, slowRuns }, size, tools) {
  const [rbs] = tools;
  const answers = JSON.parse(readFileSync(join(rbs.root, "bench.json"), "utf8"));
  let [megabytes, notices] = [0, 0];
  const build = (tool, actions, limits) => {
    const timing = tool.build(limits);
    expectEqual(`${tool.name}'s number of actions`, timing.actions, actions);
    if (tool !== rbs) return timing;
    megabytes = Math.max(megabytes, residentMegabytes(rbs.serverPid()));
    notices += timing.stderr.match(/fs\.inotify\.max_user_watches/g)?.length ?? 0;
    return timing;
  };
  const timeCase = (name, count, sample) => {
    console.error(`${name}, ${size} packages`);
    return alternate(tools, count, sample);
  };
  const timeNoOp = (name) => {
    for (let round = 0; round < WARM_UP_BUILDS; round++) build(rbs, 0);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SETTLE_MS);
    return timeCase(name, runs, (tool) => build(tool, 0));
  };

  const cold = timeCase("cold", 1, (tool) => (tool.reset(), build(tool, size)));
  for (const tool of tools) expectEqual(`${tool.name}'s digest`, outputsDigest(tool), answers.outputsDigest);
  const noOp = timeNoOp("no-op");
  const leafEdit = timeCase("leaf edit", slowRuns, (tool, round) => {
    editSource(tool, answers.edits.leaf, round);
    return build(tool, answers.edits.leaf.actions);
  });
  if (notices > 1) throw new StepError(`one daemon said ${notices} times that it has too few watches`);
  const hasAllWatches = notices === 0;
  const restart = timeCase("restart", slowRuns, (tool) => (tool.stop(), build(tool, 0)));
  const loadMs = build(rbs, 0).wallMs;
  rbs.stop();
  build(rbs, 0, { watches: FEW_WATCHES });
  const starved = timeNoOp("few watches");
  return { size, cold, noOp, leafEdit, restart, loadMs, starved, megabytes, hasAllWatches };
}
