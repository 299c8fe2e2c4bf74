import { type Location, RbsError } from "@rbs/base";
import { parse, type Span, type Statement, type SyntaxFile } from "@rbs/dsl";
import type { GraphScope } from "../host.js";
import { Declarations } from "../loading/declarations.js";
import { loadModule } from "../loading/module.js";
import { type Draft, type Evaluated, evaluateDraft, kindOf, packageIdOf } from "./draft.js";

const MOST_MISTAKES = 20;
const STATEMENT_START = /^\ufeff?(?!(?:else|elif)\b)[\p{L}_]/gmu;

/** The result, or the user's mistake. Anything else is thrown on, as the engine needs. */
export function tolerating<Result>(read: () => Result): Result | RbsError {
  try {
    return read();
  } catch (error) {
    if (error instanceof RbsError) return error;
    throw error;
  }
}

export function orNothing<Result>(read: () => Result): Result | undefined {
  const result = tolerating(read);
  return result instanceof RbsError ? undefined : result;
}

/** A comment of the same length on each line, so that all else keeps its place. */
function blank(text: string, { start, end }: Span): string {
  const hidden = text.slice(start, end).replace(/[^\r\n\ufeff]+/g, (line) => "#".repeat(line.length));
  return text.slice(0, start) + hidden + text.slice(end);
}

/** The tree of a text that is being typed, without the top-level statements that do not parse. */
export function parseWhatParses({ file, text }: Draft): SyntaxFile {
  for (let count = 0; count < MOST_MISTAKES; count++) {
    const parsed = tolerating(() => parse(text, { file }));
    if (!(parsed instanceof RbsError)) return parsed;
    const before = text.split("\n", parsed.location?.line).join("\n");
    const starts = [...text.matchAll(STATEMENT_START)].map(({ index }) => index);
    // A bracket that is left open is noticed only in a later statement.
    const suspects = starts.filter((start) => start < before.length).slice(-MOST_MISTAKES);
    const start = suspects.findLast((at) => orNothing(() => parse(text.slice(0, at), { file }))) ?? 0;
    text = blank(text, { start, end: starts.find((at) => at > start) ?? text.length });
  }
  return parse("", { file });
}

export interface Mistake {
  /** It has a location or a frame in the draft, where that can be told. */
  readonly error: RbsError;
  /** The top-level statement that was left out for it. */
  readonly statement: Statement | undefined;
  /** What a workspace file had declared by then. */
  readonly declared: Declarations;
}

/** Evaluates a draft again and again, each time without the top-level statement that failed. */
export function evaluateWhatRuns(scope: GraphScope, draft: Draft): { evaluated?: Evaluated; mistakes: Mistake[] } {
  const syntax = parseWhatParses(draft);
  const mistakes: Mistake[] = [];
  let { text } = syntax.source;
  while (mistakes.length < MOST_MISTAKES) {
    const declared = new Declarations(undefined);
    const evaluated = tolerating(() => evaluateDraft(scope, { ...draft, text }, declared));
    if (!(evaluated instanceof RbsError)) return { evaluated, mistakes };
    const error = placeOf(evaluated, draft) ? evaluated : blameLoad(scope, { draft, syntax, declared }, evaluated);
    const place = placeOf(error, draft);
    const offset = place && syntax.source.offsetAt({ line: place.line, column: place.column ?? 1 });
    const statement = syntax.statements.findLast(({ start }) => offset !== undefined && start <= offset);
    const isNew = mistakes.every((earlier) => earlier.statement !== statement);
    mistakes.push({ error, statement, declared });
    if (!statement || !isNew) break;
    text = blank(text, statement);
  }
  return { mistakes };
}

/** The outermost place in the draft. */
function placeOf({ frames = [], location }: RbsError, { file }: Draft): Location | undefined {
  return [...frames.map((frame) => frame.location), location].find((place) => place?.file === file);
}

/** A loaded file is evaluated by itself, so its mistake does not say who loaded it. */
function blameLoad(
  scope: GraphScope,
  { draft, syntax, declared }: { draft: Draft; syntax: SyntaxFile; declared: Declarations },
  error: RbsError,
): RbsError {
  const evaluation = { scope, quiet: true, ...(kindOf(draft) === "workspace" && { workspace: declared }) };
  const guilty = syntax.statements
    .filter((statement) => statement.kind === "load")
    .find(({ module }) => {
      const loaded = tolerating(() => loadModule(evaluation, module.value, packageIdOf(draft)));
      return loaded instanceof RbsError && loaded.message === error.message;
    });
  if (!guilty) return error;
  const frames = [{ name: "<toplevel>", location: syntax.source.locate(guilty.module) }, ...(error.frames ?? [])];
  return new RbsError(error.code, error.message, { ...error.toJSON(), frames });
}
