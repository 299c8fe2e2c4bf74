import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { RbsError } from "@rbs/base";

/** In lower-case hex. */
export async function digestOfFile(path: string, algorithm: string): Promise<string> {
  const hash = createHash(algorithm);
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/** Checks a file against the digests that an index or an address gives for it, by algorithm. */
export async function verifyFile(
  { filename, path }: { filename: string; path: string },
  expected: Readonly<Record<string, string>>,
): Promise<void> {
  for (const [algorithm, digest] of Object.entries(expected)) {
    if (!/^(?:md5|sha(?:1|224|256|384|512))$/.test(algorithm)) continue;
    const found = await digestOfFile(path, algorithm);
    if (found === digest) continue;
    throw new RbsError("HASH_MISMATCH", `\`${filename}\` does not have the digest that its address gives`, {
      detail: `  expected ${algorithm}:${digest}\n  found    ${algorithm}:${found}`,
      hint: "the file has changed, so find out why before you trust it",
    });
  }
}
