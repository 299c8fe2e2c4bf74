import { type Entry, RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { builtin, Float, List, StarlarkObject, str, type Thread, Tuple, type Value } from "@rbs/dsl";
import { TargetKey } from "../configuration.js";
import { onlyFileOf } from "../folder/paths.js";
import { needEntries } from "../folder/reading.js";
import { Label } from "../label.js";
import { evaluationOf } from "../loading/evaluation.js";
import { type Argument, isAbsent, textOf, toFlag, toOptionalText, toText, wrongType } from "../values/convert.js";
import { toCollection } from "../values/depset.js";
import { File, UNASSIGNED } from "../values/file.js";
import { type Fields, readField } from "../values/view.js";
import { AnalysedTarget } from "./analysed-target.js";

const FORMATS = ["shell", "multiline", "flag_per_line"] as const;

/** A command line under construction, from `ctx.actions.args()`. */
export class Args extends StarlarkObject {
  readonly words: string[] = [];
  paramFile: { readonly flag: string; readonly always: boolean } | undefined;
  format: (typeof FORMATS)[number] = "shell";

  get typeName(): string {
    return "Args";
  }

  override getAttr(name: string): Value | undefined {
    return readField(METHODS, this, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(METHODS);
  }
}

export function wordOf(value: Value, what: string): string {
  if (value instanceof File) return value.path;
  if (value instanceof AnalysedTarget) return (value.defaults.executable ?? onlyFileOf(value, what)).path;
  const isWord = typeof value !== "object" || value instanceof Float || value instanceof Label;
  if (isWord || textOf(value) !== undefined) return str(value);
  throw wrongType(what, "a string, a number or a File", value);
}

export function fill(format: string | undefined, word: string): string {
  if (format === undefined) return word;
  if (format.replaceAll("%%", "").split("%s").length !== 2)
    throw new RbsError("INVALID_ARGUMENT", `the format \`${format}\` must hold \`%s\` exactly once`);
  return format.replace(/%[%s]/g, (mark) => (mark === "%%" ? "%" : word));
}

/** The files in a folder that an action makes, which is built for the purpose. One that nothing makes yet stays itself. */
function filesOf(thread: Thread, folder: File): File[] {
  const { context } = evaluationOf(thread);
  if (!context || !(folder.origin instanceof TargetKey) || folder.step === UNASSIGNED) return [folder];
  const spellOut = ({ path, content }: Entry): File[] => {
    if (content.kind === "directory") return [];
    if (content.kind !== "tree") return [folder.child(path.slice(folder.path.length + 1))];
    const children = context.scope.context.listTree(content);
    return children.flatMap((child) => spellOut({ path: `${path}/${child.path}`, content: child.content }));
  };
  return needEntries(context, folder).flatMap(spellOut);
}

/** Sorts out `(values)` from `(name, values)`, and maps and formats the values. */
function wordsOf(
  thread: Thread,
  [first, second, mapEach, formatEach, uniquify, , expandFolders, allowClosure]: Argument[],
): [name: string[], words: string[]] {
  // `map_each` runs at once, so a closure is always safe.
  toFlag(allowClosure, "`allow_closure`");
  const [name, values] = second === undefined ? [[], first] : [[toText(first, "the argument's name")], second];
  const items = toCollection(values, "the values");
  const expanded = toFlag(expandFolders, "`expand_directories`", true)
    ? items.flatMap((item) => (item instanceof File && item.isDirectory ? filesOf(thread, item) : [item]))
    : items;
  const mapped = expanded.flatMap((value) => {
    const result = isAbsent(mapEach) ? value : thread.call(mapEach, [value]);
    if (isAbsent(mapEach)) return [value];
    return result === null ? [] : result instanceof List || result instanceof Tuple ? result.items : [result];
  });
  const words = mapped.map((value) => fill(toOptionalText(formatEach, "`format_each`"), wordOf(value, "each value")));
  return [name, toFlag(uniquify, "`uniquify`") ? [...new Set(words)] : words];
}

const MANY = [
  "arg_name_or_values",
  "values?",
  "*",
  "map_each?",
  "format_each?",
  "uniquify?",
  "omit_if_empty?",
  "expand_directories?",
  "allow_closure?",
];

function method(
  name: string,
  parameters: readonly string[],
  body: (args: Args, values: Argument[], thread: Thread) => string[] | void,
) {
  return (args: Args): Value =>
    builtin(name, parameters, (values, thread) => {
      for (const word of body(args, values, thread) ?? []) args.words.push(word);
      return args;
    });
}

const METHODS: Fields<Args> = {
  add: method("add", ["arg_name_or_value", "value?", "*", "format?"], (_, [first, second, format]) => {
    const word = fill(
      toOptionalText(format, "`format`"),
      wordOf(second === undefined ? first! : second, "the value of add()"),
    );
    return second === undefined ? [word] : [toText(first, "the argument's name"), word];
  }),
  add_all: method("add_all", [...MANY, "before_each?", "terminate_with?"], (_, values, thread) => {
    const [name, words] = wordsOf(thread, values);
    if (words.length === 0 && toFlag(values[5], "`omit_if_empty`", true)) return [];
    const [before, last] = [toOptionalText(values[8], "`before_each`"), toOptionalText(values[9], "`terminate_with`")];
    return [
      ...name,
      ...(before === undefined ? words : words.flatMap((word) => [before, word])),
      ...(last === undefined ? [] : [last]),
    ];
  }),
  add_joined: method("add_joined", [...MANY, "join_with", "format_joined?"], (_, values, thread) => {
    const [name, words] = wordsOf(thread, values);
    if (words.length === 0 && toFlag(values[5], "`omit_if_empty`", true)) return [];
    return [...name, fill(toOptionalText(values[9], "`format_joined`"), words.join(toText(values[8], "`join_with`")))];
  }),
  use_param_file: method("use_param_file", ["param_file_arg", "*", "use_always?"], (args, [flag, always]) => {
    args.paramFile = { flag: toText(flag, "`param_file_arg`"), always: toFlag(always, "`use_always`") };
    fill(args.paramFile.flag, "");
  }),
  set_param_file_format: method("set_param_file_format", ["format"], (args, [wanted]) => {
    const format = FORMATS.find((name) => name === wanted);
    if (!format) throw new RbsError("INVALID_ARGUMENT", `a parameter file's format is one of ${FORMATS.join(", ")}`);
    args.format = format;
  }),
};

/** What the file that stands for these arguments holds. */
export function parameterText({ words, format }: Args): string {
  const isFlag = (word: string | undefined): boolean => word?.startsWith("--") === true;
  if (format !== "flag_per_line")
    return words.map((word) => `${format === "shell" ? shellQuote(word) : word}\n`).join("");
  return words
    .map(
      (word, index) => `${word}${isFlag(word) && index + 1 < words.length && !isFlag(words[index + 1]) ? "=" : "\n"}`,
    )
    .join("");
}
