import type { Location } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { formatRequirement, type Requirement } from "../requirement.js";
import type { Version } from "../version.js";
import type { Origin } from "./api.js";
import type { Need } from "./needs.js";

export function describeOrigin({ file, line }: Origin): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Such as `requirements.in:3` or `celery[redis] 5.4.0`. */
export function describeRequester({ by }: Need): string {
  return by.kind === "release" ? `${withExtra(by)} ${by.version.text}` : describeOrigin(by.origin);
}

export function withExtra({ name, extra }: { readonly name: string; readonly extra: string | undefined }): string {
  return extra === undefined ? name : `${name}[${extra}]`;
}

export function locationOf({ by, override }: Need): Location | undefined {
  const origin = override?.origin ?? (by.kind === "release" ? undefined : by.origin);
  return origin?.line === undefined ? undefined : { file: origin.file, line: origin.line };
}

/** What a need asks for. Its marker is left out, since a report is about environments in which that holds. */
export function describeWanted({ requirement, override }: Need): string {
  const text = withoutMarker(requirement);
  return override ? `${text} (as overridden at ${describeOrigin(override.origin)})` : text;
}

/** Its clauses are in the order that a lock's comments have. */
export function withoutMarker(requirement: Requirement): string {
  const specifiers = requirement.specifiers.toSorted((a, b) => compareText(a.text, b.text));
  return formatRequirement({ ...requirement, specifiers, marker: undefined });
}

/** `versions` are ascending. */
export function describeVersions(versions: readonly Version[]): string {
  const texts = versions.map(({ text }) => text);
  return texts.length <= 3 ? listOf(texts) : `${texts[0]} to ${texts.at(-1)} (${texts.length} releases)`;
}

export function listOf(items: readonly string[], conjunction = "and"): string {
  return items.length <= 1 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
