import type { Span } from "@rbs/dsl";

/** One module that a source file names. The span is that of the module's name, without any quotes. */
export interface Import extends Span {
  /** As written. A relative Python import keeps its dots. */
  readonly module: string;
  /** The `c` and `d` of Python's `from a.b import c, d`, each of which may be a module too. */
  readonly names: readonly ImportedName[];
  /** Made by a call: `import()`, `require()` or `importlib.import_module()`. */
  readonly dynamic: boolean;
  /** Only a type checker follows it: `import type`, or under `if TYPE_CHECKING`. */
  readonly typeOnly: boolean;
  /** The code catches its failure. */
  readonly optional: boolean;
}

export interface ImportedName extends Span {
  readonly name: string;
}

export const PLAIN = { names: [], dynamic: false, typeOnly: false, optional: false } as const;
