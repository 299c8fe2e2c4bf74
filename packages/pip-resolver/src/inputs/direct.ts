import { existsSync, statSync } from "node:fs";
import { basename } from "node:path";
import { type FetchContext, isDigest, RbsError, sha256 } from "@rbs/base";
import type { Store } from "@rbs/store";
import { localParts, readWheelMetadata } from "../candidates/wheel-metadata.js";
import { hideSecrets } from "../login.js";
import { parseMetadata } from "../metadata.js";
import type { ProjectName } from "../name.js";
import type { PackageFinder } from "../package-finder.js";
import { filenameOf } from "../requirement-line.js";
import { fragmentHashes } from "../simple-api.js";
import type { DirectRelease, ReleaseMetadata } from "../solver/api.js";
import { parseWheelFilename } from "../wheel-filename.js";
import { canonicalAddress, isLocal, isRelativePlace, localPath, relativePlace, splitFragment } from "./address.js";
import { verifyFile } from "./file-digest.js";
import { checkOut, isGitUrl, parseGitUrl, pinnedGitUrl, versionOfDescription } from "./git.js";
import { type BuildMetadata, Project } from "./project.js";
import {
  folderSource,
  type LocalFile,
  projectFolder,
  type SourceTree,
  unpackSource,
  withSubdirectory,
} from "./source-tree.js";

/** What is at an address or a path, once it is on this machine. */
export type DirectContent =
  | { readonly kind: "wheel"; readonly file: LocalFile }
  | { readonly kind: "archive"; readonly file: LocalFile; readonly source: SourceTree }
  | { readonly kind: "folder"; readonly source: SourceTree }
  | { readonly kind: "git"; readonly source: SourceTree; readonly commit: string };

export interface DirectReading extends DirectRelease {
  readonly content: DirectContent;
}

export interface DirectReaderOptions {
  /** Relative paths start here. */
  readonly directory: string;
  readonly store: Store;
  readonly finder: PackageFinder;
  readonly build: BuildMetadata;
}

/** Reads requirements that name a place and not a version. Each place is fetched and built at most once. */
export class DirectReader {
  private readonly readings = new Map<string, Promise<DirectReading>>();

  constructor(private readonly options: DirectReaderOptions) {}

  /** With a `name`, the place must hold that project. The first call's `configSettings` are those of the build. */
  async read(
    place: string,
    context: FetchContext,
    { name, configSettings }: { name?: ProjectName | undefined; configSettings?: readonly string[] } = {},
  ): Promise<DirectReading> {
    const address = canonicalAddress(place, this.options.directory);
    if (!this.readings.has(address)) this.readings.set(address, this.readAnew(address, configSettings, context));
    const reading = await this.readings.get(address)!;
    const found = reading.metadata.name;
    if (name === undefined || found === name) return reading;
    throw new RbsError("WRONG_PROJECT", `\`${this.shown(address)}\` holds \`${found}\`, not \`${name}\``, {
      hint: "correct the name or the address",
    });
  }

  private async readAnew(
    address: string,
    configSettings: readonly string[] | undefined,
    context: FetchContext,
  ): Promise<DirectReading> {
    const { build } = this.options;
    const content = await this.fetch(address, context);
    if (content.kind === "wheel") return { content, metadata: await metadataOfWheel(content.file) };
    const source = { ...content.source, configSettings };
    const declared = await new Project(source).metadata(build, context);
    const url = content.kind === "git" ? pinnedGitUrl(address, content.commit) : undefined;
    const metadata = source.identity
      ? withoutRelativePaths(declared, source, url)
      : withCanonicalAddresses(declared, projectFolder(source));
    const reading = { content: { ...content, source }, metadata, url };
    if (url !== undefined) this.readings.set(url, Promise.resolve(reading));
    return reading;
  }

  private async fetch(address: string, context: FetchContext): Promise<DirectContent> {
    const { store, directory } = this.options;
    const { base, fragment } = splitFragment(address);
    const within = (source: SourceTree): SourceTree =>
      withSubdirectory(source, fragment.get("subdirectory") ?? undefined);
    const shown = this.shown(base);
    if (isGitUrl(address)) {
      const { commit, directory: root, described } = await checkOut(parseGitUrl(address), store, context);
      const taggedVersion = described && versionOfDescription(described);
      const source = within({ ...folderSource(root, shown), identity: sha256(`commit ${commit}`), taggedVersion });
      return { kind: "git", commit, source };
    }
    const path = isLocal(address) ? localPath(address, directory) : undefined;
    if (path !== undefined && !existsSync(path)) {
      throw new RbsError("MISSING_PATH", `\`${shown}\` does not exist`, {
        hint: "as in pip, a relative path starts at the working directory, whichever file it is written in",
      });
    }
    if (path !== undefined && statSync(path).isDirectory()) {
      return { kind: "folder", source: within(folderSource(path, shown)) };
    }
    const file = path === undefined ? await this.download(address, context) : { filename: basename(path), path };
    await verifyFile(file, fragmentHashes(address.slice(base.length + 1)));
    if (file.filename.endsWith(".whl")) return { kind: "wheel", file };
    return { kind: "archive", file, source: within(await unpackSource(file, store, context)) };
  }

  private async download(address: string, context: FetchContext): Promise<LocalFile> {
    const { store, finder } = this.options;
    if (!/^https?:/i.test(address)) {
      throw new RbsError("UNSUPPORTED_URL", `\`${hideSecrets(address)}\` cannot be fetched`, {
        hint: "an address starts with `https://`, `http://`, `file:` or `git+`",
      });
    }
    const { base, fragment } = splitFragment(address);
    const filename = filenameOf(base) || hideSecrets(base);
    const digest = fragment.get("sha256")?.toLowerCase() ?? "";
    const request = { urls: [base], sha256: isDigest(digest) ? [digest] : undefined, description: filename };
    return { filename, path: (await store.downloads.file(request, finder.trusting(context))).path };
  }

  private shown(address: string): string {
    const { directory } = this.options;
    return isLocal(address) ? relativePlace(localPath(address, directory), directory) : hideSecrets(address);
  }
}

async function metadataOfWheel({ filename, path }: LocalFile): Promise<ReleaseMetadata> {
  const text = await readWheelMetadata(parseWheelFilename(filename).name, localParts(path));
  if (text !== undefined) return parseMetadata(text, filename);
  throw new RbsError("BAD_ARCHIVE", `the wheel \`${filename}\` is damaged, or has no \`METADATA\``);
}

/** A fetched source lies in the cache, where no lock may point. In a repository, a path becomes an address within it. */
function withoutRelativePaths(
  metadata: ReleaseMetadata,
  source: SourceTree,
  gitUrl: string | undefined,
): ReleaseMetadata {
  const requiresDist = metadata.requiresDist.map((requirement) => {
    const { name, url } = requirement;
    if (url === undefined || !isRelativePlace(url)) return requirement;
    const path = relativePlace(localPath(url, projectFolder(source)), source.root);
    if (gitUrl === undefined || !/^\.(?:\/|$)/.test(path)) {
      throw new RbsError("INVALID_PROJECT", `\`${source.shown}\` needs \`${name}\` by a path, which cannot be locked`, {
        hint: "unpack or clone it, and require the folder",
      });
    }
    return { ...requirement, url: splitFragment(gitUrl).base + (path === "." ? "" : `#subdirectory=${path.slice(2)}`) };
  });
  return { ...metadata, requiresDist };
}

/** A path among a project's own requirements starts at its folder. */
export function withCanonicalAddresses(metadata: ReleaseMetadata, folder: string): ReleaseMetadata {
  const requiresDist = metadata.requiresDist.map((requirement) =>
    requirement.url === undefined ? requirement : { ...requirement, url: canonicalAddress(requirement.url, folder) },
  );
  return { ...metadata, requiresDist };
}
