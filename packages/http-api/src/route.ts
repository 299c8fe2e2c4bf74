/** The kinds of route. A route's schemas check its input, type its handler and describe it in the OpenAPI document. */
import type { WebSocket } from "ws";
import type { z } from "zod";
import { EventStream } from "./event-stream.js";
import { type Failure, failureOf } from "./failure.js";
import { type InputRules, validate } from "./input.js";
import type { Outflow } from "./outflow.js";
import type { Services } from "./services.js";
import type { Credential, Visitors } from "./visitors.js";

export interface Call extends Services {
  /** Aborted when the client leaves or the server stops. */
  readonly signal: AbortSignal;
  /** Whether the server has begun to stop, and waits for its calls. */
  readonly closing: () => boolean;
  readonly visitors: Visitors;
}

/** A call with the means to answer it. */
export interface Exchange extends Call {
  readonly outflow: (contentType: string) => Outflow;
}

export interface Description<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType>
  extends InputRules<Input> {
  readonly method: "GET" | "POST" | "DELETE";
  /** A segment such as `:language` is a field of the input. */
  readonly path: string;
  readonly summary: string;
  /** The body, or one event of a stream. */
  readonly output: Output;
  /** A read-only server refuses it. */
  readonly builds?: boolean;
  /** What a browser may send in place of the token. */
  readonly alsoOpensTo?: Credential;
}

export interface Route extends Description {
  readonly contentType: "application/json" | "text/event-stream";
  /** Gives the body as a value, or undefined if it has written the answer itself. Throws only before it writes. */
  answer(fields: Record<string, unknown>, exchange: Exchange): Promise<unknown>;
}

export interface SocketRoute {
  /** A segment such as `:language` is a parameter. */
  readonly path: string;
  readonly summary: string;
  /** What the server sends. */
  readonly message: z.ZodType;
  /** The largest message that a client may send. */
  readonly maxFrameBytes: number;
  /** Throws an `RbsError` to refuse the upgrade. Otherwise gives what takes over the open socket. */
  accept(
    parameters: Readonly<Record<string, string>>,
    services: Services,
  ): ((socket: WebSocket) => void) | Promise<(socket: WebSocket) => void>;
}

export function jsonRoute<Input extends z.ZodObject, Output extends z.ZodType>(
  description: Description<Input, Output>,
  handle: (input: z.infer<Input>, call: Call) => z.infer<Output> | Promise<z.infer<Output>>,
): Route {
  return {
    ...description,
    contentType: "application/json",
    answer: async (fields, exchange) => handle(validate(fields, description.input), exchange),
  };
}

/** `handle` gives the last event. */
export function streamRoute<Input extends z.ZodObject, Output extends z.ZodType>(
  description: Description<Input, Output>,
  handle: (input: z.infer<Input>, call: Call, stream: EventStream<z.infer<Output>>) => Promise<z.infer<Output>>,
): Route {
  return {
    ...description,
    contentType: "text/event-stream",
    async answer(fields, exchange) {
      const input = validate(fields, description.input);
      const outflow = exchange.outflow("text/event-stream; charset=utf-8");
      const stream = new EventStream<z.infer<Output>>(outflow);
      let last: unknown;
      try {
        last = await handle(input, exchange, stream).finally(() => stream.settle());
      } catch (error) {
        if (!outflow.hasStarted) throw error;
        const { status, body } = failureOfCall(error, exchange);
        last = { type: "error", status, ...body };
      }
      await outflow.end(`data: ${JSON.stringify(last)}\n\n`);
    },
  };
}

/** Whatever an aborted call throws, the abort is the reason. */
export function failureOfCall(error: unknown, { signal, log }: Call): Failure {
  return failureOf(signal.aborted ? signal.reason : error, log);
}
