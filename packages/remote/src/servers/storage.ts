import type { Blob, BlobId } from "../blob.js";
import type { ActionResult } from "../wire/messages.js";
import type { GivenTo, ValueOf } from "../wire/protobuf.js";

/** Takes a blob as it comes. After a broken transfer it is called again, with the blob from its start. */
export type Consumer<Result> = (chunks: AsyncIterable<Buffer> | Iterable<Buffer>) => Promise<Result>;

/** A server's action cache and content store. Every method rejects with a `RemoteFault`, and limits its own calls. */
export interface Storage {
  getResult(action: BlobId): Promise<ValueOf<typeof ActionResult> | undefined>;
  /** Rejects if the server has said that it takes no results. */
  checkWritable(): Promise<void>;
  putResult(action: BlobId, result: GivenTo<typeof ActionResult>): Promise<void>;
  has(blob: BlobId): Promise<boolean>;
  write(blob: Blob): Promise<void>;
  /** The bytes are not yet checked. */
  read<Result>(blob: BlobId, consume: Consumer<Result>): Promise<Result>;
}
