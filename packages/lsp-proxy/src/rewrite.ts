import { isRecord } from "@rbs/base/internal";
import type { JsonObject } from "./json-rpc.js";
import { isFileUri } from "./uris.js";

const URI_FIELDS = new Set([
  "uri",
  "oldUri",
  "newUri",
  "targetUri",
  "rootUri",
  "scopeUri",
  "baseUri",
  "target",
  "href",
]);
const KEYED_BY_URI = new Set(["changes", "relatedDocuments"]);
const MARKDOWN_FIELDS = new Set(["value", "contents", "documentation", "tooltip"]);
/** What a server expects back untouched. */
const OPAQUE_FIELDS = new Set(["data", "arguments"]);
const MARKDOWN_LINK = /(?<=\]\(<?|<)file:(?:[^\s()<>]|\([^\s()<>]*\))+/g;

export interface Rewriter {
  /** Given only `file:` URIs, without their fragment. */
  uri(uri: string): string;
  /** Given each object after its fields, as a copy that it may change. */
  object?(object: JsonObject): void;
}

/** A copy of a message's payload with its URIs replaced. Document text and the server's own data are left alone. */
export function rewrite(value: unknown, rewriter: Rewriter, field = ""): unknown {
  if (typeof value === "string") {
    if (URI_FIELDS.has(field)) return rewriteUri(value, rewriter);
    return MARKDOWN_FIELDS.has(field) ? value.replace(MARKDOWN_LINK, (uri) => rewriteUri(uri, rewriter)) : value;
  }
  if (OPAQUE_FIELDS.has(field)) return value;
  if (Array.isArray(value)) return value.map((item) => rewrite(item, rewriter, field));
  if (!isRecord(value)) return value;
  const copy: JsonObject = {};
  for (const key of Object.keys(value)) {
    if (key === "__proto__") continue;
    copy[KEYED_BY_URI.has(field) ? rewriteUri(key, rewriter) : key] = rewrite(value[key], rewriter, key);
  }
  rewriter.object?.(copy);
  return copy;
}

function rewriteUri(text: string, rewriter: Rewriter): string {
  if (!isFileUri(text)) return text;
  const end = text.indexOf("#");
  return end === -1 ? rewriter.uri(text) : rewriter.uri(text.slice(0, end)) + text.slice(end);
}
