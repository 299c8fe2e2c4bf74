import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type FetchContext, RbsError, systemErrorCode } from "@rbs/base";
import type { Store } from "@rbs/store";
import { type IndexSettings, isUrl } from "./index-settings.js";
import { hideLogins, withLogin } from "./login.js";
import type { ProjectName } from "./name.js";
import { fileUrl, type IndexFile, parseDistribution, parseProjectPage, SIMPLE_API_ACCEPT } from "./simple-api.js";

export interface PackageFinderOptions {
  readonly settings: IndexSettings;
  readonly store: Store;
  /** The folder that relative paths among the settings start from. */
  readonly directory: string;
  /** Called only when the settings name no index, and no extra index has the project. */
  readonly defaultIndex: () => Promise<string>;
}

export interface ProjectFiles {
  /** From every find-links place, then from the first index that has the project. */
  readonly files: readonly IndexFile[];
  /** The places that were looked in, without logins. */
  readonly searched: readonly string[];
}

/**
 * Finds a project's files. Indexes are asked in order: `indexUrl`, then `extraIndexUrls`. The default index comes last,
 * so that a public project cannot take the place of a private one. An index that fails ends the search with an error.
 */
export class PackageFinder {
  constructor(private readonly options: PackageFinderOptions) {}

  async find(name: ProjectName, context: FetchContext): Promise<ProjectFiles> {
    const { findLinks } = this.options.settings;
    const linked = await Promise.all(findLinks.map((place) => this.linkedFiles(name, place, context)));
    const searched = findLinks.map(hideLogins);
    for await (const index of this.indexes()) {
      searched.push(hideLogins(index));
      const files = await this.indexFiles(name, index, context);
      if (files.length > 0) return { files: [...linked.flat(), ...files], searched };
    }
    return { files: linked.flat(), searched };
  }

  /** The file's address, with the login that the settings have for its server. Never show or keep it. */
  downloadUrl(file: IndexFile): string {
    const { indexUrl, extraIndexUrls, findLinks } = this.options.settings;
    return withLogin(fileUrl(file), [...(indexUrl ? [indexUrl] : []), ...extraIndexUrls, ...findLinks]);
  }

  /** `context`, made to trust the settings' certificates. Download the files with it. */
  trusting(context: FetchContext): FetchContext {
    const { settings, directory } = this.options;
    const { env, offline, signal, onProgress } = context;
    if (settings.cert === undefined) return context;
    return { env: { ...env, PIP_CERT: resolve(directory, settings.cert) }, offline, signal, onProgress };
  }

  private async *indexes(): AsyncIterable<string> {
    const { indexUrl, extraIndexUrls, noIndex } = this.options.settings;
    if (noIndex) return;
    if (indexUrl !== undefined) yield indexUrl;
    yield* extraIndexUrls;
    if (indexUrl === undefined) yield await this.options.defaultIndex();
  }

  private async indexFiles(name: ProjectName, index: string, context: FetchContext): Promise<IndexFile[]> {
    try {
      const folder = this.localPath(index);
      if (folder === undefined) {
        const url = new URL(index);
        url.pathname = `${url.pathname.replace(/\/+$/, "")}/${name}/`;
        return await this.remoteFiles(name, url.href, context);
      }
      if (!existsSync(folder)) {
        throw new RbsError("INDEX_FAILED", "it is neither an address nor a folder", {
          hint: "an index's address starts with `https://`",
        });
      }
      const page = join(folder, name, "index.html");
      return localFiles(name, existsSync(page) ? page : dirname(page));
    } catch (error) {
      throw failure(error, `the index ${hideLogins(index)} could not be asked for \`${name}\``, context);
    }
  }

  private async linkedFiles(name: ProjectName, place: string, context: FetchContext): Promise<IndexFile[]> {
    try {
      const path = this.localPath(place);
      return path === undefined ? await this.remoteFiles(name, place, context) : localFiles(name, path);
    } catch (error) {
      throw failure(error, `the links at ${hideLogins(place)} could not be read`, context);
    }
  }

  private async remoteFiles(name: ProjectName, url: string, context: FetchContext): Promise<IndexFile[]> {
    const page = await this.options.store.downloads.page({ url, accept: SIMPLE_API_ACCEPT }, this.trusting(context));
    return page ? parseProjectPage(name, page) : [];
  }

  private localPath(place: string): string | undefined {
    if (!isUrl(place)) return resolve(this.options.directory, place);
    if (!URL.canParse(place)) throw new RbsError("INDEX_FAILED", "it is not a valid address");
    return /^file:/i.test(place) ? fileURLToPath(place) : undefined;
  }
}

/** The project's files in a folder, on an HTML page, or at `path` itself. A missing path has none. */
function localFiles(name: ProjectName, path: string): IndexFile[] {
  if (!existsSync(path)) return [];
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  return (isFolder ? readdirSync(path).sort() : [basename(path)]).flatMap((filename): IndexFile[] => {
    const isPage = /\.html?$/i.test(filename);
    const distribution = parseDistribution(name, filename);
    if (!isPage && !distribution) return [];
    const url = pathToFileURL(join(folder, filename)).href;
    if (!distribution) {
      return parseProjectPage(name, { url, contentType: "text/html", body: readFileSync(join(folder, filename)) });
    }
    const unknown = { yanked: undefined, metadata: undefined, uploadTime: undefined, size: undefined };
    return [{ filename, distribution, link: url, base: url, hashes: {}, requiresPython: [], ...unknown }];
  });
}

function failure(error: unknown, what: string, context: FetchContext): unknown {
  if (context.signal?.aborted || !(error instanceof Error)) return error;
  if (error instanceof RbsError) {
    return new RbsError("INDEX_FAILED", `${what}: ${error.message}`, { ...error.toJSON(), cause: error });
  }
  return systemErrorCode(error) ? new RbsError("INDEX_FAILED", `${what}: ${error.message}`, { cause: error }) : error;
}
