// oxlint-disable-next-line typescript/triple-slash-reference -- packages that import this source need these types too
/// <reference path="./npm-libraries.d.ts" />
/** Has npm's Arborist choose versions for some manifests, in a scratch folder. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Arborist from "@npmcli/arborist";
import { RbsError } from "@rbs/base";
import { fieldsOf, systemErrorCode } from "@rbs/base/internal";
import { removeTree } from "@rbs/store/internal";
import semver from "semver";
import type { EcosystemContext } from "../ecosystem.js";
import { type Fields, textOf } from "./fields.js";
import type { Registries } from "./registry.js";

interface SolveOptions {
  readonly ignoresPeers?: boolean;
  /** Versions that count as published. One that the registry lacks has no dependencies. */
  readonly assumed?: readonly { readonly name: string; readonly version: string }[];
}

/** Gives the `packages` of a package-lock.json. `files` are the project's JSON files, by path. */
export async function solve(
  files: ReadonlyMap<string, Fields>,
  registries: Registries,
  context: EcosystemContext,
  { ignoresPeers = false, assumed = [] }: SolveOptions = {},
): Promise<Fields> {
  // Versions are preferred by their `engines`, which must not be judged by the Node that runs RBS.
  const { version: nodeVersion } = await context.toolchain("nodejs");
  const path = context.store.scratch();
  const listings = new Listings(registries, assumed);
  try {
    for (const [name, content] of files) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), JSON.stringify(content));
    }
    const { registry, before, legacyPeerDeps } = registries.settings.options;
    const arborist = new Arborist({
      path,
      registry,
      before,
      nodeVersion,
      legacyPeerDeps: ignoresPeers || legacyPeerDeps,
      cache: join(path, ".cache"),
      packumentCache: listings,
      // Whatever does not come through `listings` would bypass the user's network settings, and put an address in the lock.
      offline: true,
      allowGit: "none",
      allowRemote: "none",
      lockfileVersion: 3,
      omitLockfileRegistryResolved: true,
    });
    const { meta } = await arborist.buildIdealTree();
    // Arborist passes over an optional package that it cannot get, which would leave it out of the lock for good.
    if (listings.failure) throw listings.failure;
    return fieldsOf(fieldsOf(JSON.parse(meta.toString())).packages);
  } catch (error) {
    registries.context.signal?.throwIfAborted();
    throw listings.failure ?? (await explain(error, listings));
  } finally {
    removeTree(path);
  }
}

/** Takes the place of Arborist's cache of listings, and has every one, so that all requests are RBS's own. */
class Listings {
  failure: RbsError | undefined;
  private readonly pages = new Map<string, Promise<Fields>>();

  constructor(
    private readonly registries: Registries,
    private readonly assumed: NonNullable<SolveOptions["assumed"]>,
  ) {}

  has(): boolean {
    return true;
  }

  /** A key ends with the listing's address. */
  get(key: string): Promise<Fields> {
    return this.of(decodeURIComponent(key.slice(key.lastIndexOf("/") + 1)));
  }

  of(name: string): Promise<Fields> {
    if (!this.pages.has(name)) this.pages.set(name, this.load(name));
    return this.pages.get(name)!;
  }

  private async load(name: string): Promise<Fields> {
    let page = await this.registries.listing(name).catch((error: unknown) => {
      if (error instanceof RbsError) this.failure ??= error;
      throw error;
    });
    for (const { version } of this.assumed.filter((one) => one.name === name)) {
      const entry = { name, version, dist: { tarball: this.registries.tarballAddress(name, version, undefined) } };
      page = { name, ...page, versions: { [version]: entry, ...fieldsOf(page?.versions) } };
    }
    if (!page) {
      throw new RbsError("NO_SUCH_PACKAGE", `the npm registry has no package \`${name}\``, {
        hint: "check its name, and for a private package the registry and login in .npmrc; then run `rbs sync`",
      });
    }
    // A package's own lock is inside its tarball. Without this mark, its dependencies are resolved as any others are.
    for (const version of Object.values(fieldsOf(page.versions)))
      Reflect.deleteProperty(fieldsOf(version), "_hasShrinkwrap");
    return page;
  }
}

async function explain(error: unknown, listings: Listings): Promise<unknown> {
  if (error instanceof RbsError || !(error instanceof Error)) return error;
  const facts = fieldsOf(error);
  const code = textOf(facts.code) ?? systemErrorCode(error);
  if (code === "ETARGET" || code === "ENOVERSIONS") {
    const [name, wanted] = [String(facts.name), textOf(facts.wanted) ?? "*"];
    const versions = Object.keys(fieldsOf((await listings.of(name)).versions)).filter((one) => semver.valid(one));
    return new RbsError("NO_SOLUTION", `\`${name}\` has no version that fits \`${wanted}\``, {
      hint: versions.length > 0 ? `the nearest are ${nearest(versions, wanted).join(", ")}` : undefined,
    });
  }
  if (code === "ERESOLVE") {
    const edge = fieldsOf(facts.edge);
    const [user, found] = [fieldsOf(edge.from), fieldsOf(facts.current ?? facts.dep)];
    const asker = textOf(user.version) ? `\`${String(user.name)}@${String(user.version)}\`` : "the workspace";
    const rival = textOf(found.version) ? `, but ${String(found.version)} is chosen` : ", which conflicts with a peer";
    return new RbsError("NO_SOLUTION", `${asker} needs \`${String(edge.name)}@${String(edge.spec)}\`${rival}`, {
      hint: "declare versions that fit each other",
    });
  }
  if (code === undefined) return error;
  return new RbsError("NO_SOLUTION", `the npm packages cannot be resolved: ${error.message}`, {
    hint: "RBS resolves only versions from a registry; for anything else, give npm's own lock to npm_lock",
    cause: error,
  });
}

function nearest(all: readonly string[], wanted: string): string[] {
  const releases = all.filter((one) => !semver.prerelease(one));
  const versions = semver.sort(releases.length > 0 ? releases : [...all]);
  const aim = semver.coerce(wanted);
  const above = aim ? versions.findIndex((one) => semver.gt(one, aim)) : -1;
  return above === -1 ? versions.slice(-4) : versions.slice(Math.max(0, above - 2), above + 2);
}
