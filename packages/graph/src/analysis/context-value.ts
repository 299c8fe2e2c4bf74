import { type Platform, RbsError } from "@rbs/base";
import { cpuOf, osOf } from "@rbs/base/internal";
import { Dict, List, namespace, Tuple, type Value } from "@rbs/dsl";
import { folderModules } from "../folder/folder-modules.js";
import { sourceNames } from "../folder/paths.js";
import { readable } from "../folder/reading.js";
import { fillRunfiles } from "../folder/runfiles.js";
import { baseName, Label } from "../label.js";
import { locateTarget } from "../loading/blame.js";
import { buildFileIn } from "../loading/file-names.js";
import { listFolder } from "../loading/sources.js";
import { literal } from "../steps/inputs.js";
import { placed } from "../steps/step.js";
import { toLabel } from "../values/attribute.js";
import {
  type Argument,
  dict,
  isAbsent,
  innerPath,
  struct,
  toEntries,
  toFlag,
  toItems,
  toOptionalText,
  toText,
  toTexts,
  wrongType,
} from "../values/convert.js";
import { Depset, toDepset } from "../values/depset.js";
import { File, toFile } from "../values/file.js";
import { Info } from "../values/provider.js";
import { Runfiles, RunfilesEntry } from "../values/runfiles.js";
import { type Fields, Lookup, View } from "../values/view.js";
import { actionsModule } from "./actions.js";
import { AnalysedTarget } from "./analysed-target.js";
import type { Attributes } from "./attributes.js";
import { builtTree } from "./built-tree.js";
import { matchCondition } from "./conditions.js";
import { exported } from "./exported.js";
import { queried } from "./queried.js";
import { statusFile } from "./status-files.js";
import { plannedHome } from "./tool-home.js";
import { configurationVariables, expand, expandArguments, type Variable } from "./expand.js";
import { contextFunction, type RuleContext } from "./rule-context.js";
import { parseSetting } from "./settings.js";
import { Toolchains } from "./toolchain-resolution.js";

let fields: Fields<RuleContext> | undefined;

/** The `ctx` that an implementation gets. */
export function contextValue(context: RuleContext): Value {
  return new View("ctx", (fields ??= makeFields()), context);
}

function makeFields(): Fields<RuleContext> {
  const { file: fileFunctions, ...folder } = folderModules();
  const constants = Object.entries({ ...folder.constants, ...functions(), actions: actionsModule() });
  return {
    ...Object.fromEntries(constants.map(([name, value]) => [name, () => value])),
    ...folder.fields,
    label: ({ key }) => key.label,
    name: ({ key }) => key.label.name,
    package: ({ key }) => key.label.package.path,
    srcs: (context) => new List(sourceNames(context, "srcs")),
    deps: ({ attributes }) =>
      new List(
        attributes.dependencies
          .filter(({ attribute }) => attribute === "deps")
          .map(({ written }) => (typeof written === "string" ? written : written.text)),
      ),
    attr: ({ attributes, key }) => attributeValues(attributes, key.label.name),
    files: ({ attributes }) => fileLists(attributes),
    file: ({ attributes }) => singleFiles(attributes, fileFunctions),
    executable: ({ attributes }) => executables(attributes),
    outputs: outputsOf,
    rule: ({ ruleAttributes: attributes, target }) => {
      if (!attributes) throw new RbsError("WRONG_PHASE", "only an aspect has `ctx.rule`");
      const attr = attributeValues(attributes, target.label.name);
      return struct(
        {
          kind: target.rule.name,
          attr,
          deps: new List(attributes.targets("deps")),
          files: fileLists(attributes),
          file: singleFiles(attributes, {}),
          executable: executables(attributes),
        },
        "rule_attributes",
      );
    },
    toolchains: (context) => new Toolchains(context),
    var: (context) => dict(configurationVariables(context)),
    workspace_name: () => "_main",
    info_file: () => statusFile("stable"),
    version_file: () => statusFile("volatile"),
    bin_dir: ({ key }) => struct({ path: key.configuration.directory }, "root"),
    genfiles_dir: ({ key }) => struct({ path: key.configuration.directory }, "root"),
    build_file_path: ({ scope, key }) => {
      const { repository, path } = key.label.package;
      return key.label.package.file(buildFileIn(listFolder(scope, repository, path)) ?? "");
    },
    configuration: ({ key }) =>
      struct(
        {
          coverage_enabled: key.configuration.values.defines.COLLECT_CODE_COVERAGE === "1",
          default_shell_env: dict({}),
          host_path_separator: osOf(key.configuration.values.execPlatform) === "windows" ? ";" : ":",
          stamp: key.configuration.values.stamp === true,
        },
        "configuration",
      ),
    platform: ({ key }) => platformValue(key.configuration.values.platform, key.configuration.values.constraints),
    exec_platform: ({ key }) => platformValue(key.configuration.values.execPlatform, []),
    build_setting_value: ({ target, key, attributes }) => {
      const { buildSetting } = target.rule.definition;
      if (!buildSetting)
        throw new RbsError("INVALID_ARGUMENT", "only a rule with `build_setting` has `ctx.build_setting_value`");
      const flag = key.configuration.values.settings[key.label.text];
      return flag === undefined
        ? attributes.raw("build_setting_default")!
        : parseSetting(buildSetting.type, flag, key.label.text);
    },
  };
}

export function platformValue(platform: Platform, constraints: readonly string[]): Value {
  return struct(
    { name: platform, os: osOf(platform), cpu: cpuOf(platform), constraints: new Tuple(constraints) },
    "platform",
  );
}

function attributeValues(attributes: Attributes, name: string): Value {
  return new Lookup(
    "ctx.attr",
    (field) => (field === "name" ? name : attributes.get(field)),
    () => ["name", ...attributes.schemas.keys()],
  );
}

/** A view with a field for each attribute that passes `test`. */
function perAttribute(
  type: string,
  attributes: Attributes,
  test: (name: string) => boolean,
  read: (name: string) => Value,
  others: Readonly<Record<string, Value>> = {},
): Value {
  const find = (name: string): Value | undefined =>
    attributes.schemas.has(name) && test(name) ? read(name) : Object.hasOwn(others, name) ? others[name] : undefined;
  return new Lookup(type, find, () => [...[...attributes.schemas.keys()].filter(test), ...Object.keys(others)]);
}

function fileLists(attributes: Attributes): Value {
  const namesTargets = (name: string): boolean =>
    attributes.schemas.get(name)!.holdsLabels || ["srcs", "deps", "data"].includes(name);
  return perAttribute("ctx.files", attributes, namesTargets, (name) => new List(attributes.files(name)));
}

function singleFiles(attributes: Attributes, functions: Readonly<Record<string, Value>>): Value {
  const isSingle = (name: string): boolean => attributes.schemas.get(name)!.schema.singleFile === true;
  return perAttribute("ctx.file", attributes, isSingle, (name) => attributes.files(name)[0] ?? null, functions);
}

function executables(attributes: Attributes): Value {
  const isProgram = (name: string): boolean => attributes.schemas.get(name)!.schema.executable === true;
  return perAttribute("ctx.executable", attributes, isProgram, (name) => attributes.targets(name)[0]?.runnable ?? null);
}

function outputsOf({ outputs, attributes, plan, key }: RuleContext): Value {
  const find = (name: string): Value | undefined => {
    const files = outputs.get(name);
    if (files)
      return attributes.schemas.get(name)!.schema.kind === "output" ? (files[0] ?? null) : new List([...files]);
    return name === "dir"
      ? plan.directory
      : name === "executable"
        ? plan.declare(baseName(key.label.name), false)
        : undefined;
  };
  return new Lookup("ctx.outputs", find, () => [...outputs.keys(), "dir", "executable"]);
}

function toTargets(value: Argument): AnalysedTarget[] {
  return toItems(value, "`targets`").map((target) => {
    if (!(target instanceof AnalysedTarget)) throw wrongType("each of `targets`", "a target", target);
    return target;
  });
}

function toVariables(value: Argument): Map<string, Variable> {
  const pathOf = (item: Value): string => (item instanceof File ? item.path : toText(item, "a path"));
  return new Map(
    toEntries(value, "the variables").map(([name, item]): [string, Variable] => {
      const problem = item instanceof Dict ? item.get("error") : undefined;
      if (typeof problem === "string") return [name, { problem }];
      return [
        name,
        item instanceof File
          ? [item.path]
          : item instanceof List
            ? item.items.map(pathOf)
            : toText(item, `\`${name}\``),
      ];
    }),
  );
}

/** What the targets in `srcs`, `deps` and `data` need at run time, and the files of those in `data`. */
function collectedRunfiles({ attributes }: RuleContext): Runfiles[] {
  return attributes.dependencies.flatMap(({ attribute, target: { defaults } }) => [
    ...(attribute === "data" && defaults.files ? [new Runfiles(defaults.files, Depset.empty)] : []),
    ...(["srcs", "deps", "data"].includes(attribute) && defaults.runfiles ? [defaults.runfiles] : []),
  ]);
}

function functions(): Record<string, Value> {
  const unplaced = ({ plan }: RuleContext): string => `${plan.directory}/.content-${plan.unplaced++}`;
  return {
    fail: contextFunction(
      "fail",
      ["message", "*", "attr?", "item?", "hint?"],
      ({ scope, key }, [message, attribute, item, hint]) => {
        const culprit =
          item instanceof AnalysedTarget || item instanceof File ? item.label : toOptionalText(item, "`item`");
        const location = locateTarget(scope, key.label, toOptionalText(attribute, "`attr`"), culprit);
        throw new RbsError("RULE_FAILED", toText(message, "`message`"), {
          location,
          hint: toOptionalText(hint, "`hint`"),
        });
      },
    ),
    matches: contextFunction(
      "matches",
      ["condition", "*", "exec?"],
      ({ scope, key: { configuration, label } }, [condition, exec]) => {
        const wanted =
          condition instanceof AnalysedTarget ? condition.label : toLabel(condition, label.package, "`condition`");
        const { matches, settings } = matchCondition(
          scope,
          toFlag(exec, "`exec`") ? configuration.exec : configuration,
          wanted,
        );
        return struct({ matches, settings: new List([...settings]) }, "match");
      },
    ),
    query: queried(),
    target_platform_has_constraint: contextFunction(
      "target_platform_has_constraint",
      ["constraint"],
      ({ scope, key }, [constraint]) => {
        const label = constraint instanceof Info ? constraint.fields.get("label") : undefined;
        if (!(label instanceof Label)) throw wrongType("`constraint`", "a ConstraintValueInfo", constraint);
        return matchCondition(scope, key.configuration, label).matches;
      },
    ),
    expand: contextFunction(
      "expand",
      ["text", "*", "attr?", "variables?", "runfiles?", "shell?"],
      (context, [text, attribute, variables, runfiles, shell]) =>
        expand(context, toText(text, "`text`"), {
          attribute: toOptionalText(attribute, "`attr`"),
          variables: toVariables(variables),
          runfiles: toFlag(runfiles, "`runfiles`"),
          shell: toFlag(shell, "`shell`"),
        }),
    ),
    expand_arguments: contextFunction(
      "expand_arguments",
      ["arguments", "*", "attr?", "variables?"],
      (context, [words, attribute, variables]) =>
        new List(
          expandArguments(context, toTexts(words, "`arguments`"), {
            attribute: toOptionalText(attribute, "`attr`"),
            variables: toVariables(variables),
          }),
        ),
    ),
    expand_location: contextFunction(
      "expand_location",
      ["input", "targets?", "short_paths?"],
      (context, [text, targets, short]) =>
        expand(context, toText(text, "`input`"), {
          targets: toTargets(targets),
          runfiles: toFlag(short, "`short_paths`"),
        }),
    ),
    expand_make_variables: contextFunction(
      "expand_make_variables",
      ["attribute_name", "command", "additional_substitutions?"],
      (context, [attribute, text, variables]) =>
        expand(context, toText(text, "`command`"), {
          attribute: toText(attribute, "`attribute_name`"),
          variables: toVariables(variables),
          locations: false,
        }),
    ),
    runfiles: contextFunction(
      "runfiles",
      ["files?", "transitive_files?", "*", "symlinks?", "root_symlinks?", "collect_data?", "collect_default?"],
      (context, [files, transitive, symlinks, rootSymlinks, collectData, collectDefault]) => {
        const entries = (value: Argument, what: string, top: string): RunfilesEntry[] =>
          toEntries(value, what).map(
            ([path, file]) =>
              new RunfilesEntry(top + innerPath(path, "a path in runfiles"), toFile(file, `each value of ${what}`)),
          );
        const items = toItems(files, "`files`").flatMap((item) => (item instanceof AnalysedTarget ? item.files : item));
        const direct = items.filter((item) => item instanceof File);
        const all = new Depset(direct, isAbsent(transitive) ? [] : [toDepset(transitive, "`transitive_files`")]);
        const own = new Runfiles(
          all,
          new Depset([...entries(symlinks, "`symlinks`", "_main/"), ...entries(rootSymlinks, "`root_symlinks`", "")]),
        );
        const collects = toFlag(collectData, "`collect_data`") || toFlag(collectDefault, "`collect_default`");
        const runfiles = collects ? Runfiles.union([own, ...collectedRunfiles(context)]) : own;
        if (!context.immediate && direct.length === items.length) return runfiles;
        return fillRunfiles(
          context,
          runfiles,
          items.filter((item) => !(item instanceof File)).map((item) => toText(item, "each of `files`")),
        );
      },
    ),
    content: namespace("content", {
      text: contextFunction("text", ["text", "is_executable?"], (context, [text, executable]) =>
        literal(unplaced(context), context.key.label, {
          kind: "text",
          text: toText(text, "`text`"),
          executable: toFlag(executable, "`is_executable`"),
        }),
      ),
      built_tree: builtTree(unplaced),
      export: exported(unplaced),
      link: contextFunction("link", ["target"], (context, [target]) =>
        literal(unplaced(context), context.key.label, { kind: "symlink", target: toText(target, "`target`") }),
      ),
      tool: contextFunction("tool", ["toolchain"], (context, [name]) => plannedHome(context, name, unplaced(context))),
      shared_tree: contextFunction("shared_tree", ["parts"], (context, [parts]) => {
        const inputs = toItems(parts, "`parts`").map((part) => {
          const [path, file] = toItems(part, "each part", "a pair of a path and a File");
          const at = toText(path, "a part's path");
          return placed(readable(context, file, "a part's file"), at === "" ? at : innerPath(at, "a part's path"));
        });
        const output = unplaced(context);
        return context.plan.prepare(
          [output],
          { operation: { kind: "share", output }, inputs, overlay: false },
          true,
        )[0]!;
      }),
    }),
  };
}
