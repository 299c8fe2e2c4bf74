import type { Action, Digest } from "@rbs/base";
import { unlessAborted } from "@rbs/base/internal";
import type { RemoteOutcome } from "@rbs/exec";
import { Slots } from "@rbs/exec/internal";
import { StaleContentError } from "@rbs/store";
import type { PortableAction } from "./actions/portable-action.js";
import type { TreeDigests } from "./actions/tree-digests.js";
import { isFault, RemoteFault } from "./fault.js";
import type { RemoteCache } from "./remote-cache.js";
import type { Execution } from "./servers/execution.js";
import { once } from "./transfers.js";

/** Servers keep a blob for hours after they were last asked about it. One that does not is found out, and sent it again. */
const TRUST_MS = 30 * 60_000;

/** When a server was last known to hold each shared tree. It outlasts a command, which spares asking about every file. */
export type HeldTrees = Map<Digest, number>;

export interface RemoteRunnerOptions {
  readonly execution: Execution;
  readonly cache: RemoteCache;
  readonly trees: TreeDigests;
  readonly held: HeldTrees;
  readonly jobs: number;
  /** What the executor sent cannot be used, and the action is about to run again. */
  readonly onRefusal: (fault: RemoteFault) => void;
}

export interface Order {
  readonly action: Action;
  readonly portable: PortableAction;
  readonly skipCacheLookup: boolean;
  readonly signal: AbortSignal;
  readonly onStart: (() => void) | undefined;
}

/** Sends an action's inputs, has it run, and reads the result. */
export class RemoteRunner {
  readonly #options: RemoteRunnerOptions;
  readonly #slots: Slots;
  /** More actions send their inputs than can run, so that a slot that comes free is filled at once. */
  readonly #stages: Slots;
  readonly #sending = new Map<Digest, Promise<void>>();

  constructor(options: RemoteRunnerOptions) {
    this.#options = options;
    this.#slots = new Slots(options.jobs);
    this.#stages = new Slots(options.jobs + 32);
  }

  /** Undefined for an action that this server cannot take. Rejects with a `RemoteFault` if it fails to. */
  async run(order: Order): Promise<RemoteOutcome | undefined> {
    const { execution, cache, held } = this.#options;
    const { endpoint } = execution.connection;
    const { takesAbsoluteLinks } = await unlessAborted(execution.abilities(), order.signal);
    if (order.portable.hasAbsoluteLink && !takesAbsoluteLinks) return undefined;
    return this.#stages.use(order.signal, async () => {
      for (let failures = 0; ; failures++) {
        const { generation } = cache.transfers;
        try {
          return await this.#attempt(failures === 0 ? order : { ...order, skipCacheLookup: true });
        } catch (error) {
          if (!isFault(error, "missing", "busy", "invalid")) throw error;
          if (failures >= (error.kind === "invalid" ? 1 : Math.max(1, endpoint.retries))) throw error;
          if (error.kind === "invalid") this.#options.onRefusal(error);
          // Servers differ in how they say that an input is missing, so any such fault has them asked about all again.
          if (cache.transfers.doubt(generation)) for (const known of [held, this.#sending]) known.clear();
          if (failures > 0) await unlessAborted(endpoint.backOff(failures - 1), order.signal);
        }
      }
    });
  }

  async #attempt(order: Order): Promise<RemoteOutcome> {
    const { execution, cache } = this.#options;
    const { action, portable, signal, onStart } = order;
    const { timeoutSeconds } = action.policy;
    await unlessAborted(this.#sendInputs(portable), signal);
    const { result, cached, timedOut } = await this.#slots.use(signal, () =>
      execution.run({
        actionDigest: portable.action,
        skipCacheLookup: order.skipCacheLookup,
        hasTimeout: timeoutSeconds !== undefined,
        signal,
        onAccepted: () => onStart?.(),
      }),
    );
    const outcome = result ? await unlessAborted(cache.read(action, result), signal) : { outputs: [], durationMs: 0 };
    if (cached && (timedOut || outcome.failure) && !order.skipCacheLookup)
      return this.#attempt({ ...order, skipCacheLookup: true });
    if (!cached) onStart?.();
    return { ...outcome, cached, ...(timedOut && { failure: { kind: "timeout", seconds: timeoutSeconds ?? 0 } }) };
  }

  async #sendInputs({ action, command, trees: needed, ...portable }: PortableAction): Promise<void> {
    const { cache, trees, held } = this.#options;
    const unknown = needed.filter(({ id }) => Date.now() - (held.get(id.hash) ?? 0) > TRUST_MS);
    const sending = unknown.map((tree) =>
      once(this.#sending, tree.id.hash, async () => {
        await cache.transfers.upload(trees.blobsOf(tree));
        held.set(tree.id.hash, Date.now());
      }),
    );
    try {
      await Promise.all([cache.transfers.upload([action, command, ...portable.inputs()]), ...sending]);
    } catch (error) {
      // With no origin, it is an output that was never downloaded and that the server has lost.
      if (error instanceof StaleContentError && error.content.origin === undefined)
        cache.noteLoss(new RemoteFault("missing", `it no longer has the blob ${error.content.digest}`));
      if (error instanceof StaleContentError) trees.forget();
      throw error;
    }
  }
}
