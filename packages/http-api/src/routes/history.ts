import { setTimeout as delay } from "node:timers/promises";
import { RbsError } from "@rbs/base";
import * as wire from "@rbs/editor-sdk/schemas";
import { readTestCases } from "@rbs/testing/internal";
import { type Call, jsonRoute, type Route } from "../route.js";
import { openTestFile, readRows } from "../test-logs.js";
import { asNotFound } from "./graph.js";

/** Shorter than the time after which proxies close a silent connection. */
const LONGEST_WAIT_MS = 25_000;
const LOOK_EVERY_MS = 200;
const LARGEST_REPORT_BYTES = 64 << 20;

const read = { method: "GET", alsoOpensTo: "pass" } as const;

export const HISTORY_ROUTES: readonly Route[] = [
  jsonRoute(
    {
      ...read,
      path: "/api/ui/last-build",
      summary: "The last build's timeline, critical path, reasons and tests",
      input: wire.lastBuildRequest,
      output: wire.lastBuildResponse,
    },
    ({ known }, call) => buildOtherThan(known, call),
  ),
  jsonRoute(
    {
      ...read,
      path: "/api/explain",
      summary: "Why a target last ran",
      input: wire.targetRequest,
      output: wire.explanation,
    },
    async ({ label }, { workspace, requests, signal }) => {
      const explanation = await workspace.explain({ ...requests.build("build", [], []), label }, { signal });
      const [error] = explanation.errors;
      if (error) throw RbsError.fromJSON(asNotFound(error));
      return explanation;
    },
  ),
  jsonRoute(
    {
      ...read,
      path: "/api/ui/test-cases",
      summary: "The cases of a test's report",
      input: wire.testCasesRequest,
      output: wire.testCasesResponse,
    },
    async ({ log }, { root }) => {
      const unreadable = (why: string): RbsError =>
        new RbsError("BAD_REPORT", `the report beside \`${log}\` ${why}`, { hint: "the log may tell more" });
      const file = await openTestFile(root, log, ".xml");
      try {
        if ((await file.stat()).size > LARGEST_REPORT_BYTES) throw unreadable("is too large to show");
        const text = await file.readFile("utf8");
        return { cases: await readTestCases(text).catch(() => Promise.reject(unreadable("is not XML"))) };
      } finally {
        await file.close();
      }
    },
  ),
  jsonRoute(
    {
      ...read,
      path: "/api/ui/test-log",
      summary: "Some rows of a test's log",
      input: wire.testLogRequest,
      output: wire.testLogResponse,
    },
    async ({ log, ...window }, { root }) => {
      const file = await openTestFile(root, log);
      return readRows(file, window).finally(() => file.close());
    },
  ),
];

async function buildOtherThan(known: number | undefined, call: Call): Promise<wire.LastBuildResponse> {
  const { workspace, requests, signal, closing } = call;
  const deadline = performance.now() + LONGEST_WAIT_MS;
  for (let seen: string | undefined; ; await delay(LOOK_EVERY_MS, undefined, { signal })) {
    const stamp = workspace.lastBuildStamp();
    if (stamp !== seen) {
      const { build, tested } = await workspace.lastBuild(requests.common, { signal });
      const time = build?.time ?? 0;
      if (time !== known) return { time, build, tested };
      seen = stamp;
    }
    if (closing() || performance.now() > deadline) return { time: known ?? 0 };
  }
}
