import { randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import { onAbort } from "@rbs/base/internal";
import { Client, credentials, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { decodeAnswer, type FaultKind, RemoteFault } from "../fault.js";
import type { Header } from "../settings.js";
import { METHODS, type Method, RequestMetadata, type ServerCapabilities, SHA256_FUNCTION } from "../wire/messages.js";
import type { ValueOf } from "../wire/protobuf.js";
import type { Endpoint } from "./endpoint.js";
import { Patience } from "./patience.js";

const KINDS: Readonly<Record<number, FaultKind>> = {
  [status.UNAVAILABLE]: "down",
  [status.DEADLINE_EXCEEDED]: "slow",
  [status.UNAUTHENTICATED]: "denied",
  [status.PERMISSION_DENIED]: "denied",
  [status.NOT_FOUND]: "missing",
  [status.FAILED_PRECONDITION]: "missing",
  [status.CANCELLED]: "busy",
  [status.UNKNOWN]: "busy",
  [status.RESOURCE_EXHAUSTED]: "busy",
  [status.ABORTED]: "busy",
  [status.INTERNAL]: "busy",
  [status.DATA_LOSS]: "invalid",
};

const CHANNEL_OPTIONS = {
  "grpc.max_receive_message_length": 256 << 20,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 1000,
  // The default of 64 KiB would allow only that much for each round trip.
  "grpc-node.flow_control_window": 16 << 20,
  "grpc.use_local_subchannel_pool": 1,
  "grpc.service_config_disable_resolution": 1,
  "grpc.enable_retries": 0,
  "grpc.enable_channelz": 0,
  // It would read the variables of this process, which in a daemon are not the caller's.
  "grpc.enable_http_proxy": 0,
};

/** Many servers and load balancers allow no more on one connection, and make further calls wait. */
const CALLS_PER_CHANNEL = 100;

const asIs = (bytes: Buffer): Buffer => bytes;

/** The calls of gRPC to one server. It connects at the first. */
export class GrpcConnection {
  readonly endpoint: Endpoint;
  readonly #connect: () => Client;
  readonly #channels: { readonly client: Client; calls: number }[] = [];
  readonly #identity = RequestMetadata.encode({ toolDetails: { toolName: "rbs" }, toolInvocationId: randomUUID() });
  #capabilities: Promise<ValueOf<typeof ServerCapabilities>> | undefined;

  constructor(endpoint: Endpoint) {
    const { url, tls } = endpoint;
    const target = url.protocol === "unix:" ? endpoint.shown : `dns:${url.hostname}:${url.port || (tls ? 443 : 80)}`;
    const security = tls ? credentials.createFromSecureContext(tls) : credentials.createInsecure();
    this.endpoint = endpoint;
    this.#connect = () => new Client(target, security, CHANNEL_OPTIONS);
    onAbort(endpoint.signal, () => {
      for (const { client } of this.#channels) client.close();
    });
  }

  /** Rejects if RBS cannot work with this server. */
  capabilities(): Promise<ValueOf<typeof ServerCapabilities>> {
    const { instanceName } = this.endpoint;
    return (this.#capabilities ??= this.unary(METHODS.getCapabilities, { instanceName }).then((offer) => {
      const functions = offer.cacheCapabilities?.digestFunctions ?? [];
      if (functions.length > 0 && !functions.includes(SHA256_FUNCTION))
        throw new RemoteFault("refused", "it does not name its blobs by SHA-256");
      if ((offer.lowApiVersion?.major ?? 0) > 2)
        throw new RemoteFault("refused", "it has dropped version 2 of the API");
      return offer;
    }));
  }

  faultOf({ code, message }: { readonly code: number; readonly message: string }): RemoteFault {
    const words = this.endpoint.quote(message.replace(/\.? ?Resolution note: ?$/, ""));
    const name = status[code] ?? `status ${code}`;
    const opening = code === Number(status.UNAVAILABLE) ? "it cannot be reached" : `it answered ${name}`;
    return new RemoteFault(KINDS[code] ?? "refused", words ? `${opening}: ${words}` : opening);
  }

  unary<Request, Response>(
    method: Method<Request, Response>,
    request: NoInfer<Request>,
    { timeoutMs = this.endpoint.timeoutMs, retries = this.endpoint.retries } = {},
  ): Promise<Response> {
    const bytes = method.request.encode(request);
    return this.endpoint.call(async (headers) => {
      const patience = new Patience(this.endpoint.signal, timeoutMs);
      const answer = await patience.watch<Buffer>((resolve, reject) => {
        const call = this.#start((client) =>
          client.makeUnaryRequest(method.path, asIs, asIs, bytes, this.#metadata(headers), (error, value) =>
            error ? reject(this.#faultIn(error)) : resolve(value!),
          ),
        );
        return () => call.cancel();
      });
      return decodeAnswer(method.response, answer);
    }, retries);
  }

  /** One try at a call with many responses. It ends early if `patience` runs out or `consume` returns. */
  receive<Request, Response, Result>(
    method: Method<Request, Response>,
    request: NoInfer<Request>,
    { headers, patience }: { readonly headers: readonly Header[]; readonly patience: Patience },
    consume: (responses: AsyncIterable<Response>) => Promise<Result>,
  ): Promise<Result> {
    return patience.watch<Result>((resolve, reject) => {
      const bytes = method.request.encode(request);
      const call = this.#start((client) =>
        client.makeServerStreamRequest(method.path, asIs, asIs, bytes, this.#metadata(headers)),
      );
      // As an error of the stream, a bad status would discard the responses that came before it.
      let failure: RemoteFault | undefined;
      call.on("error", (error: ServiceError) => (failure = this.#faultIn(error)));
      const ended = new Promise((done) => call.once("status", done));
      async function* responses(): AsyncIterable<Response> {
        let isEnded = false;
        let wake = (): void => {};
        call.on("readable", () => wake());
        void ended.then(() => ((isEnded = true), wake()));
        for (;;) {
          const next = call.read() as Buffer | null;
          if (next !== null) {
            patience.renew();
            yield decodeAnswer(method.response, next);
          } else if (isEnded) break;
          else await new Promise<void>((done) => (wake = done));
        }
        if (failure) throw failure;
      }
      void consume(responses())
        .then(resolve, reject)
        .finally(() => call.cancel());
      return () => call.cancel();
    });
  }

  /** A call with many requests, which the server may answer before it has had them all. */
  send<Request, Response>(
    method: Method<Request, Response>,
    requests: () => Iterable<NoInfer<Request>>,
  ): Promise<Response> {
    return this.endpoint.call(async (headers) => {
      const patience = new Patience(this.endpoint.signal, this.endpoint.timeoutMs);
      const answer = await patience.watch<Buffer>((resolve, reject) => {
        let isAnswered = false;
        let wake = (): void => {};
        const call = this.#start((client) =>
          client.makeClientStreamRequest(method.path, asIs, asIs, this.#metadata(headers), (error, value) => {
            isAnswered = true;
            wake();
            if (error) reject(this.#faultIn(error));
            else resolve(value!);
          }),
        );
        call.on("error", () => {});
        const pump = async (): Promise<void> => {
          for (const request of requests()) {
            await new Promise<void>((done) => call.write(method.request.encode(request), (wake = done)));
            if (isAnswered) return;
            patience.renew();
          }
          call.end();
        };
        pump().catch((error: unknown) => (reject(error), call.cancel()));
        return () => call.cancel();
      });
      return decodeAnswer(method.response, answer);
    });
  }

  /** Starts a call on a connection that has room for it. */
  #start<Call extends EventEmitter>(start: (client: Client) => Call): Call {
    const roomy = this.#channels.find(({ calls }) => calls < CALLS_PER_CHANNEL);
    const channel = roomy ?? { client: this.#connect(), calls: 0 };
    if (!roomy) this.#channels.push(channel);
    const call = start(channel.client);
    channel.calls++;
    return call.once("status", () => channel.calls--);
  }

  #faultIn({ code, details }: ServiceError): RemoteFault {
    return this.faultOf({ code, message: details });
  }

  #metadata(headers: readonly Header[]): Metadata {
    const metadata = new Metadata();
    metadata.set("build.bazel.remote.execution.v2.requestmetadata-bin", this.#identity);
    for (const [name, value] of headers) metadata.add(name, /-bin$/i.test(name) ? Buffer.from(value, "base64") : value);
    return metadata;
  }
}
