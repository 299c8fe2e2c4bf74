import { checkLimit } from "@rbs/base/internal";
import { hideLogins } from "./login.js";
import { formatMarker, type Marker, scanMarker } from "./marker.js";
import { type ExtraName, type ProjectName, parseExtraName, parseProjectName } from "./name.js";
import { Scanner } from "./scanner.js";
import { formatSpecifiers, parseSpecifiers, SPECIFIERS_LIMIT, type Specifier } from "./specifier.js";

/** A PEP 508 requirement. */
export interface Requirement {
  readonly name: ProjectName;
  readonly writtenName: string;
  /** Sorted, without repeats. */
  readonly extras: readonly ExtraName[];
  readonly specifiers: readonly Specifier[];
  /** What follows `@`. It may hold a login. */
  readonly url: string | undefined;
  readonly marker: Marker | undefined;
}

const IDENTIFIER = /[A-Za-z0-9][A-Za-z0-9._-]*/y;
const ADDRESS = /[^ \t]+/y;
const CLAUSES = /[<>=!~][^;()\r\n]*/y;

export function parseRequirement(text: string): Requirement {
  const scanner = new Scanner(text, "requirement");
  const writtenName = scanner.take(IDENTIFIER) ?? scanner.expected("a project name");
  const name = parseProjectName(writtenName);
  const extras = scanner.accept("[") ? scanExtras(scanner) : [];
  const url = scanner.accept("@") ? (scanner.take(ADDRESS) ?? scanner.expected("an address")) : undefined;
  const specifiers = url === undefined ? scanSpecifiers(scanner) : [];
  const marker = scanner.accept(";") ? scanMarker(scanner) : undefined;
  if (!scanner.atEnd()) {
    if (url !== undefined) scanner.expected("`;` or the end", "after an address, put a space before `;`");
    scanner.expected(specifiers.length > 0 ? "`;` or the end" : "a specifier such as `==1.0`, `;` or the end");
  }
  return { name, writtenName, extras, specifiers, url, marker };
}

function scanExtras(scanner: Scanner): ExtraName[] {
  if (scanner.accept("]")) return [];
  const extras = new Set<ExtraName>();
  do extras.add(parseExtraName(scanner.take(IDENTIFIER) ?? scanner.expected("the name of an extra")));
  while (scanner.accept(","));
  return scanner.accept("]") ? [...extras].sort() : scanner.expected("`,` or `]`");
}

function scanSpecifiers(scanner: Scanner): Specifier[] {
  const parenthesised = scanner.accept("(");
  const clauses = scanner.take(CLAUSES) ?? "";
  checkLimit(clauses.trimEnd().length, SPECIFIERS_LIMIT);
  if (/,\s*,/.test(clauses)) scanner.fail("it has two commas in a row");
  if (/===\s*\S*,\s+\S/.test(clauses)) {
    scanner.fail("the text after `===` runs to the next space, comma included", "put a space before the comma");
  }
  const specifiers = parseSpecifiers(clauses);
  if (parenthesised && !scanner.accept(")")) scanner.expected("`)`");
  return specifiers;
}

/** The normal spelling, without any login. */
export function formatRequirement({ name, extras, specifiers, url, marker }: Requirement): string {
  const head = extras.length > 0 ? `${name}[${extras.join(",")}]` : name;
  const source = url === undefined ? formatSpecifiers(specifiers) : ` @ ${hideLogins(url)}`;
  return marker ? `${head}${source} ; ${formatMarker(marker)}` : head + source;
}
