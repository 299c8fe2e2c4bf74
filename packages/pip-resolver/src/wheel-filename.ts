import { RbsError } from "@rbs/base";
import { normalizeName, type ProjectName } from "./name.js";
import { tryParseVersion, type Version } from "./version.js";

export interface WheelFilename {
  readonly kind: "wheel";
  readonly name: ProjectName;
  readonly version: Version;
  readonly build: readonly [number, string] | undefined;
  /** Each `python-abi-platform` that the name stands for. */
  readonly tags: readonly string[];
}

export type WheelStart = Pick<WheelFilename, "name" | "version">;
export type WheelEnding = Pick<WheelFilename, "build" | "tags">;

/** Four times what a disk allows. The tags of a name multiply, so a long one could stand for millions. */
const LONGEST_FILENAME = 1024;

export function tryParseWheelFilename(filename: string): WheelFilename | undefined {
  const cut = endOfWheelStart(filename);
  const start = cut === -1 ? undefined : tryParseWheelStart(filename.slice(0, cut));
  const ending = start && tryParseWheelEnding(filename.slice(cut + 1));
  return ending && { kind: "wheel", ...start, ...ending };
}

/** Where the dash after a wheel's version is, or -1. */
export function endOfWheelStart(filename: string): number {
  return filename.endsWith(".whl") && filename.length <= LONGEST_FILENAME
    ? filename.indexOf("-", filename.indexOf("-") + 1)
    : -1;
}

/** Reads `demo-1.0`. */
export function tryParseWheelStart(text: string): WheelStart | undefined {
  const dash = text.indexOf("-");
  const name = text.slice(0, dash);
  const version = tryParseVersion(text.slice(dash + 1));
  if (!version || !/^[\w.]+$/.test(name) || name.includes("__")) return undefined;
  return { name: normalizeName(name) as ProjectName, version };
}

/** Reads `py3-none-any.whl`, with any build tag before it. */
export function tryParseWheelEnding(text: string): WheelEnding | undefined {
  const parts = text.slice(0, -".whl".length).split("-");
  if ((parts.length !== 3 && parts.length !== 4) || /[/\\]/.test(text)) return undefined;
  const build = parts.length === 4 ? /^(\d+)(.*)$/.exec(parts[0]!) : undefined;
  const tags = expandTags(parts.at(-3)!, parts.at(-2)!, parts.at(-1)!);
  return build === null || !tags ? undefined : { build: build && [Number(build[1]), build[2]!], tags };
}

export function parseWheelFilename(filename: string): WheelFilename {
  const wheel = tryParseWheelFilename(filename);
  if (wheel) return wheel;
  throw new RbsError("INVALID_WHEEL_FILENAME", `\`${filename}\` is not a valid name for a wheel`, {
    hint: "a wheel is named like `demo-1.0-py3-none-any.whl`",
  });
}

function expandTags(pythons: string, abis: string, platforms: string): string[] | undefined {
  const tags: string[] = [];
  for (const python of pythons.split(".")) {
    for (const abi of abis.split(".")) {
      for (const platform of platforms.split(".")) {
        if (python === "" || abi === "" || platform === "") return undefined;
        const tag = `${python}-${abi}-${platform}`.toLowerCase();
        if (!tags.includes(tag)) tags.push(tag);
      }
    }
  }
  return tags;
}
