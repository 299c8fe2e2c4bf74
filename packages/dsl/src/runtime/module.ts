import type { Value } from "../values/value.js";
import type { Thread } from "./thread.js";

/** What the host offers to one run of a file. */
export interface ModuleEnvironment {
  /** Gives a name that the file never binds. It is asked before the built-ins, and the outcome may be remembered. */
  lookup?(name: string, thread: Thread): Value | undefined;
  /** The names that `lookup` knows, for suggestions. */
  names?(): Iterable<string>;
  /** Called when a `load` statement runs. */
  load?(module: string, thread: Thread): ReadonlyMap<string, Value>;
  /** By default an unknown name is an error before anything runs. With this, only when it is evaluated. */
  readonly lateBinding?: boolean | undefined;
  /** Whether to freeze the globals at the end. True by default. */
  readonly freeze?: boolean | undefined;
}

/** One run of a file. Its functions keep it alive. */
export interface Module {
  readonly environment: ModuleEnvironment;
  readonly globalNames: readonly string[];
  readonly globals: (Value | undefined)[];
  /** The values found so far for names that the file never binds. */
  readonly predeclared: (Value | undefined)[];
}
