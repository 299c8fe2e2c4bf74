import { availableParallelism } from "node:os";
import { expect, test } from "vitest";
import { Command } from "./command.js";

test("a count of jobs is for the executor, unless the command is offline and so has none", () => {
  const jobs = availableParallelism() + 100;
  const commandOf = (offline: boolean): Command =>
    new Command({ jobs, offline, remote: { executor: "grpc://127.0.0.1:1" } }, () => {}, true);
  expect(commandOf(false)).toMatchObject({ jobs: availableParallelism(), remoteJobs: jobs });
  expect(commandOf(true)).toMatchObject({ jobs, remoteFlags: undefined });
});
