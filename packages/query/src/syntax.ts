import { RbsError } from "@rbs/base";

/** Offsets into the text of a query. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Operator = "union" | "intersect" | "except";

export type Call = { readonly span: Span } & (
  | { readonly type: "deps"; readonly of: Expression; readonly depth: number }
  | { readonly type: "rdeps"; readonly universe: Expression; readonly of: Expression; readonly depth: number }
  | { readonly type: "somepath" | "allpaths" | "visible"; readonly from: Expression; readonly to: Expression }
  | { readonly type: "kind" | "filter"; readonly pattern: RegExp; readonly of: Expression }
  | { readonly type: "attr"; readonly attribute: string; readonly pattern: RegExp; readonly of: Expression }
  | { readonly type: "labels"; readonly attribute: string; readonly of: Expression }
  | { readonly type: "tests" | "executables" | "siblings" | "same_pkg_direct_rdeps"; readonly of: Expression }
  | { readonly type: "some"; readonly of: Expression; readonly count: number }
  | { readonly type: "owner"; readonly paths: readonly string[] }
);

export interface Patterns {
  readonly type: "patterns";
  /** One that starts with `-` subtracts from those before it. */
  readonly patterns: readonly string[];
}

export type Expression =
  | Call
  | Patterns
  | { readonly type: "variable"; readonly name: string }
  | { readonly type: "let"; readonly name: string; readonly value: Expression; readonly body: Expression }
  /** All operators bind equally and from the left, so a chain is flat however long it is. */
  | {
      readonly type: "operations";
      readonly first: Expression;
      readonly rest: readonly (readonly [Operator, Expression])[];
    };

export interface Query {
  readonly text: string;
  readonly expression: Expression;
  /** The patterns in `expression`, from left to right. */
  readonly patterns: readonly Patterns[];
}

const MOST_CONTEXT = 70;

/** An error that shows its place in the query. */
export function errorAt(
  text: string,
  { start, end }: Span,
  { code = "INVALID_QUERY", message, hint }: { code?: string; message: string; hint?: string | undefined },
): RbsError {
  const show = (part: string): string => part.replace(/\p{Cc}/gu, " ");
  const lead = text.slice(text.slice(0, start).lastIndexOf("\n") + 1, start);
  const tail = text.slice(start).split("\n", 1)[0]!;
  const before = lead.length > MOST_CONTEXT ? `...${lead.slice(-MOST_CONTEXT)}` : lead;
  const after = tail.length > MOST_CONTEXT ? `${tail.slice(0, MOST_CONTEXT)}...` : tail;
  const underline = "^".repeat(Math.max(1, Math.min(end - start, after.length)));
  const detail = `${`  ${show(before + after)}`.trimEnd()}\n  ${" ".repeat(before.length)}${underline}`;
  return new RbsError(code, message, { detail, hint });
}
