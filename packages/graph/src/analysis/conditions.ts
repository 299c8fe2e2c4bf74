import { type Platform, parsePlatform, RbsError } from "@rbs/base";
import { cpuOf, osOf, parseCpu, parseOs } from "@rbs/base/internal";
import { truth, type Value } from "@rbs/dsl";
import type { Configuration } from "../configuration.js";
import type { GraphScope } from "../host.js";
import type { Label } from "../label.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { needTarget, targetOf } from "../loading/target.js";
import { toTexts } from "../values/convert.js";
import { CONDITION_INFO } from "../values/core-providers.js";
import { same } from "../values/same.js";
import { type Choice, DEFAULT_CONDITION } from "../values/select.js";
import { analysisOf } from "./analysis.js";

export interface Match {
  readonly matches: boolean;
  /** What the condition demands. Of two that match, the one that demands more wins. */
  readonly settings: readonly string[];
}

/** Decides the conditions that need no target: `//platforms:*`, `@platforms//os:*` and `@platforms//cpu:*`. */
export function matchPlatform({ package: id, name }: Label, platform: Platform): Match | undefined {
  const whole = id.path === "platforms" ? parsePlatform(name) : undefined;
  const os = whole ? osOf(whole) : id.text === "@platforms//os" ? parseOs(name) : undefined;
  const cpu = whole ? cpuOf(whole) : id.text === "@platforms//cpu" ? parseCpu(name) : undefined;
  if (!os && !cpu) return undefined;
  return {
    matches: (!os || os === osOf(platform)) && (!cpu || cpu === cpuOf(platform)),
    settings: [...(os ? [`os=${os}`] : []), ...(cpu ? [`cpu=${cpu}`] : [])],
  };
}

/** Whether a label means a platform that RBS knows by name. A target of the user's with that label comes first. */
export function isBuiltInCondition(scope: GraphScope, label: Label): boolean {
  if (!matchPlatform(label, scope.context.platform)) return false;
  return label.package.repository === "platforms" || scope.need(targetOf(label)) === undefined;
}

export function matchCondition(scope: GraphScope, configuration: Configuration, typed: Label): Match {
  const label = canonicalLabel(scope, typed);
  const { platform, constraints } = configuration.values;
  // A system or processor that RBS has no name for, such as `wasm32`, is among the constraints, and hides this machine's.
  const exotic = (kind: string): string | undefined =>
    constraints.find((constraint) => constraint.startsWith(`@platforms//${kind}:`));
  if (isBuiltInCondition(scope, label)) {
    const { matches, settings } = matchPlatform(label, platform)!;
    return { matches: matches && !settings.some((setting) => exotic(setting.split("=")[0]!)), settings };
  }
  needTarget(scope, label);
  const { repository, path } = label.package;
  if (repository === "platforms" && (path === "os" || path === "cpu") && label.name !== path)
    return { matches: exotic(path) === label.text, settings: [`${path}=${label.name}`] };
  const info = scope.need(analysisOf(configuration.key(label))).get(CONDITION_INFO);
  if (!info) {
    throw new RbsError("INVALID_CONDITION", `\`${label.text}\` is not a condition`, {
      hint: "use a config_setting, a constraint such as `@platforms//os:linux`, or a platform such as `//platforms:linux_amd64`",
    });
  }
  return {
    matches: truth(info.fields.get("matches") ?? false),
    settings: toTexts(info.fields.get("settings"), "`settings`"),
  };
}

export function pickBranch(choice: Choice, platform: Platform, match: (condition: string | Label) => Match): Value {
  const show = ([condition]: readonly [string | Label, Value]): string =>
    typeof condition === "string" ? condition : condition.text;
  const conditional = choice.branches.filter((branch) => show(branch) !== DEFAULT_CONDITION);
  const matching = conditional.map((branch) => ({ branch, ...match(branch[0]) })).filter(({ matches }) => matches);
  const exceeds = (a: Match, b: Match): boolean =>
    a.settings.length > b.settings.length && b.settings.every((setting) => a.settings.includes(setting));
  const best = matching.filter((one) => !matching.some((other) => exceeds(other, one))).map(({ branch }) => branch);
  const list = (branches: typeof best): string => branches.map((branch) => `\`${show(branch)}\``).join(", ");
  if (best.some(([, value]) => !same(value, best[0]![1]))) {
    throw new RbsError("AMBIGUOUS_SELECT", `more than one condition of a select() holds: ${list(best)}`, {
      hint: "add a config_setting that combines them, with a branch of its own",
    });
  }
  const chosen = best[0] ?? choice.branches.find((branch) => show(branch) === DEFAULT_CONDITION);
  if (chosen) return chosen[1];
  throw new RbsError(
    "NO_MATCHING_CONDITION",
    choice.noMatchError || `no condition of a select() holds on ${platform}: ${list(conditional)}`,
    {
      hint: `add a branch for this case, or one for "${DEFAULT_CONDITION}"`,
    },
  );
}
