import { RbsError } from "@rbs/base";
import { isRecord } from "@rbs/base/internal";
import { hideSecrets } from "./login.js";
import { normalizeName, type ProjectName } from "./name.js";
import { filenameOf } from "./requirement-line.js";
import { type SdistFilename, tryParseSdistOf } from "./sdist-filename.js";
import type { Specifier } from "./specifier.js";
import { tryParseWheelFilename, type WheelFilename } from "./wheel-filename.js";

/** Lower-case hex digests by algorithm. */
export type Hashes = Readonly<Record<string, string>>;

/** One file of a project, as an index or a folder lists it. */
export interface IndexFile {
  readonly filename: string;
  readonly distribution: WheelFilename | SdistFilename;
  /** The link as written, without its fragment. `fileUrl` makes it absolute, which few files of a page ever need. */
  readonly link: string;
  readonly base: string;
  readonly hashes: Hashes;
  readonly requiresPython: readonly Specifier[];
  /** The reason, which may be empty, if the file was withdrawn. */
  readonly yanked: string | undefined;
  /** Present if the file's metadata is served at its address plus `.metadata`: the digests of that, if any. */
  readonly metadata: Hashes | undefined;
  /** In milliseconds since 1970. */
  readonly uploadTime: number | undefined;
  readonly size: number | undefined;
}

/** A link on a page, whatever it leads to. Nothing is parsed yet, since most links of a page are never looked at. */
export interface PageEntry extends Pick<IndexFile, "filename" | "link" | "hashes" | "yanked" | "metadata" | "size"> {
  readonly requiresPython: string | undefined;
  readonly uploadTime: string | undefined;
}

export interface PageEntries {
  /** What the links are relative to. */
  readonly base: string;
  readonly entries: readonly PageEntry[];
  /** It has a form, a script or a refresh, as a page that asks for a login does. */
  readonly isInteractive?: boolean;
}

export interface Page {
  readonly url: string;
  readonly contentType: string;
  readonly body: Buffer;
}

export const SIMPLE_API_ACCEPT =
  "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.1, text/html;q=0.01";

const MOST_PAGE_BYTES = 256_000_000;
const MOST_LINKS = 500_000;

/** An address that parsing would not change. */
const NORMAL_LINK = /^https:\/\/[a-z][a-z0-9.-]*[a-z](?:\/\w[\w.-]*)+$/;

export function fileUrl({ link, base, filename }: IndexFile): string {
  if (NORMAL_LINK.test(link)) return link;
  const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
  // A server has no business naming this machine's files.
  if (url && (/^https?:$/.test(url.protocol) || (url.protocol === "file:" && base.startsWith("file:"))))
    return url.href;
  throw badPage(base, `its link for \`${filename}\` is not a web address`);
}

export function parseDistribution(name: ProjectName, filename: string): WheelFilename | SdistFilename | undefined {
  if (/[/\\]/.test(filename)) return undefined;
  const distribution = tryParseWheelFilename(filename) ?? tryParseSdistOf(name, filename);
  return distribution?.name === name ? distribution : undefined;
}

/** The links on a page of the simple API, in HTML or JSON. */
export async function parsePage(page: Page): Promise<PageEntries> {
  if (page.body.length > MOST_PAGE_BYTES) throw badPage(page.url, `it is larger than ${MOST_PAGE_BYTES / 1e6} MB`);
  const type = page.contentType.split(";", 1)[0]!.trim().toLowerCase();
  if (type.endsWith("json")) return parseJsonPage(page);
  if (type.endsWith("html") || type === "") return parseHtmlPage(page);
  throw badPage(page.url, `its type is \`${type}\`, not HTML or JSON`);
}

/** As `parsePage`, for an index's page of one project. Some servers answer a stranger with a login page, and HTTP 200. */
export async function parseProjectPage(name: ProjectName, page: Page): Promise<PageEntries> {
  const parsed = await parsePage(page);
  if (parsed.entries.some(({ filename }) => parseDistribution(name, filename))) return parsed;
  const folder = new URL(page.url).pathname.replace(/\/(?:index\.\w+)?$/, "");
  if (!parsed.isInteractive && normalizeName(filenameOf(folder)) === name) return parsed;
  throw new RbsError("BAD_INDEX_PAGE", `it answered with ${hideSecrets(page.url)}, which is not a list of files`, {
    hint: "if that page asks for a login, put one in ~/.netrc or in the address; otherwise check the index's address",
  });
}

async function parseHtmlPage(page: Page): Promise<PageEntries> {
  // Its table of entities takes longer to load than a small resolution.
  const { Parser } = await import("htmlparser2");
  let isInteractive = false;
  const anchors: Record<string, string>[] = [];
  let declaredBase: string | undefined;
  new Parser({
    onopentag(tag, attributes) {
      if (anchors.length > MOST_LINKS)
        throw badPage(page.url, `it has more than ${MOST_LINKS.toLocaleString("en-US")} links`);
      if (tag === "a") anchors.push(attributes);
      else if (tag === "base") declaredBase ??= attributes.href;
      else if (tag === "meta" && attributes.name === "pypi:repository-version") checkVersion(attributes.content, page);
      else isInteractive ||= tag === "form" || tag === "script" || /^refresh$/i.test(attributes["http-equiv"] ?? "");
    },
  }).end(page.body.toString());
  const entries = anchors.map((anchor): PageEntry => {
    const [link = "", fragment = ""] = (anchor.href ?? "").trim().split("#");
    const metadata = anchor["data-core-metadata"] ?? anchor["data-dist-info-metadata"];
    return {
      filename: filenameOf(`file:/${link}`),
      link,
      hashes: fragmentHashes(fragment),
      requiresPython: anchor["data-requires-python"],
      yanked: anchor["data-yanked"],
      metadata: metadata === undefined || metadata === "false" ? undefined : fragmentHashes(metadata),
      uploadTime: anchor["data-upload-time"],
      size: undefined,
    };
  });
  return { base: baseOf(page.url, declaredBase), entries, isInteractive };
}

function baseOf(pageUrl: string, declared: string | undefined): string {
  if (declared === undefined || !URL.canParse(declared, pageUrl)) return pageUrl;
  const base = new URL(declared, pageUrl).href;
  return base.startsWith("file:") && !pageUrl.startsWith("file:") ? pageUrl : base;
}

function parseJsonPage(page: Page): PageEntries {
  let document: unknown;
  try {
    document = JSON.parse(page.body.toString());
  } catch {
    throw badPage(page.url, "it is not valid JSON");
  }
  if (!isRecord(document)) throw badPage(page.url, "it has no list of `files`");
  if (isRecord(document.meta)) checkVersion(document.meta["api-version"], page);
  if (!Array.isArray(document.files)) throw badPage(page.url, "it has no list of `files`");
  const entries = document.files.map((file: unknown): PageEntry => {
    if (!isRecord(file) || typeof file.filename !== "string" || typeof file.url !== "string") {
      throw badPage(page.url, "one of its files has no `filename` or no `url`");
    }
    const metadata = file["core-metadata"] ?? file["dist-info-metadata"] ?? file["data-dist-info-metadata"];
    const fragment = file.url.indexOf("#");
    return {
      filename: file.filename,
      link: fragment === -1 ? file.url : file.url.slice(0, fragment),
      hashes: recordHashes(file.hashes),
      requiresPython: textOf(file["requires-python"]),
      yanked: textOf(file.yanked) ?? (file.yanked ? "" : undefined),
      metadata: metadata ? recordHashes(metadata) : undefined,
      uploadTime: textOf(file["upload-time"]),
      size: typeof file.size === "number" ? file.size : undefined,
    };
  });
  return { base: page.url, entries };
}

/** The digests in the fragment of an address, such as `sha256=...`. */
export function fragmentHashes(fragment: string): Hashes {
  const hashes: Record<string, string> = {};
  for (const [, algorithm, digest] of fragment.matchAll(/(?:^|&)(md5|sha\d+)=([0-9a-fA-F]+)/g)) {
    hashes[algorithm!] = digest!.toLowerCase();
  }
  return hashes;
}

function recordHashes(value: unknown): Hashes {
  const hashes: Record<string, string> = {};
  if (!isRecord(value)) return hashes;
  for (const algorithm in value) {
    const digest = value[algorithm];
    if (typeof digest === "string" && digest !== "") hashes[algorithm.toLowerCase()] = digest.toLowerCase();
  }
  return hashes;
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function checkVersion(version: unknown, page: Page): void {
  if (typeof version === "string" && Number.parseInt(version) > 1) {
    throw badPage(page.url, `it uses version ${version} of the simple API, and only 1.x is supported`);
  }
}

function badPage(url: string, problem: string): RbsError {
  return new RbsError("BAD_INDEX_PAGE", `the index page ${hideSecrets(url)} cannot be used: ${problem}`, {
    hint: "check the index's address; it usually ends in `/simple`",
  });
}
