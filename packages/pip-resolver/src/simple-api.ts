import { RbsError } from "@rbs/base";
import { Parser } from "htmlparser2";
import { hideLogins } from "./login.js";
import { parseRequiresPython } from "./metadata.js";
import type { ProjectName } from "./name.js";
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

export interface Page {
  readonly url: string;
  readonly contentType: string;
  readonly body: Buffer;
}

export const SIMPLE_API_ACCEPT =
  "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.1, text/html;q=0.01";

export function fileUrl({ link, base, filename }: IndexFile): string {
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

/** The wheels and sdists of `name` on a page of the simple API, in HTML or JSON. Other links are passed over. */
export function parseProjectPage(name: ProjectName, page: Page): IndexFile[] {
  const type = page.contentType.split(";", 1)[0]!.trim().toLowerCase();
  if (type.endsWith("json")) return parseJsonPage(name, page);
  if (type.endsWith("html") || type === "") return parseHtmlPage(name, page);
  throw badPage(page.url, `its type is \`${type}\`, not HTML or JSON`);
}

function parseHtmlPage(name: ProjectName, page: Page): IndexFile[] {
  const anchors: Record<string, string>[] = [];
  let declaredBase: string | undefined;
  new Parser({
    onopentag(tag, attributes) {
      if (tag === "a") anchors.push(attributes);
      else if (tag === "base") declaredBase ??= attributes.href;
      else if (tag === "meta" && attributes.name === "pypi:repository-version") checkVersion(attributes.content, page);
    },
  }).end(page.body.toString());
  const base = baseOf(page.url, declaredBase);
  const requiresPython = requiresPythonReader();
  return anchors.flatMap((anchor) => {
    const [link = "", fragment = ""] = (anchor.href ?? "").trim().split("#");
    const filename = filenameOf(`file:/${link}`);
    const distribution = parseDistribution(name, filename);
    if (!distribution) return [];
    const metadata = anchor["data-core-metadata"] ?? anchor["data-dist-info-metadata"];
    return {
      filename,
      distribution,
      link,
      base,
      hashes: fragmentHashes(fragment),
      requiresPython: requiresPython(anchor["data-requires-python"]),
      yanked: anchor["data-yanked"],
      metadata: metadata === undefined || metadata === "false" ? undefined : fragmentHashes(metadata),
      uploadTime: parseTime(anchor["data-upload-time"]),
      size: undefined,
    };
  });
}

function baseOf(pageUrl: string, declared: string | undefined): string {
  if (declared === undefined || !URL.canParse(declared, pageUrl)) return pageUrl;
  const base = new URL(declared, pageUrl).href;
  return base.startsWith("file:") && !pageUrl.startsWith("file:") ? pageUrl : base;
}

function parseJsonPage(name: ProjectName, page: Page): IndexFile[] {
  let document: unknown;
  try {
    document = JSON.parse(page.body.toString());
  } catch {
    throw badPage(page.url, "it is not valid JSON");
  }
  if (!isRecord(document)) throw badPage(page.url, "it has no list of `files`");
  if (isRecord(document.meta)) checkVersion(document.meta["api-version"], page);
  if (!Array.isArray(document.files)) throw badPage(page.url, "it has no list of `files`");
  const requiresPython = requiresPythonReader();
  return document.files.flatMap((file: unknown) => {
    if (!isRecord(file) || typeof file.filename !== "string" || typeof file.url !== "string") {
      throw badPage(page.url, "one of its files has no `filename` or no `url`");
    }
    const distribution = parseDistribution(name, file.filename);
    if (!distribution) return [];
    const metadata = file["core-metadata"] ?? file["dist-info-metadata"] ?? file["data-dist-info-metadata"];
    return {
      filename: file.filename,
      distribution,
      link: file.url.split("#", 1)[0]!,
      base: page.url,
      hashes: recordHashes(file.hashes),
      requiresPython: requiresPython(file["requires-python"]),
      yanked: typeof file.yanked === "string" ? file.yanked : file.yanked ? "" : undefined,
      metadata: metadata ? recordHashes(metadata) : undefined,
      uploadTime: parseTime(file["upload-time"]),
      size: typeof file.size === "number" ? file.size : undefined,
    };
  });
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
  for (const [algorithm, digest] of isRecord(value) ? Object.entries(value) : []) {
    if (typeof digest === "string" && digest !== "") hashes[algorithm.toLowerCase()] = digest.toLowerCase();
  }
  return hashes;
}

/** A page repeats a few values thousands of times, so each is parsed once. */
function requiresPythonReader(): (value: unknown) => readonly Specifier[] {
  const seen = new Map<unknown, readonly Specifier[]>();
  return (value) => {
    if (!seen.has(value)) seen.set(value, typeof value === "string" ? parseRequiresPython(value) : []);
    return seen.get(value)!;
  };
}

function parseTime(value: unknown): number | undefined {
  const time = typeof value === "string" ? Date.parse(value) : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}

function checkVersion(version: unknown, page: Page): void {
  if (typeof version === "string" && Number.parseInt(version) > 1) {
    throw badPage(page.url, `it uses version ${version} of the simple API, and only 1.x is supported`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function badPage(url: string, problem: string): RbsError {
  return new RbsError("BAD_INDEX_PAGE", `the index page ${hideLogins(url)} cannot be used: ${problem}`, {
    hint: "check the index's address; it usually ends in `/simple`",
  });
}
