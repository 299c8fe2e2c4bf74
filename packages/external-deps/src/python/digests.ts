import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { RbsError } from "@rbs/base";
import type { FileHash, Hashes } from "@rbs/pip-resolver";

/** Whether a file with these digests has one of the `wanted`. Nothing if only its bytes can tell. */
export function matchesHashes(found: Hashes, wanted: readonly FileHash[]): boolean | undefined {
  if (wanted.length === 0 || wanted.some(({ algorithm, digest }) => found[algorithm] === digest)) return true;
  return wanted.every(({ algorithm }) => algorithm in found) ? false : undefined;
}

/** A file's digests by every algorithm among `wanted`, added to those that are `known`. */
export async function completeHashes(path: string, known: Hashes, wanted: readonly FileHash[]): Promise<Hashes> {
  const hashes = { ...known };
  for (const { algorithm } of wanted) {
    if (algorithm in hashes) continue;
    const hash = createHash(algorithm);
    for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
    hashes[algorithm] = hash.digest("hex");
  }
  return hashes;
}

export interface Mismatch {
  readonly filename: string;
  readonly found: Hashes;
  readonly wanted: readonly FileHash[];
}

const MOST_DIGESTS_SHOWN = 12;

export function mismatchError({ filename, found, wanted }: Mismatch, authority: string, hint: string): RbsError {
  const expected = wanted.slice(0, MOST_DIGESTS_SHOWN).map(({ algorithm, digest }) => `${algorithm}:${digest}`);
  if (wanted.length > expected.length) expected.push(`and ${wanted.length - expected.length} more`);
  const algorithms = [...new Set(wanted.map(({ algorithm }) => algorithm))].filter((algorithm) => algorithm in found);
  const lines = [
    ...expected.map((digest, index) => `  ${index === 0 ? "expected" : "        "} ${digest}`),
    ...algorithms.map((algorithm) => `  found    ${algorithm}:${found[algorithm]}`),
  ];
  return new RbsError("HASH_MISMATCH", `the digest of \`${filename}\` is not one that ${authority} allows`, {
    detail: lines.join("\n"),
    hint,
  });
}
