import type { Entry, FileContent } from "@rbs/base";
import type { Attempt } from "./attempts.js";
import { junitReport, mergedReport, suiteOf, type TestRun } from "./junit.js";
import type { FailedCase, JunitReading } from "./junit-reader.js";
import { networkHint } from "./network-hint.js";
import { type Piece, pieceFolder, pieceName } from "./plan.js";
import { REPORTS } from "./test-action.js";

const LOG = "test.log";
const MOST_MERGED_LOG_BYTES = 16 << 20;
const MOST_PARSED_BYTES = 32 << 20;
const MOST_FAILED_CASES = 1000;
const WORST_FIRST = ["failed", "timeout"] as const;

export type TestStatus = Attempt["status"] | "flaky";

/** The content store. */
export interface Bytes {
  put(bytes: string | Uint8Array, executable: boolean): FileContent;
  read(content: FileContent): Uint8Array;
}

export interface PieceResult {
  readonly piece: Piece;
  readonly attempts: readonly Attempt[];
}

export interface Verdict {
  readonly label: string;
  /** A flaky test failed and then passed, which counts as a pass. */
  readonly status: TestStatus;
  /** Relative to the workspace root. The JUnit report is `test.xml` beside it. */
  readonly log: string;
  /** Of its slowest shard or run. */
  readonly durationMs: number;
  /** How many processes it took, over all shards, runs and attempts. Absent if just one. */
  readonly runs?: number | undefined;
  /** The log of each process that failed. Absent if none did. */
  readonly failedLogs?: readonly string[] | undefined;
  /** What the reports of those processes name. For a test that did not pass, only its last attempts count. */
  readonly failedCases?: readonly FailedCase[] | undefined;
  /** What may mend a failure. */
  readonly hint?: string | undefined;
  /** True if a shard passed without touching its status file, so that it may have run every case. */
  readonly ignoresShards?: true | undefined;
}

export interface Reported {
  readonly verdict: Verdict;
  /** All that belongs in the test's folder. */
  readonly entries: Entry[];
}

/** One attempt, with the files that stand for it. */
interface Filed {
  readonly attempt: Attempt;
  readonly name: string;
  readonly logPath: string;
  readonly log: FileContent;
  /** Present if the test wrote a report and that had to be read. */
  readonly reading: JunitReading | undefined;
  readonly hint: string | undefined;
  readonly entries: readonly Entry[];
}

/** Gives each attempt its log and report, and a test of several pieces one of each for the whole. */
export async function reportTest(
  { label, folder, results }: { label: string; folder: string; results: readonly PieceResult[] },
  bytes: Bytes,
): Promise<Reported> {
  const isSplit = results.length > 1;
  const filed: Filed[] = [];
  const deciding: Filed[] = [];
  for (const { piece, attempts } of results) {
    const own = pieceFolder(folder, piece);
    for (const [index, attempt] of attempts.entries()) {
      const isLast = index === attempts.length - 1;
      const stem = isLast ? `${own}/test` : `${own}/test_attempts/attempt_${index + 1}`;
      filed.push(await file({ label, attempt, name: pieceName(piece), folder: own, stem, isLast, isSplit }, bytes));
    }
    deciding.push(filed.at(-1)!);
  }

  const entries = filed.flatMap((one) => one.entries);
  if (isSplit) {
    const suites = deciding.flatMap((one) => suitesOf(label, one, deciding.length, bytes));
    entries.push(
      { path: `${folder}/${LOG}`, content: bytes.put(mergedLog(deciding, bytes), false) },
      { path: `${folder}/${REPORTS.xml}`, content: bytes.put(mergedReport(label, suites), false) },
    );
  }
  const unaware = results.some((result) => ignoresShards(folder, result)) && ({ ignoresShards: true } as const);
  return { verdict: { label, log: `${folder}/${LOG}`, ...judge(filed, deciding), ...unaware }, entries };
}

function ignoresShards(folder: string, { piece, attempts }: PieceResult): boolean {
  const { status, outputs } = attempts.at(-1)!;
  const statusFile = `${pieceFolder(folder, piece)}/${REPORTS.shardStatus}`;
  return piece.shards > 1 && status === "passed" && !outputs.some(({ path }) => path === statusFile);
}

function judge(filed: readonly Filed[], deciding: readonly Filed[]): Omit<Verdict, "label" | "log"> {
  const worst = WORST_FIRST.find((status) => deciding.some(({ attempt }) => attempt.status === status));
  const status = worst ?? (filed.length > deciding.length ? "flaky" : "passed");
  const durationMs = deciding.reduce((longest, { attempt }) => Math.max(longest, attempt.durationMs), 0);
  const runs = filed.length > 1 ? { runs: filed.length } : {};
  if (status === "passed") return { status, durationMs, ...runs };
  const failedIn = (some: readonly Filed[]): Filed[] => some.filter(({ attempt }) => attempt.status !== "passed");
  const cases = failedIn(worst ? deciding : filed).flatMap(({ reading }) => (reading?.ok ? reading.failed : []));
  const failedCases = [...new Map(cases.map((one) => [one.name, one])).values()].slice(0, MOST_FAILED_CASES);
  const failedLogs = failedIn(filed).map(({ logPath }) => logPath);
  const hint = deciding.find((one) => one.hint)?.hint;
  return { status, durationMs, ...runs, failedLogs, failedCases, ...(hint && { hint }) };
}

interface Filing extends Pick<Filed, "attempt" | "name"> {
  readonly label: string;
  readonly folder: string;
  /** The path of its log and report, less the extension. */
  readonly stem: string;
  readonly isLast: boolean;
  readonly isSplit: boolean;
}

async function file({ label, attempt, name, folder, stem, isLast, isSplit }: Filing, bytes: Bytes): Promise<Filed> {
  const { status, reason, repeat, outputs } = attempt;
  const found = outputs.find(({ path }) => path === `${folder}/${REPORTS.xml}`)?.content;
  const written = found?.kind === "file" && found.size > 0 ? found : undefined;
  const reading = written && (isSplit || status !== "passed") ? await readReport(written, bytes) : undefined;

  const printed = (): Buffer => Buffer.from(attempt.log ? bytes.read(attempt.log) : []);
  const hint = status !== "passed" && attempt.isolated ? networkHint(printed().toString()) : undefined;
  const notes = [
    reason !== undefined && `${label} failed: ${reason}`,
    reading?.ok === false && `Its JUnit report cannot be read: ${reading.problem}`,
    hint !== undefined && `hint: ${hint}`,
    repeat !== undefined && `To repeat it, run: ${repeat}`,
  ].filter(Boolean);
  const ending = Buffer.from(notes.length > 0 ? `\n${notes.join("\n")}\n` : "");
  const log = attempt.log && ending.length === 0 ? attempt.log : bytes.put(Buffer.concat([printed(), ending]), false);
  const xml = written ?? bytes.put(junitReport({ ...attempt, label, log: printed().toString() }), false);

  const kept = isLast ? outputs.filter(({ path }) => `${path}/`.startsWith(`${folder}/${REPORTS.outputs}/`)) : [];
  const logPath = `${stem}.log`;
  const entries = [
    { path: logPath, content: log },
    { path: `${stem}.xml`, content: xml },
    ...(kept.length > 1 ? kept : []),
  ];
  return { attempt, name, logPath, log, reading, hint, entries };
}

async function readReport(report: FileContent, bytes: Bytes): Promise<JunitReading> {
  if (report.size > MOST_PARSED_BYTES)
    return { ok: false, problem: `it is larger than ${MOST_PARSED_BYTES >> 20} MiB` };
  const { readJunit } = await import("./junit-reader.js");
  return readJunit(new TextDecoder().decode(bytes.read(report)));
}

/** A piece that failed without saying so in its report must not look like a pass in the merged one. */
function suitesOf(label: string, filed: Filed, among: number, bytes: Bytes): readonly string[] {
  const { attempt, name, reading } = filed;
  if (reading?.ok && (attempt.status === "passed" || reading.failed.length > 0)) return reading.suites;
  const run: TestRun = { ...attempt, label: `${label} (${name})`, log: shareOfLog(filed, among, bytes).toString() };
  return [...(reading?.ok ? reading.suites : []), suiteOf(run)];
}

function mergedLog(deciding: readonly Filed[], bytes: Bytes): Buffer {
  return Buffer.concat(
    deciding.flatMap((one) => {
      const text = shareOfLog(one, deciding.length, bytes);
      const lineEnd = text.length === 0 || text.at(-1) === 10 ? "" : "\n";
      return [Buffer.from(`---- ${one.name}: ${one.attempt.status}\n`), text, Buffer.from(lineEnd)];
    }),
  );
}

/** The end of a piece's log, so that the merged files are bounded however many pieces there are. */
function shareOfLog({ log, logPath }: Filed, among: number, bytes: Bytes): Buffer {
  const whole = Buffer.from(bytes.read(log));
  const share = Math.floor(MOST_MERGED_LOG_BYTES / among);
  if (whole.length <= share) return whole;
  return Buffer.concat([Buffer.from(`[the start is in ${logPath}]\n`), whole.subarray(-share)]);
}
