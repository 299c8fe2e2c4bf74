import { didYouMean, RbsError } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import type { ExternalPackage } from "../analysis/externals.js";
import { contextFunction, type RuleContext } from "../analysis/rule-context.js";
import { folderOf } from "../label.js";
import { preludeTable } from "../loading/library.js";
import { literal } from "../steps/inputs.js";
import {
  type Argument,
  isAbsent,
  toEntries,
  toFlag,
  toItems,
  toOptionalText,
  toText,
  toTextRecord,
  toTexts,
} from "../values/convert.js";
import { Depset } from "../values/depset.js";
import { File } from "../values/file.js";
import { mergedRoots } from "./external-deps.js";
import { put } from "./folder-modules.js";
import { LauncherPaths } from "./launcher-paths.js";
import { type Launcher, type PathVariable, shellScript, windowsScript } from "./launcher-script.js";
import { toolsFor, variablesOf } from "./named-tools.js";
import { writablePath } from "./paths.js";

const PARAMETERS = [
  "output_path",
  "executable?",
  "args?",
  "env?",
  "path_env_vars?",
  "toolchain_paths?",
  "workdir?",
  "pre_commands?",
  "condition?",
  "fallback_cmd?",
];

export const createLauncher = contextFunction("create_launcher", PARAMETERS, (context, values) => {
  const [output, program, args, env, pathVariables, toolchainPaths, workdir, preCommands, condition, fallback] = values;
  const { plan, key } = context;
  const path = writablePath(context, output, "`output_path`");
  const given = new LauncherPaths(context, folderOf(path));
  const relocate = (text: string): string => given.inText(text);
  const optionalCode = (value: Argument, what: string): string | undefined =>
    isAbsent(value) ? undefined : given.inCode(toText(value, what));

  const argv = [
    ...(isAbsent(program) ? [] : [given.word(program, "`executable`")]),
    ...toItems(args, "`args`").map((argument) => given.word(argument, "each of `args`")),
  ];
  const shell = {
    preCommands: toTexts(preCommands, "`pre_commands`").map((command) => given.inCode(command)),
    condition: optionalCode(condition, "`condition`"),
    fallback: optionalCode(fallback, "`fallback_cmd`"),
  };
  if (argv.length === 0 && shell.preCommands.length === 0) {
    throw new RbsError("INVALID_ARGUMENT", "create_launcher() has nothing to run", {
      hint: "give it `executable` or `pre_commands`",
    });
  }
  if (shell.fallback !== undefined && shell.condition === undefined)
    throw new RbsError("INVALID_ARGUMENT", "`fallback_cmd` needs a `condition`");

  const code = [argv[0], shell.condition, shell.fallback, ...shell.preCommands].join("\n");
  const support = program instanceof File ? [program] : [];
  for (const tool of toolsFor(context, { script: code, argv, support }, "program")) {
    if (context.copiedTools.some((copied) => copied.tool.home.path === tool.home.path)) continue;
    context.copiedTools.push({ tool, at: plan.write(tool.home, `${plan.directory}/toolchains/${tool.name}`).at });
  }
  const tools = context.copiedTools.map(({ tool }) => tool);
  const variables = { ...variablesOf(context, tools), ...toTextRecord(env, "`env`") };
  const paths = withExternalRoots(context, toPathVariables(pathVariables));

  const launcher: Launcher = {
    ...shell,
    argv: argv.map(relocate),
    env: Object.entries(variables).map(([name, value]) => [checkedName(name), relocate(value)]),
    pathVariables: paths.map((variable) => ({ ...variable, paths: variable.paths.map(relocate) })),
    toolchainPaths: [
      ...toTexts(toolchainPaths, "`toolchain_paths`"),
      ...context.copiedTools.map(({ at }) => `${at}/bin`),
    ].map(relocate),
    workdir: isAbsent(workdir) ? undefined : relocate(toOptionalText(workdir, "`workdir`")!),
  };
  const script = (text: string): File => literal(plan.directory, key.label, { kind: "text", text, executable: true });
  put(context, script(shellScript(launcher)), output);
  if (osOf(key.configuration.values.platform) === "windows")
    put(context, script(windowsScript(launcher)), `${path}.cmd`);
  plan.hasLauncher = true;
  return path;
});

function checkedName(name: string): string {
  if (/^[A-Za-z_]\w*$/.test(name)) return name;
  throw new RbsError("INVALID_ARGUMENT", `\`${name}\` cannot be the name of a variable`, {
    hint: "use letters, digits and `_`",
  });
}

function toPathVariables(value: Argument): PathVariable[] {
  const known = ["paths", "separator", "append"];
  return toEntries(value, "`path_env_vars`").map(([name, entry]) => {
    const fields = new Map(toEntries(entry, `\`${name}\` in \`path_env_vars\``));
    const unknown = [...fields.keys()].find((field) => !known.includes(field));
    if (unknown)
      throw new RbsError("INVALID_ARGUMENT", `\`${name}\` in \`path_env_vars\` cannot have \`${unknown}\``, {
        hint: didYouMean(unknown, known) ?? `it takes ${known.join(", ")}`,
      });
    return {
      name: checkedName(name),
      paths: toTexts(fields.get("paths"), "`paths`"),
      separator: toOptionalText(fields.get("separator"), "`separator`"),
      append: toFlag(fields.get("append"), "`append`"),
    };
  });
}

/** Gives the program the external packages that the target needs, through the variable that their language reads. */
function withExternalRoots(context: RuleContext, given: readonly PathVariable[]): PathVariable[] {
  const { scope, plan, attributes } = context;
  const inherited = attributes.dependencies.filter(({ schema }) => !schema.exec).map(({ target }) => target.externals);
  const packages = new Depset(context.externals, inherited).toArray() as readonly ExternalPackage[];
  const variables = new Map(given.map((variable) => [variable.name, variable]));
  for (const ecosystem of new Set(packages.map((one) => one.ecosystem))) {
    const name = preludeTable(scope, "IMPORT_PATH_VARIABLES")[ecosystem];
    if (name === undefined) continue;
    const at = `${plan.directory}/runfiles/_external/${ecosystem}`;
    plan.write(
      mergedRoots(
        context,
        packages.filter((one) => one.ecosystem === ecosystem),
        at,
      ),
      at,
    );
    const variable = variables.get(name) ?? { name, paths: [], separator: undefined, append: false };
    variables.set(name, { ...variable, paths: [...variable.paths, at] });
  }
  return [...variables.values()];
}
