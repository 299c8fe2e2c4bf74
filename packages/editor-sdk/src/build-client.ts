import type { CallOptions, EitherCase } from "./option-names.js";
import { type ServerAddress, Transport } from "./transport.js";
import type {
  BuildEvent,
  BuildProgress,
  BuildRequest,
  BuildResponse,
  QueryRequest,
  QueryResponse,
  Target,
  TestRequest,
} from "./wire/build.js";
import type { Health } from "./wire/common.js";

interface Following extends CallOptions {
  readonly onEvent?: ((event: BuildProgress) => void) | undefined;
}

export type QueryOptions = EitherCase<Omit<QueryRequest, "query">> & CallOptions;
export type BuildOptions = EitherCase<Omit<BuildRequest, "patterns">> & Following;
export type TestOptions = EitherCase<Omit<TestRequest, "patterns">> & Following;

/** Queries, builds and tests. */
export class RBSBuildClient {
  private readonly transport: Transport;

  constructor(address: ServerAddress) {
    this.transport = new Transport(address);
  }

  health({ signal }: CallOptions = {}): Promise<Health> {
    return this.transport.json("/healthz", { signal });
  }

  query(query: string, { signal, ...options }: QueryOptions = {}): Promise<QueryResponse> {
    return this.transport.json("/api/query", { method: "POST", fields: { query, ...options }, signal });
  }

  target(label: string, { signal }: CallOptions = {}): Promise<Target> {
    return this.transport.json("/api/target", { fields: { label }, signal });
  }

  /** A build that fails does not reject: its result has `ok: false` and `errors`. */
  build(patterns: string | readonly string[] = [], options: BuildOptions = {}): Promise<BuildResponse> {
    return this.follow("/api/build/stream", patterns, options);
  }

  test(patterns: string | readonly string[] = [], options: TestOptions = {}): Promise<BuildResponse> {
    return this.follow("/api/test/stream", patterns, options);
  }

  /** Always a stream, whose heartbeats keep a proxy from giving up on a long build. */
  private async follow(
    path: string,
    patterns: string | readonly string[],
    { signal, onEvent, ...options }: Following,
  ): Promise<BuildResponse> {
    const fields = { patterns: [patterns].flat(), ...options };
    let result!: BuildResponse;
    for await (const event of this.transport.events<BuildEvent>(path, { method: "POST", fields, signal })) {
      if (event.type === "done") {
        const { type: _type, ...rest } = event;
        result = rest;
      } else {
        onEvent?.(event);
      }
    }
    return result;
  }
}
