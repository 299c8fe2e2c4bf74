/** `go.mod` and `go.work`. */
import { didYouMean, type Location, RbsError } from "@rbs/base";
import { linesOf } from "@rbs/base/internal";
import { GO_FILE_LIMITS, isModulePath, isVersion, type Module } from "./module.js";

export interface Requirement extends Module {
  readonly location?: Location | undefined;
}

export interface Replacement {
  readonly path: string;
  /** Absent if every version is replaced. */
  readonly version: string | undefined;
  /** Another module, or a folder as it was written. */
  readonly by: Module | string;
  readonly location: Location;
}

export interface ModFile {
  readonly path: string | undefined;
  /** Whether it lists all that its packages need, as files for Go 1.17 and later do. */
  readonly isComplete: boolean;
  readonly requirements: readonly Requirement[];
  readonly exclusions: readonly Module[];
  readonly replacements: readonly Replacement[];
}

interface Statement {
  readonly verb: string;
  readonly words: readonly string[];
  readonly location: Location;
}

const VERBS = ["module", "go", "toolchain", "godebug", "require", "exclude", "replace", "retract", "tool", "ignore"];
const WORK_VERBS = ["go", "toolchain", "godebug", "use", "replace"];
const TOKEN = /\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|[()]|=>|(?:(?!\/\/|=>)[^\s()])+/g;

/** Only the main module's file has a say in `exclude` and `replace`, and only there is an unknown word a mistake. */
export function parseModFile(text: string, file: string, role: "main" | "dependency"): ModFile {
  const statements = statementsOf(text, file);
  const all = (wanted: string): Statement[] => statements.filter(({ verb }) => verb === wanted);
  const own = (wanted: string): Statement[] => (role === "main" ? all(wanted) : []);
  const unknown = statements.find(({ verb }) => !VERBS.includes(verb));
  if (unknown && role === "main")
    throw bad(unknown.location, `\`${unknown.verb}\` is not a directive`, didYouMean(unknown.verb, VERBS));
  const [major = 1, minor = 16] = all("go")[0]?.words[0]?.match(/\d+/g)?.map(Number) ?? [];
  return {
    path: all("module")[0]?.words[0],
    isComplete: major > 1 || minor >= 17,
    requirements: all("require").map(({ words, location }) => ({ ...moduleOf(words, location), location })),
    exclusions: own("exclude").map(({ words, location }) => moduleOf(words, location)),
    replacements: own("replace").map(replacementOf),
  };
}

export interface WorkFile {
  readonly uses: readonly { readonly folder: string; readonly location: Location }[];
  readonly replacements: readonly Replacement[];
}

export function parseWorkFile(text: string, file: string): WorkFile {
  const statements = statementsOf(text, file);
  const all = (wanted: string): Statement[] => statements.filter(({ verb }) => verb === wanted);
  const unknown = statements.find(({ verb }) => !WORK_VERBS.includes(verb));
  if (unknown)
    throw bad(unknown.location, `\`${unknown.verb}\` is not a directive`, didYouMean(unknown.verb, WORK_VERBS));
  const uses = all("use").map(({ words, location }) => {
    if (words.length !== 1) throw bad(location, "write `use ./FOLDER`");
    return { folder: words[0]!.replaceAll("\\", "/"), location };
  });
  return { uses, replacements: all("replace").map(replacementOf) };
}

function statementsOf(text: string, file: string): Statement[] {
  const statements: Statement[] = [];
  let block: Statement | undefined;
  for (const [index, line] of linesOf(text, file, GO_FILE_LIMITS).entries()) {
    const location = { file, line: index + 1 };
    const words = (line.match(TOKEN) ?? []).filter((token) => !token.startsWith("//")).map(unquoted);
    const [verb, ...rest] = words;
    if (verb === undefined || rest.join(" ") === "( )") continue;
    if (/^(?:<{7}|={7}|>{7})/.test(line)) throw bad(location, "it has an unresolved merge conflict");
    if (block && words.join(" ") === ")") block = undefined;
    else if (block) statements.push({ verb: block.verb, words, location });
    else if (rest.join(" ") === "(") block = { verb, words: [], location };
    else statements.push({ verb, words: rest, location });
  }
  if (block) throw bad(block.location, `the block of \`${block.verb}\` has no \`)\``);
  return statements;
}

function unquoted(token: string): string {
  return /^".*"$/.test(token) ? token.slice(1, -1).replace(/\\(.)/g, "$1") : token.replace(/^`(.*)`$/, "$1");
}

function moduleOf(words: readonly string[], location: Location): Module {
  const [path = "", typed = ""] = words;
  if (words.length !== 2 || !isModulePath(path))
    throw bad(location, `\`${words.join(" ")}\` is not a module's path and its version`);
  const version = /^v\d+(?:\.\d+)?$/.test(typed) ? `${typed}.0.0`.split(".", 3).join(".") : typed;
  if (!isVersion(version)) throw bad(location, `\`${typed}\` is not a version such as \`v1.2.3\``);
  return { path, version };
}

function replacementOf({ words, location }: Statement): Replacement {
  const arrow = words.indexOf("=>");
  const [from, to] = [words.slice(0, arrow), words.slice(arrow + 1)];
  const folder = to.length === 1 ? to[0]!.replaceAll("\\", "/") : undefined;
  if (arrow < 1 || (folder !== undefined && !/^(?:\.\.?(?:\/|$)|\/|[A-Za-z]:\/)/.test(folder)))
    throw bad(location, "write `replace MODULE => ./FOLDER` or `replace MODULE => OTHER VERSION`");
  const version = from.length === 1 ? undefined : moduleOf(from, location).version;
  return { path: from[0]!, version, by: folder ?? moduleOf(to, location), location };
}

function bad(location: Location, problem: string, hint = "mend it, and run `go mod tidy`"): RbsError {
  return new RbsError("BAD_GO_MOD", `\`${location.file}\` cannot be read: ${problem}`, { location, hint });
}
