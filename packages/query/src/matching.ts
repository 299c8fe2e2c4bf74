/** Regular expressions backtrack, and one such as `(.*)*x` would hold up the whole process for years. */
import { type Context, createContext, runInContext } from "node:vm";
import { errorAt, type Span } from "./syntax.js";

const PATIENCE_MS = 5000;

let context: Context | undefined;

/** For each list of texts, whether the pattern matches one. `span` is the call's place in `query`. */
export function matchEach(
  pattern: RegExp,
  lists: readonly (readonly string[])[],
  { query, span, patienceMs = PATIENCE_MS }: { query: string; span: Span; patienceMs?: number },
): boolean[] {
  context ??= createContext();
  context.match = (): boolean[] => lists.map((texts) => texts.some((text) => pattern.test(text)));
  try {
    // Nothing else can interrupt a match on this thread.
    return runInContext("match()", context, { timeout: patienceMs }) as boolean[];
  } catch (error) {
    const isSlow = (error as { code?: unknown }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    // A pattern is compiled only when it is first used.
    if (!isSlow && !(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    throw errorAt(query, span, {
      code: "INPUT_LIMIT",
      message: `the regular expression ${isSlow ? `was stopped after ${patienceMs / 1000} s` : "is too large"}`,
      hint: "simplify it, above all any repeat within a repeat, as in `(a+)+`",
    });
  } finally {
    context.match = undefined;
  }
}
