import { hash } from "node:crypto";

/** A SHA-256 digest, as 64 lower-case hex digits. */
export type Digest = string & { readonly __brand: "Digest" };

export function sha256(data: string | Uint8Array): Digest {
  return hash("sha256", data) as Digest;
}

export function isDigest(text: string): text is Digest {
  return /^[0-9a-f]{64}$/.test(text);
}
