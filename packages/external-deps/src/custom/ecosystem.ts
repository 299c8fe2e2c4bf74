import { didYouMean, RbsError } from "@rbs/base";
import type { Ecosystem, EcosystemContext, FetchedPackage, Hub, HubDeclaration } from "../ecosystem.js";
import { type DeclaredPackage, parsePackages } from "./declaration.js";
import { installResolved } from "./install.js";

/** An ecosystem that RBS knows only through a user's resolver. The declaration itself is its lock. */
export function customEcosystem(name: string): Ecosystem {
  return {
    name,
    defaultHub: name,
    normalizeName: (written) => written,
    resolve: async (declaration) => new CustomHub(declaration),
  };
}

class CustomHub implements Hub {
  readonly packages: readonly string[];
  private readonly declared: ReadonlyMap<string, DeclaredPackage>;

  constructor(private readonly declaration: HubDeclaration) {
    this.declared = parsePackages(declaration);
    this.packages = [...this.declared.keys()];
  }

  describe(): ReadonlyMap<string, string> {
    const buildFile = (name: string): string => `load("@rbs//core/private/external.rbs", "external_package")

external_package(name = ${JSON.stringify(name)}, hub = ${JSON.stringify(this.declaration.name)})
`;
    return new Map([
      ["BUILD.rbs", ""],
      ...this.packages.map((name) => [`${name}/BUILD.rbs`, buildFile(name)] as const),
    ]);
  }

  async fetch(name: string, context: EcosystemContext): Promise<FetchedPackage> {
    const wanted = this.declared.get(name);
    if (!wanted) throw this.undeclared(name, "");
    if (!context.resolver) throw new Error(`@${this.declaration.name} was given no resolver`);
    const resolution = await context.resolver(wanted.package, wanted.version);
    const missing = resolution.dependencies.find((other) => !this.declared.has(other));
    if (missing !== undefined) throw this.undeclared(missing, `, which its resolver says that \`${name}\` needs`);
    return {
      name,
      version: wanted.version,
      tree: await installResolved(resolution, "", context),
      importRoot: "",
      dependencies: [...new Set([...wanted.deps, ...resolution.dependencies])].sort(),
      folder: resolution.folder,
    };
  }

  private undeclared(name: string, reason: string): RbsError {
    return new RbsError("NOT_IN_LOCK", `\`@${this.declaration.name}\` has no package \`${name}\`${reason}`, {
      location: this.declaration.location,
      hint: didYouMean(name, this.packages) ?? "add it to `packages`",
    });
  }
}
