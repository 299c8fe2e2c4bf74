import { RbsError, shellQuote } from "@rbs/base";
import { Dict, namespace, Struct, type Value } from "@rbs/dsl";
import { impliedInputs, readableAtRoot, runInFolder } from "../folder/folder-action.js";
import { emit, findReadable, foreignPath, nameOf, readable } from "../folder/paths.js";
import { folderOf, pathProblem } from "../label.js";
import { literal } from "../steps/inputs.js";
import { type Input, placed } from "../steps/step.js";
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
import { toRunfiles } from "../values/runfiles.js";
import { AnalysedTarget } from "./analysed-target.js";
import { Args, fill, wordOf } from "./args.js";
import type { Plan } from "./plan.js";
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

export function actionsModule(): Value {
  const declare = (name: string, isDirectory: boolean): Value =>
    contextFunction(name, ["filename", "*", "sibling?"], ({ plan }, [filename, sibling]) => {
      const folder = isAbsent(sibling) ? "" : folderBeside(plan, toFile(sibling, "`sibling`"));
      return plan.declare(`${folder && `${folder}/`}${toText(filename, "`filename`")}`, isDirectory);
    });
  return namespace("actions", {
    declare_file: declare("declare_file", false),
    declare_symlink: declare("declare_symlink", false),
    declare_directory: declare("declare_directory", true),
    args: contextFunction("args", [], () => new Args()),
    lay_out: contextFunction("lay_out", ["name", "runfiles"], ({ plan }, [typed, given]) => {
      const name = toText(typed, "`name`");
      const problem = pathProblem(name);
      if (problem) throw new RbsError("INVALID_PATH", `\`${name}\` cannot be the name of a folder: ${problem}`);
      const at = `${plan.directory}/${name}`;
      const top = placed(literal(at, plan.key.label, { kind: "directory" }), at);
      const inputs: Input[] = [top, { kind: "runfiles", runfiles: toRunfiles(given, "`runfiles`"), at }];
      return plan.prepare([at], { operation: { kind: "assemble" }, inputs, overlay: true }, true)[0]!;
    }),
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
    write: contextFunction(
      "write",
      ["output", "content", "is_executable?"],
      (context, [output, content, executable]) => {
        const text = content instanceof Args ? parameterText(content) : toText(content, "`content`");
        const file = literal(context.plan.directory, context.key.label, {
          kind: "text",
          text,
          executable: toFlag(executable, "`is_executable`"),
        });
        emit(context, output, {
          make: (at) => ({ operation: { kind: "assemble" }, inputs: [placed(file, at)] }),
          isAction: true,
        });
      },
    ),
    expand_template: contextFunction(
      "expand_template",
      ["template", "output", "substitutions?", "is_executable?"],
      (context, [template, output, values, executable]) => {
        const substitutions = Object.entries(toTextRecord(values, "`substitutions`"));
        if (substitutions.some(([key]) => key === ""))
          throw new RbsError("INVALID_ARGUMENT", "a key of `substitutions` cannot be empty");
        const source = readable(context, template, "`template`");
        const operation = {
          kind: "template",
          substitutions,
          executable: toFlag(executable, "`is_executable`"),
        } as const;
        emit(context, output, {
          make: (at) => ({ operation: { ...operation, output: at }, inputs: [placed(source, source.path)] }),
          isAction: true,
        });
      },
    ),
    symlink: contextFunction(
      "symlink",
      ["*", "output", "target_file?", "target_path?", "is_executable?", "progress_message?"],
      (context, [output, file, path, executable]) => {
        if (isAbsent(file) === isAbsent(path))
          throw new RbsError("INVALID_ARGUMENT", "symlink() takes one of `target_file` and `target_path`");
        // A link to another file would dangle wherever only one of the two is staged, so the output holds the same bytes.
        const source = isAbsent(file)
          ? literal(context.plan.directory, context.key.label, {
              kind: "symlink",
              target: toText(path, "`target_path`"),
            })
          : readable(context, file, "`target_file`");
        const asProgram = toFlag(executable, "`is_executable`") && !isAbsent(file);
        const make = (at: string) => ({
          operation: asProgram
            ? ({ kind: "template", output: at, substitutions: [], executable: true } as const)
            : ({ kind: "assemble" } as const),
          inputs: [placed(source, at)],
        });
        emit(context, output, { make, isAction: true });
      },
    ),
  });
}

/** The folder, within the target's own, that stands where a file of the same package does. */
function folderBeside({ key }: Plan, { label, shortPath }: File): string {
  const { repository, path } = key.label.package;
  if (label.package !== key.label.package)
    throw new RbsError("INVALID_ARGUMENT", `the \`sibling\` \`${shortPath}\` is not of this target's package`);
  const inRepository = shortPath.slice(repository === "" ? 0 : `../${repository}/`.length);
  return folderOf(inRepository.slice(path === "" ? 0 : path.length + 1));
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

function parameterText({ words, format }: Args): string {
  const isFlag = (word: string | undefined): boolean => word?.startsWith("--") === true;
  if (format !== "flag_per_line")
    return words.map((word) => `${format === "shell" ? shellQuote(word) : word}\n`).join("");
  return words
    .map(
      (word, index) => `${word}${isFlag(word) && index + 1 < words.length && !isFlag(words[index + 1]) ? "=" : "\n"}`,
    )
    .join("");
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
