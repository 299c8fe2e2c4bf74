import type { Action, ActionFailure, Content, FileContent } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import type { RunOutcome } from "@rbs/exec";
import { CappedLog, isSameInput, isWithin } from "@rbs/exec/internal";
import type { Blobs } from "@rbs/store";
import { blobOfBytes, blobOfFile, checkedId } from "../blob.js";
import { RemoteFault } from "../fault.js";
import type { Transfers } from "../transfers.js";
import type { ActionResult, Duration } from "../wire/messages.js";
import type { ValueOf } from "../wire/protobuf.js";
import { fileOf, walkTree } from "./folder.js";
import { outermostOutputs, WRAPPED_LINK } from "./worker-script.js";

/** As many as Linux follows for one path. */
const MOST_LINKS = 40;

type Result = ValueOf<typeof ActionResult>;

interface Sources {
  readonly transfers: Transfers;
  readonly blobs: Blobs;
}

/**
 * What a server's result says, as a local run would have put it. Only the log and the lists of folders are downloaded.
 * A result with any path or link that leads out of the declared outputs is an `invalid` fault.
 */
export async function readResult(action: Action, result: Result, sources: Sources): Promise<RunOutcome> {
  const [made, log] = await Promise.all([readOutputs(action, result, sources.transfers), readLog(result, sources)]);
  const { executionStartTimestamp: start, executionCompletedTimestamp: end } = result.executionMetadata ?? {};
  const failure: ActionFailure | undefined =
    result.exitCode === 0 ? firstBadOutput(action, made) : { kind: "exit", code: result.exitCode };
  const entries = [...made].map(([path, content]) => ({ path, content }));
  return {
    outputs: entries
      .filter(({ path }) => failure?.kind !== "bad-output" || !isWithin(path, failure.path))
      .sort((a, b) => compareText(a.path, b.path)),
    log,
    durationMs: start && end ? Math.max(0, Math.round(millisecondsOf(end) - millisecondsOf(start))) : 0,
    ...(failure && { failure }),
  };
}

async function readOutputs(action: Action, result: Result, transfers: Transfers): Promise<Map<string, Content>> {
  const unseen = new Set(outermostOutputs(action).map(({ path }) => path));
  const made = new Map<string, Content>();
  /** For each link, the folder that it must stay within. */
  const boundaries = new Map<string, string>();
  const add = (path: string, content: Content): void => {
    if (!unseen.delete(path))
      throw new RemoteFault("invalid", `it sent a result with ${JSON.stringify(path)}, which is not an output`);
    made.set(path, content);
    if (content.kind === "symlink") boundaries.set(path, "");
  };
  for (const { path, digest, isExecutable } of result.outputFiles) add(path, fileOf(checkedId(digest), isExecutable));
  const older = [...result.outputFileSymlinks, ...result.outputDirectorySymlinks];
  for (const { path, target } of result.outputSymlinks.length > 0 ? result.outputSymlinks : older)
    add(path, { kind: "symlink", target });
  for (const { path } of result.outputDirectories) add(path, { kind: "directory" });
  if (boundaries.size + result.outputDirectories.length === 0) return made;

  const inputs = new Map(action.inputs.map(({ path, content }) => [path, content]));
  const declared = new Map(action.outputs.map(({ path, kind }) => [path, kind]));
  const readFolder = async ({ path: top, treeDigest }: Result["outputDirectories"][number]): Promise<void> => {
    const bytes = await transfers.bytesOf(checkedId(treeDigest));
    const before = made.size;
    walkTree(bytes, top, (path, content) => {
      const input = inputs.get(path);
      if (input?.kind === "tree") return false;
      if (declared.has(path) || !isSameInput(input, content)) made.set(path, content);
      if (made.get(path)?.kind === "symlink") boundaries.set(path, top);
      return true;
    });
    const wrapped = made.get(`${top}/${WRAPPED_LINK}`);
    if (wrapped?.kind !== "symlink" || made.size !== before + 1) return;
    for (const map of [made, boundaries]) map.delete(`${top}/${WRAPPED_LINK}`);
    made.set(top, wrapped);
    boundaries.set(top, "");
  };
  await Promise.all(result.outputDirectories.map(readFolder));

  const targetOf = (path: string): string | undefined => {
    const content = made.get(path) ?? inputs.get(path);
    return content?.kind === "symlink" ? content.target : undefined;
  };
  for (const [path, boundary] of boundaries) {
    if ((boundary !== "" || declared.get(path) === "any") && staysWithin(path, boundary, targetOf)) continue;
    throw new RemoteFault("invalid", `it sent a result in which ${JSON.stringify(path)} is a link out of the outputs`);
  }
  return made;
}

/** Follows a link, and those on its way, one step at a time. */
function staysWithin(link: string, boundary: string, targetOf: (path: string) => string | undefined): boolean {
  const here = link.split("/");
  const pending = [here.pop()!];
  const floor = boundary === "" ? 0 : boundary.split("/").length;
  for (let name = pending.pop(), links = 0; name !== undefined; name = pending.pop()) {
    if (name === "" || name === ".") continue;
    if (name === "..") {
      if (here.length <= floor) return false;
      here.pop();
      continue;
    }
    const target = targetOf([...here, name].join("/"));
    if (target === undefined) here.push(name);
    else if (target === "" || target.startsWith("/") || target.includes("\0")) return false;
    // A loop leads nowhere, and so not out.
    else if (++links > MOST_LINKS) return true;
    else pending.push(...target.split("/").reverse());
  }
  return true;
}

function firstBadOutput({ outputs }: Action, made: ReadonlyMap<string, Content>): ActionFailure | undefined {
  for (const { path, kind, optional } of outputs) {
    const found = made.get(path)?.kind;
    const bad = (problem: string): ActionFailure => ({ kind: "bad-output", path, problem });
    if (found === undefined && !optional) return bad("was not created");
    if (kind === "file" && found === "directory") return bad("is a folder, but a file was declared");
    if (kind === "directory" && found === "file") return bad("is a file, but a folder was declared");
  }
  return undefined;
}

/** The worker's script joins the two streams, so standard error holds at most what the worker itself says. */
async function readLog(result: Result, { transfers, blobs }: Sources): Promise<FileContent | undefined> {
  const log = new CappedLog();
  for (const [inline, digest] of [
    [result.stdoutRaw, result.stdoutDigest],
    [result.stderrRaw, result.stderrDigest],
  ] as const) {
    if (inline.length > 0) {
      if (digest?.hash && digest.hash !== blobOfBytes(inline).hash)
        throw new RemoteFault("invalid", `it sent bytes that do not match the digest ${checkedId(digest).hash}`);
      log.append(inline);
    } else if (digest?.sizeBytes) {
      const id = checkedId(digest);
      await transfers.download(id);
      for (const chunk of blobOfFile(fileOf(id, false), blobs).chunks()) log.append(chunk);
    }
  }
  const bytes = log.bytes();
  return bytes.length === 0 ? undefined : blobs.put(bytes);
}

function millisecondsOf({ seconds, nanos }: ValueOf<typeof Duration>): number {
  return seconds * 1000 + nanos / 1e6;
}
