import type { Source, Span } from "../syntax/source.js";
import type { Value } from "../values/value.js";
import type { Module } from "./module.js";
import type { Thread } from "./thread.js";

/** A variable that an inner function uses. */
export class Cell {
  declare value: Value | undefined;

  constructor(value: Value | undefined) {
    this.value = value;
  }
}

/** Undefined is a variable that has no value yet. The compiler knows which slots hold cells. */
export type Slots = (Value | Cell | undefined)[];

/** The places in a file where evaluation can stop, by number, so that compiled code need not keep the syntax tree. */
export class Sites {
  readonly source: Source;
  readonly #offsets: number[] = [0, 0];

  constructor(source: Source) {
    this.source = source;
  }

  add({ start, end }: Span): number {
    return this.#offsets.push(start, end) - 2;
  }

  span(site: number): Span {
    return { start: this.#offsets[site]!, end: this.#offsets[site + 1]! };
  }
}

/** A function's body, or a file's top level. */
export interface Routine {
  readonly name: string;
  readonly sites: Sites;
  /** The thread that is inside it, by which recursion is noticed. */
  runningOn: Thread | undefined;
}

/** One call in progress. */
export class Activation {
  declare readonly thread: Thread;
  declare readonly routine: Routine;
  declare readonly module: Module;
  declare readonly slots: Slots;
  declare readonly caller: Activation | undefined;
  declare readonly depth: number;
  /** What `routine.runningOn` was before this call. */
  declare readonly displaced: Thread | undefined;
  /** Compiled code sets this before anything that can fail or call. */
  declare site: number;

  /** Becomes the thread's innermost call, until `leave`. */
  constructor(thread: Thread, routine: Routine, module: Module, slots: Slots) {
    const caller = thread.innermost;
    this.thread = thread;
    this.routine = routine;
    this.module = module;
    this.slots = slots;
    this.caller = caller;
    this.depth = caller === undefined ? 0 : caller.depth + 1;
    this.displaced = routine.runningOn;
    this.site = 0;
    routine.runningOn = thread;
    thread.innermost = this;
  }

  /** Not called when an error passes: the thread first reads the call stack, then leaves each call. */
  leave(): void {
    this.routine.runningOn = this.displaced;
    this.thread.innermost = this.caller;
  }
}

export type Evaluate = (frame: Activation) => Value;

export const BREAK = Symbol("break");
export const CONTINUE = Symbol("continue");

/** How a statement ended: undefined to go on, or a jump, or the value being returned. */
export type Completion = Value | undefined | typeof BREAK | typeof CONTINUE;

export type Execute = (frame: Activation) => Completion;
