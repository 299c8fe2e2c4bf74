import type { GraphScope } from "../host.js";
import { folderOf, type Label, type PackageId } from "../label.js";
import { packageOf } from "../loading/package.js";
import { select } from "../loading/selection.js";
import { ownerLabel, type Target, targetOf } from "../loading/target.js";
import { parsePattern } from "../pattern.js";
import { labelsIn } from "../values/attribute.js";
import { membersHolding } from "./members.js";
import { edgesOfPackage } from "./package-edges.js";
import { Reader } from "./reader.js";

/** Each rule with what it names. A bad label in a rule does not hide its files. */
function mentionsIn(scope: GraphScope, id: PackageId): [rule: Label, named: readonly Label[]][] {
  const { ofRule } = scope.need(edgesOfPackage(id));
  return [...(scope.need(packageOf(id))?.targets.values() ?? [])].flatMap(({ target }) =>
    target.kind === "rule"
      ? [[target.label, ofRule.get(target.label) ?? [...target.attributes.values()].flatMap(labelsIn)]]
      : [],
  );
}

/**
 * The rules that make or name each file, or name a folder that holds it. Those of the file's own package come first:
 * the rest of the workspace is searched only for a file that has none there, and then the members of hubs. Paths start
 * from the workspace root.
 */
export async function findOwners(reader: Reader, paths: readonly string[]): Promise<Label[]> {
  const { scope } = reader;
  const files = await reader.gather(paths, (path) => [ownerLabel(scope, "", path)]);
  const owners: Label[] = [];
  const search = async (using: Reader, packages: readonly PackageId[], wanted: readonly Label[]): Promise<Label[]> => {
    const byName = new Map<Label, Label[]>();
    for (const { file, names } of await using.gather(wanted, (file) => [{ file, names: namesOf(file) }]))
      for (const name of names) byName.set(name, [...(byName.get(name) ?? []), file]);
    await using.prepare(packages, edgesOfPackage);
    const owned = new Set<Label>();
    for (const [rule, dependencies] of await using.gather(packages, (id) => mentionsIn(scope, id))) {
      const named = dependencies.flatMap((label) => byName.get(label) ?? []);
      if (named.length > 0) owners.push(rule);
      for (const file of named) owned.add(file);
    }
    return wanted.filter((file) => !owned.has(file));
  };
  const declared = ({ package: id, name }: Label): Target | undefined =>
    scope.need(packageOf(id))?.targets.get(name)?.target;
  /** A label that a rule has taken does not mean the file or folder of that name. */
  const namesOf = (file: Label): Label[] => {
    const names: Label[] = [];
    for (let name = file.name; name !== ""; name = folderOf(name)) names.push(file.package.label(name));
    return names.filter((name) => declared(name)?.kind !== "rule");
  };

  const sources = await reader.gather(files, (file) => {
    const target = declared(file);
    if (target?.kind !== "output") return [file];
    owners.push(target.generator);
    return [];
  });
  const homes = new Map<PackageId, Label[]>(sources.map((file) => [file.package, []]));
  for (const file of sources) homes.get(file.package)!.push(file);
  const strays: Label[] = [];
  for (const [id, members] of homes) for (const file of await search(reader, [id], members)) strays.push(file);
  if (strays.length === 0) return owners;

  // A mistake in a package that has nothing to do with the file is no reason to fail.
  const lenient = new Reader(scope, true);
  const everywhere = await lenient.gather([parsePattern("//...", "")], (all) => select(scope, [all]).packages);
  const unnamed = await search(
    lenient,
    everywhere.map((share) => share.package),
    strays,
  );
  const held = await membersHolding(lenient, unnamed);
  for (const [member] of held) owners.push(member);
  const ownerless = unnamed.filter((file) => !held.some(([, other]) => other === file));
  if (lenient.errors.size > 0)
    scope.context.warn("owner() skipped packages that do not load; `rbs query //...` shows their errors");
  await reader.each(ownerless, (file) => {
    const absence = scope.need(targetOf(file)) ? "" : ", and there is no such file";
    scope.context.warn(`no target names \`${file.package.file(file.name)}\`${absence}`);
  });
  return owners;
}
