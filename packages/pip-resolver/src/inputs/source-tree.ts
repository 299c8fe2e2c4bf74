import { existsSync, readdirSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { type Digest, type FetchContext, RbsError, sha256 } from "@rbs/base";
import { extractArchive, type Store } from "@rbs/store";
import { hashFile } from "@rbs/store/internal";
import type { CoreMetadata } from "../metadata.js";
import type { PackageFinder } from "../package-finder.js";
import type { Version } from "../version.js";

/** A project's files on this machine: a folder of the user's, an unpacked sdist, or a checkout. */
export interface SourceTree {
  /** What messages call the project's folder. It has no login. */
  readonly shown: string;
  /** Absolute. A build sees all that is below it. */
  readonly root: string;
  /** The project's folder within `root`. "" is `root` itself. */
  readonly subdirectory: string;
  /** Names the contents of `root`. Absent for a folder of the user's, which may change. */
  readonly identity: Digest | undefined;
  /** The version by the repository's tags, for a backend that would ask git. */
  readonly taggedVersion?: string | undefined;
  /** `KEY=VALUE` pairs for the backend. */
  readonly configSettings?: readonly string[] | undefined;
}

/** What a build takes over from the resolution that asked for it. */
export interface BuildSettings {
  /** Finds the build requirements. */
  readonly finder: PackageFinder;
  readonly python: Version;
  readonly excludeNewer: number | undefined;
}

export interface LocalFile {
  readonly filename: string;
  /** It need not end in `filename`. */
  readonly path: string;
}

/** Runs build backends. `@rbs/external-deps` has the one that uses a managed Python. */
export interface SourceBuilder {
  metadata(source: SourceTree, settings: BuildSettings, context: FetchContext): Promise<CoreMetadata>;
  /** The wheels that must be installed before a wheel of the source can be built. */
  buildRequirements(source: SourceTree, settings: BuildSettings, context: FetchContext): Promise<LocalFile[]>;
}

export function projectFolder({ root, subdirectory }: SourceTree): string {
  return join(root, subdirectory);
}

/** What messages call a file in the project's folder. */
export function shownFile({ shown }: Pick<SourceTree, "shown">, name: string): string {
  return shown.includes("://") ? `${shown}/${name}` : posix.join(shown, name);
}

export function folderSource(root: string, shown: string): SourceTree {
  return { shown, root, subdirectory: "", identity: undefined };
}

/** Unpacks an sdist, or any archive of a project, once per machine. */
export async function unpackSource(archive: LocalFile, store: Store, context: FetchContext): Promise<SourceTree> {
  const { filename, path } = archive;
  const { signal } = context;
  const identity = sha256(`unpacked source ${(await hashFile(path)).digest}`);
  const make = (directory: string): Promise<void> =>
    extractArchive(path, directory, { description: `\`${filename}\``, signal });
  await store.trees.ensure(identity, make, { signal });
  const top = store.trees.path(identity);
  // macOS adds these to the archives that it makes.
  const [only, ...others] = readdirSync(top).filter((name) => name !== "__MACOSX" && !name.startsWith("._"));
  const isWrapped = only !== undefined && others.length === 0 && statSync(join(top, only)).isDirectory();
  return { shown: filename, root: isWrapped ? join(top, only) : top, subdirectory: "", identity };
}

/** The same tree, with its project in a folder of it. */
export function withSubdirectory(source: SourceTree, written: string | undefined): SourceTree {
  const subdirectory = posix.normalize(written ?? ".").replace(/^\.\/?$|\/$/, "");
  if (subdirectory === "") return source;
  if (/^(?:\/|\.\.(?:\/|$))/.test(subdirectory) || !existsSync(join(source.root, subdirectory))) {
    throw new RbsError("INVALID_PROJECT", `\`${source.shown}\` has no folder \`${written}\``, {
      hint: "check the `#subdirectory=` of its address",
    });
  }
  return { ...source, subdirectory, shown: shownFile(source, subdirectory) };
}
