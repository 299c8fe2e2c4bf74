import { posix } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import semver from "semver";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration } from "../ecosystem.js";
import { absoluteLabel, Attributes } from "../python/attributes.js";
import { IMPORT_ROOT, installPackage } from "./install.js";
import { type Instance, instancesOf, newestFirst } from "./instances.js";
import { isPackageName, type Lock } from "./lock.js";
import { fitsPlatform } from "./platforms.js";
import { describeRepository, type Offer, type Repository } from "./repository.js";
import { projectOf, type Request, resolveRequests } from "./resolution.js";

/** A lock, and the offers that it makes with its own keys in place of ids. */
interface Contents {
  readonly lock: Lock;
  readonly offers: ReadonlyMap<string, Offer>;
  readonly remedy: string;
  /** The folder whose `.npmrc` applies, if it is not the lock's. */
  readonly project?: string;
}

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const { name, attributes, location, parts = [] } = declaration;
  const own = new Attributes(`\`@${name}\``, attributes, location);
  const calls = parts.map((part) => new Attributes(`\`${part.name}\``, part.attributes, part.location));
  const {
    lock,
    offers,
    remedy,
    project = posix.dirname(lock.file.path),
  } = own.has("parts")
    ? await fromRequests(name, calls, context)
    : await (own.text("manifest") ? fromManifest(name, own, context) : fromLock(own, context));

  const labelled = [...offers].flatMap(([label, offer]) =>
    offer.kind === "package" ? [[label, offer.id] as const] : [],
  );
  const byKey = instancesOf(lock, new Map(labelled));
  const instances = new Map([...byKey.values()].map((one) => [one.id, one]));
  const withIds = (offer: Offer): Offer => {
    if (offer.kind === "project") return offer;
    const choices = [...offer.choices].map(([folder, key]) => [folder, byKey.get(key)!.id] as const);
    const { id } = byKey.get(offer.id)!;
    return { ...offer, id, choices: new Map(choices.every(([, other]) => other === id) ? [] : choices) };
  };
  const names = new Set([...instances.values()].map((one) => one.name));
  const allowed = [own, ...calls].flatMap((call) => {
    const listed = call.texts("allow_scripts") ?? [];
    const unknown = listed.find((one) => !names.has(one));
    if (unknown === undefined) return listed;
    throw call.invalid(
      `\`allow_scripts\` has \`${unknown}\`, which \`${lock.file.path}\` lacks`,
      didYouMean(unknown, names) ?? "remove it",
    );
  });
  return new NpmHub(lock, project, remedy, {
    name,
    instances,
    isDeclaredSingly: own.has("parts"),
    offers: new Map([...offers].map(([label, offer]) => [label, withIds(offer)])),
    allowed: new Set(allowed),
    scriptTools: [...new Set([own, ...calls].flatMap((call) => call.texts("script_tools") ?? []).map(absoluteLabel))],
  });
}

async function fromLock(call: Attributes, { files }: EcosystemContext): Promise<Contents> {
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

async function fromManifest(hub: string, call: Attributes, context: EcosystemContext): Promise<Contents> {
  if (call.text("lock")) throw call.invalid("it has both `lock` and `manifest`", "keep `lock`, if the project has one");
  const manifest = context.files.byLabel(call.text("manifest")!);
  if (!manifest.bytes || posix.basename(manifest.path) !== "package.json")
    throw call.invalid(`there is no package.json at \`${manifest.path}\``, "give its label in `manifest`");
  const { resolveManifest } = await import("./manifests.js");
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

async function fromRequests(hub: string, calls: readonly Attributes[], context: EcosystemContext): Promise<Contents> {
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

class NpmHub implements Hub {
  readonly packages: readonly string[];

  constructor(
    private readonly lock: Lock,
    private readonly project: string,
    readonly remedy: string,
    private readonly repository: Repository,
  ) {
    this.packages = [...repository.offers.keys()].sort();
  }

  describe(): ReadonlyMap<string, string> {
    return describeRepository(this.repository);
  }

  /** `path` is `node_modules/NAME`. */
  async holding(path: string): Promise<readonly string[]> {
    const name = path.slice(IMPORT_ROOT.length + 1);
    const { name: hub, offers, isDeclaredSingly } = this.repository;
    const found = path.startsWith(`${IMPORT_ROOT}/`)
      ? [...offers].filter(([label, offer]) => (offer.kind === "package" ? offer.names[0] : label) === name)
      : [];
    const labels = found.map(([label]) => label);
    return labels.map((label) => (isDeclaredSingly ? `@external://${label}` : `@${hub}//${label}`));
  }

  /** `request` is a label's name, an id, or `ALIAS=ID` for a dependency that is imported by another name. */
  async fetch(request: string, context: EcosystemContext): Promise<FetchedPackage | undefined> {
    const { offers, instances, allowed } = this.repository;
    const offer = offers.get(request);
    const one = instances.get(offer?.kind === "package" ? offer.id : request.replace(/.*=/, ""));
    if (!one) throw new RbsError("NOT_IN_LOCK", `\`@${this.repository.name}\` has no package \`${request}\``);
    if (!fitsPlatform(one, context.platform)) return this.refuseIfNeeded(one, context);
    const installation = { lock: this.lock.file, project: this.project, mayRunScripts: allowed.has(one.name) };
    const dependencies = [...one.dependencies]
      .map(([alias, id]) => [alias, instances.get(id)!] as const)
      .filter(([, other]) => !other.optional || fitsPlatform(other, context.platform))
      .map(([alias, { name, id }]) => (alias === name ? id : `${alias}=${id}`));
    const tree = await installPackage(one, installation, context);
    return { name: one.id, version: one.version, tree, importRoot: IMPORT_ROOT, dependencies: dependencies.sort() };
  }

  private refuseIfNeeded(
    { name, version, optional, os, cpu, libc }: Instance,
    { platform }: EcosystemContext,
  ): undefined {
    if (optional) return undefined;
    const message = `\`${name}@${version}\` is for ${[...os, ...cpu, ...libc].join(", ")}, not for ${platform}`;
    throw new RbsError("WRONG_PLATFORM", message, {
      hint: "depend on it in a select(), or make it an optional dependency",
    });
  }
}
