import { once } from "node:events";
import { readFileSync } from "node:fs";
import { loadavg } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { startRemoteServer } from "../../remote/start-server.mjs";
import { bazelTool, generateWorkspace, outputsDigest, prepareSandbox, rbsTool } from "../build-tools.mjs";
import { alternate, expectEqual, median } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "A remote cache and remote execution";

const MARKED_SIZE = 1000;
const ROUND_TRIP_MS = 50;
/** Both tools keep this many actions at the server for each that it runs. */
const QUEUED_PER_JOB = 8;
const COUNTS = {
  RBS: { run: /run \(([\d,]+) remotely\)/, hits: /cached \(([\d,]+) remotely\)/ },
  Bazel: { run: /(\d+) remote[.,]/, hits: /(\d+) remote cache hit/ },
};

export async function measure(options) {
  const size = options.sizes[0];
  const tools = [rbsTool(options, generateWorkspace(options, "rbs", size))];
  if (options.bazel) tools.push(bazelTool(options, generateWorkspace(options, "bazel", size)));
  const { outputsDigest: digest } = JSON.parse(readFileSync(join(tools[0].root, "bench.json"), "utf8"));

  /** From a fresh checkout: no server of the tool's own, no outputs and no local cache. */
  const build = (tool, counted, ...flags) => {
    tool.reset();
    const timing = tool.run("build", `--jobs=${options.jobs * QUEUED_PER_JOB}`, ...flags, "//...");
    const count = Number(COUNTS[tool.name][counted].exec(timing.stderr)?.[1].replaceAll(",", ""));
    expectEqual(`${tool.name}'s number of remote ${counted}`, count, size);
    expectEqual(`${tool.name}'s digest`, outputsDigest(tool), digest);
    console.error(`${tool.name}, ${counted}: ${timing.wallMs.toFixed(0)} ms (load average ${loadavg()[0].toFixed(2)})`);
    return timing;
  };
  const mark = (value) => (size === MARKED_SIZE ? value : undefined);
  const row = (name, timings, most) =>
    timings.Bazel
      ? ratioRow(`${name}, ${size} packages`, timings, "Bazel", mark(most))
      : { name: `${name}, ${size} packages`, tools: timings, value: timings.RBS.wallMs, unit: "ms" };

  const rows = [];
  try {
    if (options.wants("hits")) {
      const { near, far } = await measureHits(options, tools, build);
      const name = `hits with ${ROUND_TRIP_MS} ms more for each round trip, ${size} packages`;
      const value = (far.wallMs - near.RBS.wallMs) / 1000;
      rows.push(row("hits", near, 0.5), { name, tools: { RBS: far }, value, unit: "s more", mark: mark(3) });
    }
    if (options.wants("cold")) rows.push(row("cold, executed remotely", await measureCold(options, tools, build), 1));
  } finally {
    for (const tool of tools) tool.stop();
  }
  return rows;
}

async function withServer({ jobs }, work) {
  const { address, child } = await startRemoteServer([`--jobs=${jobs}`]);
  try {
    return await work(address);
  } finally {
    child.kill();
    await once(child, "exit");
  }
}

function measureHits(options, tools, build) {
  prepareSandbox(options);
  return withServer(options, async (address) => {
    // Running the actions here and uploading their results fills the server soonest.
    for (const tool of tools) {
      tool.reset();
      const local = tool.name === "Bazel" ? ["--spawn_strategy=local"] : [];
      tool.run("build", `--jobs=${options.jobs}`, ...local, `--remote_cache=${address}`, "//...");
    }
    const workerData = { port: Number(new URL(address).port), roundTripMs: ROUND_TRIP_MS };
    const link = new Worker(new URL("../../remote/slow-link.mjs", import.meta.url), { workerData });
    try {
      const [port] = await once(link, "message");
      const distant = { name: "far", tool: tools[0], address: `grpc://127.0.0.1:${port}` };
      const contenders = [distant, ...tools.map((tool) => ({ name: tool.name, tool, address }))];
      const { far, ...near } = alternate(contenders, options.slowRuns, (one) =>
        build(one.tool, "hits", `--remote_cache=${one.address}`),
      );
      return { near, far };
    } finally {
      await link.terminate();
    }
  });
}

async function measureCold(options, tools, build) {
  const samples = [];
  for (let round = 0; round < options.slowRuns; round++) {
    for (const tool of round % 2 === 0 ? tools : tools.toReversed()) {
      const timing = await withServer(options, (address) => build(tool, "run", `--remote_executor=${address}`));
      samples.push({ tool, ...timing });
    }
  }
  const medianOf = (tool, field) => median(samples.filter((one) => one.tool === tool).map((one) => one[field]));
  return Object.fromEntries(
    tools.map((tool) => [tool.name, { wallMs: medianOf(tool, "wallMs"), cpuMs: medianOf(tool, "cpuMs") }]),
  );
}
