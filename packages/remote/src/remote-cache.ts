import type { Action, FileContent } from "@rbs/base";
import type { CachedResult, RunOutcome } from "@rbs/exec";
import { StaleContentError, type Store } from "@rbs/store";
import type { PortableAction } from "./actions/portable-action.js";
import { readResult } from "./actions/result-reader.js";
import { writeResult } from "./actions/result-writer.js";
import { idOf } from "./blob.js";
import { isFault, type RemoteFault } from "./fault.js";
import type { Endpoint } from "./servers/endpoint.js";
import type { Storage } from "./servers/storage.js";
import { Transfers } from "./transfers.js";
import type { ActionResult } from "./wire/messages.js";
import type { ValueOf } from "./wire/protobuf.js";

export interface RemoteCacheOptions {
  readonly endpoint: Endpoint;
  readonly storage: Storage;
  readonly store: Store;
  /** `consequence` says how the build goes on. */
  readonly onFault: (fault: RemoteFault, consequence: string) => void;
}

/** A server's results. No fault of the server fails a build here: it is reported, and leads to a miss. */
export class RemoteCache {
  readonly endpoint: Endpoint;
  readonly transfers: Transfers;
  readonly #options: RemoteCacheOptions;
  readonly #uploads = new Set<Promise<void>>();
  #isWary = false;
  #reads = true;
  #writes = true;

  constructor(options: RemoteCacheOptions) {
    this.endpoint = options.endpoint;
    this.transfers = new Transfers(options.storage, options.store);
    this.#options = options;
  }

  /**
   * True once the server has lost a blob that a result names. From then on a result counts only when its outputs have
   * been downloaded, so one more pass over the graph is enough however many others are gone.
   */
  get isWary(): boolean {
    return this.#isWary;
  }

  get isReadable(): boolean {
    return this.#reads && !this.endpoint.signal.aborted;
  }

  get isWritable(): boolean {
    return this.#writes && !this.endpoint.signal.aborted;
  }

  /** `unusable` is a result that the server would offer again if asked to run the action. */
  async get(action: Action, portable: PortableAction): Promise<CachedResult | "unusable" | undefined> {
    let result: ValueOf<typeof ActionResult> | undefined;
    try {
      result = await this.#options.storage.getResult(portable.action);
    } catch (error) {
      const isOfOneResult = isFault(error, "invalid");
      this.#reads &&= isOfOneResult;
      this.#report(error, isOfOneResult ? "running that action again" : "going on without it");
      return "unusable";
    }
    if (result === undefined) return undefined;
    try {
      const outcome = result.exitCode === 0 ? await this.read(action, result) : undefined;
      return outcome === undefined || outcome.failure ? "unusable" : outcome;
    } catch (error) {
      if (!isFault(error, "missing")) this.#report(error, "running that action again");
      return "unusable";
    }
  }

  /** Rejects with the fault if the result cannot be used. */
  async read(action: Action, result: ValueOf<typeof ActionResult>): Promise<RunOutcome> {
    const { transfers } = this;
    const outcome = await readResult(action, result, { transfers, blobs: this.#options.store.blobs });
    const needed = this.isWary ? outcome.outputs : [];
    await Promise.all(
      needed.flatMap(({ content }) => (content.kind === "file" ? transfers.download(idOf(content)) : [])),
    );
    return outcome;
  }

  /** Returns at once: nothing that depends on the action waits for the upload. */
  put(action: Action, portable: Promise<PortableAction>, outcome: CachedResult): void {
    const { storage, store } = this.#options;
    const send = async (): Promise<void> => {
      const [{ action: key, command }] = await Promise.all([portable, storage.checkWritable()]);
      const { result, named } = writeResult(action, outcome, store.blobs);
      await this.transfers.upload([key, command, ...named]);
      if (this.isWritable) await storage.putResult(key, result);
    };
    const upload = send()
      .catch((error: unknown) => {
        // Whatever has gone wrong with this machine's files, the build itself will meet if it matters.
        if (!isFault(error)) return;
        this.#writes = false;
        this.#report(error, "uploading no more results");
      })
      .finally(() => this.#uploads.delete(upload));
    this.#uploads.add(upload);
  }

  /** Rejects with `StaleContentError`, on which the caller has the blob's action run again. */
  async download(content: FileContent): Promise<void> {
    try {
      await this.transfers.download(idOf(content));
    } catch (error) {
      this.noteLoss(error);
      throw new StaleContentError(content);
    }
  }

  /** An output that was left on the server cannot be had from it. */
  noteLoss(error: unknown): void {
    this.#isWary = true;
    this.#report(error, "running again the actions whose outputs are lost");
  }

  get pendingUploads(): number {
    return this.#uploads.size;
  }

  async uploaded(): Promise<void> {
    await Promise.all(this.#uploads);
  }

  #report(error: unknown, consequence: string): void {
    if (!isFault(error)) throw error;
    if (error.isOutage) this.endpoint.stop(error);
    this.#options.onFault(error, error.isOutage ? "going on without it" : consequence);
  }
}
