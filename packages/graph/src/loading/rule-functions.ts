import { RbsError } from "@rbs/base";
import { builtin, namespace, Struct, type Thread, type Value } from "@rbs/dsl";
import { StarlarkFunction } from "@rbs/dsl/internal";
import { Label } from "../label.js";
import { Attribute, toLabel } from "../values/attribute.js";
import {
  type Argument,
  isAbsent,
  struct,
  toEntries,
  toFlag,
  toFunction,
  toItems,
  toOptionalText,
  toText,
  toTextRecord,
  toTexts,
  wrongType,
} from "../values/convert.js";
import { Aspect, type BuildSetting, Rule, type ToolchainRequirement, type Workspacewide } from "../values/rule.js";
import { transitionFunction } from "../values/transition.js";
import { providerSets, toAspects, toProviders } from "./attr-module.js";
import { commonAttributes, isReserved } from "./common-attributes.js";
import { evaluationOf, packageOfCaller } from "./evaluation.js";

const SETTING_TYPES = ["string", "bool", "int", "string_list", "label"] as const;

/** What `ctx.srcs` and `ctx.deps` read, so every rule from `define_rule` takes them. */
const SOURCES_AND_DEPENDENCIES = {
  srcs: new Attribute({ kind: "string_list", mandatory: false, doc: "Its source files." }),
  deps: new Attribute({ kind: "string_list", mandatory: false, doc: "Targets and external packages that it needs." }),
};

/** `rule`, `aspect`, and what goes into their arguments. */
export function ruleFunctions(): Record<string, Value> {
  const settings = SETTING_TYPES.map((type) => [
    type,
    builtin(`config.${type}`, ["*", "flag?"], ([flag]) =>
      struct({ type, flag: toFlag(flag, "`flag`") }, "BuildSetting"),
    ),
  ]);
  const toolchainType = builtin("toolchain_type", ["name", "*", "mandatory?"], ([name, mandatory], thread) =>
    struct({
      toolchain_type: toLabel(name, packageOfCaller(thread), "`name`"),
      mandatory: toFlag(mandatory, "`mandatory`", true),
    }),
  );
  return {
    rule: builtin(
      "rule",
      [
        "implementation",
        "*",
        "attrs?",
        "doc?",
        "executable?",
        "test?",
        "toolchains?",
        "provides?",
        "build_setting?",
        "ecosystem?",
        "fragments?",
        "outputs?",
      ],
      (values, thread) => {
        const [implementation, attrs, doc, executable, test, toolchains, provides, setting, ecosystem] = values;
        const [fragments, outputs] = values.slice(9);
        toTexts(fragments, "`fragments`");
        const kind = toFlag(test, "`test`") ? "test" : toFlag(executable, "`executable`") ? "binary" : "";
        const buildSetting = toBuildSetting(setting);
        const attributes = attributesOf(attrs, commonAttributes(kind));
        const implicitOutputs = isAbsent(outputs) ? undefined : toTextRecord(outputs, "`outputs`");
        for (const [name, template] of Object.entries(implicitOutputs ?? {})) {
          if (attributes.has(name))
            throw new RbsError("INVALID_ATTRIBUTE", `\`${name}\` is both an attribute and one of \`outputs\``);
          attributes.set(name, new Attribute({ kind: "output", mandatory: false, doc: `Always \`${template}\`.` }));
        }
        if (buildSetting) {
          const schema = { kind: buildSetting.type, mandatory: true, configurable: false, allowFiles: true };
          attributes.set(
            "build_setting_default",
            new Attribute({ ...schema, doc: "Its value unless a flag sets another." }),
          );
        }
        return new Rule({
          implementation: toFunction(implementation, "`implementation`"),
          doc: docOf(doc, implementation),
          attributes,
          toolchains: requirementsOf(toolchains, thread),
          provides: toProviders(provides, "`provides`"),
          immediate: false,
          kind,
          toolchain: undefined,
          ecosystem: toOptionalText(ecosystem, "`ecosystem`"),
          buildSetting,
          implicitOutputs,
        });
      },
    ),
    aspect: builtin(
      "aspect",
      [
        "implementation",
        "*",
        "attr_aspects?",
        "attrs?",
        "doc?",
        "required_providers?",
        "toolchains?",
        "provides?",
        "fragments?",
        "requires?",
      ],
      ([implementation, along, attrs, doc, required, toolchains, provides, fragments, requires], thread) => {
        toTexts(fragments, "`fragments`");
        return new Aspect({
          implementation: toFunction(implementation, "`implementation`"),
          doc: docOf(doc, implementation),
          attributes: attributesOf(attrs, {}),
          toolchains: requirementsOf(toolchains, thread),
          provides: toProviders(provides, "`provides`"),
          along: toTexts(along, "`attr_aspects`"),
          requiredProviders: providerSets(required, "`required_providers`"),
          requires: toAspects(requires, "`requires`"),
        });
      },
    ),
    config: namespace("config", {
      ...Object.fromEntries(settings),
      exec: builtin("config.exec", [], () => "exec"),
      target: builtin("config.target", [], () => "target"),
    }),
    transition: transitionFunction(),
    repository_rule: unsupported("repository_rule"),
    module_extension: unsupported("module_extension"),
    config_common: namespace("config_common", { toolchain_type: toolchainType }),
  };
}

function unsupported(name: string): Value {
  return builtin(name, ["*args", "**kwargs"], () => {
    throw new RbsError("UNSUPPORTED", `RBS has no ${name}()`, {
      hint: "call http_archive() or conda_tool() from a macro, or fetch packages with native.define_external_dep_resolver()",
    });
  });
}

/** `native.define_rule` and its wrappers. */
export function defineRuleFunctions(): Record<string, Value> {
  const parameters = ["implementation?", "toolchain?", "attrs?", "fragments?", "doc?"];
  const wrapper = (kind: string): Value =>
    builtin(`define_${kind}_rule`, ["name", ...parameters], ([name, ...rest], thread) =>
      defineRule([name, kind, ...rest], thread),
    );
  return {
    define_rule: builtin("define_rule", ["name", "kind?", ...parameters], (values, thread) =>
      defineRule(values, thread),
    ),
    define_binary_rule: wrapper("binary"),
    define_library_rule: wrapper("library"),
    define_test_rule: wrapper("test"),
  };
}

export function defineRule(
  [nameValue, kindValue, implementation, toolchain, attrs, fragments, doc]: Argument[],
  thread: Thread,
  workspacewide?: Workspacewide,
): Rule {
  const { defined } = evaluationOf(thread);
  if (!defined)
    throw new RbsError("WRONG_PHASE", "a rule cannot be defined while another one runs", {
      hint: "call define_rule() at the top of a file",
    });
  const name = toText(nameValue, "`name`");
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    throw new RbsError("INVALID_ARGUMENT", `\`${name}\` cannot be a rule's name`, {
      hint: "use letters, digits and `_`, as for a function",
    });
  }
  toTexts(fragments, "`fragments`");
  const kind = toOptionalText(kindValue, "`kind`") ?? "";
  const definition = {
    implementation: isAbsent(implementation) ? undefined : toFunction(implementation, "`implementation`"),
    doc: docOf(doc, implementation),
    attributes: attributesOf(attrs, { ...SOURCES_AND_DEPENDENCIES, ...commonAttributes(kind) }),
    toolchains: [],
    provides: [],
    immediate: true,
    kind,
    toolchain: toOptionalText(toolchain, "`toolchain`"),
    ecosystem: undefined,
    buildSetting: undefined,
  };
  const rule = new Rule(definition, name, workspacewide);
  defined.set(name, rule);
  return rule;
}

function docOf(doc: Argument, implementation: Argument): string {
  return (
    toOptionalText(doc, "`doc`") ?? (implementation instanceof StarlarkFunction ? implementation.doc : undefined) ?? ""
  );
}

function attributesOf(attrs: Argument, common: Readonly<Record<string, Attribute>>): Map<string, Attribute> {
  const attributes = new Map<string, Attribute>();
  for (const [name, attribute] of toEntries(attrs, "`attrs`")) {
    if (!(attribute instanceof Attribute))
      throw wrongType(`attribute \`${name}\``, "made by a call such as attr.string()", attribute);
    if (isReserved(name))
      throw new RbsError("INVALID_ATTRIBUTE", `every rule has \`${name}\` already`, { hint: "remove it from `attrs`" });
    if (name.startsWith("_") && attribute.schema.default === undefined && attribute.schema.kind === "label") {
      throw new RbsError(
        "INVALID_ATTRIBUTE",
        `private attribute \`${name}\` needs a \`default\`, since no target can set it`,
      );
    }
    attributes.set(name, attribute);
  }
  for (const [name, attribute] of Object.entries(common)) if (!attributes.has(name)) attributes.set(name, attribute);
  return attributes;
}

function requirementsOf(toolchains: Argument, thread: Thread): ToolchainRequirement[] {
  return toItems(toolchains, "`toolchains`").map((item) => {
    const type = item instanceof Struct ? item.fields.get("toolchain_type") : undefined;
    if (type instanceof Label) return { type, mandatory: (item as Struct).fields.get("mandatory") === true };
    return { type: toLabel(item, packageOfCaller(thread), "each item of `toolchains`"), mandatory: true };
  });
}

function toBuildSetting(value: Argument): BuildSetting | undefined {
  if (isAbsent(value)) return undefined;
  const fields = value instanceof Struct && value.typeName === "BuildSetting" ? value.fields : undefined;
  const type = SETTING_TYPES.find((name) => name === fields?.get("type"));
  if (!type) throw wrongType("`build_setting`", "made by a call such as config.string()", value);
  return { type, flag: fields?.get("flag") === true };
}
