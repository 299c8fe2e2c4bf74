import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StepError } from "../../bootstrap/steps.mjs";
import { execute, expectEqual, median, residentMegabytes, time, treeCpuMs } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Search, on the source of Linux";

const MEMORY_MARK_MB = 350;
/** The files that RBS searches by default. */
const RIPGREP =
  "rg --no-config --no-require-git --hidden --max-filesize=1M --glob=!{.rbs,build,target,vendor,dist}/".split(" ");
const RARE = "kvm_vcpu_wake_up";
const REGEX = { flags: [], fields: { regex: true, case: true }, mark: 1.5 };
const QUERIES = [
  { name: "rare literal", query: RARE, flags: ["-F"], fields: { case: true }, mark: 0.1 },
  { name: "case-insensitive literal", query: "thermal_zone_device", flags: ["-F", "-i"], fields: {}, mark: 0.3 },
  { name: "regex with no literal, fixed", query: "[A-Z]{5}[0-9]{3}[a-z]", ...REGEX },
  { name: "regex with no literal, open", query: "[a-z]+[0-9]{7}[g-z]", ...REGEX },
];
const FUZZY_QUERIES = ["mg", "schedcore", "drvnetintel"];

export async function measure({ cli, scratch, runs, slowRuns, wants }) {
  const root = unpackLinux();
  const rows = [];
  const ripgrep = (flags, query) =>
    time([...RIPGREP, "--line-number", "-o", ...flags, "-e", query, "."], { cwd: root });
  const compare = (server, { query, flags, fields }) => ({
    RBS: async () => {
      const timing = await server.ask("/api/search", { q: query, max: 100_000, ...fields });
      return { ...timing, answer: timing.body.total_matches };
    },
    ripgrep: () => {
      const timing = ripgrep(flags, query);
      return { ...timing, answer: timing.stdout.split("\n").length - 1 };
    },
  });
  console.error(execute(["rg", "--version"]).stdout.split("\n")[0]);
  // Brings the files into the page cache.
  const paths = execute([...RIPGREP, "--max-filesize=1G", "--files"], { cwd: root }).stdout;
  ripgrep(["-F"], RARE);

  for (const [name, search] of [
    ["first answer", QUERIES[0]],
    ["first answer, case-insensitive", QUERIES[1]],
  ].filter(([name]) => wants(name))) {
    const RBS = () => withServer({ cli, root, scratch }, (server) => compare(server, search).RBS());
    const { timings } = await takeTurns({ ...compare(undefined, search), RBS }, slowRuns);
    rows.push(ratioRow(name, timings, "ripgrep", 2));
  }

  if (![...QUERIES.map(({ name }) => name), "fuzzy", "memory"].some(wants)) return rows;
  await withServer({ cli, root, scratch }, async (server) => {
    await server.ask("/api/search", { q: RARE });
    const start = performance.now();
    for (let isIndexed = false; !isIndexed; await sleep(200)) {
      const { files, indexed } = (await server.ask("/api/watcher/status")).body;
      isIndexed = files === indexed;
    }
    console.error(`Indexed in ${((performance.now() - start) / 1000).toFixed(1)} s`);

    for (const search of QUERIES.filter(({ name }) => wants(name))) {
      const { timings, answer } = await takeTurns(compare(server, search), Math.ceil(runs / 3));
      rows.push(ratioRow(`${search.name} (${answer} hits)`, timings, "ripgrep", search.mark));
    }
    const list = join(scratch, "paths.txt");
    writeFileSync(list, paths);
    for (const query of wants("fuzzy") ? FUZZY_QUERIES : []) {
      const RBS = () => server.ask("/api/files/fuzzy", { q: query });
      const fzf = () => time(["sh", "-c", 'exec fzf --filter "$0" < "$1" > /dev/null', query, list]);
      rows.push(ratioRow(`fuzzy ${query}`, (await takeTurns({ RBS, fzf }, runs)).timings, "fzf", 0.25));
    }
    const { megabytes: value } = server;
    rows.push({ name: "memory", tools: { RBS: `${value.toFixed(0)} MB` }, value, unit: "MB", mark: MEMORY_MARK_MB });
  });
  return rows;
}

/** Each contender's medians. All must give the same answer. */
async function takeTurns(contenders, runs) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < runs; round++) {
    for (const name of round % 2 === 0 ? names : names.toReversed()) samples[name].push(await contenders[name]());
    const [ours, theirs] = names.map((name) => samples[name].at(-1).answer);
    expectEqual("the number of matches", ours, theirs);
  }
  const medians = (name) =>
    Object.fromEntries(["wallMs", "cpuMs"].map((key) => [key, median(samples[name].map((sample) => sample[key]))]));
  return { timings: Object.fromEntries(names.map((name) => [name, medians(name)])), answer: samples.RBS[0].answer };
}

async function withServer({ cli, root, scratch }, work) {
  const record = join(root, ".rbs/server.json");
  rmSync(record, { force: true });
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, RBS_CACHE_DIR: join(scratch, "cache") };
  const child = spawn(process.execPath, [cli, "serve", "--port=0"], { cwd: root, env, stdio: "ignore" });
  const exited = once(child, "exit");
  try {
    while (!existsSync(record)) {
      if (child.exitCode !== null) throw new StepError("`rbs serve` did not start");
      await sleep(5);
    }
    const { url, token } = JSON.parse(readFileSync(record, "utf8"));
    const server = {
      megabytes: 0,
      async ask(path, fields) {
        const cpuBefore = treeCpuMs(child.pid);
        const start = performance.now();
        const options = { agent: false, headers: { authorization: `Bearer ${token}` } };
        const [response] = await once(get(new URL(`${path}?${new URLSearchParams(fields)}`, url), options), "response");
        const text = Buffer.concat(await response.toArray()).toString();
        const wallMs = performance.now() - start;
        if (response.statusCode !== 200) throw new StepError(`${path} gave ${response.statusCode}: ${text}`);
        server.megabytes = Math.max(server.megabytes, residentMegabytes(child.pid));
        return { body: JSON.parse(text), wallMs, cpuMs: treeCpuMs(child.pid) - cpuBefore };
      },
    };
    return await work(server);
  } finally {
    child.kill();
    await exited;
  }
}

/** It is kept between runs, since it takes a minute to unpack. */
function unpackLinux() {
  const root = join(tmpdir(), `rbs-linux-source-${process.getuid()}`);
  if (existsSync(root)) return root;
  const archive = readdirSync("/usr/src").find((name) => /^linux-source-.*\.tar\.xz$/.test(name));
  if (!archive) throw new StepError("this suite needs Debian's packages: apt-get install linux-source ripgrep fzf");
  const partial = `${root}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial);
  execute(["tar", "-xf", join("/usr/src", archive), "--strip-components=1"], { cwd: partial });
  // Debian's ignores everything.
  rmSync(join(partial, ".gitignore"));
  writeFileSync(join(partial, "WORKSPACE.rbs"), "");
  renameSync(partial, root);
  return root;
}
