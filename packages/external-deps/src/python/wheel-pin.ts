import { isDigest, RbsError, sha256 } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { satisfies } from "@rbs/pip-resolver";
import { hideLogins, tryParseWheelFilename } from "@rbs/pip-resolver/internal";
import { isWheelName, takes, targetKey, type WheelChoice, type WheelRequest } from "./wheel-request.js";

const SECTION = "python";

/** The file that `rbs.lock` pins, unless the lock has moved on to another version, address or format since. */
export function readPin(request: WheelRequest): WheelChoice | undefined {
  const { locked, context } = request;
  const pin = context.pins.get(SECTION, pinKey(request));
  if (pin === undefined) return undefined;
  const { source, version } = fieldsOf(pin);
  const choice = asChoice(pin);
  if (choice && !isWheelName(choice.file)) {
    const current = source === sourceOf(request) && version === locked.version?.text;
    return current && takes("sdist", request) ? choice : undefined;
  }
  const wheel = choice && tryParseWheelFilename(choice.file);
  if (!wheel || wheel.name !== locked.name || request.selector.rank(wheel) === undefined) {
    throw badPin(pinKey(request), "a wheel");
  }
  const current = satisfies(wheel.version, locked.specifiers) && source === sourceOf(request);
  return current && takes("wheel", request) ? choice : undefined;
}

export function writePin({ file, sha256 }: WheelChoice, request: WheelRequest): Promise<void> {
  const source = sourceOf(request);
  const version = isWheelName(file) ? undefined : request.locked.version?.text;
  const pin = { file, sha256, ...(source ? { source } : {}), ...(version ? { version } : {}) };
  return request.context.pins.set(SECTION, pinKey(request), pin);
}

/** The commit that `rbs.lock` pins for the branch or tag of a git address. */
export function readCommitPin(request: WheelRequest): string | undefined {
  const pin = request.context.pins.get(SECTION, commitKey(request));
  if (pin === undefined) return undefined;
  const { source, commit } = fieldsOf(pin);
  if (typeof commit !== "string" || !isCommit(commit)) throw badPin(commitKey(request), "a commit");
  return source === sourceOf(request) ? commit : undefined;
}

export function writeCommitPin(commit: string, request: WheelRequest): Promise<void> {
  return request.context.pins.set(SECTION, commitKey(request), { commit, source: sourceOf(request) ?? "" });
}

export function isCommit(reference: string): boolean {
  return /^(?:[0-9a-f]{40}|[0-9a-f]{64})$/.test(reference);
}

export function badPin(key: string, what: string): RbsError {
  return new RbsError("BAD_LOCK_FILE", `\`${key}\` in \`rbs.lock\` is not a valid pin of ${what}`, {
    hint: "delete that entry to have it pinned afresh",
  });
}

/** The version is left out, so that a new one takes the place of the old. */
function pinKey(request: WheelRequest): string {
  return `${request.hub}/${request.locked.name}/${targetKey(request)}`;
}

/** One commit serves every platform. */
function commitKey({ hub, locked }: WheelRequest): string {
  return `${hub}/${locked.name}/git`;
}

/** Tells one address of `name @ url` from another, without holding it. */
function sourceOf({ locked }: WheelRequest): string | undefined {
  return locked.url && sha256(hideLogins(locked.url).split("?")[0]!).slice(0, 16);
}

export function asChoice(value: unknown): WheelChoice | undefined {
  const { file, sha256: digest } = fieldsOf(value);
  return typeof file === "string" && typeof digest === "string" && isDigest(digest)
    ? { file, sha256: digest }
    : undefined;
}
