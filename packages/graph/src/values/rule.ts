import { RbsError } from "@rbs/base";
import { Callable, type Kwargs, StarlarkObject, type Thread, type Value } from "@rbs/dsl";
import { identityKey } from "@rbs/dsl/internal";
import type { AspectId } from "../configuration.js";
import type { GraphScope } from "../host.js";
import type { Label } from "../label.js";
import { evaluationOf } from "../loading/evaluation.js";
import type { Attribute } from "./attribute.js";
import type { Exportable, Provider } from "./provider.js";

export interface ToolchainRequirement {
  readonly type: Label;
  readonly mandatory: boolean;
}

/** What rules and aspects share. */
export interface Implementation {
  readonly implementation: Callable | undefined;
  readonly doc: string;
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly toolchains: readonly ToolchainRequirement[];
  readonly provides: readonly Provider[];
}

export interface BuildSetting {
  readonly type: "string" | "bool" | "int" | "string_list" | "label";
  /** Whether the command line may set it. */
  readonly flag: boolean;
}

export interface RuleDefinition extends Implementation {
  /** `define_rule` makes an immediate one, whose `ctx` calls fill the target's folder as they are made. */
  readonly immediate: boolean;
  /** Such as `binary`, `library` or `test`. */
  readonly kind: string;
  /** The name or type of the toolchain that its actions have on `PATH`. */
  readonly toolchain: string | undefined;
  /** Whose packages `@external://` means. */
  readonly ecosystem: string | undefined;
  readonly buildSetting: BuildSetting | undefined;
  /** Output attributes that the rule sets itself, each from a text in which `%{name}` stands for an attribute. */
  readonly implicitOutputs?: Readonly<Record<string, string>> | undefined;
}

/** Something that a file defines by name as it does a rule, but for the workspace file to use. */
export interface Workspacewide {
  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value;
  /** Told when a BUILD file has loaded the file that defines it. */
  reachedByPackage(scope: GraphScope): void;
}

/** Calling a rule in a BUILD file declares a target. */
export class Rule extends Callable implements Exportable {
  readonly definition: RuleDefinition;
  /** Present if it is for the workspace file, and declares no target. */
  readonly workspacewide: Workspacewide | undefined;
  private exported: string | undefined;

  constructor(definition: RuleDefinition, name?: string, workspacewide?: Workspacewide) {
    super();
    this.workspacewide = workspacewide;
    this.definition = definition;
    this.exported = name;
  }

  get typeName(): string {
    return "rule";
  }

  get name(): string {
    return this.exported ?? "rule";
  }

  exportAs(name: string): void {
    this.exported ??= name;
  }

  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value {
    if (this.workspacewide) return this.workspacewide.call(thread, args, kwargs);
    const { package: builder, defined, scope } = evaluationOf(thread);
    if (!builder) {
      throw new RbsError("WRONG_PHASE", `${this.name}() declares a target, which only a BUILD file can do`, {
        hint: "call it from a BUILD.rbs file, or from a function that such a file calls",
      });
    }
    if (args.length > 0) {
      throw new RbsError("INVALID_ARGUMENT", `${this.name}() takes only keyword arguments`, {
        hint: `write ${this.name}(name = "...")`,
      });
    }
    if (builder.targets.size === 0)
      for (const other of defined?.values() ?? []) other.workspacewide?.reachedByPackage(scope);
    builder.addRule(thread, this, this.withImplicitOutputs(kwargs ?? new Map()));
    return null;
  }

  private withImplicitOutputs(given: Kwargs): Kwargs {
    const { implicitOutputs, attributes } = this.definition;
    if (!implicitOutputs || typeof given.get("name") !== "string") return given;
    const all = new Map(given);
    for (const [name, template] of Object.entries(implicitOutputs)) {
      if (given.has(name))
        throw new RbsError("INVALID_ATTRIBUTE", `${this.name} names its output \`${name}\` itself, as \`${template}\``);
      const fill = (mark: string, attribute: string): string => {
        const schema = attributes.get(attribute)?.schema;
        const value = given.get(attribute) ?? schema?.default;
        if (typeof value !== "string")
          throw new RbsError(
            "INVALID_ATTRIBUTE",
            `\`${mark}\` in the \`outputs\` of ${this.name} needs a plain string`,
          );
        return schema?.kind === "label" ? value.replace(/^.*:|\.[^./]*$/g, "") : value;
      };
      all.set(name, template.replace(/%\{(\w+)\}/g, fill));
    }
    return all;
  }
}

export interface AspectDefinition extends Implementation {
  /** The attributes along which it spreads. `*` is all. */
  readonly along: readonly string[];
  /** It applies only to targets that have all the providers of one of these sets. */
  readonly requiredProviders: readonly (readonly Provider[])[];
  /** Aspects that run first wherever it does, and whose providers it sees. */
  readonly requires: readonly Aspect[];
}

/** Work that is attached to targets of other rules. */
export class Aspect extends StarlarkObject {
  readonly definition: AspectDefinition;
  /** Set when its file has been evaluated, if it is a global there. */
  id: AspectId | undefined;

  constructor(definition: AspectDefinition) {
    super();
    this.definition = definition;
  }

  get typeName(): string {
    return "Aspect";
  }

  override hashKey(): string {
    return identityKey(this);
  }
}
