/** The three ways in which a hub comes by its packages: a project's lock, a manifest alone, or single requests. */
import { posix } from "node:path";
import semver from "semver";
import { Attributes } from "../attributes.js";
import type { EcosystemContext } from "../ecosystem.js";
import { newestFirst } from "./instances.js";
import { isPackageName, type Lock } from "./lock.js";
import type { Offer } from "./repository.js";
import { projectOf, type Request, resolveRequests } from "./resolution.js";

/** A lock, and the offers that it makes with its own keys in place of ids. */
interface Contents {
  readonly lock: Lock;
  readonly offers: ReadonlyMap<string, Offer>;
  readonly remedy: string;
  /** The folder whose `.npmrc` applies, if it is not the lock's. */
  readonly project?: string;
}

export async function fromLock(call: Attributes, { files }: EcosystemContext): Promise<Contents> {
  const { MANAGERS, managerOf, readProjectLock } = await import("./project-lock.js");
  const usual = Object.values(MANAGERS).map(({ lock }) => lock);
  const label = call.text("lock");
  const found = label ? [files.byLabel(label)] : usual.map((path) => files.byPath(path)).filter(({ bytes }) => bytes);
  if (found.length !== 1) {
    const problem =
      found.length > 0 ? found.map(({ path }) => `a ${path}`).join(" and ") : `none of ${usual.join(", ")}`;
    throw call.invalid(`the workspace root has ${problem}`, "name the file in `lock`");
  }
  const lock = await readProjectLock(found[0]!, files);
  const [command, folder] = [MANAGERS[managerOf(lock.file.path)].add, posix.dirname(lock.file.path)];
  return {
    lock,
    offers: offersOf(lock),
    remedy: `run \`${command} PACKAGE\`${folder === "." ? "" : ` in \`${folder}\``}`,
  };
}

export async function fromManifest(hub: string, call: Attributes, context: EcosystemContext): Promise<Contents> {
  if (call.text("lock")) throw call.invalid("it has both `lock` and `manifest`", "keep `lock`, if the project has one");
  const manifest = context.files.byLabel(call.text("manifest")!);
  if (!manifest.bytes || posix.basename(manifest.path) !== "package.json")
    throw call.invalid(`there is no package.json at \`${manifest.path}\``, "give its label in `manifest`");
  const { resolveManifest } = await import("./unlocked-project.js");
  const lock = await resolveManifest(hub, manifest.path, context);
  const project = posix.dirname(manifest.path);
  return { lock, offers: offersOf(lock), remedy: `list it in \`${manifest.path}\``, project };
}

function offersOf(lock: Lock): Map<string, Offer> {
  // The top project sorts first.
  const projects = [...lock.projects].sort(([a], [b]) => a.length - b.length);
  const offers = new Map<string, Offer>();
  for (const [, { links }] of projects) {
    for (const [name, folder] of links) if (!folder.startsWith("..")) offers.set(name, { kind: "project", folder });
  }
  for (const name of new Set(projects.flatMap(([, { dependencies }]) => [...dependencies.keys()]))) {
    const choices = new Map(
      projects.flatMap(([folder, { dependencies }]) =>
        dependencies.has(name) ? [[folder, dependencies.get(name)!.key]] : [],
      ),
    );
    const [newest] = [...choices.values()].sort((a, b) => newestFirst(lock.packages.get(a)!, lock.packages.get(b)!));
    offers.set(name, { kind: "package", id: choices.get(projects[0]![0]) ?? newest!, names: [name], choices });
  }
  return offers;
}

export async function fromRequests(
  hub: string,
  calls: readonly Attributes[],
  context: EcosystemContext,
): Promise<Contents> {
  const requests = calls.map((call): Request => {
    const alias = call.text("stands_for")!;
    const name = call.text("package") ?? alias;
    const range = call.text("version")?.trim() || "*";
    if (!isPackageName(name))
      throw call.invalid(`\`${name}\` is not the name of a package`, "give its version in `version`");
    if (semver.validRange(range, { loose: true }) === null && !/^[a-z][\w.-]*$/i.test(range)) {
      throw call.invalid(
        `\`${range}\` is not a version, a range or a tag`,
        "write one such as `4.18.2`, `^4.18` or `next`",
      );
    }
    return { alias, name, range, location: call.location };
  });
  const lock = await resolveRequests(hub, requests, context);
  const offers = new Map<string, Offer>();
  // A package also goes by its own name, unless a declaration has taken that.
  for (const by of ["alias", "name"] as const) {
    for (const request of requests) {
      const { alias, name } = request;
      const id = lock.projects.get(projectOf(request, requests))?.dependencies.get(name)?.key;
      if (id === undefined) throw lock.file.invalid(`lacks \`${name}\`: delete its section \`nodejs\``);
      const names = [...new Set([name, alias].filter(isPackageName))];
      if (!offers.has(request[by])) offers.set(request[by], { kind: "package", id, names, choices: new Map() });
    }
  }
  return {
    lock,
    offers,
    remedy: 'declare it in WORKSPACE.rbs, with nodejs_repository(name = "...", package = "PACKAGE")',
  };
}
