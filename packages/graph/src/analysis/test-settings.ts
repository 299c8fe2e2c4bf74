import { posix } from "node:path";
import { RbsError, type TestSettings } from "@rbs/base";
import { TEST_SIZES, TEST_TIMEOUTS } from "@rbs/base/internal";
import { blame, locateTarget } from "../loading/blame.js";
import { SERVICES } from "../loading/common-attributes.js";
import { preludeValue } from "../loading/library.js";
import { tagsOf } from "../loading/target.js";
import type { File } from "../values/file.js";
import { Provider } from "../values/provider.js";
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
    services: servicesOf(context).map(({ path }) => path),
    sources: attributes.targets("srcs").flatMap(({ files }) => files.map(({ path }) => path)),
  };
}

/** The programs of a test's `services`, unless its rule has an attribute of its own by that name. */
export function servicesOf({ attributes, scope, key }: RuleContext): File[] {
  if (attributes.schemas.get("services") !== SERVICES) return [];
  return attributes.dependencies
    .filter(({ attribute }) => attribute === "services")
    .map(({ target, label, written }) => {
      const [marker, program] = [preludeValue(scope, "ServiceInfo"), target.defaults.executable];
      if (program && marker instanceof Provider && target.get(marker)) return program;
      const error = new RbsError(
        "WRONG_DEPENDENCY",
        `\`${label.text}\` cannot be in \`services\`: it is not a service`,
        {
          hint: "make it the `program` of a `service`, from `@rbs//services/rules.rbs`, and name that",
        },
      );
      throw blame(scope, error, key.label, "services", written);
    });
}
