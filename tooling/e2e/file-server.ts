import { createHash } from "node:crypto";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import tar from "tar-stream";
import yazl from "yazl";

/** By path. A text that starts with `#!` is executable. */
export type Members = Readonly<Record<string, string | { readonly link: string }>>;

export const sha256 = (data: Uint8Array | string): string => createHash("sha256").update(data).digest("hex");

const modeOf = (text: string): number => (text.startsWith("#!") ? 0o755 : 0o644);

export function zipOf(members: Readonly<Record<string, string>>): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [path, text] of Object.entries(members)) {
    const options = { mode: 0o100000 | modeOf(text), mtime: new Date(2020, 0, 1), forceDosTimestamp: true };
    zip.addBuffer(Buffer.from(text), path, options);
  }
  zip.end();
  return buffer(zip.outputStream);
}

export async function tarGzOf(members: Members): Promise<Buffer> {
  const pack = tar.pack();
  const mtime = new Date(0);
  for (const [name, member] of Object.entries(members)) {
    if (typeof member === "string") pack.entry({ name, mtime, mode: modeOf(member) }, member);
    else pack.entry({ name, mtime, type: "symlink", linkname: member.link });
  }
  pack.finalize();
  return gzipSync(await buffer(pack));
}

type Answer = string | Uint8Array | ((request: IncomingMessage, response: ServerResponse) => void);

/** Serves files on loopback. */
export class FileServer implements AsyncDisposable {
  /** The path of each request so far. */
  readonly requests: string[] = [];
  readonly files = new Map<string, Answer>();
  private readonly server: Server = createServer((request, response) => {
    this.requests.push(request.url!);
    const answer = this.files.get(request.url!);
    if (typeof answer === "function") answer(request, response);
    else response.writeHead(answer === undefined ? 404 : 200).end(answer);
  });

  static async start(files: Readonly<Record<string, Answer>> = {}): Promise<FileServer> {
    const started = new FileServer();
    for (const [path, answer] of Object.entries(files)) started.files.set(path, answer);
    await new Promise<void>((resolve) => started.server.listen(0, "127.0.0.1", resolve));
    return started;
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }
}
