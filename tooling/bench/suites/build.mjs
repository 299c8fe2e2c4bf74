import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { StepError } from "../../bootstrap/steps.mjs";
import { buildTools, editSource, outputsDigest, prepareSandbox } from "../build-tools.mjs";
import { alternate, execute, expectEqual, residentMegabytes } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Builds of a generated graph";

const WARM_UP_BUILDS = 30;
const BUILD_CASES = ["cold", "no-op", "leaf edit", "cutoff edit", "middle edit", "root edit", "restart"];
const WARM_UP_QUERIES = 10;
const QUERIES = { "query //...": "//...", "query rdeps": "rdeps(//..., //l00/p00000:p00000)" };
/** By case and number of packages. */
const MARKS = {
  "no-op 10000": 0.8,
  "leaf edit 10000": 0.8,
  "restart 10000": 5,
  "query rdeps 10000": 1,
  "changed-since 10000": 5,
  "cold 1000": 4,
  "scaling 10000 1000": 1.3,
  "memory 10000": 400,
};

export function measure(options) {
  const warning = prepareSandbox(options);
  if (/sandbox/i.test(warning)) throw new StepError(`the marks are for sandboxed builds, but:\n${warning}`);
  const bySize = options.sizes.map((size) => ({ size, rows: measureSize(options, size) }));
  const perAction = bySize.flatMap(({ size, rows }) =>
    rows.filter(({ name }) => name.startsWith("cold")).map(({ tools }) => ({ size, ms: tools.RBS.wallMs / size })),
  );
  const [smallest, ...larger] = perAction;
  const scaling = larger.map(({ size, ms }) => ({
    name: `cold, time per action, ${size} packages`,
    tools: { RBS: `${ms.toFixed(2)} ms` },
    value: ms / smallest.ms,
    unit: `× that at ${smallest.size}`,
    mark: MARKS[`scaling ${size} ${smallest.size}`],
  }));
  return [...bySize.flatMap(({ rows }) => rows), ...scaling];
}

function measureSize(options, size) {
  const tools = buildTools(options, size);
  try {
    return measureCases(options, size, tools);
  } finally {
    for (const tool of tools) tool.stop();
  }
}

/** Against a no-op build by RBS itself. It leaves the workspace as it was. */
function measureChangedSince(tool, answers, runs, size) {
  const { file, append, actions } = answers.edits.leaf;
  const [path, pointer] = [join(tool.root, file), join(tool.root, ".git")];
  const original = readFileSync(path);
  const git = (...words) =>
    execute(["git", "-c", "user.name=RBS", "-c", "user.email=rbs@example.org", "-c", "gc.auto=0", ...words], {
      cwd: tool.root,
    });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message=base");
  try {
    appendFileSync(path, `${append} since\n`);
    for (let round = 0; round < 2; round++) tool.build();
    return ["build", "query"].map((command) => {
      const narrow = () => {
        const timing = tool.run(command, "//...", "--changed-since=HEAD");
        expectEqual("the number of affected targets", timing.stdout.match(/^\/\//gm)?.length, actions);
        return timing;
      };
      const contenders = [
        { name: "RBS", sample: narrow },
        { name: "no-op", sample: () => tool.build() },
      ];
      alternate(contenders, WARM_UP_QUERIES, ({ sample }) => sample());
      const timings = alternate(contenders, runs, ({ sample }) => sample());
      return ratioRow(`${command} --changed-since, ${size} packages`, timings, "no-op", MARKS[`changed-since ${size}`]);
    });
  } finally {
    writeFileSync(path, original);
    rmSync(pointer, { recursive: true });
    tool.build();
  }
}

function measureCases({ runs, slowRuns, wants }, size, tools) {
  const answers = JSON.parse(readFileSync(join(tools[0].root, "bench.json"), "utf8"));
  const servers = tools.filter(({ serverPid }) => serverPid);
  const memory = new Map();
  const rows = [];

  const build = (tool, actions) => {
    const timing = tool.build();
    expectEqual(`${tool.name}'s number of actions`, timing.actions, actions);
    const megabytes = tool.serverPid && residentMegabytes(tool.serverPid());
    if (megabytes) memory.set(tool.name, Math.max(megabytes, memory.get(tool.name) ?? 0));
    return timing;
  };
  /** `digest` is what the outputs must then be. After an edit, the tools can only be checked against each other. */
  const timeCase = (name, count, sample, digest) => {
    if (!wants(name)) return;
    console.error(`${name}, ${size} packages (load average ${loadavg()[0].toFixed(2)})`);
    const timings = alternate(tools, count, sample);
    const digests = tools.map(outputsDigest);
    tools.forEach((tool, index) =>
      expectEqual(`${tool.name}'s digest after ${name}`, digests[index], digest ?? digests[1]),
    );
    rows.push(ratioRow(`${name}, ${size} packages`, timings, "Ninja", MARKS[`${name} ${size}`]));
  };
  const cold = (tool) => {
    tool.reset();
    const timing = build(tool, size);
    expectEqual(`${tool.name}'s digest`, outputsDigest(tool), answers.outputsDigest);
    return timing;
  };
  const edit = (kind) => (tool, round) => {
    editSource(tool, answers.edits[kind], round);
    return build(tool, answers.edits[kind].actions);
  };

  if (wants("cold")) timeCase("cold", slowRuns, cold, answers.outputsDigest);
  else if (BUILD_CASES.some(wants)) tools.forEach(cold);
  if (BUILD_CASES.some(wants))
    for (const tool of servers) for (let round = 0; round < WARM_UP_BUILDS; round++) build(tool, 0);
  timeCase("no-op", runs, (tool) => build(tool, 0), answers.outputsDigest);
  timeCase("leaf edit", runs, edit("leaf"));
  timeCase("cutoff edit", runs, edit("cutoff"));
  timeCase("middle edit", slowRuns, edit("middle"));
  timeCase("root edit", 1, edit("root"));

  for (const [kind, expression] of Object.entries(QUERIES)) {
    if (!wants(kind)) continue;
    const query = (tool) => {
      const timing = tool.query(expression);
      expectEqual(`${tool.name}'s number of targets`, timing.stdout.trimEnd().split("\n").length, size);
      return timing;
    };
    alternate(servers, WARM_UP_QUERIES, query);
    const timings = alternate(servers, runs, query);
    const name = `${kind}, ${size} packages`;
    rows.push(
      timings.Bazel
        ? ratioRow(name, timings, "Bazel", MARKS[`${kind} ${size}`])
        : { name, tools: timings, value: timings.RBS.wallMs, unit: "ms" },
    );
  }
  if (wants("changed-since")) rows.push(...measureChangedSince(tools[0], answers, runs, size));
  // Last, so that the cases above meet the server that did the cold build, as does the reading of its memory.
  timeCase("restart", Math.ceil(runs / 2), (tool) => {
    tool.stop();
    return build(tool, 0);
  });

  if (memory.has("RBS")) {
    const cells = Object.fromEntries([...memory].map(([name, megabytes]) => [name, `${megabytes.toFixed(0)} MB`]));
    const name = `memory after a build, at most, ${size} packages`;
    rows.push({ name, tools: cells, value: memory.get("RBS"), unit: "MB", mark: MARKS[`memory ${size}`] });
  }
  return rows;
}
