import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { Language, Parser } from "web-tree-sitter";

const GRAMMARS = {
  python: "tree-sitter-python/tree-sitter-python.wasm",
  typescript: "tree-sitter-typescript/tree-sitter-typescript.wasm",
  tsx: "tree-sitter-typescript/tree-sitter-tsx.wasm",
  java: "tree-sitter-java/tree-sitter-java.wasm",
  kotlin: "@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm",
  go: "tree-sitter-go/tree-sitter-go.wasm",
} as const;

export type Grammar = keyof typeof GRAMMARS;

let runtime: Promise<void> | undefined;
const parsers = new Map<Grammar, Promise<Parser>>();

/** A bundle has the files in `grammars`, beside its code. Otherwise they are in their packages. */
function readBinary(specifier: string): Uint8Array {
  const bundled = new URL(`./grammars/${basename(specifier)}`, import.meta.url);
  return readFileSync(existsSync(bundled) ? bundled : createRequire(import.meta.url).resolve(specifier));
}

/** Each grammar is compiled once per process, when it is first needed. */
export function parserFor(grammar: Grammar): Promise<Parser> {
  let parser = parsers.get(grammar);
  if (!parser) parsers.set(grammar, (parser = load(grammar)));
  return parser;
}

async function load(grammar: Grammar): Promise<Parser> {
  await (runtime ??= Parser.init({ wasmBinary: readBinary("web-tree-sitter/web-tree-sitter.wasm") }));
  return new Parser().setLanguage(await Language.load(readBinary(GRAMMARS[grammar])));
}
