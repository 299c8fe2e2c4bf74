import type { RuleContext } from "../analysis/rule-context.js";
import { chooseTool, needToolChoice, type ToolChoice, toolChoices } from "../analysis/tool-choice.js";
import { needTool, type Tool, TOOLCHAINS_FOLDER } from "../analysis/tools.js";
import type { GraphScope } from "../host.js";
import { baseName, isWithin, pathProblem } from "../label.js";
import { preludeTable } from "../loading/library.js";
import type { File } from "../values/file.js";
import { commandsIn, commandsOfScript, scriptsIn, wordsIn } from "./command-names.js";
import { sourceAt } from "./paths.js";

/** `python3.11` means the default Python if that is a 3.11, so that a rule gets one interpreter by either name. */
function chooseVersion(scope: GraphScope, stem: string, version: string): ToolChoice | undefined {
  const choice = chooseTool(scope, stem, version);
  if (!choice || choice.declaration || preludeTable(scope, "DEFAULT_TOOL_SERIES")[choice.type] !== version)
    return choice;
  const usual = chooseTool(scope, stem);
  return usual?.declaration ? choice : usual;
}

function chooseByCommand({ scope, immediate }: RuleContext, command: string): ToolChoice | undefined {
  const [, stem = command, version] = /^([a-z_]+?)(\d+\.\d+)$/.exec(command) ?? [];
  const byFile = scope.need(toolChoices(undefined)).find(({ declaration }) => {
    const path =
      declaration?.kind === "tool_binary"
        ? declaration.path
        : declaration?.kind === "managed_tool"
          ? declaration.executable
          : undefined;
    return path !== undefined && baseName(path) === command;
  });
  const choice =
    chooseTool(scope, command) ?? byFile ?? (version === undefined ? undefined : chooseVersion(scope, stem, version));
  // A default toolchain that nobody declared serves only the immediate style, whose rules name programs freely.
  return choice?.declaration || immediate ? choice : undefined;
}

/** What is searched for the names of toolchains. */
export interface Invocation {
  /** Shell code, or the name of a program. */
  readonly script: string;
  readonly argv: readonly string[];
  /** Files that are among its tools. */
  readonly support?: readonly File[];
}

/**
 * The toolchains that go on `PATH` for a command: the rule's own, and each that it, or a source script that it starts,
 * runs by name. Putting all of the workspace's there would fetch them for every action.
 */
export function toolsFor(context: RuleContext, invocation: Invocation, purpose: "action" | "program"): Tool[] {
  const { scope, key, target, immediate } = context;
  const own = immediate ? target.rule.definition.toolchain : undefined;
  const choices = own === undefined ? [] : [needToolChoice(scope, own)];
  if (immediate || scope.need(toolChoices(undefined)).length > 0) {
    const code = shellCodeOf(invocation);
    const inScripts = scope.needAll(scriptsOf(context, invocation, code).map((path) => commandsOfScript(path))).flat();
    const commands = new Set([...commandsIn(code), ...inScripts]);
    for (const command of commands) choices.push(...[chooseByCommand(context, command) ?? []].flat());
    // Any program may start another, as `find -exec` does. Only a declared tool is worth such a guess.
    for (const word of immediate ? wordsIn([code, ...invocation.argv].join(" ")) : []) {
      const choice = commands.has(word) ? undefined : chooseByCommand(context, word);
      if (choice?.declaration) choices.push(choice);
    }
  }
  const { platform, execPlatform } = key.configuration.values;
  return [...new Set(choices.map((choice) => needTool(scope, choice, purpose === "action" ? execPlatform : platform)))];
}

/** The variables that keep some toolchains from leaving files of their own among the outputs. */
export function variablesOf({ scope }: RuleContext, tools: readonly Tool[]): Record<string, string> {
  const settings = tools.flatMap(({ type }) => preludeTable(scope, "TOOL_VARIABLES")[type] ?? []);
  return Object.fromEntries(settings.map((setting) => setting.split("="))) as Record<string, string>;
}

/** A shell that is started as a program has its code, or the name of its script, among the arguments. */
function shellCodeOf({ script, argv: [program = "", first = "", second = ""] }: Invocation): string {
  if (!/^(.*\/)?(ba)?sh$/.test(program) || script === second) return script;
  return `${script}\n${/^-\w*c$/.test(first) ? second : `sh ${first}`}`;
}

/** Where on disk the sources are that a command starts. */
function scriptsOf(context: RuleContext, { support = [] }: Invocation, code: string): string[] {
  const named = (context.immediate ? scriptsIn(code) : [])
    .map((path) => path.replace(/^(\$\{?SCRIPT_DIR\}?\/runfiles\/_main|\.)\//, ""))
    .flatMap((path) => (pathProblem(path) || path.startsWith(".rbs/") ? [] : (sourceAt(context, path) ?? [])));
  return [...support, ...named].flatMap(({ origin, isDirectory }) =>
    typeof origin === "string" && !isDirectory ? [origin] : [],
  );
}

const TOOLCHAIN_PATH = /(?<![\w./])(?:-\w)?(\.rbs\/toolchains\/[\w.+/-]+)/g;

/** The toolchains that some texts lead into by `ctx.output_path.toolchains`. */
export function toolsAtPaths(context: RuleContext, texts: readonly string[]): { tool: Tool; at: string }[] {
  return texts
    .filter((text) => text.includes(TOOLCHAINS_FOLDER))
    .flatMap((text) => [...text.matchAll(TOOLCHAIN_PATH)])
    .flatMap(([, path]) => toolAtPath(context, path!) ?? []);
}

/** The toolchain that a path under `.rbs/toolchains` leads into, and the path of its top. Only likely ones are fetched. */
export function toolAtPath(context: RuleContext, path: string): { tool: Tool; at: string } | undefined {
  if (!path.startsWith(`${TOOLCHAINS_FOLDER}/`)) return undefined;
  const { scope, key } = context;
  const [first = "", second = ""] = path.slice(TOOLCHAINS_FOLDER.length + 1).split("/");
  const named = chooseByCommand(context, first);
  const isLikely = ({ name, type, declaration }: ToolChoice): boolean =>
    [name, type, declaration?.name, declaration?.kind === "managed_tool" ? declaration.package : undefined].some(
      (word) => word && (first === word || second.startsWith(word)),
    );
  for (const choice of [...(named ? [named] : []), ...scope.need(toolChoices(undefined)).filter(isLikely)]) {
    const tool = needTool(scope, choice, key.configuration.values.execPlatform);
    const at = [tool.home.path, ...tool.links].find((top) => isWithin(path, top));
    if (at !== undefined) return { tool, at };
  }
  return undefined;
}
