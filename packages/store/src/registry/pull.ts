import { type FetchContext, RbsError } from "@rbs/base";
import { redactUrl } from "../network/address.js";
import type { Exchange } from "../network/exchange.js";
import type { HttpResponse } from "../network/response.js";
import { Repository } from "./repository.js";

const MANIFEST_TYPES = [
  "application/vnd.oci.image.index.v1+json",
  "application/vnd.oci.image.manifest.v1+json",
  "application/vnd.docker.distribution.manifest.list.v2+json",
  "application/vnd.docker.distribution.manifest.v2+json",
].join(", ");

/** A command logs in once for all the parts of an image. */
const repositories = new WeakMap<FetchContext, Map<string, Repository>>();

/** One attempt at `oci://HOST/PATH/manifests/DIGEST` or `oci://HOST/PATH/blobs/DIGEST`. */
export function pull(address: URL, request: Exchange, context: FetchContext): Promise<HttpResponse> {
  const [, path, part] = /^(.+)\/((?:manifests|blobs)\/[\w.:-]+)$/.exec(address.pathname) ?? [];
  if (path === undefined || part === undefined || address.username + address.password !== "") {
    throw new RbsError("BAD_URL", `\`${redactUrl(address.href)}\` names no part of an image`, {
      hint: "write oci://HOST/PATH/manifests/DIGEST or oci://HOST/PATH/blobs/DIGEST, with no login",
    });
  }
  const name = address.host + path;
  const known = repositories.get(context) ?? new Map<string, Repository>();
  const repository = known.get(name) ?? new Repository(name, "pull", context);
  repositories.set(context, known.set(name, repository));
  const headers = { ...request.headers, ...(part.startsWith("manifests/") && { accept: MANIFEST_TYPES }) };
  return repository.request(part, { ...request, headers });
}
