/** Stands between RBS and a gRPC server on loopback, records every call, and does to each what a test asks. */
import { EventEmitter, once } from "node:events";
import http2, { type IncomingHttpHeaders, type SecureServerOptions, type ServerHttp2Stream } from "node:http2";
import type { AddressInfo } from "node:net";
import { METHODS } from "../../packages/remote/src/wire/messages.js";
import type { GivenTo, ValueOf } from "../../packages/remote/src/wire/protobuf.js";

export const Code = {
  NOT_FOUND: 5,
  PERMISSION_DENIED: 7,
  UNIMPLEMENTED: 12,
  INTERNAL: 13,
  UNAVAILABLE: 14,
  UNAUTHENTICATED: 16,
};

type Name = keyof typeof METHODS;
type RequestOf<N extends Name> = (typeof METHODS)[N]["request"];
type ResponseOf<N extends Name> = (typeof METHODS)[N]["response"];

export interface Call<N extends Name = Name> {
  readonly name: N;
  readonly headers: IncomingHttpHeaders;
  readonly requests: ValueOf<RequestOf<N>>[];
  readonly requestBytes: number;
}

export type Treatment<N extends Name> =
  | "hang"
  | { readonly refuse: number; readonly saying?: string }
  | { readonly answer: GivenTo<ResponseOf<N>> }
  | { readonly request: (request: ValueOf<RequestOf<N>>) => GivenTo<RequestOf<N>> }
  /** `cut` drops the connection once the response has been passed on. */
  | { readonly edit: (response: ValueOf<ResponseOf<N>>) => GivenTo<ResponseOf<N>> | "cut" }
  | undefined;

export type Faults = { readonly [N in Name]?: (call: Call<N>) => Treatment<N> } & {
  /** Asked first. */
  readonly every?: (call: Call) => Treatment<Name>;
};

export class FaultyProxy extends EventEmitter implements AsyncDisposable {
  calls: Call[] = [];
  faults: Faults = {};
  address = "";
  private readonly sessions = new Set<http2.Http2Session>();
  private upstream!: http2.ClientHttp2Session;

  private constructor(private readonly server: http2.Http2Server | http2.Http2SecureServer) {
    super();
    server.on("session", (session: http2.Http2Session) => this.sessions.add(session.on("error", () => {})));
    server.on("stream", (stream: ServerHttp2Stream, headers: IncomingHttpHeaders) => {
      const chunks: Buffer[] = [];
      stream.on("error", () => {}).on("data", (chunk: Buffer) => chunks.push(chunk));
      stream.once("end", () => stream.closed || this.treat(stream, headers, Buffer.concat(chunks)));
    });
  }

  static async start(
    upstream: string,
    { tls, socket, mostStreams }: { tls?: SecureServerOptions; socket?: string; mostStreams?: number } = {},
  ) {
    const proxy = new FaultyProxy(
      tls ? http2.createSecureServer(tls) : http2.createServer({ settings: { maxConcurrentStreams: mostStreams } }),
    );
    proxy.forwardTo(upstream);
    await once(proxy.server.listen(socket ? { path: socket } : { port: 0, host: "127.0.0.1" }), "listening");
    const { port } = proxy.server.address() as AddressInfo;
    proxy.address = socket ? `unix:${socket}` : tls ? `grpcs://localhost:${port}` : `grpc://127.0.0.1:${port}`;
    return proxy;
  }

  forwardTo(address: string): void {
    this.upstream = http2.connect(address.replace("grpc", "http"), { maxSessionMemory: 100 }).on("error", () => {});
    this.sessions.add(this.upstream);
  }

  /** Forgets the calls so far, and sets what is done to the next. */
  reset(faults: Faults = {}): void {
    this.calls = [];
    this.faults = faults;
  }

  named<N extends Name>(name: N): Call<N>[] {
    return this.calls.filter((call) => call.name === name) as Call<N>[];
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const session of this.sessions) session.destroy();
    await new Promise((done) => this.server.close(done));
  }

  private treat(stream: ServerHttp2Stream, headers: IncomingHttpHeaders, body: Buffer): void {
    const [name, method] = Object.entries(METHODS).find(([, { path }]) => path === headers[":path"])!;
    const requests = unframe(body).messages.map((bytes) => method.request.decode(bytes));
    const call = { name, headers, requests, requestBytes: body.length } as Call;
    this.calls.push(call);
    this.emit(name, call);
    const treatment = this.faults.every?.(call) ?? (this.faults[name as Name] as Faults["every"])?.(call);
    if (treatment === "hang") return;

    stream.respond({ ":status": 200, "content-type": "application/grpc" }, { waitForTrailers: true });
    const finish = (status: unknown, message: unknown = ""): void => {
      if (stream.closed || stream.destroyed || stream.writableEnded) return;
      stream.once("wantTrailers", () =>
        stream.sendTrailers({ "grpc-status": String(status), "grpc-message": String(message) }),
      );
      stream.end();
    };
    if (treatment && "refuse" in treatment) return finish(treatment.refuse, encodeURIComponent(treatment.saying ?? ""));
    if (treatment && "answer" in treatment) {
      stream.write(frame(method.response.encode(treatment.answer as never)));
      return finish(0);
    }

    const onward = this.upstream.request({
      ":method": "POST",
      ":path": method.path,
      "content-type": "application/grpc",
      te: "trailers",
    });
    const edited = treatment && "request" in treatment ? requests.map((one) => treatment.request(one)) : undefined;
    onward.end(edited ? Buffer.concat(edited.map((one) => frame(method.request.encode(one as never)))) : body);
    stream.once("close", () => onward.close(http2.constants.NGHTTP2_CANCEL));
    let outcome: IncomingHttpHeaders = {};
    let rest: Buffer = Buffer.alloc(0);
    let isCut = false;
    for (const event of ["response", "trailers"]) onward.on(event, (given: IncomingHttpHeaders) => (outcome = given));
    onward
      .on("error", () => {})
      .on("close", () => isCut || finish(outcome["grpc-status"] ?? Code.UNAVAILABLE, outcome["grpc-message"]));
    onward.on("data", (chunk: Buffer) => {
      const parsed = unframe(Buffer.concat([rest, chunk]));
      rest = parsed.rest;
      for (const bytes of parsed.messages) {
        if (isCut || stream.closed || stream.destroyed) return;
        const response = treatment && "edit" in treatment ? treatment.edit(method.response.decode(bytes)) : undefined;
        isCut = response === "cut";
        const sent = response && !isCut ? method.response.encode(response as never) : bytes;
        // The answer to a ping shows that the client has read all before it.
        stream.write(frame(sent), () => response === "cut" && stream.session?.ping(() => stream.session?.destroy()));
      }
    });
  }
}

function frame(message: Buffer): Buffer {
  const head = Buffer.alloc(5);
  head.writeUInt32BE(message.length, 1);
  return Buffer.concat([head, message]);
}

function unframe(bytes: Buffer): { messages: Buffer[]; rest: Buffer } {
  const messages: Buffer[] = [];
  let rest = bytes;
  while (rest.length >= 5 && rest.length >= 5 + rest.readUInt32BE(1)) {
    messages.push(rest.subarray(5, 5 + rest.readUInt32BE(1)));
    rest = rest.subarray(5 + rest.readUInt32BE(1));
  }
  return { messages, rest };
}
