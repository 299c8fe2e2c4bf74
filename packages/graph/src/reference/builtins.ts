import { Callable, StarlarkObject, Thread, type Value } from "@rbs/dsl";
import { type FileKind, globalsFor } from "../loading/globals.js";
import { Provider } from "../values/provider.js";
import { attributeDocs } from "./core/attributes.js";
import { CONTEXT_DOCS, CONTEXT_FIELDS } from "./core/context.js";
import type { CoreDoc, CoreDocs } from "./core/core-doc.js";
import { PACKAGE_DOCS } from "./core/packages.js";
import { PROVIDER_DOCS } from "./core/providers.js";
import { RULE_DOCS } from "./core/rules.js";
import { WORKSPACE_DOCS } from "./core/workspace.js";
import type { ReferenceEntry, ReferenceParameter } from "./entry.js";

/** The names that one kind of file has for the core's functions and providers, members of modules among them. */
function namesIn(kind: FileKind): Map<string, Value> {
  const names = new Map<string, Value>();
  // An evaluation of no file in particular.
  const thread = new Thread({ host: {} });
  for (const [name, value] of globalsFor(kind)) {
    if (value instanceof Callable) names.set(name, value);
    else if (value instanceof StarlarkObject)
      for (const member of value.attrNames()) names.set(`${name}.${member}`, value.getAttr(member, thread)!);
  }
  return names;
}

function parametersOf(written: Readonly<Record<string, string>> = {}): ReferenceParameter[] {
  let keywordOnly: true | undefined;
  return Object.entries(written).flatMap(([text, doc]) => {
    const [name = "", initial] = text.split(" = ");
    const isRest = name.startsWith("*");
    const parameter = { name, default: initial, mandatory: !isRest && initial === undefined, doc };
    if (isRest) keywordOnly = true;
    return name === "*" ? [] : [isRest ? parameter : { ...parameter, keywordOnly }];
  });
}

/** An entry for each function and provider that the core really has, whether or not it has been given a text. */
export function builtinEntries(): Map<Value, ReferenceEntry> {
  const docs: CoreDocs = { ...PACKAGE_DOCS, ...WORKSPACE_DOCS, ...RULE_DOCS, ...attributeDocs(), ...PROVIDER_DOCS };
  const [inModules, inPackages, inWorkspace] = [namesIn("module"), namesIn("package"), namesIn("workspace")];
  const spellings = new Map<Value, string[]>();
  for (const [name, value] of new Map([...inModules, ...inPackages, ...inWorkspace]))
    spellings.set(value, [...new Set(spellings.get(value)).add(name.replace(/^native\./, ""))]);

  const availability = (name: string): string => {
    if (inModules.has(name)) return "Needs no `load`.";
    const file = inPackages.has(name) ? "a BUILD file" : inWorkspace.has(name) ? "the workspace file" : undefined;
    return file ? `Needs no \`load\` in ${file}. Macros call \`native.${name}\`.` : `Call it as \`native.${name}\`.`;
  };
  return new Map(
    [...spellings].map(([value, names]) => {
      const name = names.find((candidate) => Object.hasOwn(docs, candidate)) ?? names[0]!;
      const [doc = "", parameters] = docs[name] ?? [];
      const entry: ReferenceEntry = {
        name,
        aliases: names.filter((other) => other !== name),
        kind: value instanceof Provider ? "provider" : "function",
        group: "builtins",
        doc,
        predeclared: availability(name),
        loads: [],
        parameters: parametersOf(parameters),
      };
      return [value, entry];
    }),
  );
}

/** An entry for each member of `ctx`. */
export function contextEntries(): ReferenceEntry[] {
  const shared = { aliases: [], group: "ctx", predeclared: "An implementation gets `ctx` as its argument.", loads: [] };
  const entry = (kind: ReferenceEntry["kind"], name: string, [doc, parameters]: CoreDoc): ReferenceEntry => ({
    ...shared,
    name: `ctx.${name}`,
    kind,
    doc,
    parameters: parametersOf(parameters),
  });
  return [
    ...Object.entries(CONTEXT_FIELDS).map(([name, doc]) => entry("field", name, [doc])),
    ...Object.entries(CONTEXT_DOCS).map(([name, doc]) => entry("function", name, doc)),
  ];
}
