import { compareText } from "@rbs/base";
import { parseRequiresPython } from "../metadata.js";
import type { ProjectName } from "../name.js";
import { type Hashes, type IndexFile, type PageEntries, type PageEntry, parseDistribution } from "../simple-api.js";
import type { Specifier } from "../specifier.js";
import type { Version } from "../version.js";

/** Names the layout that `condense` writes, and the rules by which it reads file names and makes version keys. */
export const LISTING_FORMAT = "python-listing-1";

interface Header {
  readonly base: string;
  readonly keys: readonly string[];
  /** Where each version's rows end, in bytes after the header. */
  readonly ends: readonly number[];
}

/** A lone SHA-256 digest is just its text. */
type PackedHashes = string | Hashes;

type Row = readonly [
  filename: string,
  /** A link that ends in the file's name is kept without it, in an array. */
  link: string | readonly [string],
  hashes: PackedHashes,
  requiresPython: string | null,
  yanked: string | null,
  metadata: PackedHashes | null,
  uploadTime: string | null,
  size: number | null,
];

/**
 * A project's wheels and sdists on one page, by version. A big project lists thousands of files, of which a resolution
 * looks at a few, so a version's files are decoded only when they are asked for.
 */
export class Listing {
  /** The `key` of each version, ascending. */
  readonly keys: readonly string[];
  private readonly header: Header;
  private readonly rows: Buffer;
  private readonly requiresPython = new Map<string, readonly Specifier[]>();

  /** `bytes` come from `condense`. */
  constructor(
    private readonly name: ProjectName,
    bytes: Buffer,
  ) {
    const end = bytes.indexOf("\n");
    this.header = JSON.parse(bytes.toString("utf8", 0, end)) as Header;
    this.keys = this.header.keys;
    this.rows = bytes.subarray(end + 1);
  }

  /** The files of the version at `position` in `keys`, in the page's order. */
  filesAt(position: number): IndexFile[] {
    const { ends } = this.header;
    const rows = JSON.parse(this.rows.toString("utf8", ends[position - 1] ?? 0, ends[position])) as Row[];
    return rows.flatMap((row) => this.unpack(row) ?? []);
  }

  /** The newest version first. */
  allFiles(): IndexFile[] {
    return this.keys.flatMap((_, position) => this.filesAt(this.keys.length - 1 - position));
  }

  private unpack([filename, link, hashes, python, yanked, metadata, uploadTime, size]: Row): IndexFile | undefined {
    const distribution = parseDistribution(this.name, filename);
    if (!distribution) return undefined;
    let requiresPython = this.requiresPython.get(python ?? "");
    if (!requiresPython) this.requiresPython.set(python ?? "", (requiresPython = parseRequiresPython(python ?? "")));
    const time = uploadTime === null ? Number.NaN : Date.parse(uploadTime);
    return {
      filename,
      distribution,
      link: typeof link === "string" ? link : link[0] + filename,
      base: this.header.base,
      hashes: unpackHashes(hashes),
      requiresPython,
      yanked: yanked ?? undefined,
      metadata: metadata === null ? undefined : unpackHashes(metadata),
      uploadTime: Number.isNaN(time) ? undefined : time,
      size: size ?? undefined,
    };
  }
}

/** The entries that are wheels or sdists of `name`: a line of JSON that locates each version, then each one's rows. */
export function condense(name: ProjectName, { base, entries }: PageEntries): Buffer {
  const groups = new Map<string, Row[]>();
  const versionOf = versionReader(name);
  for (const entry of entries) {
    const key = versionOf(entry.filename)?.key;
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(pack(entry));
    else groups.set(key, [pack(entry)]);
  }
  const keys = [...groups.keys()].sort(compareText);
  const texts = keys.map((key) => JSON.stringify(groups.get(key)));
  let offset = 0;
  const header: Header = { base, keys, ends: texts.map((text) => (offset += Buffer.byteLength(text))) };
  return Buffer.from(`${JSON.stringify(header)}\n${texts.join("")}`);
}

/** The wheels of one version are listed together and start alike, so only the first of them is parsed. */
function versionReader(name: ProjectName): (filename: string) => Version | undefined {
  let last: { readonly prefix: string; readonly version: Version } | undefined;
  return (filename) => {
    const isWheel = filename.endsWith(".whl");
    if (isWheel && last && filename.startsWith(last.prefix)) return last.version;
    const version = parseDistribution(name, filename)?.version;
    if (isWheel && version)
      last = { prefix: filename.slice(0, filename.indexOf("-", filename.indexOf("-") + 1) + 1), version };
    return version;
  };
}

function pack({ filename, link, hashes, requiresPython, yanked, metadata, uploadTime, size }: PageEntry): Row {
  return [
    filename,
    link.endsWith(filename) ? [link.slice(0, -filename.length)] : link,
    packHashes(hashes),
    requiresPython ?? null,
    yanked ?? null,
    metadata ? packHashes(metadata) : null,
    uploadTime ?? null,
    size ?? null,
  ];
}

function packHashes(hashes: Hashes): PackedHashes {
  return hashes.sha256 !== undefined && Object.keys(hashes).length === 1 ? hashes.sha256 : hashes;
}

function unpackHashes(hashes: PackedHashes): Hashes {
  return typeof hashes === "string" ? { sha256: hashes } : hashes;
}
