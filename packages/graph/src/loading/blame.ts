import type { Location, RbsError } from "@rbs/base";
import type { CallSite, Thread } from "@rbs/dsl";
import { locateArgument } from "@rbs/dsl/internal";
import type { GraphScope } from "../host.js";
import { type Label, parseLabel } from "../label.js";
import { evaluationOf, isShipped, parseDisplayName } from "./evaluation.js";
import { packageOf } from "./package.js";
import { readText } from "./sources.js";

type Matcher = (literal: string) => boolean;

/** The innermost call that the user wrote, as opposed to one inside a shipped macro. */
export function userCallSite(thread: Thread): CallSite {
  const frames = thread.frames();
  const {
    file,
    line,
    column = 1,
  } = (frames.findLast(({ location }) => !isShipped(location.file)) ?? frames[0]!).location;
  return { file, line, column };
}

/** Points at an argument of the call that the user is making, or of a macro's caller if `**kwargs` brought it. */
export function locateCall(thread: Thread, keyword?: string, matches?: Matcher): Location {
  const { scope } = evaluationOf(thread);
  const callers = thread.frames().flatMap(({ location }) => (isShipped(location.file) ? [] : [location]));
  for (const site of keyword === undefined ? [] : callers.reverse()) {
    const found = locateSite(scope, site, keyword, matches);
    if (found.line !== site.line || found.column !== site.column) return found;
  }
  return locateSite(scope, userCallSite(thread), keyword, matches);
}

export function locateSite(scope: GraphScope, site: Location, keyword?: string, matches?: Matcher): Location {
  const { repository, path } = parseDisplayName(site.file);
  const source = readText(scope, repository, path);
  return source === undefined ? site : locateArgument(source, { ...site, column: site.column ?? 1 }, keyword, matches);
}

/** Points at a target in its BUILD file: at one attribute, or at one item of it. */
export function locateTarget(
  scope: GraphScope,
  label: Label,
  attribute?: string,
  item?: Label | string,
): Location | undefined {
  const loaded = scope.need(packageOf(label.package));
  const site = loaded?.targets.get(label.name)?.site;
  if (!loaded || !site) return undefined;
  const matches = (literal: string): boolean => {
    if (typeof item === "string") return literal.includes(item);
    try {
      return parseLabel(literal, label.package) === item;
    } catch {
      return false;
    }
  };
  return locateArgument(loaded.source, site, attribute, item === undefined ? undefined : matches);
}

/** The error, placed at a target unless it has a place already. */
export function blame(
  scope: GraphScope,
  error: RbsError,
  label: Label,
  attribute?: string,
  item?: Label | string,
): RbsError {
  return error.location ? error : error.with({ location: locateTarget(scope, label, attribute, item) });
}
