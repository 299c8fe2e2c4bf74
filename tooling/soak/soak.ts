/** The property: after any fault, a build ends, gives what the model gives, and leaves no process behind. */
import { randomInt } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { expect } from "vitest";
import { Random } from "../build/random-workspace.js";
import { sha256, tarGzOf } from "../e2e/file-server.js";
import { type BuildJson, type Finished, type RunningCommand, TestWorkspace, type Variables } from "../e2e/rig.js";
import { Machine } from "./machine.js";
import { ARCHIVED, branchFiles, expectedOutputs, PACKAGES } from "./project.js";

export const CHECKOUTS = ["work/a", "work/b", "work/c"];
export const MAIN = CHECKOUTS[0]!;
export const BRANCHES = ["one", "two"];
const STUCK_MS = 120_000;
const GIT = "git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false -c core.hooksPath=/dev/null";

export class Soak implements AsyncDisposable {
  /** What has been done, for the message of a failure. */
  readonly history: string[] = [];
  /** How long a build after an edit has lately taken, with and without a daemon to start. */
  private usualMs = 500;

  private constructor(
    readonly machine: Machine,
    readonly random: Random,
    private readonly marker: string,
    private readonly home: TestWorkspace,
  ) {}

  /**
   * The archive and the sandbox's program are vendored, so that a deleted cache needs no network. `padding` adds empty
   * files to the archive: a daemon watches its trees only if they are large.
   */
  static async start(seed: number, { padding = 0 } = {}): Promise<Soak> {
    const random = new Random(seed);
    const marker = `600.${randomInt(2 ** 47)}`;
    const archive = await tarGzOf({
      ...ARCHIVED,
      ...Object.fromEntries(Array.from({ length: padding }, (_, n) => [`pad/${n}`, ""])),
    });
    const declaration = `http_archive(name = "archive", url = "%workspace%/archive.tgz", sha256 = "${sha256(archive)}", build_file_content = 'exports_files(["words.txt"])')`;
    const home = await TestWorkspace.create({ "WORKSPACE.rbs": declaration, "archive.tgz": archive });
    await home.succeed("vendor", "@archive//:words.txt");
    const soak = new Soak(await Machine.start(dirname(home.root), home.env), random, marker, home);
    const { machine } = soak;
    cpSync(home.root, machine.path(MAIN), { recursive: true, filter: (path) => !path.endsWith("/.rbs") });
    machine.shell(MAIN, "git init --quiet");
    for (const branch of BRANCHES) {
      for (const [path, text] of Object.entries(branchFiles(random, marker))) {
        mkdirSync(dirname(machine.path(join(MAIN, path))), { recursive: true });
        writeFileSync(machine.path(join(MAIN, path)), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
      }
      machine.shell(MAIN, `git checkout --quiet -b ${branch}; git add .; ${GIT} commit --quiet -m ${branch}`);
    }
    for (const other of CHECKOUTS.slice(1)) machine.shell(".", `cp -a ${MAIN} ${other}`);
    return soak;
  }

  /** A few texts recur, so that some results come from the cache. */
  edit(checkout: string = MAIN): void {
    const text = `text ${this.random.below(this.random.oneIn(4) ? 3 : 1e9)}\n`;
    writeFileSync(this.machine.path(`${checkout}/${this.random.pick(PACKAGES)}/in.txt`), text);
  }

  build(checkout: string = MAIN, flags: readonly string[] = [], env: Variables = {}): RunningCommand {
    return this.machine.rbs(checkout, ["test", "--json", "--offline", "//...", ...flags], env);
  }

  /** `--no-daemon`, now and then. */
  someFlags(): string[] {
    return this.random.oneIn(3) ? ["--no-daemon"] : [];
  }

  /** Waits for a moment at which a build is likely to be under way. */
  async someMoment(): Promise<void> {
    await delay((this.random.below(1000) / 1000) * this.usualMs);
  }

  daemonOf(checkout: string): number | undefined {
    const root = ` ${join(this.machine.folder, checkout)} `;
    return [...this.machine.processes(this.marker)].find(([, line]) => line.includes(root))?.[0];
  }

  async shutdown(checkout: string = MAIN): Promise<void> {
    const { status, stderr } = await this.ended(this.machine.rbs(checkout, ["shutdown"]));
    expect(status, this.story(stderr)).toBe(0);
  }

  async ended(command: RunningCommand): Promise<Finished> {
    const timer = setTimeout(() => command.kill("SIGKILL"), STUCK_MS);
    const started = performance.now();
    const finished = await command.finished.finally(() => clearTimeout(timer));
    expect(performance.now() - started, this.story(`it was stuck:\n${finished.stderr}`)).toBeLessThan(STUCK_MS - 1000);
    return finished;
  }

  /** For a command that met a fault. It may fail with a reason, but must not crash, or pass with wrong outputs. */
  async tolerate(command: RunningCommand, { checkout = MAIN, sourcesMoved = false } = {}): Promise<void> {
    const finished = await this.ended(command);
    const { status, stdout, stderr } = finished;
    this.history.push(`  status ${status}: ${/error: .*/.exec(stderr)?.[0] ?? ""}`);
    expect(stderr, this.story("")).not.toMatch(/bug in RBS|\n {4}at /);
    if (status === 0 && !sourcesMoved) this.compare(finished, checkout);
    else if (status !== 0 && status < 128) expect(JSON.parse(stdout).ok, this.story(stderr)).toBe(false);
  }

  /** For a command that must succeed. */
  async expectRight(command: RunningCommand, checkout: string = MAIN): Promise<void> {
    const finished = await this.ended(command);
    expect(finished.status, this.story(finished.stderr)).toBe(0);
    this.compare(finished, checkout);
  }

  /** Once a fault is over. */
  async expectRecovery(): Promise<void> {
    const [flags, started] = [this.someFlags(), performance.now()];
    this.history.push(`  recover ${flags.join(" ")}`);
    await this.expectRight(this.build(MAIN, flags));
    this.usualMs = 0.7 * this.usualMs + 0.3 * Math.min(2000, performance.now() - started);
    await this.expectNone((line) => line.includes(this.marker));
  }

  async expectNothingLeft(): Promise<void> {
    for (const checkout of CHECKOUTS) if (this.daemonOf(checkout)) await this.shutdown(checkout);
    await this.expectNone(() => true);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const id of this.machine.processes(this.marker).keys()) kill(id, "SIGKILL");
    await this.machine[Symbol.asyncDispose]();
    await this.home[Symbol.asyncDispose]();
  }

  story(end: string): string {
    return `${this.history.slice(-12).join("\n")}\n${end}`;
  }

  private async expectNone(isLeftover: (line: string) => boolean): Promise<void> {
    const leftovers = (): string[] => [...this.machine.processes(this.marker).values()].filter(isLeftover);
    await expect.poll(leftovers, { message: this.story("processes were left") }).toEqual([]);
  }

  private compare({ stdout, stderr }: Finished, checkout: string): void {
    const { targets, tests } = JSON.parse(stdout) as BuildJson;
    const read = (path: string): string => readFileSync(this.machine.path(join(checkout, path)), "latin1");
    const expected = expectedOutputs(this.machine.path(checkout));
    const brief = (text: string): string => (text.length > 2000 ? sha256(text) : text);
    const outputOf = (label: string): string => read(targets.find((target) => target.label === label)!.outputs[0]!);
    for (const [label, text] of Object.entries(expected))
      expect(brief(outputOf(label)), this.story(`${label}\n${stderr}`)).toBe(brief(text));
    expect(
      tests.map(({ status, log }) => [status, read(log)]),
      this.story(stderr),
    ).toEqual([["passed", expect.stringContaining(`sum is ${expected["//:sum"]}`)]]);
  }
}

/** False if the process had ended. */
export function kill(id: number, signal: NodeJS.Signals): boolean {
  try {
    return process.kill(id, signal);
  } catch {
    return false;
  }
}
