import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type FetchContext, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { condense, Listing, LISTING_FORMAT } from "./candidates/listing.js";
import { type IndexSettings, isUrl } from "./index-settings.js";
import { hideLogins, hideSecrets, withLogin } from "./login.js";
import type { ProjectName } from "./name.js";
import {
  fileUrl,
  type IndexFile,
  type PageEntries,
  parsePage,
  parseProjectPage,
  SIMPLE_API_ACCEPT,
} from "./simple-api.js";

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

/** A project's files by version, as each place lists them. */
export interface ProjectListings {
  /** Of the places that have some. */
  readonly links: readonly Listing[];
  /** The first index that has a page for the project, even an empty one. Its address has no login. */
  readonly index: { readonly url: string; readonly listing: Listing } | undefined;
  readonly searched: readonly string[];
}

/**
 * Finds a project's files. Indexes are asked in order: `indexUrl`, then `extraIndexUrls`. The default index comes last,
 * so that a public project cannot take the place of a private one. An index that fails ends the search with an error.
 */
export class PackageFinder {
  /** The find-links places are read once for each command, however many projects it asks for. */
  private readonly links = new WeakMap<FetchContext, Promise<PageEntries[]>>();

  constructor(private readonly options: PackageFinderOptions) {}

  async find(name: ProjectName, context: FetchContext): Promise<ProjectFiles> {
    const { links, index, searched } = await this.list(name, context);
    return { files: [...links, ...(index ? [index.listing] : [])].flatMap((listing) => listing.allFiles()), searched };
  }

  /** As `find`, without the cost of reading every file's entry. */
  async list(name: ProjectName, context: FetchContext): Promise<ProjectListings> {
    const links = listingsOf(name, await this.linkedPages(context));
    const searched = this.options.settings.findLinks.map(hideSecrets);
    for await (const index of this.indexes()) {
      searched.push(hideSecrets(index));
      const listing = await this.indexListing(name, index, context);
      if (listing) return { links, index: { url: hideLogins(index), listing }, searched };
    }
    return { links, index: undefined, searched };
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

  private async indexListing(name: ProjectName, index: string, context: FetchContext): Promise<Listing | undefined> {
    try {
      const folder = this.localPath(index);
      if (folder === undefined) {
        const url = new URL(index);
        url.pathname = `${url.pathname.replace(/\/+$/, "")}/${name}/`;
        return await this.remoteListing(name, url.href, context);
      }
      if (!existsSync(folder)) {
        throw new RbsError("INDEX_FAILED", "it is neither an address nor a folder", {
          hint: "an index's address starts with `https://`",
        });
      }
      const page = join(folder, name, "index.html");
      const pages = await localPages(existsSync(page) ? page : dirname(page));
      return pages && listingOf(name, pages.length === 1 ? pages[0]! : joinPages(pages));
    } catch (error) {
      throw failure(error, `the index ${hideSecrets(index)} could not be asked for \`${name}\``, context);
    }
  }

  private async remoteListing(name: ProjectName, url: string, context: FetchContext): Promise<Listing | undefined> {
    const page = await this.options.store.downloads.page(
      {
        url,
        accept: SIMPLE_API_ACCEPT,
        condense: {
          format: LISTING_FORMAT,
          apply: async (served) => condense(name, await parseProjectPage(name, served)),
        },
      },
      this.trusting(context),
    );
    return page && new Listing(name, page.body);
  }

  private linkedPages(context: FetchContext): Promise<PageEntries[]> {
    let pages = this.links.get(context);
    if (!pages) {
      const places = this.options.settings.findLinks.map((place) => this.pagesAt(place, context));
      this.links.set(context, (pages = Promise.all(places).then((lists) => lists.flat())));
    }
    return pages;
  }

  private async pagesAt(place: string, context: FetchContext): Promise<PageEntries[]> {
    try {
      const path = this.localPath(place);
      const pages = await (path === undefined ? this.remotePages(place, context) : localPages(path));
      if (pages) return pages;
      const message = `there are no links at ${hideSecrets(place)}, since it does not exist`;
      context.onProgress?.({ type: "notice", severity: "warning", message });
      return [];
    } catch (error) {
      throw failure(error, `the links at ${hideSecrets(place)} could not be read`, context);
    }
  }

  private async remotePages(url: string, context: FetchContext): Promise<PageEntries[] | undefined> {
    const page = await this.options.store.downloads.page({ url, accept: SIMPLE_API_ACCEPT }, this.trusting(context));
    return page && [await parsePage(page)];
  }

  private localPath(place: string): string | undefined {
    if (!isUrl(place)) return resolve(this.options.directory, place);
    if (!URL.canParse(place)) throw new RbsError("INDEX_FAILED", "it is not a valid address");
    return /^file:/i.test(place) ? fileURLToPath(place) : undefined;
  }
}

function listingOf(name: ProjectName, page: PageEntries): Listing {
  return new Listing(name, condense(name, page));
}

function listingsOf(name: ProjectName, pages: readonly PageEntries[]): Listing[] {
  return pages.map((page) => listingOf(name, page)).filter(({ keys }) => keys.length > 0);
}

/** The files in a folder and on its HTML pages, or the one at `path` itself. Nothing for a missing path. */
async function localPages(path: string): Promise<PageEntries[] | undefined> {
  if (!existsSync(path)) return undefined;
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  const filenames = isFolder ? readdirSync(path).sort() : [basename(path)];
  const urlOf = (filename: string): string => pathToFileURL(join(folder, filename)).href;
  const isPage = (filename: string): boolean => /\.html?$/i.test(filename);
  const unknown = { requiresPython: undefined, yanked: undefined, metadata: undefined, uploadTime: undefined };
  const entries = filenames
    .filter((filename) => !isPage(filename))
    .map((filename) => ({ filename, link: urlOf(filename), hashes: {}, size: undefined, ...unknown }));
  const read = (filename: string): Promise<PageEntries> =>
    parsePage({ url: urlOf(filename), contentType: "text/html", body: readFileSync(join(folder, filename)) });
  const pages = await Promise.all(filenames.filter(isPage).map(read));
  return entries.length > 0 || pages.length === 0 ? [{ base: urlOf("/"), entries }, ...pages] : pages;
}

function joinPages(pages: readonly PageEntries[]): PageEntries {
  const entries = pages.flatMap(({ base, entries: own }) =>
    own.map((entry) => (URL.canParse(entry.link, base) ? { ...entry, link: new URL(entry.link, base).href } : entry)),
  );
  return { base: pages[0]!.base, entries };
}

function failure(error: unknown, what: string, context: FetchContext): unknown {
  if (context.signal?.aborted || !(error instanceof Error)) return error;
  if (error instanceof RbsError) {
    return new RbsError("INDEX_FAILED", `${what}: ${error.message}`, { ...error.toJSON(), cause: error });
  }
  return systemErrorCode(error) ? new RbsError("INDEX_FAILED", `${what}: ${error.message}`, { cause: error }) : error;
}
