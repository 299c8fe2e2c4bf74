import { type Command, toolPath } from "../analysis/command.js";
import type { RuleContext } from "../analysis/rule-context.js";
import type { Tool } from "../analysis/tools.js";
import { isWithin } from "../label.js";
import { literal, packageFiles } from "../steps/inputs.js";
import { type Input, placed } from "../steps/step.js";
import { Depset } from "../values/depset.js";
import { File, toFile } from "../values/file.js";
import { toolsAtPaths, toolsFor, variablesOf } from "./named-tools.js";
import { foreignFiles, foreignPath, nameOf, nameResult, ownPlacements, writablePath } from "./paths.js";
import { findReadable, inputsInFolder, readable } from "./reading.js";

/** What a command gets without asking: the toolchains that it names and, if it has no `inputs`, all that is near. */
export function impliedInputs(
  context: RuleContext,
  command: Command,
  at = context.key.label.package.path,
): { inputs: Input[]; tools: Tool[] } {
  const tools = [...toolsFor(context, command, "action"), ...context.copiedTools.map(({ tool }) => tool)];
  const inputs: Input[] = [
    ...context.copiedTools,
    ...toolsAtPaths(context, [command.script, ...command.argv, ...Object.values(command.env)]),
  ].map(({ tool, at: copy }) => placed(tool.home, copy));
  // In Bazel's style, an action that names no inputs has none.
  const seesAll = command.inputs === undefined && (context.immediate || at === context.plan.directory);
  // So that the graph knows of them before the action is built.
  if (seesAll) context.scope.need(packageFiles(context.key.label.package));
  if (seesAll) inputs.unshift({ kind: "package", package: context.key.label.package, at }, ...foreignFiles(context));
  return { inputs: seesAll ? [...inputs, ...ownPlacements(context)] : inputs, tools };
}

/** An input that was given by path, for an action that runs at the root. */
export function readableAtRoot(context: RuleContext, text: string): Input {
  const file = readable(context, text, "an input");
  return text.startsWith(".rbs/") ? placed(file, text.replace(/\/+$/, "")) : file;
}

/** Adds an action that runs in the target's output folder, which is laid over its package. */
export function runInFolder(context: RuleContext, command: Command): void {
  const { plan, key } = context;
  const { directory } = plan;
  const { argv, env, description } = command;
  const implied = impliedInputs(context, command, directory);
  const tools = [...command.tools, ...implied.tools];

  const beneath: Input[] = [];
  // A source is found here both by its path in the package, and by the path from the root that its File gives,
  // unless the package has another file there.
  const fromHere = (file: File): Input[] => {
    if (file.path.startsWith(".rbs/")) return [file];
    const name = nameOf(context, file);
    const byName = placed(file, name.startsWith(".rbs/") ? name : `${directory}/${name}`);
    const byPath = placed(file, `${directory}/${file.path}`);
    if (foreignPath(context, file) === file.path) return [byPath, byName];
    if (command.inputs !== undefined) beneath.push(byPath);
    return [byName];
  };
  const spellOut = (input: Input | string): Input[] => {
    if (typeof input === "string") return inputsInFolder(context, input);
    if (input instanceof Depset) return input.toArray().flatMap((file) => fromHere(toFile(file, "each of `inputs`")));
    return input instanceof File ? fromHere(input) : [input];
  };
  const program = argv[0]!;
  const isDeclared =
    command.inputs === undefined || command.support.length > 0 || !program.includes("/") || program.startsWith("/");
  const programs = isDeclared || !findReadable(context, program, "`executable`") ? [] : [program];
  const toRoot = literal(`${directory}/.rbs`, key.label, {
    kind: "symlink",
    target: directory.split("/").slice(1).fill("..").join("/"),
  });
  const inputs = [
    ...implied.inputs,
    ...(command.inputs ?? []),
    ...programs,
    ...command.support,
    ...tools.map(({ home }) => home),
    toRoot,
  ].flatMap(spellOut);

  const paths = [...new Set(command.outputs.map((output) => writablePath(context, output, "each of `outputs`")))];
  const isOpaque = paths.length === 0 || paths.includes(directory);
  const outermost = isOpaque
    ? [directory]
    : paths.filter((path) => !paths.some((other) => other !== path && isWithin(path, other)));
  const isFolder = (path: string): boolean =>
    isOpaque ||
    command.outputs.some((output) =>
      output instanceof File
        ? output.isDirectory && output.path === path
        : output.endsWith("/") && writablePath(context, output, "") === path,
    );
  const action = {
    argv,
    env: { ...variablesOf(context, tools), ...env },
    pathEnv: toolPath(tools.map(({ home }) => home.path)),
    cwd: directory,
    outputs: outermost.map((path) => ({ path, kind: isFolder(path) ? ("directory" as const) : ("any" as const) })),
    policy: context.policy(command.requirements),
  };
  for (const path of paths) if (path !== directory) plan.claim(path);
  for (const file of plan.prepare(
    outermost,
    { operation: { kind: "run", action, description }, inputs: beneath.concat(inputs), overlay: true },
    isOpaque,
  ))
    plan.write(file, file.path);
  for (const path of paths.length === 0 ? [directory] : paths) nameResult(context, path);
}
