import { type Location, RbsError } from "@rbs/base";
import type { CallSite } from "../runtime/thread.js";
import { parse } from "./parser.js";
import type { SyntaxFile } from "./tree.js";
import { calleeSpan, walk } from "./walk.js";

/**
 * For an error message: where a keyword argument stands in the call at `site`, or the first string literal in it
 * that `matches`. Without a keyword, every argument is searched for that literal. It falls back on the callee's
 * name, and on the bare site if `source` has changed. It parses `source` again.
 */
export function locateArgument(
  source: string,
  site: CallSite,
  keyword?: string,
  matches?: (literal: string) => boolean,
): Location {
  const bare = { file: site.file, line: site.line, column: site.column };
  let file: SyntaxFile;
  try {
    file = parse(source, { file: site.file });
  } catch (error) {
    if (error instanceof RbsError) return bare;
    throw error;
  }
  const offset = file.source.offsetAt(site);
  for (const call of walk(file.statements)) {
    if (call.kind !== "call" || calleeSpan(call).start !== offset) continue;
    const args = call.args.filter(({ name }) => keyword === undefined || name?.name === keyword);
    for (const node of walk(args.map(({ value }) => value))) {
      if (node.kind === "string" && matches?.(node.value)) return file.source.locate(node);
    }
    return file.source.locate((keyword === undefined ? undefined : args[0]?.name) ?? calleeSpan(call));
  }
  return bare;
}
