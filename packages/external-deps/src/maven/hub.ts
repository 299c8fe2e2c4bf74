import { readFile } from "node:fs/promises";
import { type Digest, didYouMean, RbsError, sha256 } from "@rbs/base";
import { installResolved } from "../custom/install.js";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration } from "../ecosystem.js";
import { buildFilesOf, type HubPackage, packagesOf } from "./build-files.js";
import { fileNameOf, formatCoordinates, packageNameOf, parseCoordinates } from "./coordinates.js";
import { type Request, readRequest } from "./declaration.js";
import { jarHolds } from "./jar.js";
import type { LockedArtifact } from "./lock.js";
import { download, type Remote } from "./remote.js";
import { lockOf } from "./resolution.js";
import { runResolver } from "./resolver.js";

/** After a package's name, it asks for that package without what it needs. */
const ALONE = "?alone";

/** What the rules measure coverage with. Every hub has it, unpinned, so that `rbs coverage` changes no lock. */
const COVERAGE = "rbs_coverage";
const COVERAGE_JARS = Object.entries({
  "org.jacoco:org.jacoco.agent:jar:runtime:0.8.14": "3fb76eea65f81bd9415202bab34b6571728841dff1ab8e6bbe81adc2e299face",
  "org.jacoco:org.jacoco.cli:jar:nodeps:0.8.14": "811c7f8c6b358c5d68a8973cfa867f6892be7a671b697a4b13c4b447e6daf75c",
}).map(([text, digest]) => ({ coordinates: parseCoordinates(text)!, sha256: digest as Digest }));

type Pinned = Pick<LockedArtifact, "coordinates" | "sha256">;

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const request = readRequest(declaration);
  return new MavenHub(request, packagesOf(request, await lockOf(request, context)));
}

class MavenHub implements Hub {
  readonly packages: readonly string[];
  readonly remedy = 'declare it in WORKSPACE.rbs with java_repository(name = "PACKAGE", ...), and run `rbs sync`';
  /** Each command has its own variables, and reads the user's settings at most once. */
  readonly #remotes = new WeakMap<object, Promise<readonly Remote[]>>();

  constructor(
    private readonly request: Request,
    private readonly known: ReadonlyMap<string, HubPackage>,
  ) {
    this.packages = [...known.keys(), COVERAGE].sort();
  }

  lockedPackages(): readonly string[] {
    return [...this.known.keys()];
  }

  describe(): ReadonlyMap<string, string> {
    const coverage = `load("@rbs//core/private/external.rbs", "external_package")

external_package(name = "${COVERAGE}", hub = ${JSON.stringify(this.request.hub)})
`;
    return buildFilesOf(this.request, this.known).set(`${COVERAGE}/BUILD.rbs`, coverage);
  }

  async fetch(asked: string, context: EcosystemContext): Promise<FetchedPackage> {
    if (asked === COVERAGE) {
      const installed = await this.#install(COVERAGE, COVERAGE_JARS, context);
      return { name: COVERAGE, version: COVERAGE_JARS[0]!.coordinates.version, dependencies: [], ...installed };
    }
    const name = asked.replace(ALONE, "");
    const found = this.known.get(name);
    if (!found) {
      throw new RbsError("NOT_IN_LOCK", `\`@${this.request.hub}\` has no package \`${name}\``, {
        hint: didYouMean(name, this.packages) ?? "declare it with java_repository()",
      });
    }
    const { artifact, closure } = found;
    const needs = asked === name ? closure.filter((other) => other !== artifact) : [];
    const installed = context.resolver
      ? await byUsersResolver(artifact, context.resolver, context)
      : await this.#install(packageNameOf(artifact.coordinates), artifact.sha256 ? [artifact] : [], context);
    const dependencies = needs.map(({ coordinates }) => packageNameOf(coordinates) + ALONE);
    return { name, version: artifact.coordinates.version, dependencies, ...installed };
  }

  async holding(path: string, context: EcosystemContext): Promise<string[]> {
    const holds = async ({ artifact }: HubPackage): Promise<boolean> => {
      // A jar that is not in the cache is not worth a download.
      const file = artifact.sha256 && (await download(artifact, async () => [], context));
      return file !== undefined && jarHolds(await readFile(file.path), path);
    };
    for (const [name, found] of this.known) {
      if (name !== packageNameOf(found.artifact.coordinates) || !(await holds(found))) continue;
      const offers = ({ closure, runtimeOnly, scope }: HubPackage): boolean =>
        scope !== "runtime" && closure.includes(found.artifact) && !runtimeOnly.includes(found.artifact);
      const declared = this.request.roots.filter(
        (root) => this.known.has(root.name) && offers(this.known.get(root.name)!),
      );
      const best = declared.find((root) => this.known.get(root.name)!.artifact === found.artifact) ?? declared[0];
      const { hub } = this.request;
      return [best && hub === "maven" ? `@external://${best.name}` : `@${hub}//:${best?.name ?? name}`];
    }
    return [];
  }

  async #install(name: string, artifacts: readonly Pinned[], context: EcosystemContext) {
    const { trees, blobs } = context.store;
    const files = artifacts.map(({ coordinates }) => fileNameOf(coordinates));
    const tree = sha256(JSON.stringify(["maven", files, artifacts.map((artifact) => artifact.sha256)]));
    const make = async (directory: string): Promise<void> => {
      for (const [index, artifact] of artifacts.entries()) {
        const { path: origin, digest, size } = await this.#download(artifact, context);
        await blobs.copyOut({ kind: "file", digest, size, executable: false, origin }, `${directory}/${files[index]}`);
      }
    };
    await trees.ensure(tree, make, { signal: context.signal });
    return {
      tree,
      importRoot: "",
      folder: { tree, path: `.rbs/external-deps/java/${this.request.hub}/${name}`, files },
    };
  }

  async #download(artifact: Pinned, context: EcosystemContext) {
    const shown = formatCoordinates(artifact.coordinates);
    const remotes = (): Promise<readonly Remote[]> => {
      const known = this.#remotes.get(context.env);
      const found = known ?? runResolver({ ...this.request, roots: [] }, context).then((answer) => answer.remotes);
      this.#remotes.set(context.env, found);
      return found;
    };
    const file = await download(artifact, remotes, context).catch((error: unknown) => {
      throw error instanceof RbsError && error.code === "DIGEST_MISMATCH" ? changed(shown, error.message) : error;
    });
    if (file) return file;
    throw new RbsError("NO_SUCH_PACKAGE", `no Maven repository has \`${shown}\`, which \`rbs.lock\` pins`, {
      location: this.request.location,
      hint: "check settings.xml and `repositories`, or delete the hub's entry from `rbs.lock` and run `rbs sync`",
    });
  }
}

function changed(shown: string, detail: string): RbsError {
  return new RbsError("DIGEST_MISMATCH", `\`${shown}\` is not the file that \`rbs.lock\` pins`, {
    detail,
    hint: "nothing was used; if you trust the new file, delete the hub's entry from `rbs.lock` and run `rbs sync`",
  });
}

async function byUsersResolver(
  { coordinates, sha256: pinned }: Pinned,
  resolver: NonNullable<EcosystemContext["resolver"]>,
  context: EcosystemContext,
) {
  const shown = formatCoordinates(coordinates);
  const resolution = await resolver(shown.slice(0, shown.lastIndexOf(":")), coordinates.version);
  const other = resolution.downloads.find((file) => file.path.endsWith(".jar") && file.sha256 !== pinned);
  if (other) throw changed(shown, `the resolver's \`${other.path}\` has the SHA-256 digest ${other.sha256}`);
  return { tree: await installResolved(resolution, "", context), importRoot: "", folder: resolution.folder };
}
