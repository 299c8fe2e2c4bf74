import { posix } from "node:path";
import { RbsError, TEST_SIZES, TEST_TIMEOUTS, type TestSettings } from "@rbs/base";
import { locateTarget } from "../loading/blame.js";
import { tagsOf } from "../loading/target.js";
import type { RuleContext } from "./rule-context.js";

const MOST_SHARDS = 1000;

/** A rule may define any of these attributes again, with another type. Such a value is then its own business. */
export function testSettingsOf(context: RuleContext): TestSettings {
  const { attributes, scope, key, target } = context;
  const text = (name: string): string => {
    const value = attributes.raw(name);
    return typeof value === "string" ? value : "";
  };
  const refuse = (attribute: string, message: string, hint: string): RbsError =>
    new RbsError("INVALID_ATTRIBUTE", message, { hint, location: locateTarget(scope, key.label, attribute) });

  const shards = attributes.raw("shard_count");
  // Bazel's default is -1.
  if (typeof shards === "bigint" || (typeof shards === "number" && (shards < -1 || shards > MOST_SHARDS)))
    throw refuse("shard_count", `\`shard_count\` cannot be ${shards}`, `give a number from 1 to ${MOST_SHARDS}`);
  const chdir = posix.normalize(text("chdir"));
  if (/^(?:\/|\.\.(?:\/|$))|\0/.test(chdir)) {
    throw refuse(
      "chdir",
      `\`chdir\` cannot be \`${text("chdir")}\`, which is not a folder inside the workspace`,
      "give a path from the workspace root, such as `package_name()`",
    );
  }

  const size = text("size") || "medium";
  const seconds = attributes.raw("timeout");
  const implied = TEST_TIMEOUTS[TEST_SIZES.findIndex((name) => name === size)] ?? "moderate";
  const further = [
    ...(attributes.raw("local") === true ? ["local"] : []),
    ...(tagsOf(target).includes("external") ? ["no-cache"] : []),
  ];
  return {
    policy: context.policy(further),
    size,
    timeout: typeof seconds === "number" && seconds > 0 ? seconds : text("timeout") || implied,
    shardCount: typeof shards === "number" ? Math.max(1, shards) : 1,
    flaky: attributes.raw("flaky") === true,
    chdir: chdir.replace(/\/$/, "").replace(/^\.$/, ""),
    sources: attributes.targets("srcs").flatMap(({ files }) => files.map(({ path }) => path)),
  };
}
