/** Which of a hub's requirements files serves a configuration. */
import { type Cpu, type Os, type Platform, parsePlatform, RbsError } from "@rbs/base";
import { cpuOf, osOf, parseCpu, parseOs } from "@rbs/base/internal";
import { type Attributes, absoluteLabel } from "../attributes.js";

/** A name that `requirements_by_platform` can use. What it leaves open matches anything. */
export interface NamedPlatform {
  readonly name: string;
  readonly os: Os | undefined;
  readonly cpu: Cpu | undefined;
  readonly freeThreaded?: boolean | undefined;
  /** Labels of further conditions. Only the hub's targets can judge them. */
  readonly conditions: readonly string[];
  /** Marker variables that differ from those of its system. */
  readonly markers: Readonly<Record<string, string>>;
  readonly isCustom: boolean;
}

/** Each file is a label. */
export interface FileTable {
  readonly named: readonly { readonly platform: NamedPlatform; readonly file: string }[];
  /** They also cover platforms that have no standard name. */
  readonly patterns: readonly { readonly pattern: RegExp; readonly file: string }[];
  readonly fallback: string | undefined;
}

export interface Circumstances {
  readonly platform: Platform;
  readonly freeThreaded: boolean;
  /** The names of the custom platforms whose conditions hold. */
  readonly holding: readonly string[];
}

const OS_NAMES: Readonly<Record<Os, string>> = { linux: "linux", darwin: "osx", windows: "windows" };
const CPU_NAMES: Readonly<Partial<Record<Cpu, string>>> = {
  amd64: "x86_64",
  arm64: "aarch64",
  ppc64le: "ppc",
  "386": "x86_32",
};
const STANDARD: readonly Platform[] = [
  "linux-arm64",
  "linux-arm",
  "linux-ppc64le",
  "linux-s390x",
  "linux-amd64",
  "darwin-arm64",
  "darwin-amd64",
  "windows-amd64",
];
const BY_OS = { requirements_linux: "linux_*", requirements_darwin: "osx_*", requirements_windows: "windows_*" };
const MARKER_VARIABLES =
  /^(?:os_name|sys_platform|platform_(?:machine|release|system|version|python_implementation)|implementation_(?:name|version)|python_(?:full_)?version)$/;

export const FILE_ATTRIBUTES = ["requirements_lock", "requirements_by_platform", ...Object.keys(BY_OS)];

function standardPlatform(platform: Platform, freeThreaded: boolean): NamedPlatform {
  const [os, cpu] = [osOf(platform), cpuOf(platform)];
  const name = `${OS_NAMES[os]}_${CPU_NAMES[cpu] ?? cpu}${freeThreaded ? "_freethreaded" : ""}`;
  return { name, os, cpu, freeThreaded, conditions: [], markers: {}, isCustom: false };
}

/** Reads a call of `pip.default`. */
export function parseCustomPlatform(attributes: Attributes): NamedPlatform {
  attributes.allowOnly(["platform", "os", "cpu", "config_settings", "env"]);
  const name = attributes.text("platform") ?? "";
  if (!/^[\w.+-]+$/.test(name)) throw attributes.invalid("`platform` must be a name of letters, digits, `_` and `.`");
  const conditions = (attributes.texts("config_settings") ?? []).map(absoluteLabel);
  const part = <Name>(kind: "os" | "cpu", parse: (text: string) => Name | undefined): Name | undefined => {
    const written = attributes.text(kind);
    const found = written === undefined ? undefined : parse(written);
    if (written !== undefined && found === undefined) {
      const examples = kind === "os" ? "`linux`, `osx` or `windows`" : "`x86_64` or `aarch64`";
      throw attributes.invalid(`\`${kind}\` cannot be \`${written}\``, `write a name such as ${examples}`);
    }
    // A constraint that says the same must not count twice.
    const prefix = `@platforms//${kind}:`;
    const index = conditions.findIndex((label) => label.startsWith(prefix));
    const constrained = index === -1 ? undefined : parse(conditions[index]!.slice(prefix.length));
    if (constrained !== undefined && constrained === (found ?? constrained)) conditions.splice(index, 1);
    return found ?? constrained;
  };
  const markers = attributes.textsByName("env");
  const unknown = Object.keys(markers).find((variable) => !MARKER_VARIABLES.test(variable));
  if (unknown !== undefined) throw attributes.invalid(`\`env\` sets \`${unknown}\`, which is not a marker variable`);
  return { name, os: part("os", parseOs), cpu: part("cpu", parseCpu), conditions, markers, isCustom: true };
}

export function parseFileTable(attributes: Attributes, custom: readonly NamedPlatform[]): FileTable {
  const standard = STANDARD.flatMap((platform) => [false, true].map((free) => standardPlatform(platform, free)));
  const known = new Map([...standard, ...custom].map((platform) => [platform.name, platform]));
  const entries = [
    ...Object.entries(attributes.textsByName("requirements_by_platform")),
    ...Object.entries(BY_OS).flatMap(([name, filter]) => {
      const file = attributes.text(name);
      return file === undefined ? [] : [[file, filter] as const];
    }),
  ];
  const fallback = attributes.text("requirements_lock");
  if (entries.length === 0 && fallback === undefined) {
    throw attributes.invalid(
      "`requirements_lock` must be the label of a lock file",
      "for example `//:requirements_lock.txt`; or give a file for each platform in `requirements_by_platform`",
    );
  }
  const named = new Map<string, FileTable["named"][number]>();
  const patterns: FileTable["patterns"][number][] = [];
  for (const [file, list] of entries) {
    for (const filter of list.split(",").map((text) => text.trim())) {
      const pattern = patternOf(filter, attributes);
      if (pattern) patterns.push({ pattern, file });
      const platforms = pattern
        ? [...known.values()].filter(({ name }) => pattern.test(name))
        : [lookUp(filter, known)];
      for (const platform of platforms) {
        const other = named.get(platform.name)?.file ?? file;
        if (other !== file) {
          const problem = `the platform \`${platform.name}\` is given two requirements files, \`${other}\` and \`${file}\``;
          throw attributes.invalid(problem, "name each platform once; `requirements_lock` serves those that are left");
        }
        named.set(platform.name, { platform, file });
      }
    }
  }
  return { named: [...named.values()], patterns, fallback };
}

function patternOf(filter: string, attributes: Attributes): RegExp | undefined {
  const [, before, text = "", after] = /^(\*?)([\w.+-]*)(\*?)$/.exec(filter) ?? [];
  if (before === undefined || filter === "") {
    const hint = "write names such as `linux_x86_64`, with commas between them, and `*` only at the start or the end";
    throw attributes.invalid(`\`${filter}\` cannot name platforms`, hint);
  }
  if (!before && !after) return undefined;
  const usual = text
    .replace(/^(?:darwin|macos)/, "osx")
    .replace(/(?<![a-z])amd64/, "x86_64")
    .replace(/(?<![a-z])arm64/, "aarch64");
  const choices = [text, usual].map((one) => one.replace(/[.+]/g, "\\$&")).join("|");
  return new RegExp(`${before ? "" : "^"}(?:${choices})${after ? "" : "$"}`);
}

/** A name that nothing defines is allowed, and stands for a custom platform whose conditions never hold. */
function lookUp(name: string, known: ReadonlyMap<string, NamedPlatform>): NamedPlatform {
  const platform = parsePlatform(name.replace(/_freethreaded$/, ""));
  const standard = platform && standardPlatform(platform, name.endsWith("_freethreaded"));
  const never = { name, os: undefined, cpu: undefined, conditions: [], markers: {}, isCustom: true };
  return known.get(name) ?? (standard ? (known.get(standard.name) ?? standard) : never);
}

export function filesOf({ named, patterns, fallback }: FileTable): string[] {
  return [
    ...new Set([...(fallback === undefined ? [] : [fallback]), ...[...named, ...patterns].map(({ file }) => file)]),
  ];
}

export interface FileChoice {
  readonly file: string;
  readonly platform?: NamedPlatform | undefined;
}

/** Of the platforms that match, the one with the most settings wins. Gives all that tie, with one for each file. */
export function bestFiles({ named, patterns, fallback }: FileTable, given: Circumstances): FileChoice[] {
  const matches = ({ name, os, cpu, freeThreaded, isCustom }: NamedPlatform): boolean =>
    (os ?? osOf(given.platform)) === osOf(given.platform) &&
    (cpu ?? cpuOf(given.platform)) === cpuOf(given.platform) &&
    (isCustom ? given.holding.includes(name) : freeThreaded === given.freeThreaded);
  const weight = ({ os, cpu, freeThreaded, conditions }: NamedPlatform): number =>
    [os, cpu, freeThreaded].filter(Boolean).length + conditions.length;
  const matching = named.filter(({ platform }) => matches(platform));
  const most = Math.max(...matching.map(({ platform }) => weight(platform)));
  const { name } = standardPlatform(given.platform, given.freeThreaded);
  const best: FileChoice[] =
    matching.length > 0
      ? matching.filter(({ platform }) => weight(platform) === most)
      : patterns.filter(({ pattern }) => pattern.test(name));
  if (best.length === 0) return fallback === undefined ? [] : [{ file: fallback }];
  return [...new Map(best.map((choice) => [choice.file, choice])).values()];
}

export function chooseFile(hub: string, table: FileTable, given: Circumstances): FileChoice {
  const best = bestFiles(table, given);
  if (best.length === 1) return best[0]!;
  const { name } = standardPlatform(given.platform, given.freeThreaded);
  if (best.length === 0) {
    throw new RbsError("NO_MATCHING_PLATFORM", `\`@${hub}\` has no requirements file for \`${name}\``, {
      detail: `  it has files for: ${table.named.map(({ platform }) => platform.name).join(", ")}`,
      hint: "add the platform to `requirements_by_platform`, or give a `requirements_lock` for all that are left",
    });
  }
  throw new RbsError("AMBIGUOUS_PLATFORM", `\`@${hub}\` has no one requirements file for this configuration`, {
    detail: best.map(({ file, platform }) => `  ${platform?.name ?? name} matches, with ${file}`).join("\n"),
    hint: "use pip.default() to define a platform that has the settings of all of these, and give it a file",
  });
}
