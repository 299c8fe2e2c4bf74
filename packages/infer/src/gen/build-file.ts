import { type Diagnostic, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { type CallExpression, type Comment, parse, type Statement, type SyntaxFile, walk } from "@rbs/dsl";
import { commentsIn, isKeep } from "./comments.js";
import { type Directives, readDirectives } from "./directives.js";
import { type HandWritten, readHandWritten } from "./hand-written.js";
import { argumentOf, calleeOf } from "./literals.js";
import { type Marker, parseMarker } from "./marker.js";
import { folderOf } from "./paths.js";

/** A BUILD file on disk. */
export interface BuildFile {
  readonly path: string;
  readonly bytes: Buffer;
  /** Without a byte order mark, and with CRLF made LF if every line has it. */
  readonly text: string;
  /** Undefined if there is an `error`. */
  readonly syntax: SyntaxFile | undefined;
  readonly error: Diagnostic | undefined;
  readonly generated: readonly Generated[];
  /** Undefined if all of it is generated, so that it goes with its last target. */
  readonly users: UsersPart | undefined;
}

export interface Generated extends Marker {
  readonly name: string;
  readonly rule: string;
  readonly call: CallExpression;
  readonly marker: Comment;
}

/** All that a plan needs to know of a file. */
export interface UsersPart {
  readonly targets: readonly HandWritten[];
  readonly directives: Directives;
  /** Strings that the generator does not own, which may be labels. */
  readonly mentions: readonly string[];
}

const NOTHING: UsersPart = { targets: [], mentions: [], directives: { modules: [], excluded: [], problems: [] } };

const hasOnlyCrlf = (text: string): boolean => text.includes("\r\n") && !/(?<!\r)\n/.test(text);

export function readBuildFile(path: string, bytes: Buffer): BuildFile {
  try {
    const raw = decodeText(bytes, path);
    const text = hasOnlyCrlf(raw) || !raw.includes("\n") ? raw.replace(/\r\n?/g, "\n") : raw;
    const syntax = parse(text, { file: path, comments: true });
    const generated = syntax.statements.flatMap((_, at) => generatedAt(syntax, at) ?? []);
    return { path, bytes, text, syntax, error: undefined, generated, users: usersPart(syntax, generated) };
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    const hint = "mend it; until then this file is left as it is";
    const diagnostic = error.with({ hint }).toJSON();
    return { path, bytes, text: "", syntax: undefined, error: diagnostic, generated: [], users: NOTHING };
  }
}

function generatedAt(file: SyntaxFile, at: number): Generated | undefined {
  const statement = file.statements[at]!;
  const call = statement.kind === "expression" ? statement.expression : undefined;
  const name = call?.kind === "call" ? argumentOf(call, "name") : undefined;
  if (call?.kind !== "call" || name?.kind !== "string") return undefined;
  const { text } = file.source;
  const between = (start: number, end: number): Comment[] => commentsIn(file, { start, end });
  const above = between(file.statements[at - 1]?.end ?? 0, call.start).filter(({ ownLine }) => ownLine);
  const marker = above.findLast((comment) => parseMarker(comment.text, name.value));
  if (!marker) return undefined;
  const lineEnd = text.indexOf("\n", call.end);
  const marks = [
    ...above.filter(({ end }) => end >= marker.end || !/\n\s*\n/.test(text.slice(end, marker.start))),
    ...between(call.open, call.args[0]!.start).filter(({ ownLine }) => !ownLine),
    ...between(name.end, text.indexOf("\n", name.end)).filter(({ start }) =>
      /^,?\s*$/.test(text.slice(name.end, start)),
    ),
    ...between(call.end, lineEnd === -1 ? text.length : lineEnd),
  ];
  if (marks.some((comment) => isKeep(comment.text))) return undefined;
  return { ...parseMarker(marker.text, name.value)!, name: name.value, rule: calleeOf(file, call), call, marker };
}

function usersPart(file: SyntaxFile, generated: readonly Generated[]): UsersPart | undefined {
  const starts = new Set(generated.map(({ call }) => call.start));
  const rules = new Set(generated.map(({ rule }) => rule));
  const isOurs = (statement: Statement): boolean =>
    statement.kind === "load"
      ? statement.names.every(({ local }) => rules.has(local.name))
      : starts.has(statement.start);
  const others = file.statements.filter((statement) => !isOurs(statement));
  const isBare = others.length === 0 && file.comments.length === generated.length && generated.length > 0;
  if (isBare) return undefined;
  const kept = generated
    .flatMap(({ call }) => call.args.map((argument, at) => ({ argument, end: call.args[at + 1]?.start ?? call.end })))
    .filter(({ argument, end }) => commentsIn(file, { start: argument.start, end }).some(({ text }) => isKeep(text)))
    .map(({ argument }): Statement => ({ ...argument, kind: "expression", expression: argument.value }));
  const directives = readDirectives(file, folderOf(file.source.file));
  const mentions = [...walk([...others, ...kept])].flatMap((node) => (node.kind === "string" ? node.value : []));
  return {
    targets: readHandWritten(file, others),
    directives,
    mentions: [...new Set([...mentions, ...directives.modules.map(([, label]) => label)])],
  };
}
