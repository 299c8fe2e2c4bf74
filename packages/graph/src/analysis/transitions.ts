import { RbsError } from "@rbs/base";
import { cpuOf } from "@rbs/base/internal";
import { Dict, equals, List, str, type Value } from "@rbs/dsl";
import { Configuration, type ConfigurationValues, MODE_VARIABLE, MODES } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { parseLabel } from "../label.js";
import { evaluate } from "../loading/evaluation.js";
import { toLabel } from "../values/attribute.js";
import { toItems, toText, toTexts, wrongType } from "../values/convert.js";
import type { Transition } from "../values/transition.js";
import { Lookup } from "../values/view.js";
import type { Attributes } from "./attributes.js";
import { checkedDefines, parseSetting, platformOf, settingTarget } from "./settings.js";

/** One thing that a transition can read and set. */
interface Option {
  read(values: ConfigurationValues): Value;
  write(values: ConfigurationValues, value: Value): ConfigurationValues;
}

/** The configuration that a transition gives the dependencies of a target with these attributes. */
export function transitioned(
  scope: GraphScope,
  from: Configuration,
  transition: Transition,
  attributes: Attributes,
): Configuration {
  const { implementation, inputs, outputs } = transition;
  const settings = new Dict(inputs.map((name) => [name, optionOf(scope, transition, name).read(from.values)]));
  const attr = new Lookup(
    "attr",
    (name) => (name === "name" ? attributes.owner.label.name : attributes.raw(name)),
    () => ["name", ...attributes.schemas.keys()],
  );
  const returned = evaluate({ scope }, (thread) => thread.call(implementation, [settings, attr]));
  const result = returned instanceof List && returned.items.length === 1 ? returned.items[0]! : returned;
  if (result === null || (result instanceof Dict && result.size === 0)) return from;
  if (!(result instanceof Dict)) throw wrongType("the result of a transition", "one dict of settings", result);
  if (result.size !== outputs.length || outputs.some((name) => result.get(name) === undefined)) {
    throw new RbsError("INVALID_RESULT", "a transition must set exactly the settings in its `outputs`", {
      hint: `return a dict with the keys ${outputs.join(", ")}`,
    });
  }
  const values = outputs.reduce((soFar, name) => {
    const [option, value] = [optionOf(scope, transition, name), result.get(name)!];
    // A platform is read without its constraints, which handing it back must not drop.
    return equals(option.read(soFar), value) ? soFar : option.write(soFar, value);
  }, from.values);
  const to = Configuration.of(values, "derived");
  return to === Configuration.of(from.values, "derived") ? from : to;
}

function optionOf(scope: GraphScope, { base }: Transition, name: string): Option {
  if (name === "//command_line_option:platforms") {
    return {
      read: ({ platform }) => new List([`//platforms:${platform.replace("-", "_")}`]),
      write(values, value) {
        const [first] = value instanceof List ? value.items : [value];
        if (first === undefined) return { ...values, ...platformOf(scope, {}) };
        const text = str(first);
        return { ...values, ...platformOf(scope, { platforms: text[0] === ":" ? parseLabel(text, base).text : text }) };
      },
    };
  }
  if (name === "//command_line_option:define") {
    return {
      read: ({ defines: { [MODE_VARIABLE]: _, ...others } }) =>
        new List(Object.entries(others).map((pair) => pair.join("="))),
      write(values, value) {
        const pairs = toTexts(value, `\`${name}\``).map((text) => text.split(/=(.*)/s).concat("", ""));
        const mode = values.defines[MODE_VARIABLE] ?? MODES[0];
        return { ...values, defines: checkedDefines({ [MODE_VARIABLE]: mode, ...Object.fromEntries(pairs) }) };
      },
    };
  }
  if (name === "//command_line_option:compilation_mode") {
    return {
      read: ({ defines }) => defines[MODE_VARIABLE] ?? MODES[0],
      write: (values, value) => ({
        ...values,
        defines: checkedDefines({ ...values.defines, [MODE_VARIABLE]: toText(value, `\`${name}\``) }),
      }),
    };
  }
  if (name === "//command_line_option:stamp") {
    return {
      read: ({ stamp }) => stamp === true,
      write: (values, value) => ({ ...values, stamp: parseSetting("bool", str(value), name) === true || undefined }),
    };
  }
  if (name === "//command_line_option:cpu") {
    return {
      read: ({ platform }) => cpuOf(platform),
      write: (values, value) => ({
        ...values,
        platform: platformOf(scope, { platforms: values.platform, cpu: toText(value, `\`${name}\``) }).platform,
      }),
    };
  }
  const target = name.startsWith("//command_line_option:") ? undefined : settingTarget(scope, parseLabel(name, base));
  const type = target?.kind === "rule" ? target.rule.definition.buildSetting?.type : undefined;
  if (target?.kind !== "rule" || !type) {
    throw new RbsError("INVALID_SETTING", `a transition cannot use \`${name}\``, {
      hint: "name a build setting, or `platforms`, `cpu`, `define`, `stamp` or `compilation_mode` of `//command_line_option`",
    });
  }
  const [label, initial] = [target.label.text, target.attributes.get("build_setting_default") ?? null];
  return {
    read: ({ settings }) => (settings[label] === undefined ? initial : parseSetting(type, settings[label], label)),
    write(values, value) {
      const { [label]: _, ...others } = values.settings;
      const items = type === "string_list" ? toItems(value, `\`${name}\``).map(str) : undefined;
      if (items?.some((item) => item.includes(",")))
        throw new RbsError("INVALID_SETTING", `an item of \`${name}\` cannot hold a comma, which separates them`);
      const text = items?.join(",") ?? (type === "label" ? toLabel(value, base, `\`${name}\``).text : str(value));
      const isInitial = equals(parseSetting(type, text, label), initial);
      return { ...values, settings: isInitial ? others : { ...others, [label]: text } };
    },
  };
}
