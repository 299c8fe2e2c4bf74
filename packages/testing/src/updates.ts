import { posix } from "node:path";
import type { Action, Digest, Entry, FileContent } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import type { Bytes } from "./report.js";
import type { TestProgram } from "./test-action.js";

const OFFERED = "test.updates";
const REMOVED = "test.removed";
const SNAPSHOT_WORD = /(?:^|[^a-z])(?:snap|snapshots?|goldens?|expected|approved|testdata|cassettes)(?:$|[^a-z])/i;
const CACHE_FOLDER = /(?:^|\/)(?:__pycache__|node_modules|\.[\w-]*cache|\.git|\.rbs)\//;

/** A change that a test asks for in the sources. */
export interface SourceUpdate {
  /** From the workspace root. */
  readonly path: string;
  /** What the test was given at that path, if anything. */
  readonly before: Digest | undefined;
  /** Undefined if the test removed the file. */
  readonly after: FileContent | undefined;
  /** The test wrote it to `$TEST_UPDATE_DIR`, so it need not be one that the test reads. */
  readonly offered: boolean;
}

/** Whether a file that a test made or removed is more than scratch. The name of the test's own package says nothing. */
export function isSnapshot(label: string, path: string): boolean {
  const own = `${label.slice(label.indexOf("//") + 2, label.lastIndexOf(":"))}/`;
  if (CACHE_FOLDER.test(path)) return false;
  return SNAPSHOT_WORD.test(path.startsWith(own) ? path.slice(own.length) : path);
}

/** The test's action under `--update`, whose outputs also hold what it did to its copy of the sources. */
export function updatingAction(test: TestProgram, action: Action): Action {
  const { reportFolder } = test;
  const fromCwd = (path: string): string => shellQuote(`./${posix.relative(`/${action.cwd}`, `/${path}`)}`);
  // Outputs cannot tell a file that is gone from one that was left alone.
  const checks = [...givenFiles(test).keys()]
    .filter((path) => isSnapshot(test.label, path))
    .map((path) => `[ -e ${fromCwd(`${rootOf(test)}/${path}`)} ] || printf '%s\\0' ${shellQuote(path)}`);
  const script = `"$@"; status=$?\n{ :\n${checks.join("\n")}\n} >${fromCwd(`${reportFolder}/${REMOVED}`)}\nexit $status`;
  return {
    ...action,
    argv: ["bash", "-c", script, "bash", ...action.argv],
    env: { ...action.env, TEST_UPDATE: "1" },
    pathEnv: { ...action.pathEnv, TEST_UPDATE_DIR: [`${reportFolder}/${OFFERED}`] },
    outputs: [
      ...action.outputs,
      { path: rootOf(test), kind: "directory", optional: true },
      { path: `${reportFolder}/${OFFERED}`, kind: "directory", optional: true },
      { path: `${reportFolder}/${REMOVED}`, kind: "file", optional: true },
    ],
    // A server would send back every input in the folder as well.
    policy: { ...action.policy, remote: { cache: false, run: false, upload: false } },
  };
}

/** What the outputs of an `updatingAction` ask for. */
export function updatesOf(test: TestProgram, outputs: readonly Entry[], bytes: Bytes): SourceUpdate[] {
  const given = givenFiles(test);
  const updates = new Map<string, SourceUpdate>();
  const add = (path: string, after: FileContent | undefined, offered = false): void =>
    void updates.set(path, { path, before: given.get(path)?.digest, after, offered });

  // Some plug-ins keep the snapshots of `a_test.py` in a folder `a_test`.
  const ownFolders = test.settings.sources.map((source) => source.replace(/\.\w+$/, "/"));
  const isNew = (path: string): boolean =>
    isSnapshot(test.label, path) ||
    (!CACHE_FOLDER.test(path) && ownFolders.some((folder) => folder.endsWith("/") && path.startsWith(folder)));

  const removed = filesUnder(test.reportFolder, outputs).get(REMOVED);
  const listed = removed ? Buffer.from(bytes.read(removed)).toString().split("\0") : [];
  for (const path of listed) if (given.has(path)) add(path, undefined);
  for (const [path, content] of filesUnder(rootOf(test), outputs)) {
    if (given.has(path) ? given.get(path)?.digest !== content.digest : isNew(path)) add(path, content);
  }
  for (const [path, content] of filesUnder(`${test.reportFolder}/${OFFERED}`, outputs)) add(path, content, true);
  return [...updates.values()];
}

function rootOf({ runfiles }: TestProgram): string {
  return `${runfiles}/_main`;
}

function givenFiles(test: TestProgram): Map<string, FileContent> {
  return filesUnder(rootOf(test), test.inputs);
}

function filesUnder(folder: string, entries: readonly Entry[]): Map<string, FileContent> {
  const files = new Map<string, FileContent>();
  for (const { path, content } of entries)
    if (content.kind === "file" && path.startsWith(`${folder}/`)) files.set(path.slice(folder.length + 1), content);
  return files;
}
