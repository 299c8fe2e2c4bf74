import { nameOf } from "../../gen/paths.js";
import { tagsOfName } from "./constraints.js";

/** All that a survey knows of one Go file. */
export interface GoFacts {
  /** Empty if the file has no package clause. */
  readonly package: string;
  /** Its name, its `//go:build` or `+build` lines and any use of C, as one expression. Empty if it always counts. */
  readonly constraint: string;
  readonly imports: readonly string[];
  readonly embeds: readonly string[];
  readonly hasMain: boolean;
  /** It starts the `go` command, or uses a library that does. */
  readonly runsGo: boolean;
  /** For a test: it seems to read Go files of other folders. */
  readonly readsCode: boolean;
  /** For a test: how many folders up its paths go. */
  readonly climbs: number;
}

const HEADER_TOKEN = /\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|`[^`]*`|[\p{L}\p{N}_]+|[^\s;]/gu;
const STARTS_GO =
  /\b(?:Command(?:Context)?|LookPath|Run\w*|Exec\w*)\((?:[\w.]+(?:\(\))?,\s*)*"go"|\bruntime\.GOROOT\(\)\W+(?:bin|src)\b|\bbuild\.(?:Default\.)?Import/;
const NEEDS_GO =
  /^go\/importer$|\/x\/tools\/(?:imports|go\/(?:packages|loader|analysis\/analysistest|gcexportdata))$|\/(?:gotooltest|gexec)$/;

export function readGoFile(text: string, path: string): GoFacts {
  const { name, imports, comments } = readHeader(text);
  const isTest = path.endsWith("_test.go");
  const terms = [...tagsOfName(nameOf(path)), ...constraintsIn(comments), ...(imports.includes("C") ? ["cgo"] : [])];
  const embedLines = imports.includes("embed") ? [...text.matchAll(/^[ \t]*\/\/go:embed[ \t](.*)/gm)] : [];
  const ascents = isTest ? (text.match(/["`/]\.\.(?:(?:\/|",\s*")\.\.)*["`/]/g) ?? []) : [];
  return {
    package: name,
    constraint: terms.map((term) => `(${term})`).join(" && "),
    imports,
    embeds: embedLines.flatMap(([, line]) => line!.match(/"[^"]*"|`[^`]*`|\S+/g) ?? []).map(unquoted),
    hasMain: name === "main" && /^\s*func\s+main\s*\(\s*\)/m.test(text),
    runsGo: imports.some((one) => NEEDS_GO.test(one)) || (/"go["/]|GOROOT/.test(text) && STARTS_GO.test(text)),
    readsCode: isTest && (imports.includes("go/parser") || /"(?:[\w.-]+\/)+[\w*.-]+\.go"|, "[\w.-]*\.go"\)/.test(text)),
    climbs: ascents.reduce((most, ascent) => Math.max(most, ascent.split("..").length - 1), 0),
  };
}

const unquoted = (word: string): string => (/^["`]/.test(word) ? word.slice(1, -1) : word);

/** Reads as far as the imports go. A mistake ends it, and is reported by the parser that checks the whole file. */
function readHeader(text: string): { name: string; imports: string[]; comments: string[] } {
  const header = { name: "", imports: [] as string[], comments: [] as string[] };
  let state: "top" | "name" | "between" | "import" | "group" = "top";
  for (const [token] of text.replace(/^\ufeff/, "").matchAll(HEADER_TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*")) {
      if (state === "top") header.comments.push(token.trimEnd());
    } else if (state === "top" || state === "between") {
      if (token !== (state === "top" ? "package" : "import")) break;
      state = state === "top" ? "name" : "import";
    } else if (state === "name") [header.name, state] = [token, "between"];
    else if (token === "(" || token === ")") state = token === "(" ? "group" : "between";
    else if (/^["`]./.test(token)) {
      header.imports.push(unquoted(token));
      if (state === "import") state = "between";
    }
  }
  return header;
}

function constraintsIn(comments: readonly string[]): string[] {
  const line = comments.find((comment) => /^\/\/go:build\s/.test(comment));
  if (line) return [line.slice("//go:build".length)];
  return comments
    .flatMap((comment) => /^\/\/\s*\+build\s+(.*)/.exec(comment)?.[1] ?? [])
    .map((options) => options.replace(/\s+/g, " || ").replaceAll(",", " && "));
}
