import { compareText } from "@rbs/base/internal";
import { parseRequiresPython } from "../metadata.js";
import type { ProjectName } from "../name.js";
import type { Hashes, IndexFile, PageEntries, PageEntry } from "../simple-api.js";
import { FilenameReader } from "./filename-reader.js";

/** Names the layout that `condense` writes, and the rules by which it reads file names and makes version keys. */
export const LISTING_FORMAT = "python-listing-2";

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
  private readonly filenames: FilenameReader;

  /** `bytes` come from `condense`. */
  constructor(name: ProjectName, bytes: Buffer) {
    this.filenames = new FilenameReader(name);
    const end = bytes.indexOf("\n");
    this.header = JSON.parse(bytes.toString("utf8", 0, end)) as Header;
    this.keys = this.header.keys;
    this.rows = bytes.subarray(end + 1);
  }

  /** The files of the version at `position` in `keys`, by name, since mirrors list them in different orders. */
  filesAt(position: number): IndexFile[] {
    const { ends } = this.header;
    const rows = JSON.parse(this.rows.toString("utf8", ends[position - 1] ?? 0, ends[position])) as Row[];
    return rows.map((row) => this.unpack(row));
  }

  /** The newest version first. */
  allFiles(): IndexFile[] {
    return this.keys.flatMap((_, position) => this.filesAt(this.keys.length - 1 - position));
  }

  private unpack(row: Row): IndexFile {
    // Taken by index: taking an array apart runs its iterator, which is slow in code that has not been compiled yet.
    const { 0: filename, 1: link, 2: hashes, 3: python, 4: yanked, 5: metadata, 6: uploadTime, 7: size } = row;

    const time = uploadTime === null ? Number.NaN : Date.parse(uploadTime);
    return {
      filename,
      distribution: this.filenames.read(filename)!,
      link: typeof link === "string" ? link : link[0] + filename,
      base: this.header.base,
      hashes: unpackHashes(hashes),
      requiresPython: parseRequiresPython(python ?? ""),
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
  const filenames = new FilenameReader(name);
  for (const entry of entries) {
    const key = filenames.read(entry.filename)?.version.key;
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(pack(entry));
    else groups.set(key, [pack(entry)]);
  }
  const keys = [...groups.keys()].sort(compareText);
  const rows = keys.map((key) => Buffer.from(JSON.stringify(groups.get(key)!.sort(byFilename))));
  let offset = 0;
  const header: Header = { base, keys, ends: rows.map(({ length }) => (offset += length)) };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...rows]);
}

function byFilename(a: Row, b: Row): number {
  return compareText(a[0], b[0]);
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
