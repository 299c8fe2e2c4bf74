import type { FetchContext } from "@rbs/base";
import type { Store } from "@rbs/store";
import type { CoreMetadata } from "../metadata.js";
import type { Marker } from "../marker.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { PackageFinder } from "../package-finder.js";
import type { Requirement } from "../requirement.js";
import type { Hashes, IndexFile } from "../simple-api.js";
import type { Specifier } from "../specifier.js";
import type { PythonTarget } from "../target.js";
import type { Version } from "../version.js";

/** Where the user wrote something. `file` is shown as given, and may be a label such as `<stdin>`. */
export interface Origin {
  readonly file: string;
  readonly line?: number | undefined;
}

/** A requirement that the user wrote. It has a name: read an unnamed path or address first. */
export interface InputRequirement {
  readonly requirement: Requirement;
  readonly origin: Origin;
}

/** What the solver needs to know of one release. `requiresDist` selects extras with `extra == "x"` markers. */
export type ReleaseMetadata = Pick<
  CoreMetadata,
  "name" | "version" | "requiresDist" | "requiresPython" | "providesExtra"
>;

/** A project on this machine. It is the only candidate for its name. */
export interface LocalProject {
  readonly name: ProjectName;
  /** Its folder, as it should be shown. */
  readonly path: string;
  /** Called at most once, and only if something needs the project, since it may take a build. */
  readonly metadata: () => Promise<ReleaseMetadata>;
}

/** A pin of an earlier solution, which needs no index. It is tried before links and indexes are asked. */
export interface SolvedRelease {
  readonly metadata: ReleaseMetadata;
  /** The file that it came from, as it should be shown. */
  readonly file: string;
  /** Present if it was pinned to an address. */
  readonly url?: string | undefined;
}

/** An earlier pin, which is kept if it still fits. A name may have several, under different markers. */
export interface Preference {
  readonly name: ProjectName;
  readonly version: Version;
  readonly marker?: Marker | undefined;
  /** A name's pins are tried from the lowest rank up, and the newest first within one. The default is 0. */
  readonly rank?: number | undefined;
}

/** Every project, or those that are named. */
export type ProjectSelection = "all" | readonly ProjectName[];

export type ResolveEnvironment =
  | { readonly kind: "target"; readonly target: PythonTarget }
  | {
      readonly kind: "universal";
      /** The Pythons that the lock must cover. */
      readonly requiresPython: readonly Specifier[];
      /** Environments in which a release with no sdist must have a wheel. */
      readonly requiredEnvironments?: readonly Marker[] | undefined;
    };

/** An sdist in the store's downloads, or in a local folder, whose static metadata will not do. */
export interface SdistArchive {
  readonly name: ProjectName;
  readonly version: Version;
  readonly filename: string;
  /** Of the archive on this machine. It need not end in `filename`. */
  readonly path: string;
}

/** What an address, a path or a repository holds. */
export interface DirectRelease {
  readonly metadata: ReleaseMetadata;
  /** The address to lock, if it is more exact than the one written: a repository's, with its commit. */
  readonly url?: string | undefined;
}

export interface ResolveProgress {
  /** The release that is being tried. */
  readonly name: ProjectName;
  readonly version: Version;
  /** How many releases have been tried so far. */
  readonly tried: number;
}

export interface ResolveRequest {
  readonly requirements: readonly InputRequirement[];
  /** As pip's `-c`: they limit a project if something else needs it. */
  readonly constraints?: readonly InputRequirement[] | undefined;
  /** Solved like `requirements`, with all that they need. A pin that only they lead to is left out of the result. */
  readonly solvedConstraints?: readonly InputRequirement[] | undefined;
  /** They take the place of every requirement on their project, whoever made it. */
  readonly overrides?: readonly InputRequirement[] | undefined;
  readonly environment: ResolveEnvironment;

  readonly preferences?: readonly Preference[] | undefined;
  /** The projects whose `preferences` and `solution` pins are not preferred. */
  readonly upgrade?: ProjectSelection | undefined;
  /** `if-needed`, the default, takes one when the user's specifier names one or when no final release fits. */
  readonly preReleases?: "if-needed" | "allow" | undefined;
  /** A project that is named in one of these two is exempt from `all` in the other. */
  readonly onlyBinary?: ProjectSelection | undefined;
  readonly noBinary?: ProjectSelection | undefined;
  /** In milliseconds since 1970. An index's files that were uploaded later, or at no stated time, are left out. */
  readonly excludeNewer?: number | undefined;

  /** The sources of candidates, in order of priority: these, then `solution`, then the finder's links and indexes. */
  readonly localProjects?: readonly LocalProject[] | undefined;
  readonly solution?: readonly SolvedRelease[] | undefined;
  readonly finder: PackageFinder;
  readonly store: Store;

  /**
   * Builds an sdist to learn its metadata. Without it, a release that needs a build is an error. It is called only for
   * a release that the solver is about to choose, and anew in each resolution. A failure ends the resolution.
   */
  readonly buildMetadata?: ((sdist: SdistArchive, context: FetchContext) => Promise<ReleaseMetadata>) | undefined;
  /** Reads a requirement that has a `url`. It is called once for each address. */
  readonly readDirect?: ((requirement: Requirement, context: FetchContext) => Promise<DirectRelease>) | undefined;
  readonly onProgress?: ((progress: ResolveProgress) => void) | undefined;
}

/** A wheel or an sdist of a pin. */
export interface PinFile {
  readonly filename: string;
  readonly kind: "wheel" | "sdist";
  /** Absolute, without any login. */
  readonly url: string;
  /** As the index gave them. A folder of links gives none. */
  readonly hashes: Hashes;
  readonly size: number | undefined;
  readonly uploadTime: number | undefined;
  /** Whether the target, or some environment that the pin covers, can install it, given `onlyBinary` and `noBinary`. */
  readonly usable: boolean;
  /** For `PackageFinder.downloadUrl`. */
  readonly indexFile: IndexFile;
}

export type PinSource =
  /** `index` is the index that lists the project, without any login; absent if all its files came from links. */
  | { readonly kind: "index"; readonly index: string | undefined }
  | { readonly kind: "local"; readonly project: LocalProject }
  | { readonly kind: "solution"; readonly release: SolvedRelease }
  /** `url` is the one to lock. It may hold a login, as may the requirement that first gave the address. */
  | { readonly kind: "direct"; readonly url: string; readonly requirement: Requirement };

export type Requester =
  | { readonly kind: "input" | "constraint" | "override"; readonly origin: Origin }
  /** `extra` is the extra of that release which made the demand. */
  | {
      readonly kind: "release";
      readonly name: ProjectName;
      readonly version: Version;
      readonly extra: ExtraName | undefined;
    };

/** One reason for a pin, or one limit on it. */
export interface Demand {
  readonly by: Requester;
  /** As its maker wrote it. */
  readonly requirement: Requirement;
  /** True for a constraint of either kind, and for a release that only `solvedConstraints` lead to. */
  readonly viaConstraints: boolean;
}

export interface Pin {
  readonly name: ProjectName;
  readonly version: Version;
  readonly source: PinSource;
  /** Where it is to be installed. Absent for everywhere, and always for one target. */
  readonly marker: Marker | undefined;
  /** Those that were asked for and exist, sorted. */
  readonly extras: readonly ExtraName[];
  readonly requiresPython: readonly Specifier[];
  /** Inputs first, in their order, then releases by name, then overrides and constraints. */
  readonly demands: readonly Demand[];
  /** Every file of the version: the usable ones first, for one target the best first. Empty unless from an index. */
  readonly files: readonly PinFile[];
}

export interface Resolution {
  /** By name, then by version. A name repeats only in a universal lock, under disjoint markers. */
  readonly pins: readonly Pin[];
  /** Such as a yanked pin or an unknown extra. Sorted. */
  readonly warnings: readonly string[];
}
