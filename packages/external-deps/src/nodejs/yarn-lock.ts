/** Yarn's locks answer requests, and record neither `resolutions` nor which package serves as a peer. */
import { fieldsOf } from "@rbs/base/internal";
import semver from "semver";
import { pathFrom } from "./documents.js";
import { type Fields, textEntries, textOf } from "./fields.js";
import { type Edge, isTarball, type Lock, type LockedPackage, type LockFile, type Project } from "./lock.js";
import { INSTALLED_FIELDS, specifiersOf } from "./manifest.js";
import { splitDescriptor, type YarnEntry } from "./yarn-entries.js";
import { platformsByName } from "./yarn-platforms.js";

export interface YarnProject {
  readonly entries: readonly YarnEntry[];
  readonly isClassic: boolean;
  /** The lock's folder. */
  readonly base: string;
  /** Of that folder and of each workspace, by folder. */
  readonly manifests: ReadonlyMap<string, Fields>;
  /** `.yarnrc.yml`. */
  readonly settings: Fields;
}

/** A package as one user sees it. The user supplies its peers. */
interface Use {
  readonly entry: YarnEntry;
  readonly offered: (name: string) => Use | undefined;
}

/** From version 2 on, Yarn writes `npm:` before some ranges. */
const plain = (range: string): string => range.replace(/^npm:/, "").replace(/^file:\.\//, "file:") || "*";

export function readYarnLock(project: YarnProject, file: LockFile): Lock {
  const { base, manifests, isClassic } = project;
  const answer = answering(project);
  const packages = new Map<string, LockedPackage>();
  // It grows as it is walked.
  const pending = new Map<string, Use>();
  const keyOf = (use: Use): string => {
    const key = [use.entry.id, ...use.entry.peers.map((name) => use.offered(name)?.entry.id)].join("\n");
    if (!pending.has(key)) pending.set(key, use);
    return key;
  };

  const members = [...manifests].flatMap(([folder, { name }]) =>
    folder !== base && typeof name === "string" ? [[file.checkedName(name), folder] as const] : [],
  );
  const projects = new Map<string, Project>();
  for (const [folder, manifest] of manifests) {
    const links = new Map(folder === base ? members : []);
    const uses = new Map<string, Use>();
    for (const [name, range] of specifiersOf(manifest, INSTALLED_FIELDS)) {
      const entry = answer({ name: textOf(manifest.name), folder }, file.checkedName(name), range);
      const member = members.find(([other]) => other === name)?.[1];
      const version = textOf(manifests.get(member ?? "")?.version) ?? "";
      const isMember = range.startsWith("workspace:") || !entry || (isClassic && semver.satisfies(version, range));
      const path = isTarball(range) ? undefined : /^(?:file|link|portal):(.*)/.exec(range)?.[1];
      const linked = path === undefined ? (entry?.folder ?? (isMember ? member : undefined)) : pathFrom(folder, path);
      if (linked !== undefined) links.set(name, linked);
      else if (entry) uses.set(name, { entry, offered: (peer) => uses.get(peer) });
      else throw file.outOfDate(pathFrom(folder, "package.json"), `it lacks \`${name}@${range}\``);
    }
    const optional = fieldsOf(manifest.optionalDependencies);
    const dependencies = new Map(
      [...uses].map(([name, use]) => [name, { key: keyOf(use), optional: name in optional }]),
    );
    projects.set(folder, { dependencies, links, specifiers: specifiersOf(manifest) });
  }

  for (const [key, use] of pending) {
    const { entry } = use;
    const uses = new Map<string, Use>();
    const offered = (peer: string): Use | undefined => uses.get(peer) ?? (peer === entry.name ? use : undefined);
    for (const [name, range] of entry.ranges) {
      const other = answer({ name: entry.name }, file.checkedName(name), range);
      if (other && other.folder === undefined) uses.set(name, { entry: other, offered });
      else if (!other && !entry.optional.has(name) && !members.some(([member]) => member === name))
        throw file.invalid(`lacks \`${name}@${range}\`, which \`${entry.name}\` needs`);
    }
    for (const name of entry.peers) {
      const peer = use.offered(file.checkedName(name));
      if (peer) uses.set(name, peer);
    }
    const dependencies = new Map<string, Edge>();
    for (const [name, other] of uses)
      dependencies.set(name, { key: keyOf(other), optional: entry.optional.has(name) || !entry.ranges.has(name) });
    const { name, version, source, integrity, patch, os, cpu, libc } = entry;
    packages.set(key, { name: file.checkedName(name), version, source, integrity, patch, os, cpu, libc, dependencies });
  }

  if (isClassic) {
    const edges = [...projects.values(), ...packages.values()].flatMap(({ dependencies }) => [
      ...dependencies.values(),
    ]);
    const needed = new Set(edges.filter(({ optional }) => !optional).map(({ key }) => key));
    for (const [key, one] of packages)
      if (!needed.has(key)) packages.set(key, { ...one, ...platformsByName(one.name) });
  }
  return { file, packages, projects };
}

/** Gives the function that finds the entry for a request. Only a project has a `folder`. */
function answering({ entries, base, manifests, isClassic, settings }: YarnProject) {
  const byRequest = new Map<string, YarnEntry>();
  for (const entry of entries) {
    for (const [name, whole] of entry.descriptors.map(splitDescriptor)) {
      // A range with a relative path is bound to the workspace that has it.
      const [range = "", binding = ""] = whole.split("::");
      const user = /@workspace:(.*)/.exec(new URLSearchParams(binding).get("locator") ?? "")?.[1];
      byRequest.set(`${name}@${plain(range)}${user === undefined ? "" : ` ${pathFrom(base, user)}`}`, entry);
    }
  }
  const resolutions = textEntries(manifests.get(base)?.resolutions).map(([pattern, range]) => {
    const steps = (pattern.match(/(?:@[^/]+\/)?[^/]+/g) ?? []).map(splitDescriptor);
    const [name, only] = steps.at(-1) ?? [];
    const parent = steps.findLast(([one], index) => index < steps.length - 1 && one !== "**")?.[0];
    return { name, only, parent, range };
  });
  const find = (name: string, written: string, folder: string): YarnEntry | undefined => {
    const catalog = /^catalog:(.*)/.exec(written)?.[1];
    const listed = catalog ? fieldsOf(settings.catalogs)[catalog] : settings.catalog;
    const range = plain((catalog === undefined ? undefined : textOf(fieldsOf(listed)[name])) ?? written);
    const found = byRequest.get(`${name}@${range} ${folder}`) ?? byRequest.get(`${name}@${range}`);
    if (found || !isTarball(range)) return found;
    // Yarn 1 writes a workspace's path from the lock's folder.
    const path = pathFrom(folder, range.replace(/^file:/, ""));
    return entries.find(({ source }) => source.kind === "file" && source.path === path);
  };
  return (user: { name: string | undefined; folder?: string }, name: string, range: string): YarnEntry | undefined => {
    const isExempt = isClassic && user.folder === base;
    const forced = resolutions.find(
      (one) =>
        one.name === name && (!one.only || plain(one.only) === plain(range)) && (one.parent ?? user.name) === user.name,
    );
    return (forced && !isExempt ? find(name, forced.range, base) : undefined) ?? find(name, range, user.folder ?? base);
  };
}
