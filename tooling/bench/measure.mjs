import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { StepError } from "../bootstrap/steps.mjs";

/** Linux reports CPU time in hundredths of a second, whatever the kernel's own tick. */
const TICK_MS = 10;

// The certificates slow every start of Node.
const { NODE_EXTRA_CA_CERTS: _certificates, FORCE_COLOR: _color, ...timedEnvironment } = process.env;

/** Runs a command that must succeed. Gives its output and its whole-process time. */
export function execute([program, ...words], { cwd, env } = {}) {
  const options = { cwd, env: { ...timedEnvironment, ...env }, maxBuffer: 1 << 30 };
  const start = performance.now();
  const { error, status, stdout, stderr } = spawnSync(program, words, { ...options, encoding: "utf8" });
  const wallMs = performance.now() - start;
  if (error) throw new StepError(`cannot run ${program}: ${error.message}`);
  if (status !== 0)
    throw new StepError(`\`${[program, ...words].join(" ")}\` failed:\n${stdout.slice(-2000)}${stderr.slice(-4000)}`);
  return { stdout, stderr, wallMs };
}

/** As `execute`, with the CPU time of the command, of the server that `serverPid` gives, and of all their children. */
export function time(argv, { serverPid = () => undefined, ...options } = {}) {
  const cpuSoFar = () => {
    const pid = serverPid();
    return (statOf("self")?.childrenMs ?? 0) + (pid ? treeCpuMs(pid) : 0);
  };
  const before = cpuSoFar();
  const result = execute(argv, options);
  return { ...result, cpuMs: cpuSoFar() - before };
}

/**
 * Takes turns between the contenders, so that a change in the machine's load falls on all. `sample` gives one timing.
 * The result has each contender's medians, by name.
 */
export function alternate(contenders, runs, sample) {
  const samples = new Map(contenders.map(({ name }) => [name, []]));
  for (let round = 0; round < runs; round++) {
    for (const contender of round % 2 === 0 ? contenders : contenders.toReversed()) {
      samples.get(contender.name).push(sample(contender, round));
    }
  }
  const medians = (timings) => ({
    wallMs: median(timings.map(({ wallMs }) => wallMs)),
    cpuMs: median(timings.map(({ cpuMs }) => cpuMs)),
  });
  return Object.fromEntries([...samples].map(([name, timings]) => [name, medians(timings)]));
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** In MB. Undefined where there is no `/proc`. */
export function residentMegabytes(pid) {
  const kilobytes = /^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`) ?? "")?.[1];
  return kilobytes && (Number(kilobytes) * 1024) / 1e6;
}

export function expectEqual(what, actual, expected) {
  if (actual !== expected) throw new StepError(`${what} is ${actual}, but should be ${expected}`);
}

export function treeCpuMs(root) {
  if (!statOf(root)) return 0;
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const processes = pids.flatMap((pid) => statOf(pid) ?? []);
  const total = ({ pid, ownMs, childrenMs }) =>
    processes.filter(({ parent }) => parent === pid).reduce((sum, child) => sum + total(child), ownMs + childrenMs);
  return processes.filter(({ pid }) => pid === root).reduce((sum, server) => sum + total(server), 0);
}

function statOf(pid) {
  const text = readProc(`${pid}/stat`);
  if (!text) return undefined;
  const fields = text
    .slice(text.lastIndexOf(")") + 2)
    .split(" ")
    .map(Number);
  const [ownMs, childrenMs] = [11, 13].map((index) => (fields[index] + fields[index + 1]) * TICK_MS);
  return { pid: Number(pid), parent: fields[1], ownMs, childrenMs };
}

function readProc(path) {
  try {
    return readFileSync(`/proc/${path}`, "utf8");
  } catch {
    return undefined;
  }
}
