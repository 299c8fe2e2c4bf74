/** Puts the differences between two records of an action into words. */
import { type Difference, differences, type Fingerprint, type Marks } from "@rbs/exec/internal";
import type { Reason } from "./api.js";

const MOST_CAUSES = 8;
const MOST_VIA = 6;

/** All that is compared. The key depends on `fingerprint` and `sandboxed`; the others say how that came to differ. */
export interface Circumstances {
  readonly fingerprint: Fingerprint;
  readonly sandboxed: boolean;
  readonly flags: Marks;
  readonly definitions: Marks;
}

/** Of an input that is no source: its maker, what began its change, and the toolchain that it is. */
export interface Origin extends Pick<Reason, "madeBy" | "causes"> {
  readonly tool?: { readonly name: string; readonly version: string } | undefined;
}

export type Trace = (name: string) => Origin | undefined;

const VERBS = { changed: "changed", added: "was added", removed: "was removed" } as const;

/** Each part of an action that is one value. A new part does not compile until it is here. */
const PARTS: Record<Exclude<keyof Fingerprint, "inputs" | "layout" | "env" | "pathEnv" | "tools">, string> = {
  argv: "its command line",
  cwd: "its working folder",
  outputs: "the list of its outputs",
  platform: "the platform that it runs on",
  network: "its access to the network",
  timeoutSeconds: "its time limit",
};

export const FIRST_BUILD: Reason = { kind: "first-build", text: "it is the first build on record" };
export const NEW_ACTION: Reason = { kind: "first-build", text: "the target had no such action before" };
export const EVICTED: Reason = { kind: "evicted", text: "nothing changed, but its result was no longer in the cache" };
export const FAILED_BEFORE: Reason = {
  kind: "failed-before",
  text: "it failed last time, and a failure is not cached",
};
export const RETRY: Reason = { kind: "retry", text: "an attempt failed, and it was tried again" };
export const NO_CACHE: Reason = { kind: "no-cache", text: "its result is never cached, as with the tag `no-cache`" };

export function rerunBy(flag: string): Reason {
  return { kind: "flag", name: flag, text: `\`${flag}\` asked for a new run` };
}

function named(kind: Reason["kind"], noun: string, { name, change }: Difference): Reason {
  return { kind, name, change, text: `${noun}\`${name}\` ${VERBS[change]}` };
}

export function flagChanges(before: Circumstances, now: Circumstances): Reason[] {
  return differences(before.flags, now.flags).map((one) => named("flag", "the flag ", one));
}

/** A file that is read only now, or no longer, says nothing: some other file or flag made it so. */
export function definitionChanges(before: Circumstances, now: Marks): Reason[] {
  const changed = differences(before.definitions, now).filter(({ change }) => change === "changed");
  return changed.map((one) => named("file", "", one));
}

/** The most telling first. `own` are the definitions of the action's own target. */
export function changesBetween(before: Circumstances, now: Circumstances, own: () => Reason[], trace: Trace): Reason[] {
  const differing = (part: keyof Fingerprint) => differences(before.fingerprint[part], now.fingerprint[part]);
  const all = differing("inputs");
  const isKind = (kinds: string) => (one: Difference) =>
    [one.before, one.after].some((mark) => mark && kinds.includes(mark[0]!));
  // Folders come and go with their files, and links with the tools that they lead to.
  const telling = all.filter(isKind(all.some(isKind("t")) ? "fet" : "fes"));
  const inputs = (telling.length > 0 ? telling : all).map((one) => inputChange(one, trace));
  const variables = differences(
    [...before.fingerprint.env, ...before.fingerprint.pathEnv],
    [...now.fingerprint.env, ...now.fingerprint.pathEnv],
  );
  const planned: Reason[] = [
    ...variables.map((one) => named("variable", "the variable ", one)),
    ...differing("tools").map((one) => named("tool", "the tool ", one)),
    ...Object.entries(PARTS)
      .filter(([part]) => differing(part as keyof typeof PARTS).length > 0)
      .map(([, noun]): Reason => ({ kind: "command", text: `${noun} changed` })),
  ];
  if (inputs.length === 0 && differing("layout").length > 0)
    planned.push({ kind: "command", text: "the places of its inputs changed" });
  // Neither a flag nor a BUILD file can be why a source has other bytes.
  const isEdit = ({ kind, change, madeBy }: Reason): boolean =>
    kind === "file" && (madeBy !== undefined || change === "changed" || change === "mode");
  const isReplanned = planned.length > 0 || !inputs.every(isEdit);
  const edited = new Set(inputs.map(({ name }) => name));
  const sandbox: Reason = { kind: "sandbox", text: `it last ran ${before.sandboxed ? "in" : "outside"} the sandbox` };
  return [
    ...inputs.filter((one) => isEdit(one) && one.madeBy === undefined),
    ...(isReplanned ? [...flagChanges(before, now), ...own().filter(({ name }) => !edited.has(name))] : []),
    ...planned,
    ...inputs.filter((one) => !isEdit(one) && one.kind === "tool"),
    ...inputs.filter((one) => !isEdit(one) && one.kind !== "tool"),
    ...inputs.filter((one) => isEdit(one) && one.madeBy !== undefined),
    ...(before.sandboxed === now.sandboxed ? [] : [sandbox]),
  ];
}

function inputChange(difference: Difference, trace: Trace): Reason {
  const { name, change, before = "", after = "" } = difference;
  const { tool, ...origin } = (after === "" ? undefined : trace(name)) ?? {};
  if (tool) {
    const text = `the tool \`${tool.name}\` ${VERBS[change]}${tool.version && `, and is now version ${tool.version}`}`;
    return { kind: "tool", name: tool.name, change, text, causes: origin.causes };
  }
  if ((after || before).startsWith("t"))
    return { ...named("tool", "the packages or tool at ", difference), causes: origin.causes };
  const isMode = before.slice(1) === after.slice(1) && ["ef", "fe"].includes(`${before[0]}${after[0]}`);
  const verb = !isMode ? VERBS[difference.change] : after[0] === "e" ? "became executable" : "is no longer executable";
  const maker = origin.madeBy === undefined ? "" : `, made by \`${origin.madeBy}\`,`;
  return {
    kind: "file",
    name,
    change: isMode ? "mode" : difference.change,
    text: `\`${name}\`${maker} ${verb}`,
    ...origin,
  };
}

/** Where the reasons of an action of `label` began, each once. */
export function causesOf(reasons: readonly Reason[], label: string): Reason[] {
  const causes = reasons.flatMap(({ madeBy, causes: earlier = [], ...reason }): Reason[] => {
    if (earlier.length === 0) return [reason];
    return earlier.map((cause) => {
      const via = [...(cause.via ?? [])];
      if (madeBy !== undefined && madeBy !== label && madeBy !== via.at(-1)) via.push(madeBy);
      if (via.length > MOST_VIA + 1) via.splice(MOST_VIA / 2, via.length - MOST_VIA, "...");
      return via.length > 0 ? { ...cause, via } : cause;
    });
  });
  return distinct(causes);
}

export function distinct(causes: readonly Reason[]): Reason[] {
  const seen = new Set<string>();
  return causes.filter(({ text }) => seen.size < MOST_CAUSES && seen.size !== seen.add(text).size);
}
