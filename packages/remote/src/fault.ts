import { MalformedMessage, type Message } from "./wire/protobuf.js";

/**
 * - `down`: there is no connection.
 * - `slow`: the time limit passed.
 * - `denied`: it wants other credentials.
 * - `missing`: it lacks a blob, a result or an operation.
 * - `busy`: it failed in a way that may pass.
 * - `refused`: it will not do this.
 * - `invalid`: what it sent is wrong.
 */
export type FaultKind = "down" | "slow" | "denied" | "missing" | "busy" | "refused" | "invalid";

/** A server did not do what was asked. The message is a clause about it, such as "it sent no answer in 60 s". */
export class RemoteFault extends Error {
  readonly kind: FaultKind;

  constructor(kind: FaultKind, message: string) {
    super(message);
    this.kind = kind;
  }

  /** Whether asking the server anything else is a waste of time. */
  get isOutage(): boolean {
    return this.kind === "down" || this.kind === "slow";
  }
}

export function isFault(error: unknown, ...kinds: FaultKind[]): error is RemoteFault {
  return error instanceof RemoteFault && (kinds.length === 0 || kinds.includes(error.kind));
}

/** Gives undefined where the server has no such thing. */
export function unlessMissing<Value>(answer: Promise<Value>): Promise<Value | undefined> {
  return answer.catch((error: unknown) => (isFault(error, "missing") ? undefined : Promise.reject(error)));
}

export function decodeAnswer<Value>(type: Message<Value, never>, bytes: Buffer): Value {
  try {
    return type.decode(bytes);
  } catch (error) {
    if (!(error instanceof MalformedMessage)) throw error;
    throw new RemoteFault("invalid", `it sent a message in which ${error.message}`);
  }
}
