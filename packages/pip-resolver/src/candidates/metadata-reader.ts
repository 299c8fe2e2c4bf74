import { access, constants } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type FetchContext, isDigest, RbsError, sha256 } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { LogMap } from "@rbs/store";
import { promisedMetadata } from "../inputs/project.js";
import { unpackSource } from "../inputs/source-tree.js";
import { hideLogins } from "../login.js";
import { parseMetadata } from "../metadata.js";
import type { IndexFile } from "../simple-api.js";
import type { ReleaseMetadata, ResolveRequest } from "../solver/api.js";
import type { Version } from "../version.js";
import { type Dependencies, DependencyDecoder, type StoredDependencies, storeDependencies } from "./dependencies.js";
import { localParts, readWheelMetadata } from "./wheel-metadata.js";

/** `broken` says what is wrong with metadata that was received intact. Such a release is passed over. */
export type MetadataAnswer = Dependencies | { readonly broken: string };
type Stored = StoredDependencies | { readonly broken: string };

type Sources = Pick<ResolveRequest, "finder" | "store" | "buildMetadata">;

const CACHE_FOLDER = "python-metadata-2";

/** Reads the metadata of an index's files by the cheapest means that each offers, once per machine. */
export class MetadataReader {
  private readonly answers = new Map<IndexFile, Promise<MetadataAnswer>>();
  private readonly logs = new Map<string, LogMap<Stored>>();
  private readonly decoder = new DependencyDecoder();
  private readonly originsWithoutRanges = new Set<string>();
  private readonly downloadContext: FetchContext;

  /** `context` is for downloads, and `buildContext` is handed to `buildMetadata`. */
  constructor(
    private readonly sources: Sources,
    context: FetchContext,
    private readonly buildContext: FetchContext,
  ) {
    this.downloadContext = sources.finder.trusting(context);
  }

  /** An sdist may be built. */
  read(file: IndexFile): Promise<MetadataAnswer> {
    let answer = this.answers.get(file);
    if (!answer) {
      answer = this.load(file).then((stored) => ("broken" in stored ? stored : this.decoder.decode(stored)));
      this.answers.set(file, answer);
    }
    return answer;
  }

  /** False once it is known that the wheel's metadata can be had only by downloading all of it. */
  isCheap(file: IndexFile): boolean {
    if (file.metadata !== undefined || this.originsWithoutRanges.size === 0) return true;
    return !this.originsWithoutRanges.has(new URL(this.sources.finder.downloadUrl(file)).origin);
  }

  /** Writes what is not yet in the cache. */
  close(): void {
    for (const log of this.logs.values()) log.close();
  }

  private async load(file: IndexFile): Promise<Stored> {
    const isWheel = file.distribution.kind === "wheel";
    const isLocal = file.base.startsWith("file:") && this.sources.finder.downloadUrl(file).startsWith("file:");
    if (isLocal && isWheel) return this.readWheel(file, this.localPath(file));

    const log = this.logOf(file);
    const digest = isLocal ? undefined : (file.hashes.sha256 ?? Object.values(file.hashes)[0]);
    const key = `${file.filename} ${digest ?? ""}`;
    // With no digest, nothing says that the file is still the one that was read.
    const known = digest !== undefined || (this.downloadContext.offline && !isLocal) ? log.get(key) : undefined;
    if (known) return known;
    if (!isWheel) return this.readSdist(file, isLocal, key);
    const stored = await this.fetchWheel(file);
    log.set(key, stored);
    return stored;
  }

  /** One for each page, so that an index cannot speak for another's files. */
  private logOf({ base, distribution }: IndexFile): LogMap<Stored> {
    const key = `${distribution.name} ${base}`;
    let log = this.logs.get(key);
    if (!log) {
      const [{ store }, name] = [this.sources, sha256(hideLogins(key))];
      store.usage.note(name);
      log = new LogMap(join(store.directory, CACHE_FOLDER, name));
      this.logs.set(key, log);
    }
    return log;
  }

  private async fetchWheel(file: IndexFile): Promise<Stored> {
    const text = (await this.separateFile(file)) ?? (await this.throughRanges(file));
    if (text !== undefined) return checked(file, () => parseMetadata(text, file.filename));
    return this.readWheel(file, (await this.download(file)).path);
  }

  private async separateFile(file: IndexFile): Promise<string | undefined> {
    if (file.metadata === undefined) return undefined;
    const url = new URL(this.sources.finder.downloadUrl(file));
    url.pathname += ".metadata";
    const description = `the metadata of ${file.filename}`;
    try {
      const bytes = await this.sources.store.downloads.bytes({ url: url.href, description }, this.downloadContext);
      const expected = file.metadata.sha256;
      if (expected === undefined || sha256(bytes) === expected) return bytes.toString();
    } catch (error) {
      // Some mirrors repeat the offer of the index behind them without keeping the files.
      if (error instanceof RbsError && error.code === "DOWNLOAD_NOT_FOUND") return undefined;
      throw error;
    }
    throw new RbsError("DIGEST_MISMATCH", `${description} does not have the digest that its index lists`, {
      hint: "try again; if it persists, the index or a cache in front of it is damaged",
    });
  }

  private async throughRanges(file: IndexFile): Promise<string | undefined> {
    const url = this.sources.finder.downloadUrl(file);
    const { origin } = new URL(url);
    if (this.downloadContext.offline || this.originsWithoutRanges.has(origin)) return undefined;
    const description = `the metadata of ${file.filename}`;
    return readWheelMetadata(file.distribution.name, async ({ start, length }) => {
      // More servers understand a range from a position than one from the end.
      const from = start ?? (file.size === undefined ? undefined : Math.max(0, file.size - length));
      const request = { url, description, start: from, length };
      const part = await this.sources.store.downloads.part(request, this.downloadContext);
      if (!part) this.originsWithoutRanges.add(origin);
      return part;
    });
  }

  private async readWheel(file: IndexFile, path: string): Promise<Stored> {
    const text = await readWheelMetadata(file.distribution.name, localParts(path)).catch(unreadable(file));
    if (text !== undefined) return checked(file, () => parseMetadata(text, file.filename));
    throw new RbsError("BAD_ARCHIVE", `the wheel \`${file.filename}\` is damaged, or has no \`METADATA\``, {
      hint: `replace the file, or rule its version out with \`!=${file.distribution.version.text}\``,
    });
  }

  /** What a build gives depends on the Python and the settings of that build, so keeping it is left to the builder. */
  private async readSdist(file: IndexFile, isLocal: boolean, key: string): Promise<Stored> {
    const { store, buildMetadata } = this.sources;
    const { filename, distribution } = file;
    const { name, version } = distribution;
    const { path } = isLocal ? { path: this.localPath(file) } : await this.download(file);
    if (isLocal) await access(path, constants.R_OK).catch(unreadable(file));
    const archive = { name, version, filename, path };
    const promised = promisedMetadata(await unpackSource(archive, store, this.downloadContext));
    const metadata = promised ?? (await buildMetadata?.(archive, this.buildContext));
    if (!metadata) {
      throw new RbsError("BUILD_NEEDED", `\`${filename}\` must be built to learn its dependencies`, {
        hint: `pass \`--only-binary ${name}\` to use only the releases that have wheels`,
      });
    }
    const stored = checked(file, () => metadata);
    if (promised && !isLocal) this.logOf(file).set(key, stored);
    return stored;
  }

  private download(file: IndexFile): Promise<{ path: string }> {
    const { finder, store } = this.sources;
    const digest = file.hashes.sha256 ?? "";
    const request = { urls: [finder.downloadUrl(file)], description: file.filename };
    return store.downloads.file({ ...request, sha256: isDigest(digest) ? [digest] : [] }, this.downloadContext);
  }

  private localPath(file: IndexFile): string {
    return fileURLToPath(this.sources.finder.downloadUrl(file));
  }
}

function checked({ filename, distribution }: IndexFile, read: () => ReleaseMetadata): Stored {
  try {
    const metadata = read();
    if (metadata.name === distribution.name && agree(metadata.version, distribution.version)) {
      return storeDependencies(metadata);
    }
    return { broken: `the metadata of \`${filename}\` is that of ${metadata.name} ${metadata.version.text}` };
  } catch (error) {
    if (error instanceof RbsError) return { broken: error.message };
    throw error;
  }
}

/** Some builds add a local label to the file's name alone. */
function agree(declared: Version, named: Version): boolean {
  return declared.key === named.key || named.text.startsWith(`${declared.text}+`);
}

function unreadable({ filename }: IndexFile): (error: unknown) => never {
  return (error) => {
    const code = systemErrorCode(error);
    if (code === undefined) throw error;
    throw new RbsError("INDEX_FAILED", `\`${filename}\` is listed, but cannot be read (${code})`, { cause: error });
  };
}
