import { RbsError } from "@rbs/base";
import { Dict, Struct, type Value } from "@rbs/dsl";
import { impliedInputs, readableAtRoot, runInFolder } from "../folder/folder-action.js";
import { foreignPath, nameOf } from "../folder/paths.js";
import { findReadable } from "../folder/reading.js";
import { literal } from "../steps/inputs.js";
import type { Input } from "../steps/step.js";
import {
  type Argument,
  isAbsent,
  textOf,
  toEntries,
  toFlag,
  toItems,
  toOptionalText,
  toText,
  toTextRecord,
  wrongType,
} from "../values/convert.js";
import { Depset, toCollection } from "../values/depset.js";
import { File, toFile } from "../values/file.js";
import { AnalysedTarget } from "./analysed-target.js";
import { Args, fill, parameterText, wordOf } from "./args.js";
import { contextFunction, type RuleContext } from "./rule-context.js";
import { Toolchains } from "./toolchain-resolution.js";
import { Tool } from "./tools.js";
import { offersWorker, workerOf } from "./worker.js";

/** A process that a rule asks for, before it is known where it runs. */
export interface Command {
  readonly argv: readonly string[];
  /** The text in which the names of toolchains are looked for. */
  readonly script: string;
  readonly env: Readonly<Record<string, string>>;
  /** Absent when the rule did not say. Strings are paths. */
  readonly inputs: readonly (File | Depset | string)[] | undefined;
  /** Needed whatever `inputs` says: programs and parameter files. */
  readonly support: readonly File[];
  readonly tools: readonly Tool[];
  readonly outputs: readonly (File | string)[];
  readonly requirements: readonly string[];
  readonly offersWorker: boolean;
  readonly description: string;
}

/** Linux limits one argument to 128 KB; longer scripts and command lines go through a file. */
const LONGEST_ARGUMENT = 30_000;

const COMMON = [
  "*",
  "outputs?",
  "inputs?",
  "arguments?",
  "tools?",
  "env?",
  "mnemonic?",
  "progress_message?",
  "description?",
  "execution_requirements?",
  "use_default_shell_env?",
  "toolchain?",
];

/** `ctx.actions.run` and `ctx.actions.run_shell`. */
export function commandFunctions(): Record<string, Value> {
  return {
    run: contextFunction("run", ["executable", ...COMMON], (context, [executable, ...rest]) => {
      const support: File[] = [];
      const tools: Tool[] = [];
      const program = programOf(executable, "`executable`");
      if (typeof program !== "string") addTool(executable!, support, tools);
      const name = typeof program === "string" ? program : program.path;
      const isFile = typeof program !== "string" || (context.immediate && isScriptName(context, name));
      const path = isFile && !name.includes("/") ? `./${name}` : name;
      addCommand(context, { start: [path], script: path, support, tools }, rest);
    }),
    run_shell: contextFunction("run_shell", ["command", ...COMMON], (context, [command, ...rest]) => {
      const script = toText(command, "`command`");
      const file = script.length > LONGEST_ARGUMENT ? scratchFile(context, "script", script) : undefined;
      const start = file ? ["bash", file.path] : ["bash", "-c", script, "bash"];
      addCommand(context, { start, script, support: file ? [file] : [], tools: [] }, rest);
    }),
  };
}

/** A name such as `make.sh` means the file, if there is one, and not a program on `PATH`. */
function isScriptName(context: RuleContext, name: string): boolean {
  return /^[^/]+\.[a-z]+$/.test(name) && findReadable(context, name, "`executable`") !== undefined;
}

function programOf(value: Argument, what: string): File | string {
  const program =
    value instanceof AnalysedTarget
      ? value.runnable
      : value instanceof Tool
        ? value.executable
        : value instanceof Struct
          ? value.fields.get("executable")
          : value;
  const found = program instanceof File ? program : textOf(program);
  if (found === undefined)
    throw wrongType(what, "a program: a name, a path, a File, or a target that can be run", value);
  return found;
}

function addTool(value: Value, support: File[], tools: Tool[]): void {
  if (value instanceof Tool) tools.push(value);
  else if (value instanceof Depset) for (const item of value.toArray()) addTool(item, support, tools);
  else if (value instanceof AnalysedTarget)
    for (const file of value.files.concat(value.defaults.executable ?? [])) addTool(file, support, tools);
  else {
    const file = toFile(value instanceof Struct ? value.fields.get("executable") : value, "each item of `tools`");
    support.push(...(file.program?.files ?? [file]));
  }
}

function scratchFile({ plan, key }: RuleContext, name: string, text: string): File {
  return literal(`${plan.directory}.${plan.steps.length}.${name}`, key.label, {
    kind: "text",
    text,
    executable: false,
  });
}

interface Start {
  readonly start: readonly string[];
  readonly script: string;
  readonly support: File[];
  readonly tools: Tool[];
}

function addCommand(context: RuleContext, { start, script, support, tools }: Start, values: Argument[]): void {
  const [outputs, inputs, args, toolList, env, mnemonic, progress, description, requirements] = values;
  const [defaultEnvironment, toolchainType] = values.slice(9);
  // Bazel chooses the machine by it. There is one here, so all that is left is to demand that the toolchain exists.
  if (!isAbsent(toolchainType)) new Toolchains(context).getIndex(toolchainType);
  // Every action has the default environment, which is fixed.
  toFlag(defaultEnvironment, "`use_default_shell_env`");
  for (const tool of toolList instanceof Depset ? [toolList] : toItems(toolList, "`tools`"))
    addTool(tool, support, tools);
  const pathOrFile = (value: Value, what: string): File | string => {
    const found = value instanceof File ? value : textOf(value);
    if (found === undefined) throw wrongType(what, "a File or a path", value);
    return found;
  };
  const made = toCollection(outputs, "`outputs`").map((output) => pathOrFile(output, "each of `outputs`"));
  const isAtRoot = made.length > 0 && made.every((output) => output instanceof File);
  const words = toItems(args, "`arguments`").flatMap((argument, index) => {
    const source = argument instanceof AnalysedTarget ? argument.runnable : argument;
    if (source instanceof File && !isAtRoot && foreignPath(context, source) !== source.path)
      return nameOf(context, source);
    if (!(argument instanceof Args)) return wordOf(argument, "each of `arguments`");
    const { paramFile } = argument;
    if (!paramFile || !(paramFile.always || argument.words.join(" ").length > LONGEST_ARGUMENT)) return argument.words;
    const file = scratchFile(context, `${index}.params`, parameterText(argument));
    support.push(file);
    return fill(paramFile.flag, file.path);
  });
  const summary =
    toOptionalText(progress, "`progress_message`") ??
    toOptionalText(description, "`description`") ??
    toOptionalText(mnemonic, "`mnemonic`") ??
    context.target.rule.name;
  const command: Command = {
    argv: [...start, ...words],
    script,
    env: isAbsent(env) ? NO_VARIABLES : checkedEnvironment(env),
    inputs: isAbsent(inputs)
      ? undefined
      : inputs instanceof Depset
        ? [inputs]
        : toItems(inputs, "`inputs`").flatMap<File | Depset | string>((input) =>
            input instanceof AnalysedTarget
              ? input.files
              : input instanceof Depset
                ? input
                : pathOrFile(input, "each of `inputs`"),
          ),
    support,
    tools,
    outputs: made,
    requirements:
      requirements instanceof Dict
        ? toEntries(requirements, "`execution_requirements`").map(([name]) => name)
        : toItems(requirements, "`execution_requirements`", "a dict").map(String),
    offersWorker: offersWorker(context, requirements),
    description: summary
      .replaceAll("%{label}", context.key.label.text)
      .replaceAll("%{input}", () => firstInput(inputs))
      .replaceAll("%{output}", made[0] instanceof File ? made[0].shortPath : (made[0] ?? "")),
  };
  if (command.argv.some((word) => word.includes("\0")))
    throw new RbsError("INVALID_ARGUMENT", "an argument cannot hold a NUL character");
  if (isAtRoot) runAtRoot(context, command, made);
  else runInFolder(context, command);
}

function firstInput(inputs: Argument): string {
  const first = inputs instanceof Depset ? inputs.toArray()[0] : toItems(inputs, "`inputs`")[0];
  return first instanceof File ? first.shortPath : (textOf(first) ?? "");
}

const NO_VARIABLES: Readonly<Record<string, never>> = {};

function checkedEnvironment(env: Argument): Record<string, string> {
  const variables = toTextRecord(env, "`env`");
  const bad = Object.entries(variables).find(([name, value]) => !/^[^=\0]+$/.test(name) || value.includes("\0"));
  if (bad)
    throw new RbsError("INVALID_ARGUMENT", `\`${bad[0]}\` cannot be an environment variable with that name and value`);
  return variables;
}

/** The variable that puts toolchains before the minimal system. */
export function toolPath(folders: readonly string[]): Readonly<Record<string, readonly string[]>> {
  return folders.length === 0 ? NO_VARIABLES : { PATH: [...new Set(folders)].map((home) => `${home}/bin`) };
}

function runAtRoot(context: RuleContext, command: Command, outputs: readonly File[]): void {
  const { argv, env, description } = command;
  const implied = impliedInputs(context, command);
  const tools = [...command.tools, ...implied.tools];
  const named = (command.inputs ?? []).map(
    (input): Input => (typeof input === "string" ? readableAtRoot(context, input) : input),
  );
  const action = {
    argv,
    env,
    pathEnv: toolPath(tools.map(({ home }) => home.path)),
    cwd: "",
    outputs: [...new Set(outputs)].map(({ path, isDirectory }) => ({
      path,
      kind: isDirectory ? ("directory" as const) : ("file" as const),
    })),
    policy: context.policy(command.requirements),
    ...(command.offersWorker && { worker: workerOf([...command.support, ...tools.map(({ home }) => home)]) }),
  };
  const inputs = named.concat(
    implied.inputs,
    command.support,
    tools.map(({ home }) => home),
  );
  context.plan.make(outputs, { operation: { kind: "run", action, description }, inputs, overlay: context.immediate });
}
