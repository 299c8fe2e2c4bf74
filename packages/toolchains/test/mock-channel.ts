import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { type Environment, sha256 } from "@rbs/base";
import tar from "tar-stream";
import { onTestFinished } from "vitest";
import yazl from "yazl";

export const PLACEHOLDER = "/build/placehold_placehold";

export interface MockPackage {
  readonly name: string;
  readonly version: string;
  /** `noarch` unless given. */
  readonly subdir?: string;
  readonly depends?: readonly string[];
  /** A text that starts with `-> ` is a link. */
  readonly files?: Readonly<Record<string, string>>;
  readonly oldFormat?: boolean;
}

export interface MockChannel {
  readonly url: string;
  readonly env: Environment;
  readonly requests: IncomingMessage[];
  /** What is served, by path below the channel. A number is a status. */
  readonly answers: Map<string, Buffer | number>;
}

export async function mockChannel(packages: readonly MockPackage[], missingStatus = 404): Promise<MockChannel> {
  const answers = new Map<string, Buffer | number>();
  const indexes = new Map<string, Record<string, object>>([["noarch", {}]]);
  for (const item of packages) {
    const { name, version, subdir = "noarch", depends = [] } = item;
    const file = `${name}-${version}-0.${item.oldFormat ? "tar.bz2" : "conda"}`;
    const bytes = await archiveOf(item);
    answers.set(`${subdir}/${file}`, bytes);
    const record = {
      name,
      version,
      subdir,
      depends,
      build: "0",
      build_number: 0,
      size: bytes.length,
      sha256: sha256(bytes),
    };
    indexes.set(subdir, { ...indexes.get(subdir), [file]: record });
  }
  for (const [subdir, records] of indexes) {
    const ending = (suffix: string): object =>
      Object.fromEntries(Object.entries(records).filter(([file]) => file.endsWith(suffix)));
    const index = { info: { subdir }, packages: ending(".bz2"), "packages.conda": ending(".conda") };
    answers.set(`${subdir}/repodata.json`, Buffer.from(JSON.stringify(index)));
  }
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const answer = answers.get(decodeURIComponent(request.url ?? "").replace("/conda-forge/", "")) ?? missingStatus;
    if (typeof answer === "number") response.writeHead(answer).end();
    else response.end(answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/conda-forge`;
  return {
    url,
    env: { RBS_CONDA_CHANNEL: url, RBS_PYTHON_MIRROR: `${url}/python`, RBS_HTTP_BACKOFF: "0" },
    requests,
    answers,
  };
}

/** Replaces the `noarch` index by one that has a file for each package name. */
export function shardIndex({ answers }: MockChannel): void {
  type Section = Record<string, { name: string; sha256: string }>;
  const text = (answers.get("noarch/repodata.json") as Buffer).toString();
  const index = JSON.parse(text) as Record<"packages" | "packages.conda", Section>;
  answers.delete("noarch/repodata.json");
  const shards: Record<string, Buffer> = {};
  for (const { name } of Object.values({ ...index.packages, ...index["packages.conda"] })) {
    const part = (section: Section): object =>
      Object.fromEntries(
        Object.entries(section)
          .filter(([, record]) => record.name === name)
          .map(([file, record]) => [file, { ...record, sha256: Buffer.from(record.sha256, "hex") }]),
      );
    const shard = zstdOf(
      messagePack({ packages: part(index.packages), "packages.conda": part(index["packages.conda"]) }),
    );
    answers.set(`noarch/shards/${sha256(shard)}.msgpack.zst`, shard);
    shards[name] = Buffer.from(sha256(shard), "hex");
  }
  const info = { subdir: "noarch", base_url: "", shards_base_url: "./shards/" };
  answers.set("noarch/repodata_shards.msgpack.zst", zstdOf(messagePack({ info, shards })));
}

function messagePack(value: unknown): Buffer {
  const head = (tag: number, count: number): Buffer => Buffer.of(tag, count >> 8, count & 255);
  if (typeof value === "number") return head(0xcd, value);
  if (typeof value === "string") return Buffer.concat([head(0xda, value.length), Buffer.from(value)]);
  if (Buffer.isBuffer(value)) return Buffer.concat([head(0xc5, value.length), value]);
  if (Array.isArray(value)) return Buffer.concat([head(0xdc, value.length), ...value.map(messagePack)]);
  const entries = Object.entries(value as object);
  return Buffer.concat([head(0xde, entries.length), ...entries.flat().map(messagePack)]);
}

async function archiveOf({ files = {}, oldFormat }: MockPackage): Promise<Buffer> {
  const paths = Object.entries(files).map(([path, text]) => ({
    _path: path,
    ...(text.includes(PLACEHOLDER) && { prefix_placeholder: PLACEHOLDER, file_mode: "text" }),
  }));
  const info = { "info/paths.json": JSON.stringify({ paths }) };
  // Archives are told by content, so the old format need not really be compressed.
  if (oldFormat) return tarOf({ ...info, ...files });
  const zip = new yazl.ZipFile();
  zip.addBuffer(zstdOf(await tarOf(files)), "pkg-x.tar.zst", { compress: false });
  zip.addBuffer(zstdOf(await tarOf(info)), "info-x.tar.zst", { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

export function tarOf(files: Readonly<Record<string, string>>): Promise<Buffer> {
  const pack = tar.pack();
  for (const [name, text] of Object.entries(files)) {
    if (text.startsWith("-> ")) pack.entry({ name, type: "symlink", linkname: text.slice(3) });
    else pack.entry({ name, mode: text.startsWith("#!") ? 0o755 : 0o644 }, text);
  }
  pack.finalize();
  return buffer(pack);
}

/** A frame with one uncompressed block, of at most 128 KB. */
function zstdOf(bytes: Buffer): Buffer {
  const header = Buffer.from("28b52ffd0038000000", "hex");
  header.writeUIntLE((bytes.length << 3) | 1, 6, 3);
  return Buffer.concat([header, bytes]);
}
