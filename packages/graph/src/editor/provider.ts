import { didYouMean, type Location, RbsError } from "@rbs/base";
import { builtin, type Callable, compile, Dict, type Thread, type Value } from "@rbs/dsl";
import type { GraphScope, Plain } from "../host.js";
import type { PackageId } from "../label.js";
import { locateCall, userCallSite } from "../loading/blame.js";
import { evaluationOf, packageOfCaller } from "../loading/evaluation.js";
import { defineRule } from "../loading/rule-functions.js";
import { workspaceRules } from "../loading/workspace-file.js";
import {
  type Argument,
  innerPath,
  isAbsent,
  toEntries,
  toFunction,
  toOptionalText,
  toPlain,
  toText,
  toTextRecord,
  toTexts,
  wrongType,
} from "../values/convert.js";
import { Aspect, type Workspacewide } from "../values/rule.js";

/** What messages call the text of `resolve_paths`. */
export const RESOLVE_PATHS = "<resolve_paths>";

/** A program that RBS fetches, as for `managed_tool`. */
export interface PinnedProgram {
  readonly source: string;
  readonly package: string | undefined;
  readonly version: string;
  /** Its path in the fetched folder. */
  readonly executable: string;
  /** The interpreter that runs it. */
  readonly runtime: PinnedProgram | undefined;
}

type Given = Readonly<Record<string, Argument>>;
export type PlainRecord = Readonly<Record<string, Plain>>;

const PARAMETERS = [
  "name",
  "language",
  "file_extensions",
  "server",
  "server_args?",
  "resolve_paths?",
  "initialization_options?",
  "root_markers?",
  "*",
  "settings?",
  "env?",
  "root?",
  "pinned_server?",
  "ecosystem?",
  "scope?",
  "find_import?",
  "language_ids?",
  "open_commands?",
];
const NAMES = PARAMETERS.filter((parameter) => parameter !== "*").map((parameter) => parameter.replace("?", ""));
const PIN_FIELDS = ["source", "package", "version", "executable", "runtime"];

/** How a language is served in editors. */
export class LspProvider implements Workspacewide {
  readonly name: string;
  readonly language: string;
  readonly fileExtensions: readonly string[];
  readonly server: string;
  readonly serverArgs: readonly string[];
  /** Source text that defines `resolve(ctx)`, or that function. */
  readonly resolvePaths: string | Callable | undefined;
  readonly initializationOptions: PlainRecord | undefined;
  readonly rootMarkers: readonly string[];
  readonly settings: PlainRecord | undefined;
  /** Null unsets. */
  readonly env: Readonly<Record<string, string | null>>;
  readonly root: string | undefined;
  readonly pinnedServer: PinnedProgram | undefined;
  /** Runs if `server` names nothing that the workspace has. */
  readonly spareServer: PinnedProgram | undefined = undefined;
  readonly ecosystem: string | undefined;
  readonly scope: Aspect | undefined;
  readonly findImport: Callable | undefined;
  readonly languageIds: Readonly<Record<string, string>>;
  readonly openCommands: readonly string[] | undefined;
  readonly location: Location;
  /** Where a relative label in `server` starts. */
  readonly home: PackageId;

  constructor(given: Given, thread: Thread) {
    this.name = toWord(given.name, "`name`");
    this.language = toWord(given.language, "`language`");
    this.fileExtensions = toExtensions(given.file_extensions);
    this.server = toText(given.server, "`server`");
    if (this.server.trim() === "") throw invalid("`server` is empty", "name a label, a toolchain or a program on PATH");
    this.serverArgs = toTexts(given.server_args, "`server_args`");
    this.resolvePaths = toResolver(given.resolve_paths);
    this.initializationOptions = toPlainRecord(given.initialization_options, "`initialization_options`");
    this.rootMarkers = toTexts(given.root_markers, "`root_markers`").map((path) => innerPath(path, "a root marker"));
    this.settings = toPlainRecord(given.settings, "`settings`");
    this.env = Object.fromEntries(
      toEntries(given.env, "`env`").map(([name, value]) => [name, toOptionalText(value, "`env`'s values") ?? null]),
    );
    this.root = toOptionalText(given.root, "`root`");
    this.pinnedServer = toPin(given.pinned_server);
    this.ecosystem = toOptionalText(given.ecosystem, "`ecosystem`");
    if (!isAbsent(given.scope) && !(given.scope instanceof Aspect))
      throw wrongType("`scope`", "an aspect", given.scope);
    this.scope = given.scope ?? undefined;
    this.findImport = isAbsent(given.find_import) ? undefined : toFunction(given.find_import, "`find_import`");
    this.languageIds = toTextRecord(given.language_ids, "`language_ids`");
    this.openCommands = isAbsent(given.open_commands) ? undefined : toTexts(given.open_commands, "`open_commands`");
    this.location = userCallSite(thread);
    this.home = packageOfCaller(thread);
  }

  call(): Value {
    throw new RbsError("WRONG_TYPE", `the LSP provider \`${this.name}\` cannot be called`);
  }

  reachedByPackage(scope: GraphScope): void {
    if (scope.need(workspaceRules(undefined)).has(ruleNameOf(this.language))) return;
    scope.context.warn(
      `the LSP provider \`${this.name}\` is not used: load \`${this.location.file}\` in WORKSPACE.rbs`,
    );
  }
}

const ruleNameOf = (language: string): string => `_lsp_provider_${Buffer.from(language).toString("hex")}`;

function invalid(message: string, hint: string): RbsError {
  return new RbsError("INVALID_ARGUMENT", message, { hint });
}

function toWord(value: Argument, what: string): string {
  const text = toText(value, what);
  if (/^\w[\w.+#-]*$/.test(text)) return text;
  throw invalid(`${what} cannot be \`${text}\``, "use letters, digits, `_`, `-`, `+`, `#` and `.`");
}

function toExtensions(value: Argument): string[] {
  const extensions = toTexts(value, "`file_extensions`");
  const bad = extensions.find((extension) => !/^\.[^/*]+$/.test(extension));
  if (extensions.length > 0 && bad === undefined) return extensions;
  throw invalid(
    bad === undefined ? "`file_extensions` is empty" : `\`file_extensions\` cannot hold \`${bad}\``,
    'list endings with their dots, such as [".ml", ".mli"]',
  );
}

function toResolver(value: Argument): string | Callable | undefined {
  if (isAbsent(value)) return undefined;
  if (typeof value !== "string") return toFunction(value, "`resolve_paths`");
  // Text in a macro is indented as the macro is.
  const margin = Math.min(...(value.match(/^ *(?=\S)/gm) ?? [""]).map(({ length }) => length));
  const text = value.replace(new RegExp(`^ {${margin}}`, "gm"), "");
  try {
    compile(text, { file: RESOLVE_PATHS });
    return text;
  } catch (error) {
    throw error instanceof RbsError ? inResolvePaths(error) : error;
  }
}

/** The text is no file, so the error gives its line in words, and is left for the caller to place. */
export function inResolvePaths({ code, message, hint, location }: RbsError): RbsError {
  const line = location?.file === RESOLVE_PATHS ? `, line ${location.line}` : "";
  return new RbsError(code, `\`resolve_paths\`${line}: ${message}`, { hint });
}

function toPlainRecord(value: Argument, what: string): PlainRecord | undefined {
  if (isAbsent(value)) return undefined;
  if (!(value instanceof Dict)) throw wrongType(what, "a dict", value);
  return toPlain(value, what) as PlainRecord;
}

function toPin(value: Argument): PinnedProgram | undefined {
  if (isAbsent(value)) return undefined;
  const fields: Given = Object.fromEntries(toEntries(value, "`pinned_server`"));
  const unknown = Object.keys(fields).find((name) => !PIN_FIELDS.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, PIN_FIELDS) ?? `its keys are ${PIN_FIELDS.join(", ")}`;
    throw invalid(`\`pinned_server\` has no key \`${unknown}\``, hint);
  }
  const what = (name: string): string => `\`pinned_server\`'s \`${name}\``;
  return {
    source: toText(fields.source, what("source")),
    package: toOptionalText(fields.package, what("package")),
    version: toOptionalText(fields.version, what("version")) ?? "",
    executable: innerPath(toText(fields.executable, what("executable")), what("executable")),
    runtime: toPin(fields.runtime),
  };
}

/**
 * It is kept among a file's rules, and so reaches the workspace file through any `load`, as they do. Its name there
 * is private, and the same for all providers of a language, so that the last one stands.
 */
export function lspProviderFunction(): Value {
  return builtin("lsp_provider", PARAMETERS, (values, thread) => {
    try {
      if (evaluationOf(thread).package) {
        throw new RbsError(
          "WRONG_PHASE",
          "an LSP provider serves the whole workspace, so a BUILD file cannot have one",
          {
            hint: "move it to WORKSPACE.rbs, or to a file that it loads",
          },
        );
      }
      const provider = new LspProvider(Object.fromEntries(NAMES.map((name, index) => [name, values[index]])), thread);
      defineRule([ruleNameOf(provider.language)], thread, provider);
      return null;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      throw error.with({ location: locateCall(thread, /`(\w+)`/.exec(error.message)?.[1]) });
    }
  });
}
