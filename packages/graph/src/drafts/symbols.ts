import { Callable, repr, StarlarkObject, Thread, typeName, type Value } from "@rbs/dsl";
import { UNIVERSE } from "@rbs/dsl/internal";
import type { GraphScope } from "../host.js";
import { globalsFor } from "../loading/globals.js";
import { preludeTable, preludeValue } from "../loading/library.js";
import { loadModule } from "../loading/module.js";
import { workspaceRules } from "../loading/workspace-file.js";
import { builtinEntries } from "../reference/builtins.js";
import { describeValue, membersOf } from "../reference/describe.js";
import type { Description, ReferenceEntry } from "../reference/entry.js";
import { type Draft, kindOf, packageIdOf } from "./draft.js";
import { evaluateWhatRuns, orNothing, parseWhatParses } from "./salvage.js";

/** A name that code can use. A member of a module or a struct has its owner's name and a dot before its own. */
export interface DraftSymbol {
  readonly name: string;
  readonly type: string;
  readonly callable: boolean;
  readonly description?: Description | undefined;
  /** As Starlark, for plain data. */
  readonly value?: string | undefined;
}

const LONGEST_VALUE = 400;

let builtins: ReadonlyMap<Value, ReferenceEntry> | undefined;
const descriptions = new WeakMap<StarlarkObject, Description | undefined>();

function symbolOf(name: string, value: Value): DraftSymbol {
  const type = typeName(value);
  if (!(value instanceof Callable) && type !== "Aspect") {
    const text = repr(value);
    return {
      name,
      type,
      callable: false,
      value: text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text,
    };
  }
  const object = value as StarlarkObject;
  if (!descriptions.has(object))
    descriptions.set(object, (builtins ??= builtinEntries()).get(value) ?? describeValue(value));
  return { name, type, callable: value instanceof Callable, description: descriptions.get(object) };
}

function symbolsOf(values: Iterable<readonly [string, Value]>): DraftSymbol[] {
  return [...values].flatMap(([name, value]) =>
    [...new Map([[name, value], ...membersOf(name, value)])].map((member) => symbolOf(...member)),
  );
}

/** Every name that the top level of a draft has, however broken the draft is. */
export function draftSymbols(scope: GraphScope, draft: Draft): DraftSymbol[] {
  const kind = kindOf(draft);
  const values = new Map<string, Value>(UNIVERSE);
  const add = (more: Iterable<readonly [string, Value]> = []): void => {
    for (const [name, value] of more) values.set(name, value);
  };
  for (const name of Object.keys(preludeTable(scope, "BUILTINS"))) {
    const value = preludeValue(scope, name) ?? null;
    add([name, `native.${name}`].map((spelling) => [spelling, value]));
  }
  if (kind !== "workspace") add(orNothing(() => scope.need(workspaceRules(undefined))));
  const thread = new Thread({ host: { scope } });
  for (const [name, value] of globalsFor(kind)) {
    values.set(name, value);
    if (value instanceof StarlarkObject && !(value instanceof Callable))
      add(value.attrNames().map((member) => [`${name}.${member}`, value.getAttr(member, thread) ?? null]));
  }
  for (const statement of parseWhatParses(draft).statements) {
    if (statement.kind !== "load") continue;
    const module = orNothing(() => loadModule({ scope }, statement.module.value, packageIdOf(draft)));
    add(module?.defined);
    for (const { local, original } of statement.names) {
      const value = module?.exports.get(original.value);
      if (value !== undefined) values.set(local.name, value);
    }
  }
  add(evaluateWhatRuns(scope, draft).evaluated?.values);
  return symbolsOf(values);
}

/** What `load` can take from a file, which is named as the draft would name it. */
export function moduleSymbols(scope: GraphScope, draft: Draft, module: string): DraftSymbol[] {
  const exports = orNothing(() => loadModule({ scope }, module, packageIdOf(draft)))?.exports ?? [];
  return [...exports].filter(([name]) => !name.startsWith("_")).map((entry) => symbolOf(...entry));
}
