/** The property: after `--changed-since`, a build of everything finds nothing more to do, and nothing more to report. */
import { expect } from "vitest";
import type { BuildResult } from "../../packages/workspace/src/index.js";
import { pathsUnder, Random, RandomWorkspace } from "../build/random-workspace.js";
import { Project } from "./repository.js";
import { lstatSync, readdirSync, rmSync } from "node:fs";

const messagesOf = ({ errors }: BuildResult): string[] => errors.map(({ message }) => message);

export async function checkAffected(seed: number, rounds: number): Promise<void> {
  await using project = await Project.create();
  const { root, cacheDirectory } = project.files;
  const random = new Random(seed);
  const files = new RandomWorkspace(root, cacheDirectory, new Random(-seed));
  const request = {
    keepGoing: true,
    sandbox: false,
    configuration: { defines: { mode: random.pick(["plain", "fast"]) } },
  };
  project.init();
  let before = await project.run("test", request);
  for (let round = 0; round < rounds; round++) {
    const ref = project.git("rev-parse", "HEAD");
    files.history.push("commit");
    // From the second question on, the watches stand in for git.
    for (let count = random.oneIn(2) ? 2 : 0; count > 0; count--)
      await project.workspace.query({ env: project.files.env, expression: "//flags:all", changedSince: { ref } });
    for (let count = 1 + random.below(2); count > 0; count--) {
      files.changeSources();
      if (random.oneIn(3)) project.git("add", "--all");
      if (random.oneIn(4)) project.commit();
    }
    removeEmptyFolders(root);
    if (random.oneIn(5)) await project.restart();
    const story = `seed ${seed}, after:\n${files.history.slice(-8).join("\n")}\n${project.git("status", "--short")}\n`;
    const changedSince = { ref };
    const { env } = project.files;
    const queried = await project.workspace.query({ ...request, env, expression: "//...", changedSince });
    const narrow = await project.run("test", { ...request, changedSince });
    const whole = await project.run("test", request);

    // What failed before runs again whatever has changed.
    const hadFailed = (label: string): boolean =>
      before.tests.some((test) => test.label === label && test.status !== "passed") ||
      messagesOf(before).some((message) => message.includes(label));
    const hasFailed = (label: string): boolean =>
      narrow.executed.includes(label) &&
      (narrow.actions.failed > 0 || narrow.tests.some(({ status }) => status !== "passed"));
    expect(
      whole.executed.filter((label) => !hadFailed(label) && !hasFailed(label)),
      story,
    ).toEqual([]);
    const known = [...messagesOf(before), ...messagesOf(narrow)];
    expect(
      messagesOf(whole).filter((message) => !known.includes(message)),
      story,
    ).toEqual([]);
    const listed = queried.targets.map(({ label }) => label);
    const reran = narrow.executed.filter(
      (label) => !hadFailed(label) && before.targets.some((one) => one.label === label),
    );
    if (queried.ok) expect(listed, story).toEqual(expect.arrayContaining(reran));
    project.commit();
    before = whole;
  }
}

/** Git cannot see them, so no checkout has them. */
function removeEmptyFolders(root: string): void {
  const tops = readdirSync(root).filter((name) => name !== ".git" && name !== ".rbs");
  for (const path of tops.flatMap((top) => pathsUnder(root, top)).reverse()) {
    const place = `${root}/${path}`;
    if (lstatSync(place).isDirectory() && readdirSync(place).length === 0) rmSync(place, { recursive: true });
  }
}
