import { RbsError } from "@rbs/base";
import type { GraphScope } from "../host.js";
import type { Label } from "../label.js";
import { labelsIn } from "../values/attribute.js";
import { blame } from "./blame.js";
import { packageOf } from "./package.js";
import { canonicalLabel } from "./repository-names.js";
import { needTarget, type RuleTarget, type Target, tagsOf } from "./target.js";

export const TEST_SUITE = "test_suite";

export function isTestSuite(target: Target): target is RuleTarget {
  return target.kind === "rule" && target.rule.name === TEST_SUITE;
}

export function isTest(target: Target): target is RuleTarget {
  return target.kind === "rule" && target.rule.definition.kind === "test";
}

export function sizeOf({ attributes, rule }: RuleTarget): string {
  const size = attributes.get("size") ?? rule.definition.attributes.get("size")?.schema.default;
  return typeof size === "string" ? size : "medium";
}

/** The targets, with each `test_suite` replaced by its tests. */
export function withoutSuites(scope: GraphScope, targets: readonly Target[]): readonly Target[] {
  if (!targets.some((target) => isTestSuite(target))) return targets;
  const seen = new Set<Label>();
  const found: Target[] = [];
  const stack = targets.toReversed();
  for (let target = stack.pop(); target; target = stack.pop()) {
    if (seen.size === seen.add(target.label).size) continue;
    if (!isTestSuite(target)) found.push(target);
    else for (const member of membersOf(scope, target).reverse()) stack.push(member);
  }
  return found;
}

/** A suite's tags filter its own tests, and not those of the suites that it names. */
function membersOf(scope: GraphScope, suite: RuleTarget): Target[] {
  const named = labelsIn(suite.attributes.get("tests") ?? null);
  const members =
    named.length > 0
      ? named.map((label) => namedMember(scope, suite, label))
      : [...scope.need(packageOf(suite.label.package))!.targets.values()]
          .map(({ target }) => target)
          .filter((target) => isTest(target) && !tagsOf(target).includes("manual"));
  const filters = tagsOf(suite).filter((tag) => tag !== "manual");
  return members.filter((member) => {
    if (!isTest(member)) return true;
    const tags = [...tagsOf(member), sizeOf(member)];
    return filters.every((tag) => tags.includes(tag.replace(/^[+-]/, "")) !== tag.startsWith("-"));
  });
}

function namedMember(scope: GraphScope, suite: RuleTarget, label: Label): Target {
  try {
    const target = needTarget(scope, canonicalLabel(scope, label));
    if (
      target.kind === "rule" &&
      (target.rule.definition.kind === "test" || [TEST_SUITE, "alias"].includes(target.rule.name))
    )
      return target;
    throw new RbsError(
      "WRONG_DEPENDENCY",
      `\`${label.text}\` cannot be in \`tests\`: it is neither a test nor a test_suite`,
    );
  } catch (error) {
    throw error instanceof RbsError ? blame(scope, error, suite.label, "tests", label) : error;
  }
}
