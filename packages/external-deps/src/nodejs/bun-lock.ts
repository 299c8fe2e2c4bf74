/** Bun's text lock. A package's key is the names of the packages in whose `node_modules` it lies, and then its own. */
import { fieldsOf } from "@rbs/base/internal";
import { pathFrom } from "./documents.js";
import { type Fields, textOf, textsOf } from "./fields.js";
import {
  type Edge,
  isTarball,
  type Lock,
  type LockFile,
  type Project,
  packagesNeededBy,
  platformsOf,
  type Source,
  sourceOf,
} from "./lock.js";
import { specifiersOf } from "./manifest.js";

interface Entry {
  readonly name: string;
  /** A version, an address or a path. */
  readonly reference: string;
  readonly address: string | undefined;
  readonly facts: Fields;
  readonly integrity: string | undefined;
}

/** `base` is the lock's folder. */
export function readBunLock(document: Fields, file: LockFile, base: string): Lock {
  if (typeof document.lockfileVersion !== "number" || !document.workspaces) throw file.invalid("is not Bun's lock");
  const entries = new Map(
    Object.entries(fieldsOf(document.packages)).map(([key, one]) => [key, entryOf(key, one, file)]),
  );

  const find = (from: string, name: string): string | undefined => {
    const above = from.match(/(?:@[^/]+\/)?[^/]+/g) ?? [];
    for (let depth = above.length; depth >= 0; depth--) {
      const key = [...above.slice(0, depth), name].join("/");
      if (entries.has(key)) return key;
    }
    return undefined;
  };

  const edgesOf = (from: string, facts: Fields): Pick<Project, "dependencies" | "links"> => {
    const [dependencies, links] = [new Map<string, Edge>(), new Map<string, string>()];
    const needed = specifiersOf(facts, ["dependencies", "devDependencies"]);
    for (const name of specifiersOf(facts).keys()) {
      const optional = name in fieldsOf(facts.optionalDependencies) || !needed.has(name);
      const key = find(from, file.checkedName(name));
      if (key === undefined) {
        if (optional) continue;
        throw file.invalid(`lacks \`${name}\`, which \`${from || "package.json"}\` needs`);
      }
      const entry = entries.get(key)!;
      const folder = folderOf(entry);
      if (folder !== undefined) links.set(name, pathFrom(base, folder));
      else if (entry.facts.bundled !== true) dependencies.set(name, { key, optional });
    }
    return { dependencies, links };
  };

  const workspaces = Object.entries(fieldsOf(document.workspaces)).map(([path, one]) => [path, fieldsOf(one)] as const);
  const members = workspaces.flatMap(([path, { name }]) =>
    path && typeof name === "string" ? [[file.checkedName(name), pathFrom(base, path)] as const] : [],
  );
  const projects = new Map<string, Project>();
  for (const [path, facts] of workspaces) {
    const { dependencies, links } = edgesOf(path ? (textOf(facts.name) ?? "") : "", facts);
    const project = { dependencies, links: new Map([...(path ? [] : members), ...links]) };
    projects.set(pathFrom(base, path), { ...project, specifiers: specifiersOf(facts) });
  }

  const packages = packagesNeededBy(projects, (key) => {
    const entry = entries.get(key)!;
    const { name, reference, facts, integrity } = entry;
    const source = originOf(entry, base);
    const patch = textOf(fieldsOf(document.patchedDependencies)[`${name}@${reference}`]);
    const { dependencies } = edgesOf(key, facts);
    return {
      name: file.checkedName(name),
      version: source.kind === "registry" ? reference : "0.0.0",
      source,
      integrity: source.kind === "git" ? undefined : integrity,
      patch: patch && pathFrom(base, patch),
      ...platformsOf(facts),
      dependencies,
    };
  });
  return { file, packages, projects };
}

/** An entry is a list, whose members after the first depend on where the package is from. */
function entryOf(key: string, value: unknown, file: LockFile): Entry {
  const [id, ...rest] = Array.isArray(value) ? (value as unknown[]) : [];
  const [, name, reference] = /^(@?[^@]+)@(.+)$/.exec(textOf(id) ?? "") ?? [];
  if (name === undefined || reference === undefined) throw file.invalid(`has a malformed entry for \`${key}\``);
  return {
    name,
    reference,
    address: textOf(rest[0]),
    facts: fieldsOf(rest.find((one) => typeof one === "object")),
    integrity: textsOf(rest).find((one) => /^sha\d+-/.test(one)),
  };
}

function folderOf({ reference }: Entry): string | undefined {
  return isTarball(reference) ? undefined : /^(?:workspace|file|link|root):(.*)$/.exec(reference)?.[1];
}

function originOf({ name, reference, address }: Entry, base: string): Source {
  if (/^https?:/.test(reference)) return { kind: "url", address: reference };
  if (isTarball(reference)) return { kind: "file", path: pathFrom(base, reference.replace(/^file:/, "")) };
  if (!/^\d/.test(reference)) return { kind: "git", address: reference };
  return sourceOf(address && isTarball(address) ? address : undefined, name, base);
}
