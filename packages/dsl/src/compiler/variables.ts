import { didYouMean, RbsError } from "@rbs/base";
import { UNIVERSE } from "../library/universe.js";
import type { Activation, Cell, Evaluate } from "../runtime/activation.js";
import type { Module } from "../runtime/module.js";
import type { Thread } from "../runtime/thread.js";
import { FOREIGN_NAMES } from "../syntax/habits.js";
import type { Identifier } from "../syntax/tree.js";
import type { Value } from "../values/value.js";
import type { Context } from "./context.js";
import type { Block } from "./resolver.js";

export type Assign = (frame: Activation, value: Value) => void;

export function compileRead(node: Identifier, { sites, resolution }: Context): Evaluate {
  const { scope, index, name, shared } = node.binding!;
  const site = sites.add(node);
  if (scope === "predeclared") return readPredeclared(index, name, site, resolution.unbound.get(node));
  return readVariable(shared ? "cell" : scope, index, name, site);
}

function readVariable(place: "local" | "cell" | "global", index: number, name: string, site: number): Evaluate {
  if (place === "local") {
    return (frame) => {
      const value = frame.slots[index] as Value | undefined;
      return value !== undefined ? value : unassigned(frame, site, "local", name);
    };
  }
  if (place === "cell") {
    return (frame) => {
      const { value } = frame.slots[index] as Cell;
      return value !== undefined ? value : unassigned(frame, site, "local", name);
    };
  }
  return (frame) => {
    const value = frame.module.globals[index];
    return value !== undefined ? value : unassigned(frame, site, "global", name);
  };
}

function readPredeclared(index: number, name: string, site: number, block: Block | undefined): Evaluate {
  return (frame) => {
    const value = frame.module.predeclared[index];
    if (value !== undefined) return value;
    frame.site = site;
    return (frame.module.predeclared[index] = findPredeclared(name, block, frame));
  };
}

/** The host's value for a name that the file never binds, or else the language's. */
export function findPredeclared(name: string, block: Block | undefined, at: { module: Module; thread: Thread }): Value {
  const { environment, globalNames } = at.module;
  const hosted = environment.lookup?.(name, at.thread);
  const value = hosted !== undefined ? hosted : UNIVERSE.get(name);
  if (value !== undefined) return value;
  const visible: Iterable<string>[] = [];
  for (; block !== undefined; block = block.parent) visible.push(block.names.keys());
  visible.push(globalNames, environment.names?.() ?? [], UNIVERSE.keys());
  const candidates = visible.flatMap((names) => Array.from(names));
  throw new RbsError("STARLARK_UNDEFINED", `\`${name}\` is not defined`, {
    hint: FOREIGN_NAMES.get(name) ?? didYouMean(name, candidates),
  });
}

function unassigned(frame: Activation, site: number, scope: "local" | "global", name: string): never {
  frame.site = site;
  const shadows = UNIVERSE.has(name) || (scope === "local" && frame.module.globalNames.includes(name));
  const block = scope === "local" ? "function" : "file";
  throw new RbsError("STARLARK_UNASSIGNED", `${scope} variable \`${name}\` is referenced before assignment`, {
    hint: shadows ? `assigning \`${name}\` anywhere in a ${block} hides the outer \`${name}\` in all of it` : undefined,
  });
}

export function compileWrite(node: Identifier): Assign {
  const { scope, index, shared } = node.binding!;
  if (scope === "global") return (frame, value) => void (frame.module.globals[index] = value);
  if (shared) return (frame, value) => void ((frame.slots[index] as Cell).value = value);
  return (frame, value) => void (frame.slots[index] = value);
}
