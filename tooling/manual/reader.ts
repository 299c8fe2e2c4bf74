import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { text as textOf } from "node:stream/consumers";
import { CLI, RunningCommand, type TestWorkspace, type Variables } from "../e2e/rig.js";
import { blockWith } from "./pages.js";

const PROGRAMS = ["rbs", "rbs-server", "req-compile"];

/** Someone who follows a page: a workspace, and a terminal whose folder and exported variables last between commands. */
export class Reader implements AsyncDisposable {
  /** Text of the page that stands for something of the reader's own, such as an address, with what takes its place. */
  readonly standIns = new Map<string, string>();
  /** The commands that were ended with `&`. */
  readonly jobs: RunningCommand[] = [];
  private readonly started: RunningCommand[] = [];
  private readonly kept: AsyncDisposable[] = [];

  private constructor(
    readonly page: string,
    readonly workspace: TestWorkspace,
    private env: Variables,
  ) {}

  static async open(page: string, workspace: TestWorkspace): Promise<Reader> {
    for (const name of PROGRAMS) {
      const script = `#!/bin/sh\nexec '${process.execPath}' '${join(dirname(CLI), name)}.cjs' "$@"\n`;
      await workspace.write(`../bin/${name}`, script);
    }
    const PATH = [workspace.path("../bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
    return new Reader(page, workspace, { ...workspace.env, PATH, PWD: workspace.root });
  }

  /** The block that holds these words, as the reader would type it. */
  block(words: string): string {
    return this.fill(blockWith(this.page, words).text);
  }

  fill(text: string): string {
    return [...this.standIns].reduce((filled, [shown, own]) => filled.replaceAll(shown, () => own), text);
  }

  export(variables: Variables): void {
    this.env = { ...this.env, ...variables };
  }

  /** Keeps a server until the walk ends. */
  keep<Kept extends AsyncDisposable>(server: Kept): Kept {
    this.kept.push(server);
    return server;
  }

  /** Starts a command. Unless they are to be kept apart, stderr is joined to stdout as on a terminal. */
  start(line: string, { apart = false } = {}): RunningCommand {
    const script = `{ ${line}\n} ${apart ? "" : "2>&1"} 3>&- && env -0 >&3`;
    const child = spawn("bash", ["-o", "pipefail", "-c", script], {
      cwd: this.env.PWD,
      env: this.env,
      stdio: ["pipe", "pipe", "pipe", "pipe"],
      detached: true,
    });
    const command = new RunningCommand(child as ChildProcessWithoutNullStreams);
    command.child.stdin.end();
    this.started.push(command);
    return command;
  }

  /** Runs a command to its end, and gives its stdout. Throws if its status is another. */
  async enter(line: string, { status: expectedStatus = 0, apart = false } = {}): Promise<string> {
    const command = this.start(line, { apart });
    const [variables, { status, stdout, stderr }] = await Promise.all([
      textOf(command.child.stdio[3] as Readable),
      command.finished,
    ]);
    if (status !== expectedStatus) throw new Error(`\`${line}\` exited with ${status}:\n${stdout}${stderr}`);
    const entries = variables.split("\0").slice(0, -1);
    if (entries.length > 0) this.env = Object.fromEntries(entries.map((entry) => entry.split(/=([^]*)/, 2)));
    return stdout;
  }

  /** As Ctrl-C does. */
  async interrupt({ child, finished }: RunningCommand): Promise<void> {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, "SIGINT");
    await finished;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const command of this.started) await this.interrupt(command);
    await this.workspace.rbs("shutdown");
    for (const server of this.kept) await server[Symbol.asyncDispose]();
  }
}
