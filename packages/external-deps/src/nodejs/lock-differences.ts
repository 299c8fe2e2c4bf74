/** How a lock differs from what it was made from. Each answer is a phrase about the lock, or nothing if they agree. */
import { fieldsOf } from "@rbs/base/internal";
import { type Fields, textEntries, textOf } from "./fields.js";
import { catalogsOf, specifiersOf } from "./manifest.js";

export function differenceOf(manifest: Fields, locked: ReadonlyMap<string, string>, overridden: readonly string[]) {
  const wanted = specifiersOf(manifest);
  const installed = specifiersOf(manifest, ["dependencies", "devDependencies", "optionalDependencies"]);
  const spelled = (text: string): string => text.trim().replace(/^file:\.\//, "file:") || "*";
  for (const [name, specifier] of installed) {
    const had = locked.get(name);
    if (overridden.includes(name)) continue;
    if (had === undefined) return `it lacks \`${name}\``;
    const written = ["dependencies", "devDependencies", "optionalDependencies"].flatMap(
      (field) => specifiersOf(manifest, [field]).get(name) ?? [],
    );
    if (!written.map(spelled).includes(spelled(had))) return `it has \`${name}\` as \`${had}\`, not \`${specifier}\``;
  }
  const dropped = [...locked.keys()].find((name) => !wanted.has(name));
  return dropped && `it still has \`${dropped}\``;
}

export function catalogChange(locked: Fields, settings: Fields): string | undefined {
  const catalogs = catalogsOf(settings);
  for (const [catalog, entries] of Object.entries(locked)) {
    for (const [name, wanted] of textEntries(catalogs[catalog])) {
      const had = textOf(fieldsOf(fieldsOf(entries)[name]).specifier ?? fieldsOf(entries)[name]) ?? wanted;
      if (had !== wanted) return `it has \`${name}\` as \`${had}\`, not \`${wanted}\``;
    }
  }
  return undefined;
}
