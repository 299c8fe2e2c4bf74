import { posix } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { Attributes, absoluteLabel } from "../attributes.js";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration } from "../ecosystem.js";
import { fromLock, fromManifest, fromRequests } from "./contents.js";
import { IMPORT_ROOT, installPackage } from "./install.js";
import { type Instance, instancesOf } from "./instances.js";
import type { Lock } from "./lock.js";
import { fitsPlatform } from "./platforms.js";
import { describeRepository, type Offer, type Repository } from "./repository.js";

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

  /** The lock's own projects are sources, with nothing to fetch. */
  lockedPackages({ platform }: EcosystemContext): readonly string[] {
    const { offers, instances } = this.repository;
    return [...offers.values()]
      .flatMap((offer) => (offer.kind === "package" ? [offer.id, ...offer.choices.values()] : []))
      .filter((id) => fitsPlatform(instances.get(id)!, platform));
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
