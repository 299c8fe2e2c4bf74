import { type Frame, type Location, RbsError } from "@rbs/base";
import { typeError } from "../values/errors.js";
import { type Budget, DEFAULT_LIMITS, type Limits, limitError, switchBudget } from "../values/limits.js";
import { Callable, type Kwargs, typeName, type Value } from "../values/value.js";
import type { Activation } from "./activation.js";

export interface ThreadOptions {
  /** Receives what `print` writes. Without it, that is dropped. */
  readonly print?: ((message: string, location: Location) => void) | undefined;
  /** The host's own state, for its built-ins to read. */
  readonly host?: unknown;
  readonly limits?: Partial<Limits> | undefined;
}

export interface CallSite {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A call stack and a budget of steps. It is cheap: make one for each file or callback that is run. */
export class Thread {
  readonly host: unknown;
  readonly limits: Limits;
  /** For the interpreter only. */
  innermost: Activation | undefined;
  readonly #print: ThreadOptions["print"];
  readonly #budget: Budget;

  constructor(options: ThreadOptions = {}) {
    this.host = options.host;
    this.limits = options.limits === undefined ? DEFAULT_LIMITS : { ...DEFAULT_LIMITS, ...options.limits };
    this.#print = options.print;
    this.#budget = { limits: this.limits, steps: 0, memoryFloor: Infinity };
  }

  /** Calls a function from the host, at top level or inside a built-in. */
  call(callee: Value, args: Value[], kwargs?: Kwargs): Value {
    return this.run(() => asCallable(callee).call(this, args, kwargs));
  }

  /** The Starlark calls in progress, outermost first, each located at the call that it is making. */
  frames(): Frame[] {
    const frames: Frame[] = [];
    for (let frame = this.innermost; frame !== undefined; frame = frame.caller) {
      frames.push({ name: frame.routine.name, location: siteOf(frame) });
    }
    return frames.reverse();
  }

  /** The call being made by the frame at `depth`, where 0 is the outermost. */
  callSite(depth: number): CallSite | undefined {
    let frame = this.innermost;
    while (frame !== undefined && frame.depth !== depth) frame = frame.caller;
    return frame && siteOf(frame);
  }

  print(message: string): void {
    this.#print?.(message, this.innermost ? siteOf(this.innermost) : { file: "<built-in>", line: 1 });
  }

  /** Runs `work` under this thread's limits. Errors get their place, and leave the call stack as it was. */
  run<T>(work: () => T): T {
    const base = this.innermost;
    const previous = switchBudget(this.#budget);
    try {
      return work();
    } catch (error) {
      throw this.#locate(error);
    } finally {
      while (this.innermost !== base) this.innermost!.leave();
      switchBudget(previous);
    }
  }

  #locate(thrown: unknown): unknown {
    const error = thrown instanceof RangeError ? (explainExhaustion(thrown) ?? thrown) : thrown;
    if (!(error instanceof RbsError) || this.innermost === undefined || (error.location && error.frames)) return error;
    const { routine, site } = this.innermost;
    return error.with({ location: routine.sites.source.locate(routine.sites.span(site)), frames: this.frames() });
  }
}

function siteOf({ routine: { sites }, site }: Activation): CallSite {
  return sites.source.positionAt(sites.span(site).start);
}

/** The user's error for one of JavaScript's own limits. Any other RangeError is a bug. */
export function explainExhaustion({ message }: RangeError): RbsError | undefined {
  if (message.includes("call stack")) {
    return limitError("calls or data are nested too deeply", "use a loop in place of the nesting");
  }
  const tooLarge = /Invalid (string|array|typed array) length|maximum size|BigInt (size|too big)|allocation failed/i;
  return tooLarge.test(message) ? limitError("a value has grown too large") : undefined;
}

export function asCallable(value: Value): Callable {
  if (value instanceof Callable) return value;
  throw typeError(`a value of type ${typeName(value)} is not callable`);
}
