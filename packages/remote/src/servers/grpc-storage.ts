import { randomUUID } from "node:crypto";
import { Slots } from "@rbs/exec/internal";
import type { Blob, BlobId } from "../blob.js";
import { isFault, RemoteFault, unlessMissing } from "../fault.js";
import { type ActionResult, METHODS, type Status } from "../wire/messages.js";
import type { GivenTo, ValueOf } from "../wire/protobuf.js";
import { Batcher } from "./batcher.js";
import type { GrpcConnection } from "./grpc-connection.js";
import { Patience } from "./patience.js";
import type { Consumer, Storage } from "./storage.js";

/** Servers refuse a message of 4 MiB without saying so beforehand, and a batch must get through within the time limit. */
const MOST_BATCH_BYTES = 1 << 20;
/** What a blob adds to a message beside its bytes. */
const BYTES_PER_ENTRY = 128;
const MOST_CALLS = 256;
const MOST_BATCHES = 8;
const MOST_STREAMS = 8;

interface Batchers {
  readonly largest: number;
  readonly finds: Batcher<BlobId, boolean>;
  readonly reads: Batcher<BlobId, Buffer>;
  readonly writes: Batcher<Blob, void>;
}

interface Answer {
  readonly digest: { readonly hash: string } | undefined;
  readonly status: ValueOf<typeof Status> | undefined;
}

/** Small blobs go in batches, whichever actions they belong to, and large ones in streams. */
export class GrpcStorage implements Storage {
  readonly #connection: GrpcConnection;
  readonly #instanceName: string;
  readonly #calls = new Slots(MOST_CALLS);
  readonly #streams = new Slots(MOST_STREAMS);
  #batchers: Promise<Batchers> | undefined;

  constructor(connection: GrpcConnection) {
    this.#connection = connection;
    this.#instanceName = connection.endpoint.instanceName;
  }

  async getResult(actionDigest: BlobId): Promise<ValueOf<typeof ActionResult> | undefined> {
    const connection = this.#connection;
    const request = { instanceName: this.#instanceName, actionDigest };
    // Asked side by side, which saves a round trip.
    const [, result] = await Promise.all([
      connection.capabilities(),
      unlessMissing(
        this.#calls.use(connection.endpoint.signal, () => connection.unary(METHODS.getActionResult, request)),
      ),
    ]);
    return result;
  }

  async checkWritable(): Promise<void> {
    const { cacheCapabilities } = await this.#connection.capabilities();
    if (cacheCapabilities?.actionCacheUpdateCapabilities?.updateEnabled === false)
      throw new RemoteFault("refused", "it takes no results from this client");
  }

  async putResult(actionDigest: BlobId, actionResult: GivenTo<typeof ActionResult>): Promise<void> {
    const connection = this.#connection;
    const request = { instanceName: this.#instanceName, actionDigest, actionResult };
    await this.#calls.use(connection.endpoint.signal, () => connection.unary(METHODS.updateActionResult, request));
  }

  async has(blob: BlobId): Promise<boolean> {
    return (await this.#ready()).finds.ask(blob);
  }

  async write(blob: Blob): Promise<void> {
    const { largest, writes } = await this.#ready();
    // One blob of a batch can fail by itself, and a stream then tries it with the usual patience.
    if (blob.sizeBytes <= largest && (await unlessPassing(writes.ask(blob).then(() => true)))) return;
    const resourceName = this.#resource(`uploads/${randomUUID()}/`, blob);
    function* requests() {
      let writeOffset = 0;
      for (const data of blob.chunks()) {
        const finishWrite = writeOffset + data.length === blob.sizeBytes;
        yield { resourceName: writeOffset === 0 ? resourceName : "", writeOffset, finishWrite, data };
        writeOffset += data.length;
      }
    }
    const connection = this.#connection;
    const { committedSize } = await this.#streams.use(connection.endpoint.signal, () =>
      connection.send(METHODS.write, requests),
    );
    if (committedSize !== blob.sizeBytes && committedSize !== -1)
      throw new RemoteFault("invalid", `it kept ${committedSize} of ${blob.sizeBytes} bytes of a blob`);
  }

  async read<Result>(blob: BlobId, consume: Consumer<Result>): Promise<Result> {
    const { largest, reads } = await this.#ready();
    const whole = blob.sizeBytes <= largest ? await unlessPassing(reads.ask(blob)) : undefined;
    if (whole) return consume([whole]);
    const { endpoint } = this.#connection;
    const request = { resourceName: this.#resource("", blob) };
    return this.#streams.use(endpoint.signal, () =>
      endpoint.call((headers) => {
        const patience = new Patience(endpoint.signal, endpoint.timeoutMs);
        return this.#connection.receive(METHODS.read, request, { headers, patience }, (responses) =>
          consume(dataOf(responses)),
        );
      }),
    );
  }

  #resource(middle: string, { hash, sizeBytes }: BlobId): string {
    return `${this.#instanceName && `${this.#instanceName}/`}${middle}blobs/${hash}/${sizeBytes}`;
  }

  #ready(): Promise<Batchers> {
    return (this.#batchers ??= this.#connection.capabilities().then(({ cacheCapabilities }) => {
      const limit = cacheCapabilities?.maxBatchTotalSizeBytes ?? 0;
      return this.#batchersWithin(limit > 0 ? Math.min(limit, MOST_BATCH_BYTES) : MOST_BATCH_BYTES);
    }));
  }

  #batchersWithin(limit: number): Batchers {
    const connection = this.#connection;
    const instanceName = this.#instanceName;
    const mostWeight = limit - Buffer.byteLength(instanceName);
    const limits = { mostCalls: MOST_BATCHES, mostWeight, weigh: (blob: BlobId) => blob.sizeBytes + BYTES_PER_ENTRY };
    const byBlob = <Item extends Answer>(responses: readonly Item[]) => {
      const answers = new Map(responses.map((response) => [response.digest?.hash, response]));
      return ({ hash }: BlobId): Item => {
        const answer = answers.get(hash);
        if (answer === undefined) throw new RemoteFault("busy", "it left a blob out of its answer");
        if (answer.status?.code) throw connection.faultOf(answer.status);
        return answer;
      };
    };
    return {
      largest: mostWeight - BYTES_PER_ENTRY,
      finds: new Batcher({
        ...limits,
        weigh: () => BYTES_PER_ENTRY,
        async send(blobDigests) {
          const { missingBlobDigests } = await connection.unary(METHODS.findMissingBlobs, {
            instanceName,
            blobDigests,
          });
          const missing = new Set(missingBlobDigests.map(({ hash }) => hash));
          return ({ hash }) => !missing.has(hash);
        },
      }),
      reads: new Batcher({
        ...limits,
        async send(digests) {
          const answerFor = byBlob(
            (await connection.unary(METHODS.batchReadBlobs, { instanceName, digests })).responses,
          );
          return (blob) => answerFor(blob).data;
        },
      }),
      writes: new Batcher<Blob, void>({
        ...limits,
        async send(blobs) {
          const unreadable = new Map<Blob, unknown>();
          const requests = blobs.flatMap((blob) => {
            try {
              return [{ digest: blob, data: Buffer.concat([...blob.chunks()]) }];
            } catch (error) {
              unreadable.set(blob, error);
              return [];
            }
          });
          const answerFor = byBlob(
            (await connection.unary(METHODS.batchUpdateBlobs, { instanceName, requests })).responses,
          );
          return (blob) => {
            if (unreadable.has(blob)) throw unreadable.get(blob);
            answerFor(blob);
          };
        },
      }),
    };
  }
}

function unlessPassing<Value>(answer: Promise<Value>): Promise<Value | undefined> {
  return answer.catch((error: unknown) => (isFault(error, "busy") ? undefined : Promise.reject(error)));
}

async function* dataOf(responses: AsyncIterable<{ readonly data: Buffer }>): AsyncIterable<Buffer> {
  for await (const { data } of responses) yield data;
}
