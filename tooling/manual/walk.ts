import { onTestFinished, test } from "vitest";
import { type Files, TestWorkspace } from "../e2e/rig.js";
import { systemProgram } from "../e2e/system-program.js";
import { blockWith } from "./pages.js";
import { allPins } from "./pins.js";
import { Reader } from "./reader.js";
import type { Step } from "./steps.js";

/** A way through the blocks of one page, in a workspace of its own. */
export interface Walk {
  readonly page: string;
  /** Tells the walks of one page apart. */
  readonly about?: string;
  /** The sources that the blocks mention. */
  readonly files?: Files;
  /** The programs that it takes from the system. */
  readonly needs?: readonly string[];
  readonly steps: readonly Step[];
}

const ENVIRONMENT = {
  BROWSER: "true",
  RBS_PORT: "0",
  no_proxy: `127.0.0.1,${process.env.no_proxy ?? process.env.NO_PROXY ?? ""}`,
  GIT_CONFIG_GLOBAL: "/dev/null",
  ...Object.fromEntries(
    ["AUTHOR", "COMMITTER"].flatMap((role) => [
      [`GIT_${role}_NAME`, "test"],
      [`GIT_${role}_EMAIL`, "test@example.org"],
    ]),
  ),
};

export function testWalks(walks: readonly Walk[]): void {
  for (const walk of walks) {
    const isReady = (walk.needs ?? []).every((name) => systemProgram(name));
    test.skipIf(!isReady)([walk.page, walk.about ?? []].flat().join(": "), () => follow(walk));
  }
}

async function follow({ page, files = {}, steps }: Walk): Promise<void> {
  const options = { name: "my-project", env: ENVIRONMENT };
  const workspace = await TestWorkspace.create({ "rbs.lock": allPins(), ...files }, options);
  const reader = await Reader.open(page, workspace);
  // Unlike `await using`, this also ends the commands of a walk that has run out of time.
  onTestFinished(() => reader[Symbol.asyncDispose]().finally(() => workspace[Symbol.asyncDispose]()));
  for (const step of steps) {
    await step.take(reader).catch((error: Error) => {
      if (step.block !== undefined) error.message = `${blockWith(page, step.block).place}: ${error.message}`;
      throw error;
    });
  }
}
