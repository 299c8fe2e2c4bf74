import { readFileSync, statSync, writeFileSync } from "node:fs";
import { decodeLeniently } from "@rbs/base/internal";
import { copyTree } from "@rbs/store/internal";

/** Copies a file or a folder for a package manager. Few of those read UTF-16 or a byte order mark, so such a file becomes UTF-8. */
export function copyForTool(from: string, to: string): void {
  copyTree(from, to, { followLinks: true });
  if (!statSync(to).isFile()) return;
  const bytes = readFileSync(to);
  if (/^(?:fffe|feff|efbbbf)/.test(bytes.toString("hex", 0, 3))) writeFileSync(to, decodeLeniently(bytes, from));
}
