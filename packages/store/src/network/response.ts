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
