/** Checksums in the form of Subresource Integrity, as locks have them. */
import { createHash } from "node:crypto";
import { RbsError } from "@rbs/base";
import type { Instance } from "./instances.js";
import type { LockFile } from "./lock.js";

/** Strongest first. */
const ALGORITHMS = ["sha512", "sha384", "sha256", "sha1"];

export function integrityOf(bytes: Uint8Array, algorithm: string): string {
  return `${algorithm}-${createHash(algorithm).update(bytes).digest("base64")}`;
}

export function verify(bytes: Uint8Array, { name, version, integrity = "" }: Instance, lock: LockFile): void {
  const hashes = integrity.split(/\s+/).map((hash) => hash.replace(/\?.*/, ""));
  const algorithm = ALGORITHMS.find((one) => hashes.some((hash) => hash.startsWith(`${one}-`))) ?? "sha512";
  const actual = integrityOf(bytes, algorithm);
  if (hashes.includes(actual)) return;
  throw new RbsError(
    "DIGEST_MISMATCH",
    `\`${name}@${version}\` does not have the checksum that \`${lock.path}\` gives`,
    {
      detail: `expected ${integrity}\n     got ${actual}`,
      hint: `if you trust the new contents, delete the package's entry there and ${lock.remedy}`,
    },
  );
}
