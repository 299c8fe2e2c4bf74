import { RbsError } from "@rbs/base";
import { keyOf, packageNameOf } from "./coordinates.js";
import type { Request, Root } from "./declaration.js";
import { closureOf, type Lock, type LockedArtifact } from "./lock.js";

/** A target of the hub: an artifact by its own name, or by the one that it was declared with. */
export interface HubPackage {
  readonly artifact: LockedArtifact;
  readonly scope: Root["scope"];
  /** It and all that it needs. */
  readonly closure: readonly LockedArtifact[];
  /** Those of them that its users are not compiled against. */
  readonly runtimeOnly: readonly LockedArtifact[];
}

export function packagesOf({ roots }: Request, lock: Lock): Map<string, HubPackage> {
  const packages = new Map<string, HubPackage>();
  const add = (name: string, key: string, { without, scope }: { without: readonly string[]; scope: Root["scope"] }) => {
    const artifact = lock.artifacts.get(key)!;
    const other = packages.get(name)?.artifact;
    if (other && other !== artifact) {
      throw new RbsError("BAD_ARTIFACT", `\`${name}\` would name both \`${keyOf(other.coordinates)}\` and \`${key}\``, {
        location: roots.find((root) => root.name === name)?.location,
        hint: "rename or exclude one of them",
      });
    }
    const compile = new Set(closureOf(lock, key, { without, compileOnly: true }));
    const closure = closureOf(lock, key, { without }).map((one) => lock.artifacts.get(one)!);
    const runtimeOnly = closure.filter(({ coordinates }) => !compile.has(keyOf(coordinates)));
    packages.set(name, { artifact, scope, closure, runtimeOnly });
  };
  for (const [key, { coordinates }] of lock.artifacts) {
    const without = lock.roots.find((root) => root.key === key)?.without ?? [];
    add(packageNameOf(coordinates), key, { without, scope: "compile" });
  }
  for (const [index, { name, scope }] of roots.entries()) {
    const { key, without } = lock.roots[index]!;
    if (key !== undefined) add(name, key, { without, scope });
  }
  return packages;
}

export function buildFilesOf({ hub, roots }: Request, packages: ReadonlyMap<string, HubPackage>): Map<string, string> {
  const declaredAs = new Map(
    roots.flatMap(({ name, scope }) => (scope === "runtime" ? [] : [[packages.get(name)?.artifact, name] as const])),
  );
  const files = new Map([["BUILD.rbs", ""]]);
  for (const [name, { artifact, scope, closure, runtimeOnly }] of packages) {
    const nameOf = ({ coordinates }: LockedArtifact): string => packageNameOf(coordinates);
    const aliases = closure.flatMap((one) => (declaredAs.has(one) ? [[nameOf(one), declaredAs.get(one)]] : []));
    const attributes = {
      name,
      hub,
      artifact: nameOf(artifact),
      aliases: Object.fromEntries(aliases) as object,
      runtime_only: (scope === "runtime" ? closure : runtimeOnly).map(nameOf),
    };
    const lines = Object.entries(attributes).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
    if (scope === "provided") lines.push("neverlink = True");
    if (scope === "test") lines.push("testonly = True");
    const load = 'load("@rbs//java/private/package.rbs", "maven_package")';
    files.set(`${name}/BUILD.rbs`, `${load}\n\nmaven_package(\n${lines.map((line) => `    ${line},\n`).join("")})\n`);
  }
  return files;
}
