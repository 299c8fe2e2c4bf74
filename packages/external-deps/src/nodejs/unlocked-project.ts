/** A project with no lock that RBS can use: its manifests are resolved as npm would, and kept in `rbs.lock`. */
import { posix } from "node:path";
import { RbsError, sha256 } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import type { EcosystemContext, UserFiles } from "../ecosystem.js";
import { pathFrom, readJson, readYaml } from "./documents.js";
import { type Fields, textEntries, textOf, textsOf } from "./fields.js";
import type { Lock } from "./lock.js";
import { catalogsOf, DEPENDENCY_FIELDS, MEND, manifestAt, membersOf, workspacesOf } from "./manifest.js";
import { pinnedLock } from "./resolution.js";

export async function resolveManifest(hub: string, path: string, context: EcosystemContext): Promise<Lock> {
  const base = pathFrom(posix.dirname(path), "");
  const manifests = await readManifests(base, context.files);
  const asked = Object.fromEntries([...manifests].map(([at, one]) => [at, sha256(JSON.stringify(one)).slice(0, 16)]));
  const choose = async (earlier: Fields): Promise<Fields> => {
    const [{ Registries }, { solve }] = await Promise.all([import("./registry.js"), import("./solver.js")]);
    const registries = await Registries.open(base, context);
    const isFirst = Object.keys(earlier).length === 0;
    // A lock of npm's that is old or stale still says which versions to prefer.
    const stale = isFirst ? readJson(context.files.byPath(pathFrom(base, "package-lock.json")), MEND) : undefined;
    const seed = stale ?? { lockfileVersion: 3, packages: { "": {}, ...earlier } };
    const files = new Map([...manifests, ["package-lock.json", seed]]);
    try {
      return await solve(files, registries, context);
    } catch (error) {
      // Other package managers, and npm before version 7, only warn of peers that conflict.
      if (!(error instanceof RbsError) || error.code !== "NO_SOLUTION") throw error;
      return solve(files, registries, context, { ignoresPeers: true });
    }
  };
  return pinnedLock({ hub, asker: `\`${path}\``, base, asked, choose }, context);
}

/** What npm needs of the project's manifests, in its own spelling, by their paths from `base`. */
async function readManifests(base: string, files: UserFiles): Promise<Map<string, Fields>> {
  const root = manifestAt(base, files) ?? {};
  const settings = (await readYaml(files.byPath(pathFrom(base, "pnpm-workspace.yaml")), MEND)) ?? {};
  const catalogs = catalogsOf({ ...root, ...fieldsOf(root.workspaces), ...settings });
  const members = membersOf([...textsOf(settings.packages), ...workspacesOf(root)], base, files);
  const fromBase = (folder: string): string => posix.relative(`/${base}`, `/${folder}`);

  const [folders, manifests] = [new Set([base, ...members]), new Map<string, Fields>()];
  for (const folder of folders) {
    const manifest = manifestAt(folder, files);
    if (!manifest) continue;
    const spelled = ([name, written]: [string, string]): [string, string] => {
      const local = /^(?:file|link|portal):(.*)/.exec(written)?.[1];
      if (local !== undefined && !fromBase(pathFrom(folder, local)).startsWith(".."))
        folders.add(pathFrom(folder, local));
      if (local !== undefined) return [name, `file:${local}`];
      if (written.startsWith("workspace:")) return [name, "*"];
      const catalog = /^catalog:(.*)/.exec(written)?.[1];
      return [name, (catalog !== undefined && textOf(fieldsOf(catalogs[catalog || "default"])[name])) || written];
    };
    const listed = DEPENDENCY_FIELDS.map((field) => [
      field,
      Object.fromEntries(textEntries(manifest[field]).map(spelled)),
    ]);
    const { name, version, peerDependenciesMeta } = manifest;
    const workspaces = members.map(fromBase).filter(Boolean);
    const own =
      folder === base
        ? { name: name ?? "project", overrides: root.overrides, ...(workspaces.length > 0 && { workspaces }) }
        : { name, version };
    manifests.set(pathFrom(fromBase(folder), "package.json"), {
      ...own,
      peerDependenciesMeta,
      ...Object.fromEntries(listed),
    });
  }
  return manifests;
}
