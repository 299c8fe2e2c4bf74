import { TEST_SUITE } from "./test-suites.js";
import { didYouMean, formatLocation, type Location, RbsError } from "@rbs/base";
import { type CallSite, Dict, type Kwargs, List, type Thread, type Value } from "@rbs/dsl";
import type { GraphScope } from "../host.js";
import { type Label, type PackageId, pathProblem } from "../label.js";
import { BadItem, labelsIn } from "../values/attribute.js";
import { toText } from "../values/convert.js";
import type { Rule } from "../values/rule.js";
import { locateCall } from "./blame.js";
import { ABSENT_ATTRIBUTES, LICENSES } from "./common-attributes.js";
import type { Target, Visibility } from "./target.js";
import { checkVisibilityLabels } from "./visibility.js";

export interface Declared {
  readonly target: Target;
  /** The call in the BUILD file that led to it. Kept apart from the target, which moving a line does not change. */
  readonly site: CallSite;
}

/** Collects the targets that a BUILD file declares. */
export class PackageBuilder {
  readonly scope: GraphScope;
  readonly id: PackageId;
  readonly targets = new Map<string, Declared>();
  defaults: { readonly visibility: Visibility; readonly testonly: boolean } | undefined;
  /** What `licenses()` gave, for the targets that follow it. */
  licenses: List | undefined;

  constructor(scope: GraphScope, id: PackageId) {
    this.scope = scope;
    this.id = id;
  }

  addRule(thread: Thread, rule: Rule, given: Kwargs): void {
    const { attributes: schemas, kind } = rule.definition;
    const fail = (error: RbsError, keyword?: string): never => {
      const item = error instanceof BadItem ? error.item : undefined;
      throw error.with({
        location: locateCall(thread, keyword, item === undefined ? undefined : (text) => text === item),
      });
    };
    const guard = <Result>(keyword: string, check: () => Result): Result => {
      try {
        return check();
      } catch (error) {
        if (error instanceof RbsError) fail(error, keyword);
        throw error;
      }
    };
    const label = guard("name", () => this.labelFor(rule, given.get("name")));
    const subject = `${rule.name} \`${label.text}\``;
    const attributes = new Map<string, Value>();
    for (const [name, value] of given) {
      if (name === "name") continue;
      const attribute = name.startsWith("_") ? undefined : schemas.get(name);
      if (!attribute) fail(unknownAttribute(rule, subject, name), name);
      else if (value !== null)
        attributes.set(
          name,
          guard(name, () => attribute.accept(value, this.id, `\`${name}\` of ${subject}`)),
        );
    }

    if (this.licenses && !attributes.has("licenses") && schemas.get("licenses") === LICENSES)
      attributes.set("licenses", LICENSES.accept(this.licenses, this.id, "the argument of licenses()"));

    const outputs: [keyword: string, output: Label][] = [];
    for (const [name, attribute] of schemas) {
      const value = attributes.get(name);
      if (value === undefined && attribute.schema.mandatory) {
        fail(
          new RbsError("MISSING_ATTRIBUTE", `${subject} needs the attribute \`${name}\``, {
            hint: attribute.schema.doc ? `set \`${name}\`: ${attribute.schema.doc}` : undefined,
          }),
        );
      }
      if (attribute.schema.allowEmpty === false && (value instanceof List || value instanceof Dict) && !value.truth()) {
        fail(new RbsError("INVALID_ATTRIBUTE", `\`${name}\` of ${subject} cannot be empty`), name);
      }
      if (attribute.holdsOutputs)
        for (const output of labelsIn(value ?? attribute.schema.default ?? null)) outputs.push([name, output]);
    }

    const declared = attributes.get("visibility");
    const visibility =
      declared === undefined
        ? this.defaults?.visibility
        : guard("visibility", () => checkVisibilityLabels(labelsIn(declared)));
    attributes.delete("visibility");
    const testonly =
      (attributes.get("testonly") ?? (kind === "test" || rule.name === TEST_SUITE || this.defaults?.testonly)) === true;
    guard("name", () => this.add(thread, { kind: "rule", label, rule, attributes, visibility, testonly }));
    for (const [keyword, output] of outputs) {
      // An output may share its rule's name: the label then means the rule, whose default output it is.
      if (output !== label)
        guard(keyword, () =>
          this.add(thread, { kind: "output", label: output, generator: label, visibility, testonly }),
        );
    }
  }

  add(thread: Thread, target: Target): void {
    const { name } = target.label;
    const earlier = this.targets.get(name);
    if (earlier) {
      const maker = earlier.target.kind === "output" ? ` as an output of \`${earlier.target.generator.text}\`` : "";
      const message = `\`${target.label.text}\` is declared twice, first${maker} at ${formatLocation(earlier.site as Location)}`;
      throw new BadItem(
        new RbsError("DUPLICATE_TARGET", message, { hint: "targets and outputs of one package need different names" }),
        name,
      );
    }
    this.targets.set(name, { target, site: thread.callSite(0)! });
  }

  private labelFor(rule: Rule, value: Value | undefined): Label {
    if (value === undefined) throw new RbsError("MISSING_ATTRIBUTE", `${rule.name}() needs a \`name\``);
    const name = toText(value, `\`name\` of ${rule.name}`);
    const problem = name.includes(":") ? "it holds a colon" : pathProblem(name);
    if (problem) throw new RbsError("INVALID_NAME", `\`${name}\` cannot be a target's name: ${problem}`);
    return this.id.label(name);
  }
}

function unknownAttribute(rule: Rule, subject: string, name: string): RbsError {
  const known = [...rule.definition.attributes.keys()].filter((other) => !other.startsWith("_"));
  if (rule.definition.attributes.has(name))
    return new RbsError("UNKNOWN_ATTRIBUTE", `\`${name}\` of ${subject} is private, so only its rule can set it`);
  return new RbsError("UNKNOWN_ATTRIBUTE", `${subject} has no attribute \`${name}\``, {
    hint: ABSENT_ATTRIBUTES.get(name) ?? didYouMean(name, known) ?? `its attributes are ${known.join(", ")}`,
  });
}
