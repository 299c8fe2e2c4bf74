/** What each library exports, from the declarations that its tarball would have. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { compareText } from "../../packages/base/src/internal.js";
import { REPOSITORY } from "../e2e/rig.js";
import { type DeclarationFile, type Import, moduleOf, parseDeclarations } from "./declaration-file.js";
import { section } from "./section.js";

type Files = ReadonlyMap<string, DeclarationFile>;

/** Entry points that only RBS itself may use. What the schemas accept and send is in the report on routes. */
const UNLISTED = /\/internal$|^@rbs\/editor-sdk\/schemas$/;

export const LIBRARIES = readdirSync(join(REPOSITORY, "packages")).sort();

export function compileDeclarations(): Files {
  const folder = mkdtempSync(join(tmpdir(), "rbs-surface-"));
  try {
    const compiler = join(REPOSITORY, "node_modules/typescript/bin/tsc");
    const flags = ["--noEmit", "false", "--noCheck", "--emitDeclarationOnly", "--removeComments", "--rootDir", "."];
    execFileSync(process.execPath, [compiler, "-p", ".", ...flags, "--outDir", folder], { cwd: REPOSITORY });
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".d.ts"));
    return new Map(paths.map((path) => [path, parseDeclarations(path, readFileSync(join(folder, path), "utf8"))]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function reportLibrary(library: string, files: Files): string {
  const manifest = readFileSync(join(REPOSITORY, "packages", library, "package.json"), "utf8");
  const entries = Object.entries((JSON.parse(manifest) as { exports: Record<string, string> }).exports);
  const shown = new Map<string, Import>();
  const parts = entries.flatMap(([subpath, source]) => {
    const specifier = `@rbs/${library}${subpath.slice(1)}`;
    if (UNLISTED.test(specifier)) return [];
    const entry = join("packages", library, source.replace(/\.ts$/, ".d.ts"));
    const texts = exportsOf(entry, files).map(([name, origin]) => {
      shown.set(idOf(origin), origin);
      const text = textOf(origin, files) ?? `export { ${origin.name} } from "${origin.from}";`;
      return name === origin.name ? text : `// As ${name}\n${text}`;
    });
    return section(`# ${specifier}`, texts.join("\n"), "ts");
  });
  const exportCount = shown.size;
  // A Map's iterator goes on to what is added meanwhile.
  for (const origin of shown.values()) for (const type of mentionsOf(origin, files)) shown.set(idOf(type), type);
  const mentioned = [...shown.values()]
    .slice(exportCount)
    .map((origin) => ({ ...origin, text: textOf(origin, files)! }));
  mentioned.sort((a, b) => compareText(a.name, b.name) || compareText(a.text, b.text));
  const rest = mentioned.map(({ text }) => text).join("\n");
  if (rest) parts.push(section("## Types that these mention, which cannot be imported", rest, "ts"));
  return parts.join("\n");
}

const idOf = ({ from, name }: Import): string => `${from} ${name}`;

function exportsOf(path: string, files: Files): [string, Import][] {
  const { exports, wholly } = files.get(path)!;
  const named = [...exports].map(([name, source]): [string, Import] => [name, originOf(source, files)]);
  return [...named, ...wholly.flatMap((other) => exportsOf(other, files))].sort(([a], [b]) => compareText(a, b));
}

/** Where a name is declared, or the package that it comes from. */
function originOf(place: Import, files: Files): Import {
  const file = files.get(place.from);
  if (!file || file.declarations.has(place.name)) return place;
  const next = file.imports.get(place.name) ?? file.exports.get(place.name);
  if (next) return originOf(next, files);
  const behindStars = file.wholly.flatMap((other) => exportsOf(other, files));
  return behindStars.find(([name]) => name === place.name)?.[1] ?? place;
}

function textOf({ from, name }: Import, files: Files): string | undefined {
  const text = files.get(from)?.declarations.get(name);
  return text
    ?.replace(/import\("\.[^"]*"\)\./g, "")
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

/** The declarations of the same package that one names. */
function mentionsOf({ from, name }: Import, files: Files): Import[] {
  const text = files.get(from)?.declarations.get(name) ?? "";
  // Strings, and the names of members and parameters, are passed over.
  const words = /import\("([^"]+)"\)\.([\w$]+)|"(?:[^"\\]|\\.)*"|[\w$]+\??[:(]|([\w$]+)/g;
  return [...text.matchAll(words)]
    .flatMap(([, specifier, member, word]) => {
      if (specifier && member) return [{ from: moduleOf(specifier, from), name: member }];
      return word ? [{ from, name: word }] : [];
    })
    .map((place) => originOf(place, files))
    .filter((origin) => textOf(origin, files) !== undefined);
}
