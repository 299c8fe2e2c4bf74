import { builtin, type Kwargs, List, type Thread, type Value } from "@rbs/dsl";
import { dict, isAbsent, struct, toTextRecord, toTexts, wrongType } from "./convert.js";
import { Depset, toCollection, toDepset } from "./depset.js";
import { File, toFile } from "./file.js";
import { Info, Provider } from "./provider.js";
import { Runfiles, toRunfiles } from "./runfiles.js";
import { type Fields, readField } from "./view.js";

export interface Defaults {
  /** Absent when the rule left it to RBS. */
  readonly files: Depset | undefined;
  readonly executable: File | undefined;
  /** What the target adds to the runfiles of programs that depend on it, and to its own. */
  readonly runfiles: Runfiles | undefined;
  /** What only its own program gets. */
  readonly privateRunfiles: Runfiles | undefined;
}

const NO_FIELDS = new Map<string, Value>();

/** What every target has: its default outputs, and what it needs at run time. */
export class DefaultInfo extends Info implements Defaults {
  readonly files: Depset | undefined;
  readonly executable: File | undefined;
  readonly runfiles: Runfiles | undefined;
  readonly privateRunfiles: Runfiles | undefined;

  constructor({ files, executable, runfiles, privateRunfiles }: Partial<Defaults>) {
    super(DEFAULT_INFO, NO_FIELDS);
    this.files = files;
    this.executable = executable;
    this.runfiles = runfiles;
    this.privateRunfiles = privateRunfiles;
  }

  override equals(other: Value): boolean {
    return this === other;
  }

  override getAttr(name: string): Value | undefined {
    return readField(DEFAULT_FIELDS, this, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(DEFAULT_FIELDS);
  }
}

const DEFAULT_FIELDS: Fields<DefaultInfo> = {
  files: (info) => info.files ?? Depset.empty,
  runfiles: (info) => info.runfiles ?? Runfiles.empty,
  default_runfiles: withProgram,
  data_runfiles: withProgram,
  files_to_run: (info) => struct({ executable: info.executable ?? onlyFile(info) ?? null }, "FilesToRunProvider"),
};

/** As in Bazel, merging these is all that it takes for another program to run this one. */
function withProgram({ runfiles = Runfiles.empty, executable }: DefaultInfo): Runfiles {
  return executable ? Runfiles.union([runfiles, new Runfiles(new Depset([executable]), Depset.empty)]) : runfiles;
}

/** A lone file, such as a script among the sources, can be run as it is. */
function onlyFile({ files, runfiles }: DefaultInfo): File | undefined {
  const file = !runfiles && files?.direct.length === 1 && files.transitive.length === 0 ? files.direct[0] : undefined;
  return file instanceof File && !file.isDirectory ? file : undefined;
}

function toFiles(files: Depset, what: string): Depset {
  if (files.truth() && !(files.sample instanceof File)) throw wrongType(`each item of ${what}`, "a File", files.sample);
  return files;
}

const makeDefaultInfo = builtin(
  "DefaultInfo",
  ["*", "files?", "executable?", "runfiles?", "default_runfiles?", "data_runfiles?", "private_runfiles?"],
  ([files, executable, runfiles, defaultRunfiles, dataRunfiles, privateRunfiles]) => {
    const shared = [runfiles, defaultRunfiles, dataRunfiles].filter((value) => !isAbsent(value));
    return new DefaultInfo({
      files: isAbsent(files) ? undefined : toFiles(toDepset(files, "`files` of DefaultInfo"), "`files`"),
      executable: isAbsent(executable) ? undefined : toFile(executable, "`executable` of DefaultInfo"),
      runfiles:
        shared.length === 0 ? undefined : Runfiles.union(shared.map((value) => toRunfiles(value, "`runfiles`"))),
      privateRunfiles: isAbsent(privateRunfiles) ? undefined : toRunfiles(privateRunfiles, "`private_runfiles`"),
    });
  },
);

export const DEFAULT_INFO: Provider = new (class extends Provider {
  override call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Info {
    return makeDefaultInfo.call(thread, args, kwargs) as DefaultInfo;
  }
})({ name: "DefaultInfo" });

export const OUTPUT_GROUP_INFO = new Provider({
  name: "OutputGroupInfo",
  init(_thread, args, kwargs = new Map()) {
    if (args.length > 0) throw wrongType("an output group", "given by keyword", args[0]);
    const groups = [...kwargs].map(([name, files]): [string, Value] => {
      const what = `output group \`${name}\``;
      return [name, toFiles(files instanceof Depset ? files : new Depset(toCollection(files, what).slice()), what)];
    });
    return new Map(groups);
  },
});

const bindRunEnvironment = builtin(
  "RunEnvironmentInfo",
  ["environment?", "inherited_environment?"],
  ([fixed, inherited]) =>
    struct({
      environment: dict(toTextRecord(fixed, "`environment`")),
      inherited_environment: new List(toTexts(inherited, "`inherited_environment`")),
    }),
);

export const RUN_ENVIRONMENT_INFO = new Provider({
  name: "RunEnvironmentInfo",
  init: (thread, args, kwargs) => new Map((bindRunEnvironment.call(thread, args, kwargs) as Info).fields),
});

const bindVariables = builtin("TemplateVariableInfo", ["variables"], ([variables]) =>
  dict(toTextRecord(variables, "`variables`")),
);

export const TEMPLATE_VARIABLE_INFO = new Provider({
  name: "TemplateVariableInfo",
  init: (thread, args, kwargs) => new Map([["variables", bindVariables.call(thread, args, kwargs)]]),
});

function withFields(name: string, ...fields: string[]): Provider {
  return new Provider({ name, fields: new Map(fields.map((field) => [field, ""])) });
}

/** Makes a target a condition of `select`. Of two that match, one whose `settings` include the other's wins. */
export const CONDITION_INFO = withFields("ConditionInfo", "matches", "settings");
/** Makes a target a value for `--platforms`. `constraints` are labels, as strings. */
export const PLATFORM_INFO = withFields("PlatformInfo", "constraints");
/** What `register_toolchains` expects of a target. */
export const DECLARED_TOOLCHAIN_INFO = withFields("DeclaredToolchainInfo", "toolchain", "toolchain_type", "matches");
export const BUILD_SETTING_INFO = withFields("BuildSettingInfo", "value");
export const CONSTRAINT_VALUE_INFO = withFields("ConstraintValueInfo", "label");
export const TOOLCHAIN_INFO = new Provider({ name: "ToolchainInfo" });
