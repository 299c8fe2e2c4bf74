import { fileURLToPath } from "node:url";
import { isDigest, RbsError } from "@rbs/base";
import type { FileHash, Hashes } from "@rbs/pip-resolver";
import { hashFile } from "@rbs/store/internal";
import { completeHashes, type Mismatch, matchesHashes, mismatchError } from "./digests.js";
import { describeLocked } from "./lock.js";
import { noWheelError, type Offer, offersFor, usableFiles } from "./offers.js";
import { describeTarget, type WheelChoice, type WheelRequest } from "./wheel-request.js";

/** A verified wheel or sdist on this machine. */
export interface WheelFile extends WheelChoice {
  readonly path: string;
  /** It is in a folder of the user's, where it may be rebuilt under the same name. */
  readonly local: boolean;
}

/** Gets the best file that the lock's hashes allow. Only an index that lists no digests may cost a second download. */
export async function downloadBestWheel(request: WheelRequest): Promise<WheelFile> {
  const { locked, context } = request;
  const offers = await offersFor(request);
  const usable = usableFiles(offers, request);
  if (usable.length === 0) throw noWheelError(offers, request);
  const outcome = await firstMatching(usable, locked.hashes, request);
  if ("found" in outcome) {
    const hint =
      `if the lock was not made for ${describeTarget(request)}, compile it again; ` +
      "otherwise the file has changed, so find out why before you trust it";
    const allowed = offers.filter((offer) => matchesHashes(offer.hashes, locked.hashes));
    const error = mismatchError(outcome, "the lock", hint);
    if (allowed.length === 0) throw error;
    const { code, message, detail } = noWheelError(allowed, request);
    throw new RbsError(code, `among the files that match the lock's hashes, ${message}`, {
      detail: [detail, `  ${error.message}:`, error.detail].filter((part) => part !== undefined).join("\n"),
      hint,
    });
  }
  const { yanked } = outcome.offer;
  if (yanked !== undefined) {
    const reason = yanked === "" ? "" : `: ${yanked.replace(/\p{Cc}+/gu, " ")}`;
    const message = `\`${describeLocked(locked)}\` was yanked from its index${reason}`;
    context.onProgress?.({ type: "notice", severity: "warning", message });
  }
  return outcome.wheel;
}

/** Gets a file that was chosen earlier. The index is asked only if the store does not have the file. */
export async function downloadChosenWheel(choice: WheelChoice, request: WheelRequest): Promise<string> {
  const { sources, context } = request;
  const hint = "to choose the file afresh, delete its entry from `rbs.lock`";
  const wanted: FileHash[] = [{ algorithm: "sha256", digest: choice.sha256 }];
  const urls = async (): Promise<string[]> => {
    const offers = (await offersFor(request)).filter(({ filename }) => filename === choice.file);
    if (offers.length === 0) {
      throw new RbsError("NO_WHEEL", `the pinned file \`${choice.file}\` is no longer offered`, { hint });
    }
    const outcome = await firstMatching(offers, wanted, request);
    if ("found" in outcome) throw mismatchError(outcome, "`rbs.lock`", hint);
    return outcome.offer.urls();
  };
  const download = { urls, sha256: [choice.sha256], description: choice.file };
  return (await context.store.downloads.file(download, sources().finder.trusting(context))).path;
}

/** The first of `offers` whose bytes have a `wanted` digest, or else how the very first differs. */
async function firstMatching(
  offers: readonly Offer[],
  wanted: readonly FileHash[],
  request: WheelRequest,
): Promise<{ offer: Offer; wheel: WheelFile } | Mismatch> {
  let mismatch: Mismatch | undefined;
  for (const offer of offers) {
    let found: Hashes = offer.hashes;
    if (matchesHashes(found, wanted) !== false) {
      const wheel = await obtain(offer, request);
      found = await completeHashes(wheel.path, { sha256: wheel.sha256 }, wanted);
      if (matchesHashes(found, wanted)) return { offer, wheel };
    }
    mismatch ??= { filename: offer.filename, found, wanted };
  }
  return mismatch!;
}

async function obtain(offer: Offer, { locked, sources, context }: WheelRequest): Promise<WheelFile> {
  const { filename: file } = offer;
  const listed = offer.hashes.sha256;
  if (offer.local !== undefined && listed === undefined) {
    const path = fileURLToPath(offer.local);
    const { digest } = await hashFile(path).catch((cause: unknown) => {
      throw new RbsError("UNREADABLE_WHEEL", `\`${path}\` cannot be read`, { cause });
    });
    return { file, sha256: digest, path, local: true };
  }
  // An address in the lock stands for one file, so the lock's digests can find it in the store.
  const candidates = locked.url === undefined ? [listed] : [listed, ...locked.hashes.map(({ digest }) => digest)];
  const known = candidates.filter((digest) => digest !== undefined).filter(isDigest);
  const download = { urls: () => offer.urls(), sha256: known.length > 0 ? known : undefined, description: file };
  const { path, digest } = await context.store.downloads.file(download, sources().finder.trusting(context));
  return { file, sha256: digest, path, local: offer.local !== undefined };
}
