import { didYouMean, RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { MODE_VARIABLE, MODES } from "../configuration.js";
import { locateTarget } from "../loading/blame.js";
import { toEntries } from "../values/convert.js";
import { TEMPLATE_VARIABLE_INFO } from "../values/core-providers.js";
import type { File } from "../values/file.js";
import type { AnalysedTarget } from "./analysed-target.js";
import { labelOf } from "./edges.js";
import type { RuleContext } from "./rule-context.js";

/** A list is several paths. A problem is raised if the variable is used. */
export type Variable = string | readonly string[] | { readonly problem: string };

export interface Expansion {
  /** The attribute that the text came from, for errors. */
  readonly attribute?: string | undefined;
  /** Absent to leave everything but locations as it is. */
  readonly variables?: ReadonlyMap<string, Variable> | undefined;
  /** False to leave `$(location)` and its relatives to a later pass. */
  readonly locations?: boolean | undefined;
  /** Targets that may be named beside the rule's dependencies. */
  readonly targets?: readonly AnalysedTarget[] | undefined;
  /** Makes `$(location)` give the path in runfiles, not that in an action. */
  readonly runfiles?: boolean | undefined;
  /** Writes each path so that a shell reads it as it is. */
  readonly shell?: boolean | undefined;
}

const LOCATION = /^(location|execpath|rootpath|rlocationpath)(s?)\s+(.*?)\s*$/s;

/** Expands `$(location x)`, `$(NAME)`, `$@` and `$$` in one pass, so that no value is read as a variable again. */
export function expand(context: RuleContext, text: string, options: Expansion): string {
  const { variables, shell, locations = true } = options;
  let result = "";
  let position = 0;
  for (const { 0: whole, 1: inner, 2: letter, index } of text.matchAll(/\$(?:\(([^)]*)\)|(.)|$)/gs)) {
    result += text.slice(position, index);
    position = index + whole.length;
    const location = locations && inner !== undefined ? LOCATION.exec(inner) : null;
    let value: string | readonly string[];
    if (location) value = pathsOf(context, location, options);
    else if (!variables) value = whole;
    else if (letter === "$") value = "$";
    else value = variable(context, text.slice(index), inner ?? letter ?? "", options);
    result += typeof value === "string" ? value : shell ? spell(value, result) : value.join(" ");
  }
  return result + text.slice(position);
}

/** An argument that is nothing but a list of locations becomes one argument for each. */
export function expandArguments(context: RuleContext, args: readonly string[], options: Expansion): string[] {
  return args.flatMap((argument) => {
    const location = LOCATION.exec(/^\$\(([^)]*)\)$/.exec(argument)?.[1] ?? "");
    return location ? pathsOf(context, location, options) : expand(context, argument, options);
  });
}

/** What `ctx.var` holds, and every expansion may use. */
export function configurationVariables({ key: { configuration }, attributes }: RuleContext): Record<string, string> {
  const { platform, defines } = configuration.values;
  const provided = attributes
    .targets("toolchains")
    .flatMap((target) => toEntries(target.get(TEMPLATE_VARIABLE_INFO)?.fields.get("variables"), "`variables`"));
  return {
    BINDIR: configuration.directory,
    GENDIR: configuration.directory,
    TARGET_CPU: platform.slice(platform.indexOf("-") + 1),
    [MODE_VARIABLE]: MODES[0],
    ...defines,
    ...(Object.fromEntries(provided) as Record<string, string>),
  };
}

function failure(context: RuleContext, error: RbsError, { attribute }: Expansion, item: string): RbsError {
  const location =
    attribute === undefined ? undefined : locateTarget(context.scope, context.key.label, attribute, item);
  return new RbsError(location ? "RULE_FAILED" : error.code, error.message, { hint: error.hint, location });
}

/** `rest` is the text from the variable's `$` on. */
function variable(context: RuleContext, rest: string, name: string, options: Expansion): string | readonly string[] {
  const value = options.variables?.get(name) ?? new Map(Object.entries(configurationVariables(context))).get(name);
  if (typeof value === "string" || (value !== undefined && !("problem" in value))) return value;
  // As a shell would read it, since that is what its author most likely meant.
  const [whole = "$"] = /^\$(?:\([^)]*\)|\{[^}]*\}|[A-Za-z_]\w*|.)/s.exec(rest) ?? [];
  if (value) throw failure(context, new RbsError("UNKNOWN_VARIABLE", value.problem), options, whole);
  const known = [...(options.variables?.keys() ?? []), ...Object.keys(configurationVariables(context))];
  const suggestion = name.length > 1 ? didYouMean(name, known, (found) => `$(${found})`) : undefined;
  const unknown = new RbsError("UNKNOWN_VARIABLE", `\`${whole}\` is not a variable that RBS knows here`, {
    hint: suggestion ?? `for a \`$\` that the shell or the program should see, write \`$${whole}\``,
  });
  throw failure(context, unknown, options, whole);
}

function pathsOf(
  context: RuleContext,
  [whole, kind, plural, written = ""]: RegExpExecArray,
  options: Expansion,
): string[] {
  const fail = (message: string, hint?: string): never => {
    throw failure(context, new RbsError("BAD_LOCATION", message, { hint }), options, whole);
  };
  const label = labelOf(context.scope, context.target, "", written);
  const output =
    label.package === context.key.label.package
      ? context.plan.declared.get(`${context.plan.directory}/${label.name}`)
      : undefined;
  const { dependencies } = context.ruleAttributes ?? context.attributes;
  const target =
    options.targets?.find((other) => other.label === label) ??
    dependencies.find((other) => other.built && other.label === label)?.target;
  const all = target?.files ?? (output ? [output] : undefined);
  if (!all) {
    const takers = ["srcs", "tools", "data", "deps"]
      .filter((name) => context.attributes.schemas.has(name))
      .map((name) => `\`${name}\``);
    return fail(
      `\`$(${whole})\` names \`${label.text}\`, which is not among the target's dependencies`,
      `add it to ${takers.join(" or ") || "an attribute that takes labels"}`,
    );
  }
  const files: readonly File[] = !plural && target?.defaults.executable ? [target.defaults.executable] : all;
  if (!plural && files.length !== 1)
    return fail(
      `\`$(${whole})\` needs one file, but \`${label.text}\` gives ${files.length}`,
      `write \`$(${kind}s ${written})\``,
    );
  if (kind === "rlocationpath") return files.map((file) => file.runfilesPath);
  return files.map((file) =>
    kind === "rootpath" || (kind === "location" && options.runfiles) ? file.shortPath : file.path,
  );
}

/** Writes paths for a shell, in a way that suits the quotes that are open after `before`. */
function spell(paths: readonly string[], before: string): string {
  const safe = paths.map((path) => (path.startsWith("-") ? `./${path}` : path));
  const quoted = safe.map(shellQuote);
  if (quoted.every((word, index) => word === safe[index])) return safe.join(" ");
  const quote = openQuote(before);
  if (quote === "'") return safe.join(" ").replaceAll("'", `'\\''`);
  return quote === '"' ? safe.join(" ").replace(/[\\"$`]/g, "\\$&") : quoted.join(" ");
}

/** The quote, if any, that is open at the end of some shell code. */
export function openQuote(script: string): string | undefined {
  const open: string[] = [];
  for (let index = 0; index < script.length; index++) {
    const [character, inside] = [script[index]!, open.at(-1)];
    if (inside === "'" || inside === "#") {
      if (character === (inside === "#" ? "\n" : "'")) open.pop();
    } else if (character === "\\") index++;
    else if (character === "(" && (inside !== '"' || script[index - 1] === "$")) open.push("(");
    else if (character === inside || (character === ")" && inside === "(")) open.pop();
    else if (inside !== '"' && (character === '"' || character === "'")) open.push(character);
    else if (inside !== '"' && character === "#" && /^\s?$/.test(script[index - 1] ?? "")) open.push("#");
  }
  return open.at(-1);
}
