import type { ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import { RbsError } from "@rbs/base";
import { Slots } from "@rbs/store/internal";
import { type FromSolver, type Outcome, type Problem, serveSolves, type ToSolver } from "./solver-process.js";

/** Undefined for a page that does not exist. Throwing ends the solve with that error. */
type FetchPage = (url: string) => Promise<Uint8Array | undefined>;

/** Takes one problem at a time. */
export type Solve = (problem: Problem) => Promise<Outcome>;

interface SolverOptions {
  readonly fetchPage: FetchPage;
  readonly signal?: AbortSignal | undefined;
}

/** For their memory's sake, however many tools and platforms are pinned at once. */
const solvers = new Slots(4);

/**
 * Runs rattler in a process of its own for as long as `body` takes. A solve blocks its thread, wants the global `fetch`
 * and takes hundreds of megabytes, much of which would stay with this process even after a worker had ended. The
 * process has no network settings: it asks this one for every page.
 */
export function withSolver<T>(options: SolverOptions, body: (solve: Solve) => Promise<T>): Promise<T> {
  return solvers.run(options.signal, () => inChildProcess(options, body));
}

async function inChildProcess<T>({ fetchPage, signal }: SolverOptions, body: (solve: Solve) => Promise<T>): Promise<T> {
  const child = await start();
  let fail: (error: unknown) => void = () => {};
  let answer: (outcome: Outcome) => void = () => {};
  let becomeReady: () => void = () => {};
  const failed = new Promise<never>((_, reject) => (fail = reject));
  const ready = new Promise<void>((resolve) => (becomeReady = resolve));
  // A message can fail only because the process has ended, which is reported by itself.
  const send = (message: ToSolver): void => void child.send(message, () => {});
  const abort = (): void => fail(signal?.reason);

  let log = "";
  child.stderr?.on("data", (chunk: Buffer) => (log = (log + chunk.toString()).slice(-2000)));
  child.on("message", (message: FromSolver) => {
    if (message.kind === "ready") becomeReady();
    else if (message.kind !== "fetch") answer(message);
    else fetchPage(message.url).then((page) => send({ kind: "page", url: message.url, body: page }), fail);
  });
  child.on("error", fail).on("close", (code, killedBy) => fail(endedEarly(code, killedBy, log)));
  signal?.addEventListener("abort", abort);
  if (signal?.aborted) abort();

  try {
    await Promise.race([failed, ready]);
    return await body((problem) => {
      send({ kind: "solve", problem });
      return Promise.race([failed, new Promise<Outcome>((resolve) => (answer = resolve))]);
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    child.kill("SIGKILL");
  }
}

async function start(): Promise<ChildProcess> {
  const { spawn } = await import("node:child_process");
  const { address } = await import("./rattler-chunk.js");
  const ownChunk = /\.m?js$/.test(address) && address !== import.meta.url;
  const rattler = ownChunk
    ? `import(${JSON.stringify(address)}).then((chunk) => chunk.load())`
    : `Promise.resolve(require(${JSON.stringify(createRequire(address).resolve("@conda-org/rattler"))}))`;
  return spawn(process.execPath, ["--eval", `${rattler}.then(${serveSolves.toString()});`], {
    env: {},
    stdio: ["ignore", "ignore", "pipe", "ipc"],
    serialization: "advanced",
    windowsHide: true,
  });
}

function endedEarly(code: number | null, killedBy: string | null, log: string): Error {
  if (killedBy === null) return new Error(`the conda solver ended with status ${code}\n${log}`);
  return new RbsError("SOLVER_KILLED", `the conda solver was ended by ${killedBy}`, {
    hint: "if the machine ran out of memory, pin the toolchain on a larger one and commit `rbs.lock`",
  });
}
