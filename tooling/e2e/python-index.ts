import { createHash } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import yazl from "yazl";

export interface WheelSpec {
  readonly name: string;
  readonly version?: string;
  readonly tag?: string;
  readonly build?: string;
  readonly requires?: readonly string[];
  readonly extras?: readonly string[];
  readonly requiresPython?: string;
  /** The text of `entry_points.txt`. */
  readonly entryPoints?: string;
  /** By path in the wheel. By default, one module named after the project. They may replace the generated ones. */
  readonly files?: Readonly<Record<string, string | { readonly text: string; readonly mode: number }>>;
}

export interface Distribution {
  readonly name: string;
  readonly filename: string;
  readonly bytes: Buffer;
  readonly sha256: string;
  readonly metadata?: string | undefined;
  readonly requiresPython?: string | undefined;
  readonly yanked?: string | undefined;
  readonly uploadTime?: string | undefined;
}

/** The same spec gives the same bytes. */
export async function buildWheel(spec: WheelSpec): Promise<Distribution> {
  const { name, version = "1.0", tag = "py3-none-any", build, requiresPython, entryPoints } = spec;
  const module = normalize(name).replaceAll("-", "_");
  const distInfo = `${module}-${version}.dist-info`;
  const metadata = metadataOf(spec, "2.1");
  const files: NonNullable<WheelSpec["files"]> = {
    [`${distInfo}/METADATA`]: metadata,
    [`${distInfo}/WHEEL`]: `Wheel-Version: 1.0\nRoot-Is-Purelib: ${tag.endsWith("-any")}\nTag: ${tag}\n`,
    ...(entryPoints ? { [`${distInfo}/entry_points.txt`]: entryPoints } : {}),
    ...(spec.files ?? { [`${module}/__init__.py`]: `VERSION = "${version}"\nTAG = "${tag}"\n` }),
  };
  const zip = new yazl.ZipFile();
  const add = (path: string, text: string, mode: number): string => {
    const bytes = Buffer.from(text);
    zip.addBuffer(bytes, path, { mode: 0o100000 | mode, mtime: new Date(2020, 0, 1), forceDosTimestamp: true });
    return `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`;
  };
  const record = Object.entries(files).map(([path, file]) =>
    typeof file === "string" ? add(path, file, 0o644) : add(path, file.text, file.mode),
  );
  add(`${distInfo}/RECORD`, `${record.join("")}${distInfo}/RECORD,,\n`, 0o644);
  zip.end();
  const filename = `${[module, version, ...(build ? [build] : []), tag].join("-")}.whl`;
  return { ...distribution(name, filename, await buffer(zip.outputStream)), metadata, requiresPython };
}

/** A `.tar.gz`. Its `PKG-INFO` is static and complete, unless `files` has another. */
export function buildSdist(spec: Omit<WheelSpec, "tag" | "build" | "entryPoints">): Distribution {
  const { name, version = "1.0", requiresPython } = spec;
  const folder = `${normalize(name).replaceAll("-", "_")}-${version}`;
  const files: NonNullable<WheelSpec["files"]> = { "PKG-INFO": metadataOf(spec, "2.2"), ...spec.files };
  const members = Object.entries(files).map(([path, file]) =>
    typeof file === "string"
      ? tarMember(`${folder}/${path}`, file, 0o644)
      : tarMember(`${folder}/${path}`, file.text, file.mode),
  );
  const bytes = gzipSync(Buffer.concat([...members, Buffer.alloc(1024)]));
  return { ...distribution(name, `${folder}.tar.gz`, bytes), requiresPython };
}

function tarMember(path: string, text: string, mode: number): Buffer {
  const size = Buffer.byteLength(text);
  const member = Buffer.alloc(512 + Math.ceil(size / 512) * 512);
  const octal = (value: number, width: number): string => `${value.toString(8).padStart(width - 1, "0")}\0`;
  member.write(path);
  member.write(
    `${octal(mode, 8)}${octal(0, 8)}${octal(0, 8)}${octal(size, 12)}${octal(1_600_000_000, 12)}        0`,
    100,
  );
  member.write("ustar\x0000", 257);
  member.write(
    octal(
      member.reduce((sum, byte) => sum + byte, 0),
      7,
    ),
    148,
  );
  member.write(text, 512);
  return member;
}

function metadataOf(spec: WheelSpec, format: string): string {
  return [
    `Metadata-Version: ${format}`,
    `Name: ${spec.name}`,
    `Version: ${spec.version ?? "1.0"}`,
    ...(spec.requiresPython ? [`Requires-Python: ${spec.requiresPython}`] : []),
    ...(spec.extras ?? []).map((extra) => `Provides-Extra: ${extra}`),
    ...(spec.requires ?? []).map((requirement) => `Requires-Dist: ${requirement}`),
    "",
  ].join("\n");
}

/** Any file that an index may list, such as an sdist. */
export function distribution(name: string, filename: string, bytes: Buffer): Distribution {
  return { name: normalize(name), filename, bytes, sha256: sha256(bytes) };
}

export interface PythonIndexOptions {
  /** HTML by default. */
  readonly format?: "html" | "json";
  /** Whether pages list digests, as they do by default. */
  readonly hashes?: boolean;
  /** `user:password`, which every request must then bring. */
  readonly login?: string;
  /** Whether pages offer a wheel's metadata as a separate file, as they do by default. */
  readonly metadataFiles?: boolean;
  /** Whether parts of files are served. By default a `Range` header is ignored. */
  readonly ranges?: boolean;
  /** Whether pages have an `ETag`. By default they have none. */
  readonly etags?: boolean;
}

type Fault = number | "drop" | undefined;

/** A simple API index on loopback. It also lists all its files at `/links/`, for `--find-links`. */
export class PythonIndex implements AsyncDisposable {
  /** The path of each request so far, decoded. */
  readonly requests: string[] = [];
  /** By file name. */
  readonly files = new Map<string, Distribution>();
  /** When set, the status that every request gets. */
  failWith: number | undefined;
  /** Sees each request first, and may hold it back. It may give a status to fail with, or `drop` to hang up. */
  intercept: ((path: string) => Fault | Promise<Fault>) | undefined;
  /** The size of every body sent so far. */
  bytesSent = 0;
  private readonly server: Server = createServer((request, response) => void this.answer(request, response));

  private constructor(private readonly options: PythonIndexOptions) {}

  static async start(
    files: readonly (WheelSpec | Distribution)[] = [],
    options: PythonIndexOptions = {},
  ): Promise<PythonIndex> {
    const index = new PythonIndex(options);
    for (const file of files) await index.add(file);
    await new Promise<void>((resolve) => index.server.listen(0, "127.0.0.1", resolve));
    return index;
  }

  /** With the login, if there is one. */
  get origin(): string {
    const { login } = this.options;
    return `http://${login ? `${login}@` : ""}127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  /** For `--index-url`. */
  get url(): string {
    return `${this.origin}/simple`;
  }

  /** Variables that make it the only index. */
  get env(): Record<string, string | undefined> {
    return {
      PIP_INDEX_URL: this.url,
      PIP_EXTRA_INDEX_URL: undefined,
      PIP_FIND_LINKS: undefined,
      PIP_CONFIG_FILE: "/dev/null",
    };
  }

  /** The names of the files requested so far. */
  get downloads(): string[] {
    return this.requests.filter((path) => path.startsWith("/files/")).map((path) => path.slice("/files/".length));
  }

  async add(file: WheelSpec | Distribution): Promise<Distribution> {
    const built = "bytes" in file ? file : await buildWheel(file);
    this.files.set(built.filename, built);
    return built;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const path = decodeURIComponent(request.url ?? "");
    this.requests.push(path);
    const fault = await this.intercept?.(path);
    if (fault === "drop") return void response.destroy();
    const { login, format, ranges, etags } = this.options;
    const refused = login && request.headers.authorization !== `Basic ${Buffer.from(login).toString("base64")}`;
    const reply = (status: number, headers: Record<string, string>, body: Buffer = Buffer.alloc(0)): void => {
      this.bytesSent += body.length;
      response.writeHead(status, headers).end(body);
    };
    const send = (type: string, content: Uint8Array | string | undefined): void => {
      const status = fault ?? this.failWith ?? (refused ? 401 : content === undefined ? 404 : 200);
      const headers = { "content-type": type };
      if (status !== 200) return reply(status, headers);
      const body = Buffer.from(content ?? "");
      const [range, first, last] = (ranges && /^bytes=(\d*)-(\d+)$/.exec(request.headers.range ?? "")) || [];
      if (range) {
        const start = first ? Number(first) : Math.max(0, body.length - Number(last));
        const part = body.subarray(start, first ? Number(last) + 1 : undefined);
        const contentRange = `bytes ${start}-${start + part.length - 1}/${body.length}`;
        return reply(206, { ...headers, "content-range": contentRange }, part);
      }
      if (!etags) return reply(200, headers, body);
      const etag = `"${sha256(body)}"`;
      return request.headers["if-none-match"] === etag ? reply(304, { etag }) : reply(200, { ...headers, etag }, body);
    };
    const [, filename, suffix] = /^\/files\/(.+?)(\.metadata)?$/.exec(path) ?? [];
    if (filename) return send("application/octet-stream", this.files.get(filename)?.[suffix ? "metadata" : "bytes"]);
    const files = [...this.files.values()]
      .filter(({ name }) => path === "/links/" || path === `/simple/${name}/`)
      .map((file) => (this.options.metadataFiles === false ? { ...file, metadata: undefined } : file));
    if (files.length === 0) return send("text/plain", undefined);
    if (format === "json" && path !== "/links/") return send("application/vnd.pypi.simple.v1+json", this.json(files));
    return send("text/html; charset=utf-8", this.html(files));
  }

  private html(files: readonly Distribution[]): string {
    const anchors = files.map((file) => {
      const attributes = Object.entries({
        href: link(file) + (this.options.hashes === false ? "" : `#sha256=${file.sha256}`),
        "data-requires-python": file.requiresPython,
        "data-yanked": file.yanked,
        "data-core-metadata": file.metadata && `sha256=${sha256(file.metadata)}`,
      }).flatMap(([name, value]) => (value === undefined ? [] : `${name}="${escapeHtml(value)}"`));
      return `<a ${attributes.join(" ")}>${escapeHtml(file.filename)}</a><br>`;
    });
    return `<!DOCTYPE html>\n<html><body>\n${anchors.join("\n")}\n</body></html>\n`;
  }

  private json(files: readonly Distribution[]): string {
    return JSON.stringify({
      meta: { "api-version": "1.1" },
      name: files[0]?.name,
      files: files.map((file) => ({
        filename: file.filename,
        url: link(file),
        hashes: this.options.hashes === false ? {} : { sha256: file.sha256 },
        size: file.bytes.length,
        "requires-python": file.requiresPython,
        "core-metadata": file.metadata ? { sha256: sha256(file.metadata) } : false,
        "upload-time": file.uploadTime,
        yanked: file.yanked === "" || (file.yanked ?? false),
      })),
    });
  }
}

function link({ filename }: Distribution): string {
  return `../../files/${encodeURIComponent(filename)}`;
}

function normalize(name: string): string {
  return name.toLowerCase().replace(/[._-]+/g, "-");
}

function sha256(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
