import type { GraphScope } from "../host.js";
import { folderOf, type Label } from "../label.js";
import { packageOf } from "../loading/package.js";
import { select } from "../loading/selection.js";
import { parsePattern } from "../pattern.js";
import { labelsIn } from "../values/attribute.js";
import { Reader } from "./reader.js";

/**
 * Loads the workspace, and gives a way to find the libraries of an ecosystem by their `srcs`: those with a source whose
 * folder, or whose path without its extension, has some ending. Packages that do not load are passed over.
 */
export async function librariesBySource(scope: GraphScope, ecosystem: string): Promise<(ending: string) => Label[]> {
  const reader = new Reader(scope, true);
  const shares = await reader.gather([parsePattern("//...", "")], (all) => select(scope, [all]).packages);
  const packages = await reader.prepare(
    shares.map((share) => share.package),
    packageOf,
  );
  const libraries = packages
    .flatMap((found) => [...(found?.targets.values() ?? [])])
    .flatMap(({ target }) => {
      if (target.kind !== "rule") return [];
      const { definition } = target.rule;
      if (definition.ecosystem !== ecosystem || definition.kind === "binary" || definition.kind === "test") return [];
      const paths = labelsIn(target.attributes.get("srcs") ?? null).map((file) => `/${file.package.file(file.name)}`);
      return { label: target.label, names: paths.flatMap((path) => [path.replace(/\.[^./]*$/, ""), folderOf(path)]) };
    });
  return (ending) =>
    libraries.filter(({ names }) => names.some((name) => name.endsWith(`/${ending}`))).map(({ label }) => label);
}
