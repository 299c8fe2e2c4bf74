import * as z from "zod";
import { diagnostic, errorEvent, plainText, textList } from "./common.js";

const texts = z.array(z.string()).readonly();
const outcome = { ok: z.boolean(), errors: z.array(diagnostic).readonly() };
const config = textList.optional().describe("As `--config`: names that the workspace's rc files define.");
const keepGoing = z.boolean().optional().describe("After an error, go on with all that does not depend on it.");

export const queryRequest = z.strictObject({
  query: z.string().min(1).describe("An expression, such as `rdeps(//..., //lib)`."),
  details: z.boolean().optional().describe("Also give each target's location, attributes and dependencies."),
  implicit_deps: z.boolean().optional().describe("False follows only the attributes that a target sets."),
  keep_going: keepGoing,
  config,
});
export type QueryRequest = z.infer<typeof queryRequest>;

export const targetRequest = z.strictObject({ label: plainText.min(1).describe("Such as `//app:server`.") });

export const target = z.object({
  label: z.string(),
  kind: z.string().describe("The rule's name, `source file` or `generated file`."),
  location: z.string().optional(),
  attributes: z.record(z.string(), z.unknown()).optional(),
  deps: texts.optional(),
});
export type Target = z.infer<typeof target>;

export const queryResponse = z.object({ ...outcome, targets: z.array(target).readonly() });
export type QueryResponse = z.infer<typeof queryResponse>;

/** It has no defines, environment or commands, since a client must not choose what the server executes. */
export const buildRequest = z.strictObject({
  patterns: textList.optional().describe("One that starts with `-` subtracts. Default: `//...`."),
  keep_going: keepGoing,
  platforms: plainText.optional(),
  compilation_mode: z.enum(["fastbuild", "dbg", "opt"]).optional(),
  config,
});
export type BuildRequest = z.infer<typeof buildRequest>;

export const testRequest = buildRequest.extend({
  test_filter: plainText.optional().describe("Run only the cases that match."),
  test_tag_filters: textList.optional().describe("Run only tests with one of these tags; `-TAG` excludes."),
  cache_test_results: z.boolean().optional().describe("False runs tests even if they have passed before."),
  stream_output: z.boolean().optional().describe("Run one test at a time, and send what it prints as events."),
});
export type TestRequest = z.infer<typeof testRequest>;

const testResult = z.object({
  label: z.string(),
  status: z.enum(["passed", "flaky", "failed", "timeout"]),
  cached: z.boolean(),
  durationMs: z.number(),
  log: z.string(),
  runs: z.int().optional(),
  failedLogs: texts.optional(),
  failedCases: z
    .array(z.object({ name: z.string(), message: z.string() }))
    .readonly()
    .optional(),
  ignoresShards: z.literal(true).optional(),
});

/** What `rbs build --json` and `rbs test --json` print, and so in their camelCase. */
export const buildResponse = z.object({
  ...outcome,
  actions: z.object({ run: z.int(), cached: z.int(), remoteCached: z.int(), remoteRun: z.int(), failed: z.int() }),
  targets: z.array(z.object({ label: z.string(), outputs: texts })).readonly(),
  tests: z.array(testResult).readonly(),
});
export type BuildResponse = z.infer<typeof buildResponse>;

const buildProgress = z.discriminatedUnion("type", [
  z.object({ type: z.literal("action-started"), id: z.int(), label: z.string(), description: z.string() }),
  z.object({ type: z.literal("action-finished"), id: z.int(), ok: z.boolean(), output: z.string().optional() }),
  z.object({ type: z.literal("counts"), packages: z.int(), done: z.int(), total: z.int() }),
  z.object({ type: z.literal("print"), location: z.string(), message: z.string() }),
  z.object({ type: z.literal("test-output"), label: z.string(), part: z.string(), text: z.string() }),
  z.object({ type: z.literal("notice"), severity: z.enum(["info", "warning"]), message: z.string() }),
  z.object({
    type: z.literal("task"),
    id: z.string(),
    description: z.string(),
    state: z.enum(["running", "done"]),
    received: z.number().optional(),
    total: z.number().optional(),
  }),
  z.object({ type: z.literal("missed"), count: z.int() }).describe("The client read too slowly for these events."),
]);
export type BuildProgress = z.infer<typeof buildProgress>;

export const buildEvent = z.union([buildProgress, buildResponse.extend({ type: z.literal("done") }), errorEvent]);
export type BuildEvent = z.infer<typeof buildEvent>;
