import type { Readable } from "node:stream";

/** The reason with which a request's signal is aborted when its server has fallen silent. */
export const STALLED = "stalled";

/** One request, as a connection takes it. */
export interface Request {
  readonly method: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Ask for a compressed body, and decode it. */
  readonly compress: boolean;
  readonly signal: AbortSignal;
}

export interface Answer {
  readonly status: number;
  readonly header: (name: string) => string | undefined;
  readonly stream: Readable;
}

export interface HttpResponse {
  readonly status: number;
  /** After redirects, and with no login. */
  readonly url: string;
  header(name: string): string | undefined;
  /** Can be read once. Throws if the connection breaks or stalls. */
  readonly body: AsyncIterable<Buffer>;
  bytes(): Promise<Buffer>;
  /** Frees the connection of a response whose body will not be read. */
  discard(): void;
}

export function makeResponse(parts: Omit<HttpResponse, "bytes">): HttpResponse {
  return {
    ...parts,
    async bytes() {
      const chunks: Buffer[] = [];
      for await (const chunk of parts.body) chunks.push(chunk);
      return Buffer.concat(chunks);
    },
  };
}

export async function* noBody(): AsyncGenerator<Buffer> {}
