import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { type FetchContext, RbsError, sha256 } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { readIfPresent } from "../files.js";
import { AddressFailure, firstThatWorks } from "../network/failure.js";
import type { HttpResponse } from "../network/response.js";
import { Slots } from "../waiting.js";
import { parseQuietly, textIn } from "./logins.js";
import { Repository, sending } from "./repository.js";

const UPLOADS_AT_ONCE = 4;
const TAG = /^\w[\w.-]{0,127}$/;

export interface PushRequest {
  /** The folder of an OCI image layout with one image. */
  readonly layout: string;
  /** `HOST/PATH`, perhaps with `:TAG`. */
  readonly repository: string;
  readonly tags: readonly string[];
}

export interface Pushed {
  /** `HOST/PATH@sha256:DIGEST`. */
  readonly reference: string;
  readonly tags: readonly string[];
  /** Each layer, and whether it had to be sent. */
  readonly layers: readonly { readonly digest: string; readonly size: number; readonly uploaded: boolean }[];
}

interface Part {
  readonly digest: string;
  readonly mediaType: string;
  readonly path: string;
  readonly size: number;
}

/**
 * Sends what the registry lacks. The manifest goes last, so no tag ever names half an image, and a push that was
 * interrupted can be repeated.
 */
export async function pushImage(request: PushRequest, given: FetchContext): Promise<Pushed> {
  const [, name = request.repository, ownTag] = /^(.+\/[^:@]+):([^/]*)$/.exec(request.repository) ?? [];
  const failed = new AbortController();
  const context = { ...given, signal: AbortSignal.any([failed.signal, ...(given.signal ? [given.signal] : [])]) };
  const repository = new Repository(name, "pull,push", context);
  const tags = [...new Set([...(ownTag === undefined ? [] : [ownTag]), ...request.tags])];
  const bad = tags.find((tag) => !TAG.test(tag));
  if (bad !== undefined)
    throw new RbsError("BAD_REFERENCE", `\`${bad}\` is not a tag`, {
      hint: "use up to 128 letters, digits, `_`, `.` and `-`",
    });
  if (context.offline) throw new RbsError("OFFLINE", "--offline forbids pushing", { hint: "leave it out" });
  const { manifest, bytes, config, layers } = readLayout(request.layout);

  const addresses = [new URL(`oci://${name}`)];
  const retrying = <Result>(attempt: () => Promise<Result>): Promise<Result> =>
    firstThatWorks({ addresses, verb: "push to", description: `\`${name}\`` }, context, attempt);
  const slots = new Slots(UPLOADS_AT_ONCE);
  const send = (part: Part): Promise<boolean> =>
    slots.run(context.signal, () => retrying(() => sendBlob(repository, part, context)));
  try {
    // The smallest part goes alone, so that there is one login.
    await send(config);
    const distinct = [...new Map(layers.map((layer) => [layer.digest, layer])).values()];
    const sent = await Promise.all(
      distinct.map(async (layer) => ({ digest: layer.digest, size: layer.size, uploaded: await send(layer) })),
    );
    for (const tag of tags.length > 0 ? tags : [manifest.digest]) {
      const put = sending("PUT", manifest.mediaType, bytes);
      await retrying(async () => accepted(repository, await repository.request(`manifests/${tag}`, put)));
    }
    return { reference: `${name}@${manifest.digest}`, tags, layers: sent };
  } catch (error) {
    failed.abort(error);
    throw error;
  }
}

async function accepted(repository: Repository, response: HttpResponse): Promise<HttpResponse> {
  if (response.status >= 300) throw await repository.failure(response);
  response.discard();
  return response;
}

/** False if the registry has it already. */
async function sendBlob(repository: Repository, { digest, path, size }: Part, context: FetchContext): Promise<boolean> {
  const present = await repository.request(`blobs/${digest}`, { method: "HEAD" });
  present.discard();
  if (present.status === 200) return false;
  const start = sending("POST", "application/octet-stream", Buffer.alloc(0));
  const opened = await accepted(repository, await repository.request("blobs/uploads/", start));
  const location = opened.header("location") ?? "";
  const address = location !== "" && URL.canParse(location, opened.url) ? new URL(location, opened.url) : undefined;
  if (!address || !["https:", new URL(opened.url).protocol].includes(address.protocol))
    throw new AddressFailure("BAD_REDIRECT", "the registry gave no secure address to upload to", { transient: false });
  address.search += `${address.search === "" ? "" : "&"}digest=${encodeURIComponent(digest)}`;

  const task = { type: "task", id: digest, description: `Pushing ${digest.slice(0, 19)}`, total: size } as const;
  async function* body(): AsyncGenerator<Buffer> {
    let received = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 18 }) as AsyncIterable<Buffer>) {
      context.onProgress?.({ ...task, state: "running", received: (received += chunk.length) });
      yield chunk;
    }
  }
  const headers = { "content-type": "application/octet-stream", "content-length": String(size) };
  try {
    await accepted(repository, await repository.request(address, { method: "PUT", headers, body }));
  } finally {
    context.onProgress?.({ ...task, state: "done" });
  }
  return true;
}

function readLayout(layout: string): { manifest: Part; bytes: Buffer; config: Part; layers: Part[] } {
  const invalid = (problem: string): RbsError =>
    new RbsError("BAD_IMAGE", `\`${layout}\` ${problem}`, { hint: "name the folder `image` that an oci_image makes" });
  const partOf = (descriptor: unknown): Part => {
    const digest = textIn(descriptor, "digest");
    if (!/^sha256:[0-9a-f]{64}$/.test(digest)) throw invalid("does not hold a single image with SHA-256 digests");
    const path = join(layout, "blobs", ...digest.split(":"));
    const size = statSync(path, { throwIfNoEntry: false })?.size;
    if (size === undefined || size !== fieldsOf(descriptor).size) throw invalid(`lacks all or part of ${digest}`);
    return { digest, mediaType: textIn(descriptor, "mediaType"), path, size };
  };
  const isFolder = statSync(layout, { throwIfNoEntry: false })?.isDirectory();
  const index = isFolder ? readIfPresent(join(layout, "index.json")) : undefined;
  const { manifests } = fieldsOf(index && parseQuietly(index));
  if (!Array.isArray(manifests) || manifests.length !== 1) throw invalid("is not an OCI layout with one image");
  const manifest = partOf(manifests[0]);
  const bytes = readIfPresent(manifest.path) ?? Buffer.alloc(0);
  if (`sha256:${sha256(bytes)}` !== manifest.digest) throw invalid("has a damaged manifest");
  const { config, layers } = fieldsOf(parseQuietly(bytes));
  return { manifest, bytes, config: partOf(config), layers: Array.isArray(layers) ? layers.map(partOf) : [] };
}
