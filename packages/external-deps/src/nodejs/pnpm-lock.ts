/** pnpm's lock, formats 6 and 9. It has an entry for each package with each choice of peers. */
import { fieldsOf } from "@rbs/base/internal";
import { pathFrom } from "./documents.js";
import { type Fields, textEntries, textOf } from "./fields.js";
import { type Edge, type Lock, type LockFile, type Project, packagesNeededBy, platformsOf, sourceOf } from "./lock.js";

const FIELDS = ["dependencies", "devDependencies", "optionalDependencies"];

/** The patches that a lock lists. Its later forms leave their paths to `settings`, which is pnpm-workspace.yaml. */
export function patchesOf(document: Fields, settings: Fields, base: string): { hash: string; path: string }[] {
  return Object.entries(fieldsOf(document.patchedDependencies)).flatMap(([selector, entry]) => {
    const hash = textOf(fieldsOf(entry).hash ?? entry);
    const path = textOf(fieldsOf(entry).path ?? fieldsOf(settings.patchedDependencies)[selector]);
    return hash && path ? [{ hash, path: pathFrom(base, path) }] : [];
  });
}

/** `base` is the lock's folder. */
export function readPnpmLock(document: Fields, file: LockFile, base: string, settings: Fields): Lock {
  const format = textOf(document.lockfileVersion);
  if (format === undefined) throw file.invalid("is not pnpm's lock");
  if (!/^[69](?:\.|$)/.test(format)) throw file.invalid(`has format ${format}, and RBS reads 6 and 9`);
  const facts = fieldsOf(document.packages);
  const snapshots = format.startsWith("6") ? facts : fieldsOf(document.snapshots);
  const factsOf = (key: string): Fields => fieldsOf(facts[key] ?? facts[key.replace(/\(.*/, "")]);

  /** A reference is a version, or a whole key where the package goes by another name. */
  const keyOf = (user: string, name: string, reference: string): string => {
    const key = [`${name}@${reference}`, `/${name}@${reference}`, reference].find((one) =>
      Object.hasOwn(snapshots, one),
    );
    if (key === undefined) throw file.invalid(`lacks \`${name}@${reference}\`, which \`${user}\` needs`);
    return key;
  };

  const edgesOf = (user: string, folder: string, referencesOf: (field: string) => [string, string][]) => {
    const [dependencies, links] = [new Map<string, Edge>(), new Map<string, string>()];
    for (const field of FIELDS) {
      for (const [name, reference] of referencesOf(field)) {
        file.checkedName(name);
        if (reference.startsWith("link:")) {
          links.set(name, pathFrom(folder, reference.slice("link:".length)));
          continue;
        }
        const key = keyOf(user, name, reference);
        const directory = textOf(fieldsOf(factsOf(key).resolution).directory);
        if (directory === undefined) dependencies.set(name, { key, optional: field === "optionalDependencies" });
        else links.set(name, pathFrom(base, directory));
      }
    }
    return { dependencies, links };
  };

  const projects = new Map<string, Project>();
  for (const [path, importer] of Object.entries(fieldsOf(document.importers ?? { ".": document }))) {
    const listed = (field: string, part: string): [string, string][] =>
      Object.entries(fieldsOf(fieldsOf(importer)[field])).map(([name, one]) => [
        name,
        textOf(fieldsOf(one)[part]) ?? "",
      ]);
    const folder = pathFrom(base, path);
    const specifiers = new Map(FIELDS.flatMap((field) => listed(field, "specifier")));
    const edges = edgesOf(pathFrom(folder, "package.json"), folder, (field) => listed(field, "version"));
    projects.set(folder, { ...edges, specifiers });
  }

  const packages = packagesNeededBy(projects, (key) => {
    const entry = factsOf(key);
    const [, named = key, numbered = ""] = /^\/?(@?[^@]+)@([^(]*)/.exec(key) ?? [];
    const name = file.checkedName(textOf(entry.name) ?? named);
    const patchHash = /^[^(]*\(patch_hash=([^)]*)/.exec(key)?.[1];
    const patch = patchHash && patchesOf(document, settings, base).find(({ hash }) => hash === patchHash)?.path;
    if (patchHash && !patch) throw file.invalid(`has a patch for \`${name}\`, but not the name of its file`);
    const { integrity, tarball, repo, commit, path } = fieldsOf(entry.resolution);
    const address = `${textOf(repo)}#${textOf(commit)}${textOf(path) ? `&path:${textOf(path)}` : ""}`;
    const { dependencies } = edgesOf(key, base, (field) => textEntries(fieldsOf(snapshots[key])[field]));
    return {
      name,
      version: textOf(entry.version) ?? numbered,
      source: typeof repo === "string" ? { kind: "git", address } : sourceOf(textOf(tarball), name, base),
      integrity: textOf(integrity),
      patch,
      ...platformsOf(entry),
      dependencies,
    };
  });
  return { file, packages, projects };
}
