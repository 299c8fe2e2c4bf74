import { type Platform, parsePlatform, RbsError } from "@rbs/base";
import { cpuOf, osOf, parseCpu, parseOs } from "@rbs/base/internal";
import { equals, List, type Value } from "@rbs/dsl";
import { Configuration, MODE_VARIABLE, MODES } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { Label, parseLabel, ROOT_PACKAGE } from "../label.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { needTarget, type Target, targetOf } from "../loading/target.js";
import { toTexts } from "../values/convert.js";
import { PLATFORM_INFO } from "../values/core-providers.js";
import type { BuildSetting } from "../values/rule.js";
import { analysisOf } from "./analysis.js";

export interface Flags {
  readonly platforms?: string | undefined;
  readonly cpu?: string | undefined;
  readonly defines?: Readonly<Record<string, string>> | undefined;
  readonly settings?: readonly (readonly [label: string, value: string])[] | undefined;
  readonly stamp?: boolean | undefined;
}

const BOOLEANS: Readonly<Record<string, boolean>> = {
  true: true,
  yes: true,
  1: true,
  false: false,
  no: false,
  0: false,
};

/** The value that a flag's text stands for. */
export function parseSetting(type: BuildSetting["type"], text: string, name: string): Value {
  const invalid = (wanted: string): RbsError =>
    new RbsError("INVALID_FLAG", `\`${name}\` takes ${wanted}, not \`${text}\``);
  switch (type) {
    case "string":
      return text;
    case "label":
      return parseLabel(text, ROOT_PACKAGE);
    case "string_list":
      return new List(text === "" ? [] : text.split(","));
    case "int":
      if (!/^-?\d{1,15}$/.test(text)) throw invalid("a whole number");
      return Number(text);
    case "bool":
      if (!Object.hasOwn(BOOLEANS, text.toLowerCase())) throw invalid("true or false");
      return BOOLEANS[text.toLowerCase()]!;
  }
}

/** Leaves out the default compilation mode, so that naming it gives the same configuration. */
export function checkedDefines(defines: Readonly<Record<string, string>>): Readonly<Record<string, string>> {
  const { [MODE_VARIABLE]: mode = MODES[0], ...others } = defines;
  if (MODES.some((known) => known === mode)) return mode === MODES[0] ? others : defines;
  throw new RbsError("INVALID_FLAG", `the compilation mode cannot be \`${mode}\``, {
    hint: `use one of ${MODES.join(", ")}`,
  });
}

/** The target that a setting's label means, past any alias. */
export function settingTarget(scope: GraphScope, label: Label): Target {
  const target = needTarget(scope, canonicalLabel(scope, label));
  if (target.kind !== "rule" || target.rule.definition.buildSetting) return target;
  const plain = Configuration.plain(scope.context.platform, "derived");
  const last = scope.need(analysisOf(plain.key(target.label))).label;
  // A `label_flag` stands for another target too, so aliases are followed one at a time.
  const actual = target.attributes.get("actual");
  return target.rule.name === "alias" && actual instanceof Label
    ? settingTarget(scope, actual)
    : needTarget(scope, last);
}

/** The configuration that the command line asks for. */
export function configurationOf(scope: GraphScope, flags: Flags): Configuration {
  const execPlatform = scope.context.platform;
  const { platform, constraints } = platformOf(scope, flags);
  const settings = new Map<string, string>();
  for (const [typed, text] of flags.settings ?? []) {
    const target = settingTarget(scope, parseLabel(typed, ROOT_PACKAGE));
    const setting = target.kind === "rule" ? target.rule.definition.buildSetting : undefined;
    if (target.kind !== "rule" || !setting?.flag) {
      throw new RbsError("INVALID_FLAG", `\`${target.label.text}\` cannot be set on the command line`, {
        hint: "only a flag can, such as a string_flag",
      });
    }
    const value = parseSetting(setting.type, text, `--${typed}`);
    if (equals(value, target.attributes.get("build_setting_default") ?? null)) settings.delete(target.label.text);
    else settings.set(target.label.text, text);
  }
  const values = {
    platform,
    execPlatform,
    constraints,
    settings: Object.fromEntries(settings),
    defines: checkedDefines(flags.defines ?? {}),
    stamp: flags.stamp || undefined,
  };
  const configuration = Configuration.of(values, "command line");
  // A flag's own rule checks its value, even if nothing that is built reads it.
  scope.needAll([...settings.keys()].map((label) => analysisOf(configuration.key(parseLabel(label, ROOT_PACKAGE)))));
  return configuration;
}

export function platformOf(
  scope: GraphScope,
  { platforms, cpu }: Flags,
): { platform: Platform; constraints: string[] } {
  const named =
    platforms === undefined ? { platform: scope.context.platform, constraints: [] } : namedPlatform(scope, platforms);
  if (cpu === undefined) return named;
  const processor = parseCpu(cpu);
  const platform = processor
    ? (`${osOf(named.platform)}-${processor}` as const)
    : (parsePlatform(cpu) ?? parsePlatform(cpu.split("_").reverse().join("_")));
  if (!platform)
    throw new RbsError("INVALID_FLAG", `\`--cpu\` cannot be \`${cpu}\``, {
      hint: "name a processor such as `arm64`, or a platform such as `darwin_arm64`",
    });
  return { ...named, platform };
}

function namedPlatform(scope: GraphScope, text: string): { platform: Platform; constraints: string[] } {
  const host = scope.context.platform;
  const label = /^[/@:]/.test(text) ? canonicalLabel(scope, parseLabel(text, ROOT_PACKAGE)) : undefined;
  const builtIn = !label
    ? parsePlatform(text)
    : label.package.path === "platforms" && !scope.need(targetOf(label))
      ? parsePlatform(label.name)
      : undefined;
  if (builtIn) return { platform: builtIn, constraints: [] };
  if (label) needTarget(scope, label);
  const info = label && scope.need(analysisOf(Configuration.plain(host, "derived").key(label))).get(PLATFORM_INFO);
  if (!info)
    throw new RbsError("INVALID_FLAG", `\`${text}\` is not a platform`, {
      hint: "name one such as `linux_arm64`, or a platform() target",
    });

  let [os, cpu] = [osOf(host), cpuOf(host)];
  const constraints = toTexts(info.fields.get("constraints"), "`constraints`").filter((constraint) => {
    const [, kind, name = ""] = /^@platforms\/\/(os|cpu):(.*)$/.exec(constraint) ?? [];
    const [foundOs, foundCpu] = [
      kind === "os" ? parseOs(name) : undefined,
      kind === "cpu" ? parseCpu(name) : undefined,
    ];
    [os, cpu] = [foundOs ?? os, foundCpu ?? cpu];
    return !foundOs && !foundCpu;
  });
  return { platform: `${os}-${cpu}`, constraints };
}
