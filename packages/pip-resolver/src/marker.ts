import { didYouMean, RbsError } from "@rbs/base";
import { normalizeName } from "./name.js";
import { Scanner } from "./scanner.js";
import { type SpecifierOperator, satisfies, tryParseSpecifier } from "./specifier.js";
import { tryParseVersion } from "./version.js";

const ENVIRONMENT_VARIABLES = [
  "implementation_name",
  "implementation_version",
  "os_name",
  "platform_machine",
  "platform_python_implementation",
  "platform_release",
  "platform_system",
  "platform_version",
  "python_full_version",
  "python_version",
  "sys_platform",
] as const;

/** The facts about a Python and its machine that markers can ask for. */
export type MarkerEnvironment = Readonly<Record<(typeof ENVIRONMENT_VARIABLES)[number], string>>;
export type MarkerVariable = keyof MarkerEnvironment | "extra";
export type MarkerOperator = SpecifierOperator | "in" | "not in";

/** Text that is compared with `extra` is normalised. */
export type MarkerOperand =
  { readonly kind: "variable"; readonly name: MarkerVariable } | { readonly kind: "text"; readonly value: string };

export interface MarkerComparison {
  readonly kind: "comparison";
  readonly left: MarkerOperand;
  readonly operator: MarkerOperator;
  readonly right: MarkerOperand;
}

/** The syntax tree of a PEP 508 marker. `and` and `or` have at least two terms. */
export type Marker = MarkerComparison | { readonly kind: "and" | "or"; readonly terms: readonly Marker[] };

const VARIABLES: ReadonlyMap<string, MarkerVariable> = new Map<string, MarkerVariable>([
  ...ENVIRONMENT_VARIABLES.map((name) => [name, name] as const),
  ["extra", "extra"],
  ["os.name", "os_name"],
  ["sys.platform", "sys_platform"],
  ["platform.version", "platform_version"],
  ["platform.machine", "platform_machine"],
  ["platform.python_implementation", "platform_python_implementation"],
  ["python_implementation", "platform_python_implementation"],
]);
const VERSION_VARIABLES: ReadonlySet<MarkerVariable> = new Set([
  "implementation_version",
  "platform_release",
  "python_full_version",
  "python_version",
] as const);

const KEYWORDS = { and: /\band\b/y, or: /\bor\b/y } as const;
const OPERATOR = /===|==|!=|<=|>=|~=|<|>|\bin\b|\bnot[ \t]+in\b/y;
const QUOTED = /"[^"]*"|'[^']*'/y;
const WORD = /[A-Za-z_][\w.]*/y;
const DEEPEST_NESTING = 200;

export function parseMarker(text: string): Marker {
  return scanMarker(new Scanner(text, "marker"));
}

/** Reads a marker that runs to the end of the scanner's text. */
export function scanMarker(scanner: Scanner): Marker {
  const marker = scanTerms(scanner, "or", 0);
  return scanner.atEnd() ? marker : scanner.expected("`and`, `or` or the end");
}

function scanTerms(scanner: Scanner, kind: "and" | "or", depth: number): Marker {
  const terms: Marker[] = [];
  do terms.push(kind === "or" ? scanTerms(scanner, "and", depth) : scanAtom(scanner, depth));
  while (scanner.take(KEYWORDS[kind]));
  return terms.length === 1 ? terms[0]! : { kind, terms };
}

function scanAtom(scanner: Scanner, depth: number): Marker {
  if (scanner.accept("(")) {
    if (depth === DEEPEST_NESTING) scanner.fail("its parentheses are nested too deeply");
    const inner = scanTerms(scanner, "or", depth + 1);
    return scanner.accept(")") ? inner : scanner.expected("`)`");
  }
  const left = scanOperand(scanner);
  const written = scanner.take(OPERATOR) ?? scanner.expected("a comparison such as `==`, `>=` or `in`");
  const operator = (written.startsWith("not") ? "not in" : written) as MarkerOperator;
  const right = scanOperand(scanner);
  return { kind: "comparison", left: normalizedFor(right, left), operator, right: normalizedFor(left, right) };
}

function scanOperand(scanner: Scanner): MarkerOperand {
  const quoted = scanner.take(QUOTED);
  if (quoted) return { kind: "text", value: quoted.slice(1, -1) };
  const word = scanner.take(WORD) ?? scanner.expected("a variable or quoted text");
  const name = VARIABLES.get(word);
  if (name) return { kind: "variable", name };
  return scanner.fail(`there is no variable \`${word}\``, didYouMean(word, VARIABLES.keys()) ?? "put text in quotes");
}

function normalizedFor(other: MarkerOperand, operand: MarkerOperand): MarkerOperand {
  const isExtra = other.kind === "variable" && other.name === "extra";
  return isExtra && operand.kind === "text" ? { kind: "text", value: normalizeName(operand.value) } : operand;
}

/** Whether the marker holds, with `extra` (normalised) as the active extra. */
export function evaluateMarker(marker: Marker, environment: MarkerEnvironment, extra = ""): boolean {
  return decideMarker(marker, environment, extra) === true;
}

/** Evaluates with only some variables known. Gives nothing when a comparison of an unknown one could decide it. */
export function decideMarker(marker: Marker, known: Partial<MarkerEnvironment>, extra = ""): boolean | undefined {
  if (marker.kind === "comparison") {
    const left = valueOf(marker.left, known, extra);
    const right = valueOf(marker.right, known, extra);
    return left === undefined || right === undefined ? undefined : compare(marker, left, right);
  }
  const decisive = marker.kind === "or";
  let result: boolean | undefined = !decisive;
  for (const term of marker.terms) {
    const value = decideMarker(term, known, extra);
    if (value === decisive) return decisive;
    if (value === undefined) result = undefined;
  }
  return result;
}

function valueOf(operand: MarkerOperand, known: Partial<MarkerEnvironment>, extra: string): string | undefined {
  if (operand.kind === "text") return operand.value;
  return operand.name === "extra" ? extra : known[operand.name];
}

function compare(comparison: MarkerComparison, left: string, right: string): boolean {
  const { operator } = comparison;
  if (operator === "in") return right.includes(left);
  if (operator === "not in") return !right.includes(left);
  if (isVersionVariable(comparison.left) || isVersionVariable(comparison.right)) {
    const specifier = tryParseSpecifier(operator + right);
    const version = tryParseVersion(left);
    if (specifier && version) return satisfies(version, [specifier]);
    if (specifier && operator === "~=") return false;
  }
  // Text has no order: `<` and `>` never hold, and `<=` and `>=` mean `==`.
  switch (operator) {
    case "==":
    case "===":
    case "<=":
    case ">=":
      return left === right;
    case "!=":
      return left !== right;
    case "<":
    case ">":
      return false;
    case "~=":
      throw new RbsError("INVALID_MARKER", `the marker \`${formatMarker(comparison)}\` cannot be evaluated`, {
        hint: "`~=` compares versions of at least two numbers",
      });
  }
}

function isVersionVariable(operand: MarkerOperand): boolean {
  return operand.kind === "variable" && VERSION_VARIABLES.has(operand.name);
}

export function formatMarker(marker: Marker): string {
  if (marker.kind === "comparison") {
    return `${formatOperand(marker.left)} ${marker.operator} ${formatOperand(marker.right)}`;
  }
  return marker.terms
    .map((term) => (term.kind === "or" && marker.kind === "and" ? `(${formatMarker(term)})` : formatMarker(term)))
    .join(` ${marker.kind} `);
}

function formatOperand(operand: MarkerOperand): string {
  if (operand.kind === "variable") return operand.name;
  return operand.value.includes('"') ? `'${operand.value}'` : `"${operand.value}"`;
}
