import type { ProjectName } from "../name.js";
import type { ProjectListings } from "../package-finder.js";
import type { IndexFile } from "../simple-api.js";
import type { PinSource, ReleaseMetadata } from "../solver/api.js";
import { ANY_VERSION, countBelow, exactly, FIRST_KEY, type VersionSet } from "../solver/version-set.js";
import type { Version } from "../version.js";
import { type Dependencies, dependenciesOf } from "./dependencies.js";
import type { Listing } from "./listing.js";

export interface Release {
  readonly name: ProjectName;
  readonly version: Version;
  /** Its version and the gap up to the next, so that what is learnt of neighbours joins into one range. */
  readonly span: VersionSet;
  readonly source: PinSource;
  /** From links first, then from the index. */
  readonly files: readonly IndexFile[];
  /** How many of `files` came from links. */
  readonly linkCount: number;
  /** Present unless it comes from links or an index. */
  readonly dependencies: Dependencies | undefined;
}

/** A release whose metadata is at hand. Unless it is from a solution, its project has no other. */
export function givenRelease(metadata: ReleaseMetadata, source: PinSource): Release {
  const { name, version } = metadata;
  const span = source.kind === "solution" ? exactly(version) : ANY_VERSION;
  return { name, version, span, source, files: [], linkCount: 0, dependencies: dependenciesOf(metadata) };
}

/** Every release of a project. */
export class Project {
  /** Ascending. */
  readonly keys: readonly string[];
  /** The keys that each source has, in order of priority. */
  private readonly tiers: readonly (readonly string[])[];
  private readonly listings: readonly Listing[];
  private readonly releases = new Map<string, Release | undefined>();

  /** `given` releases, ascending, come before those that are listed. `fallback` ones come after them. */
  constructor(
    readonly name: ProjectName,
    readonly found: ProjectListings,
    private readonly others: { readonly given?: readonly Release[]; readonly fallback?: readonly Release[] },
  ) {
    const keysOf = (releases: readonly Release[] = []): string[] => releases.map(({ version }) => version.key);
    this.listings = found.index ? [...found.links, found.index.listing] : found.links;
    this.tiers = [keysOf(others.given), ...this.listings.map(({ keys }) => keys), keysOf(others.fallback)].filter(
      (keys) => keys.length > 0,
    );
    this.keys = this.tiers.length === 1 ? this.tiers[0]! : [...new Set(this.tiers.flat())].sort();
  }

  static unlisted(name: ProjectName, given: readonly Release[]): Project {
    return new Project(name, { links: [], index: undefined, searched: [] }, { given });
  }

  release(key: string): Release | undefined {
    if (!this.releases.has(key)) this.releases.set(key, this.makeRelease(key));
    return this.releases.get(key);
  }

  /** The releases in `set`: source by source, and the newest first. One that two sources have comes twice. */
  *candidates(set: VersionSet): Generator<Release> {
    for (const keys of this.tiers) {
      for (let lower = (set.length - 1) & ~1; lower >= 0; lower -= 2) {
        const upper = set[lower + 1];
        let position = upper === undefined ? keys.length : countBelow(keys, upper);
        while (--position >= 0 && keys[position]! >= set[lower]!) {
          const release = this.release(keys[position]!);
          if (release) yield release;
        }
      }
    }
  }

  private makeRelease(key: string): Release | undefined {
    const hasKey = ({ version }: Release): boolean => version.key === key;
    const given = this.others.given?.find(hasKey);
    if (given) return given;
    const { index } = this.found;
    const files: IndexFile[] = [];
    let linkCount = 0;
    for (const listing of this.listings) {
      const position = countBelow(listing.keys, key);
      if (listing.keys[position] === key) files.push(...listing.filesAt(position));
      if (listing !== index?.listing) linkCount = files.length;
    }
    const version = files[0]?.distribution.version;
    if (!version) return this.others.fallback?.find(hasKey);
    const position = countBelow(this.keys, key);
    const span = [position === 0 ? FIRST_KEY : key, ...this.keys.slice(position + 1, position + 2)];
    const source = { kind: "index", index: linkCount < files.length ? index?.url : undefined } as const;
    return { name: this.name, version, span, source, files, linkCount, dependencies: undefined };
  }
}
