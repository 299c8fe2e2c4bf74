import { isDigest, RbsError, sha256 } from "@rbs/base";
import { hideLogins, satisfies, tryParseWheelFilename } from "@rbs/pip-resolver";
import type { Json } from "@rbs/store";
import type { WheelChoice, WheelRequest } from "./wheel-request.js";

const SECTION = "python";

/** The wheel that `rbs.lock` pins, unless the lock has moved on to another version or address since. */
export function readPin(request: WheelRequest): WheelChoice | undefined {
  const { locked, context } = request;
  const pin = context.pins.get(SECTION, pinKey(request));
  if (pin === undefined) return undefined;
  const choice = asChoice(pin);
  const wheel = choice && tryParseWheelFilename(choice.file);
  if (!wheel || wheel.name !== locked.name || request.selector.rank(wheel) === undefined) {
    throw new RbsError("BAD_LOCK_FILE", `\`${pinKey(request)}\` in \`rbs.lock\` is not a valid pin of a wheel`, {
      hint: "delete that entry to have it pinned afresh",
    });
  }
  const current = satisfies(wheel.version, locked.specifiers) && field(pin, "source") === sourceOf(request);
  return current ? choice : undefined;
}

export function writePin({ file, sha256 }: WheelChoice, request: WheelRequest): Promise<void> {
  const source = sourceOf(request);
  return request.context.pins.set(SECTION, pinKey(request), source ? { file, sha256, source } : { file, sha256 });
}

/** The version is left out, so that a new one takes the place of the old. */
function pinKey({ hub, locked, target, context }: WheelRequest): string {
  return `${hub}/${locked.name}/${target.abi}-${context.platform}`;
}

/** Tells one address of `name @ url` from another, without holding it. */
function sourceOf({ locked }: WheelRequest): string | undefined {
  return locked.url && sha256(hideLogins(locked.url).split("?")[0]!).slice(0, 16);
}

export function asChoice(value: Json | undefined): WheelChoice | undefined {
  const file = field(value, "file");
  const digest = field(value, "sha256");
  return typeof file === "string" && typeof digest === "string" && isDigest(digest)
    ? { file, sha256: digest }
    : undefined;
}

function field(value: Json | undefined, name: string): Json | undefined {
  return typeof value === "object" && value !== null ? (value as Record<string, Json>)[name] : undefined;
}
