import { TEST_SIZES, TEST_TIMEOUTS } from "@rbs/base/internal";
import { Attribute, type AttributeSchema } from "../values/attribute.js";

type Attributes = Readonly<Record<string, Attribute>>;

function attribute(schema: Omit<AttributeSchema, "mandatory">): Attribute {
  return new Attribute({ mandatory: false, configurable: false, ...schema });
}

const EVERY_RULE: Attributes = {
  visibility: attribute({ kind: "label_list", isDep: false, doc: "The packages that may depend on it. Default: all." }),
  tags: attribute({ kind: "string_list", doc: "Words such as `manual`, `no-sandbox` or `requires-network`." }),
  testonly: attribute({ kind: "bool", doc: "Only tests and other `testonly` targets may depend on it." }),
  deprecation: attribute({ kind: "string", doc: "A warning for other packages that depend on it." }),
  target_compatible_with: attribute({
    kind: "label_list",
    isDep: false,
    configurable: true,
    doc: "Constraints that the platform must meet. Elsewhere, wildcards leave the target out.",
  }),
};

export const LICENSES = attribute({ kind: "string_list", doc: "Kinds of licence, for queries and aspects to read." });

/** A rule may give these names a meaning of its own. */
const REPLACEABLE: Attributes = {
  licenses: LICENSES,
  toolchains: attribute({
    kind: "label_list",
    isDep: true,
    configurable: true,
    doc: "Targets whose `TemplateVariableInfo` gives further `$(NAME)` variables.",
  }),
};

const PROGRAM: Attributes = {
  args: attribute({
    kind: "string_list",
    configurable: true,
    doc: "Arguments for `rbs run` and `rbs test`, with `$(location)` expanded.",
  }),
};

export const SERVICES = attribute({
  kind: "label_list",
  isDep: true,
  configurable: true,
  doc: "Servers that are started in this order before it, and stopped after it.",
});

const TEST: Attributes = {
  services: SERVICES,
  size: attribute({
    kind: "string",
    values: TEST_SIZES,
    default: "medium",
    doc: "Chooses the default `timeout`.",
  }),
  timeout: attribute({
    kind: "string",
    values: TEST_TIMEOUTS,
    doc: "1, 5, 15 or 60 minutes.",
  }),
  shard_count: attribute({
    kind: "int",
    configurable: true,
    doc: "Splits it into this many processes, which run in parallel and are cached apart.",
  }),
  flaky: attribute({
    kind: "bool",
    configurable: true,
    doc: "After a failure it runs again, up to three times in all.",
  }),
  chdir: attribute({
    kind: "string",
    configurable: true,
    doc: "Where `rbs test` starts it: a folder of its runfiles, by its path from the workspace root. Default: that root.",
  }),
  local: attribute({ kind: "bool", doc: "Runs it outside the sandbox, but not the actions that build it." }),
};

/** What to do without each attribute that Bazel gives every rule and RBS lacks. */
export const ABSENT_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ["features", "RBS has no toolchain features: give the flags themselves, as in `copts` or `linkopts`"],
  ["exec_compatible_with", "actions run on one kind of machine; `target_compatible_with` limits a target's platforms"],
  ["exec_properties", "`--remote-default-exec-properties` sets them for all of a command's actions"],
]);

/** The attributes that every rule of a kind has. */
export function commonAttributes(kind: string): Attributes {
  return {
    ...EVERY_RULE,
    ...REPLACEABLE,
    ...(kind === "binary" || kind === "test" ? PROGRAM : {}),
    ...(kind === "test" ? TEST : {}),
  };
}

/** Whether the core gives the attribute its meaning, so that a rule cannot define it again. */
export function isReserved(name: string): boolean {
  return name === "name" || Object.hasOwn(EVERY_RULE, name);
}
