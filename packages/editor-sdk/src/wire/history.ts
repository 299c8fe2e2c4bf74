import * as z from "zod";
import { buildResponse } from "./build.js";
import { plainText } from "./common.js";

const time = z.number().describe("Milliseconds since 1970.");

const cause = z.object({
  kind: z.string().describe("Such as `file`, `flag`, `variable`, `tool` or `first-build`."),
  name: z.string().optional(),
  change: z.enum(["changed", "added", "removed", "mode"]).optional(),
  text: z.string().describe("A clause for people, with names in backticks."),
  madeBy: z.string().optional().describe("For a generated file, the target that makes it."),
  via: z.array(z.string()).readonly().optional(),
});

const reason = cause.extend({ causes: z.array(cause).readonly().optional() });
export type Reason = z.infer<typeof reason>;

const reasons = z.array(reason).readonly();
const occasion = z.object({ time, reasons, omitted: z.int() });

/** What `rbs explain --json` prints, and so in its camelCase. */
export const explanation = buildResponse.pick({ ok: true, errors: true }).extend({
  label: z.string(),
  actions: z
    .array(
      z.object({
        label: z.string(),
        description: z.string(),
        ran: occasion.extend({ ok: z.boolean(), durationMs: z.number() }).optional(),
        cached: occasion.optional().describe("A cache has given another result since."),
      }),
    )
    .readonly(),
});
export type Explanation = z.infer<typeof explanation>;

const span = z.object({
  kind: z.enum(["action", "test", "fetch"]),
  label: z.string().describe("Empty for a fetch."),
  description: z.string(),
  state: z.enum(["ran", "failed", "cached", "stopped"]),
  startMs: z.number(),
  durationMs: z.number(),
  slot: z.int().optional().describe("Spans in a slot never overlap. Fetches have slots of their own."),
  remote: z.literal(true).optional(),
  reasons: reasons.optional(),
});
export type Span = z.infer<typeof span>;

const buildRecord = buildResponse.omit({ targets: true }).extend({
  command: z.enum(["build", "test", "run"]),
  patterns: z.array(z.string()).readonly(),
  time,
  durationMs: z.number(),
  spans: z.array(span).readonly().describe("By start."),
  criticalPath: z.array(z.int()).readonly().describe("Indexes into `spans`."),
});
export type BuildRecord = z.infer<typeof buildRecord>;

export const lastBuildRequest = z.strictObject({
  known: time.optional().describe("The `time` that the client has. Waits up to 25 seconds for another."),
});

export const lastBuildResponse = z.object({
  time: time.describe("That of the last build, or 0 if there is none."),
  build: buildRecord.optional().describe("Absent if there is none, or the client knows it."),
  tested: buildRecord.optional().describe("If `build` ran no tests, the last one that did, without its timeline."),
});
export type LastBuildResponse = z.infer<typeof lastBuildResponse>;

const logPath = plainText.min(1).describe("A test result's `log`, or one of its `failedLogs`.");

export const testCasesRequest = z.strictObject({ log: logPath });

const testCase = z.object({
  name: z.string(),
  status: z.enum(["passed", "failed", "skipped"]),
  durationMs: z.number().optional(),
  message: z.string().optional().describe("Why it failed or was skipped."),
});
export type TestCase = z.infer<typeof testCase>;

export const testCasesResponse = z.object({ cases: z.array(testCase).readonly() });
export type TestCasesResponse = z.infer<typeof testCasesResponse>;

export const testLogRequest = z.strictObject({
  log: logPath,
  from: z.int().min(0).optional().describe("The first row, from 0. A row is a line, or 1,000 bytes of a longer one."),
  count: z.int().min(1).max(1000).optional().describe("Default: 200."),
  find: plainText.min(1).max(200).optional().describe("Start at the next row that holds this, in any case."),
});

export const testLogResponse = z.object({
  from: z.int(),
  rows: z.array(z.string()).readonly().describe("As they were printed. None if `find` is nowhere in the log."),
  total_rows: z.int(),
});
export type TestLogResponse = z.infer<typeof testLogResponse>;
