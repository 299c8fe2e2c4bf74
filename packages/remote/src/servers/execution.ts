import { onAbort } from "@rbs/base/internal";
import { status } from "@grpc/grpc-js";
import type { BlobId } from "../blob.js";
import { decodeAnswer, isFault, RemoteFault } from "../fault.js";
import {
  ABSOLUTE_LINKS_DISALLOWED,
  type ActionResult,
  ExecuteResponse,
  METHODS,
  type Operation,
} from "../wire/messages.js";
import type { ValueOf } from "../wire/protobuf.js";
import type { GrpcConnection } from "./grpc-connection.js";
import { Patience } from "./patience.js";

/** An interrupted command waits no longer for the server to take note. */
const CANCEL_TIMEOUT_MS = 2000;
/** A connection that lasted this long was sound, so its loss is not counted among the failures in a row. */
const SOUND_CONNECTION_MS = 5000;

export interface ExecutionRequest {
  readonly actionDigest: BlobId;
  readonly skipCacheLookup: boolean;
  readonly hasTimeout: boolean;
  readonly signal: AbortSignal;
  /** The server has queued it. */
  readonly onAccepted: () => void;
}

export interface Executed {
  readonly result: ValueOf<typeof ActionResult> | undefined;
  readonly cached: boolean;
  readonly timedOut: boolean;
}

/** Has a cluster run actions whose inputs it holds. */
export class Execution {
  readonly connection: GrpcConnection;
  #probing: Promise<unknown> | undefined;

  constructor(connection: GrpcConnection) {
    this.connection = connection;
  }

  /** Rejects unless the server runs actions. */
  async abilities(): Promise<{ readonly takesAbsoluteLinks: boolean }> {
    const { executionCapabilities, cacheCapabilities } = await this.connection.capabilities();
    if (!executionCapabilities?.execEnabled) throw new RemoteFault("refused", "it does not run actions");
    return { takesAbsoluteLinks: cacheCapabilities?.symlinkAbsolutePathStrategy !== ABSOLUTE_LINKS_DISALLOWED };
  }

  /** Follows the operation across lost connections, and cancels it when aborted. */
  async run(request: ExecutionRequest): Promise<Executed> {
    const { connection } = this;
    const operation = await this.#follow(request);
    if (operation.error?.code) throw connection.faultOf(operation.error);
    if (!operation.response) throw new RemoteFault("invalid", "it finished an action without a response");
    const response = decodeAnswer(ExecuteResponse, operation.response.value);
    const timedOut = request.hasTimeout && response.status?.code === status.DEADLINE_EXCEEDED;
    if (response.status?.code && !timedOut) {
      const { kind, message } = connection.faultOf(response.status);
      // The trouble of one worker says nothing of the cluster.
      throw new RemoteFault(kind === "down" || kind === "slow" ? "busy" : kind, message);
    }
    if (!response.result && !timedOut) throw new RemoteFault("invalid", "it finished an action without a result");
    return { result: response.result, cached: response.cachedResult, timedOut };
  }

  async #follow(request: ExecutionRequest): Promise<ValueOf<typeof Operation>> {
    const { connection } = this;
    const { endpoint } = connection;
    const { actionDigest, skipCacheLookup, onAccepted } = request;
    const controller = new AbortController();
    const { signal } = controller;
    const sources = [request.signal, endpoint.signal];
    for (const source of sources) source.throwIfAborted();
    const stops = sources.map((source) => onAbort(source, () => controller.abort(source.reason)));
    let name = "";
    const watch = async (operations: AsyncIterable<ValueOf<typeof Operation>>) => {
      for await (const operation of operations) {
        name = operation.name || name;
        if (operation.done) return operation;
        onAccepted();
      }
      throw new RemoteFault("down", "it hung up before an action had ended");
    };
    try {
      for (let failures = 0; ; failures++) {
        const [isWaiting, start] = [name !== "", Date.now()];
        try {
          return await endpoint.call((headers) => {
            const call = { headers, patience: new Patience(signal, endpoint.timeoutMs, () => this.#probe()) };
            const order = { instanceName: endpoint.instanceName, actionDigest, skipCacheLookup };
            return isWaiting
              ? connection.receive(METHODS.waitExecution, { name }, call, watch)
              : connection.receive(METHODS.execute, order, call, watch);
          }, 0);
        } catch (error) {
          signal.throwIfAborted();
          if (name !== "" && Date.now() - start > SOUND_CONNECTION_MS) failures = 0;
          const isForgotten = isWaiting && isFault(error, "missing", "refused");
          const isCut = isFault(error, "down") || (name !== "" && isFault(error, "busy"));
          if (!(isForgotten || isCut) || failures >= endpoint.retries + Number(isForgotten)) throw error;
          if (isForgotten) name = "";
          else await endpoint.backOff(failures);
        }
      }
    } catch (error) {
      // Not every server can cancel. Those that cannot go by the closed stream, or let the action end.
      const briefly = { timeoutMs: CANCEL_TIMEOUT_MS, retries: 0 };
      if (signal.aborted && name !== "")
        await connection.unary(METHODS.cancelOperation, { name }, briefly).catch(() => {});
      throw error;
    } finally {
      for (const stop of stops) stop();
    }
  }

  /** An action may be silent for hours, so only a server that answers nothing else has timed out. */
  #probe(): Promise<unknown> {
    const { instanceName } = this.connection.endpoint;
    return (this.#probing ??= this.connection
      .unary(METHODS.getCapabilities, { instanceName })
      .finally(() => (this.#probing = undefined)));
  }
}
