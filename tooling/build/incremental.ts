/** The property: whatever has happened to a workspace, a build there gives what a clean build of its files gives. */
import { cpSync, lstatSync, readFileSync, readlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { type BuildResult, openWorkspace } from "../../packages/workspace/src/index.js";
import { type BuildJson, TestWorkspace } from "../e2e/rig.js";
import { pathsUnder, Random, RandomWorkspace } from "./random-workspace.js";

const PATTERNS = [["//..."], ["//..."], ["//..."], ["//a/...", "//c:t1"], ["//...", "-//a/b:all"]];

interface Order {
  readonly command: "build" | "test";
  readonly patterns: readonly string[];
  readonly mode: string;
  readonly keepGoing: boolean;
}

interface Driver {
  /** `meanwhile` is called as actions start, and may interrupt the command, which then has no result. */
  run(order: Order, meanwhile?: (interrupt: () => void) => void): Promise<BuildResult | undefined>;
  /** Does what a second process would: one that does not watch, beside the one that does. */
  runAside(order: Order): Promise<BuildResult | undefined>;
  stop(): Promise<unknown>;
}

export function inProcess({ root, cacheDirectory, env }: TestWorkspace, watch = true): Driver {
  let workspace: ReturnType<typeof openWorkspace> | undefined;
  return {
    async run({ command, patterns, mode, keepGoing }, meanwhile) {
      workspace ??= openWorkspace({ root, cacheDirectory, buildId: "test", watch });
      const controller = new AbortController();
      const request = { patterns, env, keepGoing, configuration: { defines: { mode } } };
      return workspace[command](request, {
        signal: controller.signal,
        onEvent: ({ type }) => type.startsWith("action-") && meanwhile?.(() => controller.abort()),
      }).catch((error: unknown) => (error === controller.signal.reason ? undefined : Promise.reject(error)));
    },
    async runAside(order) {
      const other = inProcess({ root, cacheDirectory, env } as TestWorkspace, false);
      return other.run(order).finally(() => other.stop());
    },
    async stop() {
      await workspace?.close();
      workspace = undefined;
    },
  };
}

export function throughCli(workspace: TestWorkspace): Driver {
  const wordsOf = ({ command, patterns, mode, keepGoing }: Order): string[] => [
    command,
    `--keep-going=${keepGoing}`,
    `--define=mode=${mode}`,
    ...patterns,
  ];
  return {
    async run(order, meanwhile) {
      if (!meanwhile) return workspace.json<BuildJson>(...wordsOf(order));
      const command = workspace.spawn(...wordsOf(order));
      command.child.stderr.on("data", () => meanwhile(() => command.kill("SIGINT")));
      const { status, stderr } = await command.finished;
      expect([0, 1, 3, 4, 130], stderr).toContain(status);
      return undefined;
    },
    runAside: (order) => workspace.json<BuildJson>("--no-daemon", ...wordsOf(order)),
    stop: () => workspace.succeed("shutdown"),
  };
}

export async function checkSeed(seed: number, rounds: number, drive: (workspace: TestWorkspace) => Driver) {
  await using workspace = await TestWorkspace.create();
  const random = new Random(seed);
  // How many changes fall within a build depends on timing, so they have numbers of their own.
  const files = new RandomWorkspace(workspace.root, workspace.cacheDirectory, new Random(-seed));
  const driver = drive(workspace);
  const { history } = files;
  let order: Order = { command: "build", patterns: ["//..."], mode: "plain", keepGoing: true };
  try {
    for (let round = 0; round < rounds; round++) {
      order = { ...order, keepGoing: !random.oneIn(3) };
      if (random.oneIn(4)) order = { ...order, mode: random.pick(["plain", "fast"]) };
      if (random.oneIn(4))
        order = { ...order, command: random.pick(["build", "test"]), patterns: random.pick(PATTERNS) };
      if (random.oneIn(4)) {
        history.push("restart");
        await driver.stop();
      }
      for (let count = random.below(4); count > 0; count--) files.change();
      if (random.oneIn(3)) {
        history.push("during a build:");
        let [wait, changes] = [random.below(3), 1 + random.below(3)];
        const interrupts = random.oneIn(4);
        await driver.run(order, (interrupt) => {
          if (wait-- > 0) return;
          if (changes-- > 0) files.change();
          else if (interrupts) interrupt();
        });
      }
      const isAside = random.oneIn(5);
      history.push(`${JSON.stringify(order)}${isAside ? " in another process" : ""}`);
      const result = await (isAside ? driver.runAside(order) : driver.run(order));
      await compareWithClean(workspace, result!, order, `seed ${seed}, after:\n${history.slice(-24).join("\n")}\n`);
    }
  } finally {
    await driver.stop();
  }
}

async function compareWithClean(workspace: TestWorkspace, result: BuildResult, order: Order, story: string) {
  await using clean = await TestWorkspace.create();
  const filter = (path: string): boolean => basename(path) !== ".rbs";
  cpSync(workspace.root, clean.root, { recursive: true, verbatimSymlinks: true, filter });
  const expected = (await inProcess(clean).runAside({ ...order, keepGoing: true }))!;
  if (!order.keepGoing && expected.errors.length > 0) {
    // Which errors come first is a matter of timing.
    expect(summary(result).errors, story).not.toEqual([]);
    expect(summary(expected).errors, story).toEqual(expect.arrayContaining(summary(result).errors));
    return;
  }
  expect(summary(result), story).toEqual(summary(expected));

  // Outputs of targets that are gone may stay, but the folders of those that were built hold nothing else.
  const made = [".rbs/bin", ".rbs/testlogs"].flatMap((folder) => pathsUnder(clean.root, folder));
  const reported = expected.targets.flatMap(({ outputs }) => outputs.filter((path) => path.startsWith(".rbs/")));
  const folders = new Set(reported.map((path) => /^.*?\/t\d(?=\/|$)/.exec(path)?.[0] ?? path));
  const present = [...folders].flatMap((folder) => pathsUnder(workspace.root, folder));
  const paths = [...made, ...present].filter((path) => !/\/\.partial|test\.xml$/.test(path));
  const read = ({ root }: TestWorkspace) => Object.fromEntries(paths.map((path) => [path, describe(join(root, path))]));
  expect(read(workspace), story).toEqual(read(clean));
}

const withoutRepeat = (text: string): string => text.replace(/run: sh \S+/, "");

function summary({ ok, errors, targets, tests }: BuildResult) {
  return {
    ok,
    targets,
    tests: tests.map(({ label, status, log }) => ({ label, status, log })),
    errors: errors
      .filter(({ code }) => code !== "NO_TESTS")
      .map(({ message, location, detail, hint }) =>
        withoutRepeat(JSON.stringify([message, location, detail, hint]) + " "),
      )
      .sort(),
  };
}

function describe(path: string): string {
  try {
    const facts = lstatSync(path);
    if (facts.isSymbolicLink()) return `-> ${readlinkSync(path)}`;
    return facts.isDirectory() ? "folder" : `${facts.mode.toString(8)} ${withoutRepeat(readFileSync(path, "utf8"))}`;
  } catch {
    return "missing";
  }
}
