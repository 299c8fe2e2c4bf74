import type { Location } from "@rbs/base";
import { Activation, type Execute, type Routine, Sites } from "../runtime/activation.js";
import type { Module, ModuleEnvironment } from "../runtime/module.js";
import { emptySlots } from "../runtime/signature.js";
import { explainExhaustion, type Thread } from "../runtime/thread.js";
import { parse } from "../syntax/parser.js";
import type { SyntaxFile } from "../syntax/tree.js";
import { freeze, type Value } from "../values/value.js";
import { type Block, resolve } from "./resolver.js";
import { compileBlock } from "./statements.js";
import { findPredeclared } from "./variables.js";

/** A compiled file. It holds no state, so it can run any number of times. */
export interface Program {
  /** Its `load` statements, in order. */
  readonly loads: readonly { readonly module: string; readonly location: Location }[];
  /** Returns the globals, without those that only `load` binds. */
  execute(thread: Thread, environment: ModuleEnvironment): ReadonlyMap<string, Value>;
}

/** Scans, parses, resolves and compiles a file. Throws an RbsError at the first mistake. */
export function compile(source: string, options: { file: string }): Program {
  try {
    return new CompiledProgram(parse(source, { file: options.file }));
  } catch (error) {
    const explained = error instanceof RangeError ? explainExhaustion(error) : undefined;
    throw explained?.with({ location: { file: options.file, line: 1 } }) ?? error;
  }
}

class CompiledProgram implements Program {
  readonly loads: { module: string; location: Location }[] = [];
  readonly #routine: Routine;
  readonly #body: Execute;
  readonly #slotCount: number;
  readonly #globalNames: readonly string[];
  readonly #exported: readonly number[];
  /** The first use of each name that the file never binds, by its index. */
  readonly #unbound: { name: string; site: number; block: Block | undefined }[] = [];

  constructor(file: SyntaxFile) {
    const resolution = resolve(file);
    const sites = new Sites(file.source);
    this.#routine = { name: "<toplevel>", sites, runningOn: undefined };
    this.#body = compileBlock(file.statements, { sites, resolution });
    this.#slotCount = resolution.top.slotCount;
    this.#globalNames = resolution.globals.map(({ name }) => name);
    this.#exported = Array.from(resolution.exported, ({ index }) => index);
    for (const [use, block] of resolution.unbound) {
      this.#unbound[use.binding!.index] ??= { name: use.name, site: sites.add(use), block };
    }
    for (const node of file.statements) {
      if (node.kind === "load")
        this.loads.push({ module: node.module.value, location: file.source.locate(node.module) });
    }
  }

  execute(thread: Thread, environment: ModuleEnvironment): ReadonlyMap<string, Value> {
    const globalNames = this.#globalNames;
    const globals = emptySlots(globalNames.length);
    const module: Module = { environment, globalNames, globals, predeclared: emptySlots(this.#unbound.length) };
    thread.run(() => {
      const frame = new Activation(thread, this.#routine, module, emptySlots(this.#slotCount));
      if (!environment.lateBinding) {
        for (const [index, { name, site, block }] of this.#unbound.entries()) {
          frame.site = site;
          module.predeclared[index] = findPredeclared(name, block, frame);
        }
      }
      this.#body(frame);
      if (environment.freeze ?? true) for (const value of globals) freeze(value ?? null);
    });
    const exported = new Map<string, Value>();
    for (const index of this.#exported) {
      const value = globals[index];
      if (value !== undefined) exported.set(globalNames[index]!, value);
    }
    return exported;
  }
}
