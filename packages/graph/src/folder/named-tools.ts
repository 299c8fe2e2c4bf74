import type { RuleContext } from "../analysis/rule-context.js";
import {
  chooseTool,
  needTool,
  needToolChoice,
  type Tool,
  TOOLCHAINS_FOLDER,
  type ToolChoice,
  toolChoices,
} from "../analysis/tools.js";
import type { GraphScope } from "../host.js";
import { baseName, isWithin } from "../label.js";
import { preludeTable } from "../loading/library.js";

/** The first word of each command in a shell script, past assignments and words such as `then` or `exec`. */
const COMMAND_WORD =
  /(?:^|[\n;|&(`{])\s*(?:(?:\w+=\S*|if|then|else|elif|do|while|until|exec|env|time|xargs|!)\s+)*([\w.+-]+)(?![\w.+/=-])/g;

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

/**
 * The toolchains that go on `PATH` for a script: the rule's own, and each that the script runs by name. Putting all of
 * the workspace's there would fetch them for every action.
 */
export function toolsFor(context: RuleContext, script: string, purpose: "action" | "program"): Tool[] {
  const { scope, key, target } = context;
  const own = context.immediate ? target.rule.definition.toolchain : undefined;
  const choices = own === undefined ? [] : [needToolChoice(scope, own)];
  if (context.immediate || scope.need(toolChoices(undefined)).length > 0) {
    const commands = new Set(Array.from(script.matchAll(COMMAND_WORD), ([, command]) => command!));
    choices.push(...[...commands].flatMap((command) => chooseByCommand(context, command) ?? []));
  }
  const { platform, execPlatform } = key.configuration.values;
  return [...new Set(choices.map((choice) => needTool(scope, choice, purpose === "action" ? execPlatform : platform)))];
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
