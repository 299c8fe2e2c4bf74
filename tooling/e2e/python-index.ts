import { createHash } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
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
  const metadata = [
    "Metadata-Version: 2.1",
    `Name: ${name}`,
    `Version: ${version}`,
    ...(requiresPython ? [`Requires-Python: ${requiresPython}`] : []),
    ...(spec.extras ?? []).map((extra) => `Provides-Extra: ${extra}`),
    ...(spec.requires ?? []).map((requirement) => `Requires-Dist: ${requirement}`),
    "",
  ].join("\n");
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
}

/** A simple API index on loopback. It also lists all its files at `/links/`, for `--find-links`. */
export class PythonIndex implements AsyncDisposable {
  /** The path of each request so far, decoded. */
  readonly requests: string[] = [];
  /** By file name. */
  readonly files = new Map<string, Distribution>();
  /** When set, the status that every request gets. */
  failWith: number | undefined;
  private readonly server: Server = createServer((request, response) => this.answer(request, response));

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

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const path = decodeURIComponent(request.url ?? "");
    this.requests.push(path);
    const { login, format } = this.options;
    const refused = login && request.headers.authorization !== `Basic ${Buffer.from(login).toString("base64")}`;
    const send = (type: string, body: Uint8Array | string | undefined): void => {
      const status = this.failWith ?? (refused ? 401 : body === undefined ? 404 : 200);
      response.writeHead(status, { "content-type": type }).end(status === 200 ? body : "");
    };
    const [, filename, suffix] = /^\/files\/(.+?)(\.metadata)?$/.exec(path) ?? [];
    if (filename) return send("application/octet-stream", this.files.get(filename)?.[suffix ? "metadata" : "bytes"]);
    const files = [...this.files.values()].filter(({ name }) => path === "/links/" || path === `/simple/${name}/`);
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
