import { compareText } from "@rbs/base/internal";
import type { ClassPath, Need } from "./class-path.js";

/** The file that declares the POMs' packages, and the macro in it that the workspace file calls. */
export const PACKAGES_FILE = "maven.rbs";
export const PACKAGES_MACRO = "maven_packages";

interface Root extends Pick<Need, "key" | "version" | "exclusions"> {
  readonly name: string;
  scope: string;
}

/** The packages of modules that agree on every version that they share. */
export class PlannedHub {
  readonly #versions = new Map<string, string>();
  readonly #contested = new Set<string>();
  readonly #roots = new Map<string, Root>();

  constructor(readonly name: string) {}

  accepts(versions: Iterable<{ key: string; version: string }>): boolean {
    return [...versions].every(({ key, version }) => (this.#versions.get(key) ?? version) === version);
  }

  take({ members, contested }: ClassPath): void {
    for (const { key, version, module, file } of members.values()) {
      if (module || file) continue;
      this.#versions.set(key, version);
      if (contested.has(key)) this.#contested.add(key);
    }
  }

  /** Declares a package, and gives its label. One that is `test` and also more is simply `compile`. */
  declare({ key, version, exclusions }: Pick<Need, "key" | "version" | "exclusions">, scope: string): string {
    this.#versions.set(key, version);
    const identity = identityOf({ key, exclusions, scope });
    const root = this.#roots.get(identity) ?? { key, version, exclusions, scope, name: this.#freeName(key, scope) };
    if (root.scope !== scope) root.scope = "compile";
    this.#roots.set(identity, root);
    return `@${this.name}//:${root.name}`;
  }

  /** The label that `declare` gave. */
  declared(need: Need): string | undefined {
    const root = this.#roots.get(identityOf(need));
    return root && `@${this.name}//:${root.name}`;
  }

  /** The label that any artifact of the graph has. */
  labelOf(key: string): string {
    return `@${this.name}//:${longName(key)}`;
  }

  /** The keyword arguments of each `java_repository`. */
  calls(): Record<string, unknown>[] {
    const roots = [...this.#roots.values()].sort((a, b) => compareText(a.name, b.name));
    if (roots.length === 0) return [];
    const pinned = [...this.#contested].filter((key) => !roots.some((root) => root.key === key)).sort();
    const pins = pinned.map((key) => {
      return { name: longName(key), key, version: this.#versions.get(key)!, scope: "managed", exclusions: [] };
    });
    return [...roots, ...pins].map(({ name, key, version, scope, exclusions }) => {
      const [group, artifact, type = "jar", classifier] = key.split(":");
      return {
        name,
        artifact: `${group}:${artifact}:${version}`,
        classifier,
        type: type === "jar" ? undefined : type,
        scope: scope === "compile" ? undefined : scope,
        exclusions: exclusions.length > 0 ? exclusions : undefined,
        hub: this.name === "maven" ? undefined : this.name,
      };
    });
  }

  #freeName(key: string, scope: string): string {
    const [, artifact, , classifier] = key.split(":");
    const short = [artifact, classifier].filter(Boolean).join("_").replace(/\W/g, "_");
    const roots = [...this.#roots.values()];
    const stem = roots.some((root) => root.name === short && root.key !== key) ? longName(key) : short;
    const isFree = (name: string): boolean => !roots.some((root) => root.name === name);
    const wishes = [stem, ...(scope === "provided" ? [`${stem}_provided`] : [])];
    return [...wishes, ...roots.map((_, index) => `${stem}_${index + 2}`)].find(isFree)!;
  }
}

/** Maven resolves each module by itself, and a hub has one version of each artifact. So modules may need several hubs. */
export class Hubs {
  readonly #families = new Map<string, PlannedHub[]>();

  /** The first hub of a family that suits, which may be a new one. */
  choose(family: string, suits: (hub: PlannedHub) => boolean): PlannedHub {
    const hubs = this.#families.get(family) ?? [];
    const found = hubs.find(suits) ?? new PlannedHub(hubs.length === 0 ? family : `${family}_${hubs.length + 1}`);
    if (!hubs.includes(found)) this.#families.set(family, [...hubs, found]);
    return found;
  }

  /** The text of PACKAGES_FILE, before it is formatted. */
  file(repositories: Readonly<Record<string, string>>): string {
    const calls = [...this.#families.values()].flat().flatMap((hub) => {
      const [first, ...rest] = hub.calls();
      return first && Object.keys(repositories).length > 0 ? [{ ...first, repositories }, ...rest] : hub.calls();
    });
    const lines = calls.map((call) => {
      const given = Object.entries(call).filter(([, value]) => value !== undefined);
      return `    java_repository(${given.map(([name, value]) => `${name} = ${JSON.stringify(value)}`).join(", ")})`;
    });
    return `"""The packages that the POMs ask for. \`rbs gen\` writes this file: edit them, and not it."""

load("@rbs//java/dependencies.rbs", "java_repository")

def ${PACKAGES_MACRO}():
${lines.join("\n") || "    pass"}
`;
  }
}

function identityOf({ key, exclusions, scope }: Pick<Need, "key" | "exclusions" | "scope">): string {
  return JSON.stringify([key, exclusions, scope === "provided"]);
}

function longName(key: string): string {
  const [group, artifact, extension = "jar", classifier] = key.split(":");
  const parts = [group, artifact, extension !== "jar" && extension, classifier];
  return parts.filter(Boolean).join("_").replace(/\W/g, "_");
}
