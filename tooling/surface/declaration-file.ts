/** Reads a `.d.ts` file as `tsc` prints it: without comments, and with each statement starting a line. */
import { dirname, join } from "node:path";

/** A name in another module: a file if that is of the same package, and else a package. */
export interface Import {
  readonly from: string;
  readonly name: string;
}

export interface DeclarationFile {
  /** By name. A function's overloads are together, and a class's private members are left out. */
  readonly declarations: ReadonlyMap<string, string>;
  readonly imports: ReadonlyMap<string, Import>;
  readonly exports: ReadonlyMap<string, Import>;
  /** The files of `export * from`. */
  readonly wholly: readonly string[];
}

const DECLARATION = /^(export )?(?:declare )?(?:abstract )?(?:class|const|let|enum|function|interface|type) ([\w$]+)/;
const LIST = /^(import|export) (?:type )?(?:[\w$]+, )?\{([^}]*)\}(?: from "([^"]+)")?;/;
const STAR = /^export (?:type )?\* from "([^"]+)";/;

export function moduleOf(specifier: string, importer: string): string {
  return specifier.startsWith(".") ? join(dirname(importer), specifier.replace(/\.js$/, ".d.ts")) : specifier;
}

export function parseDeclarations(path: string, text: string): DeclarationFile {
  const declarations = new Map<string, string>();
  const imports = new Map<string, Import>();
  const exports = new Map<string, Import>();
  const wholly: string[] = [];
  for (const statement of text.trim().split(/\r?\n(?=[a-z])/)) {
    const [, isExported, declared] = DECLARATION.exec(statement) ?? [];
    const [, verb, list = "", specifier] = LIST.exec(statement) ?? [];
    const [, star] = STAR.exec(statement) ?? [];
    if (declared) {
      const shown = statement
        .replace(/^(?:export )?(?:declare )?/, "")
        .replace(/\n +(?:#private;|private (?!constructor).*)/g, "");
      declarations.set(declared, declarations.has(declared) ? `${declarations.get(declared)}\n${shown}` : shown);
      if (isExported) exports.set(declared, { from: path, name: declared });
    } else if (verb) {
      const from = specifier === undefined ? path : moduleOf(specifier, path);
      for (const [, name = "", alias = name] of list.matchAll(/(?:type )?([\w$]+)(?: as ([\w$]+))?/g))
        (verb === "import" ? imports : exports).set(alias, { from, name });
    } else if (star) wholly.push(moduleOf(star, path));
    else if (statement.startsWith("export")) throw new Error(`${path}: cannot read \`${statement}\``);
  }
  return { declarations, imports, exports, wholly };
}
