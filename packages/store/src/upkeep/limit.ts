import { statSync } from "node:fs";
import { join } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { readIfPresent } from "../files.js";

const DEFAULT_LIMIT = 20e9;

/** Bytes, from text such as `500MB`, `1.5G` or `2GiB`. `none` is infinite. `source` says where the text was found. */
export function parseSize(text: string, source: string): number {
  if (text.trim().toLowerCase() === "none") return Infinity;
  const [, amount, unit = "", binary] = /^\s*(\d+(?:\.\d+)?) ?(?:([kmgt])(i)?)?b?\s*$/i.exec(text) ?? [];
  if (amount === undefined) {
    throw new RbsError("BAD_SETTING", `${source} is \`${text.trim().slice(0, 40)}\`, which is not a size`, {
      hint: "write a size such as `500MB` or `20GB`, or `none` for no limit",
    });
  }
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** ["", "k", "m", "g", "t"].indexOf(unit.toLowerCase()));
}

/** `$RBS_CACHE_MAX_SIZE`, or else what the file `max-size` in the cache folder says, or else the default. */
export function sizeLimitOf(cacheDirectory: string, env: Environment): number {
  if (env.RBS_CACHE_MAX_SIZE) return parseSize(env.RBS_CACHE_MAX_SIZE, "RBS_CACHE_MAX_SIZE");
  const path = join(cacheDirectory, "max-size");
  const bytes = isFile(path) ? readIfPresent(path) : undefined;
  return bytes === undefined ? DEFAULT_LIMIT : parseSize(decodeText(bytes, path), `the text of \`${path}\``);
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
