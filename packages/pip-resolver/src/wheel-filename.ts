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

export function tryParseWheelFilename(filename: string): WheelFilename | undefined {
  if (!filename.endsWith(".whl")) return undefined;
  const parts = filename.slice(0, -".whl".length).split("-");
  if (parts.length !== 5 && parts.length !== 6) return undefined;
  const name = parts[0]!;
  const version = tryParseVersion(parts[1]!);
  if (!version || !/^[\w.]+$/.test(name) || name.includes("__")) return undefined;
  const build = parts.length === 6 ? /^(\d+)(.*)$/.exec(parts[2]!) : undefined;
  const tags = expandTags(parts.at(-3)!, parts.at(-2)!, parts.at(-1)!);
  if (build === null || !tags) return undefined;
  return {
    kind: "wheel",
    name: normalizeName(name) as ProjectName,
    version,
    build: build && [Number(build[1]), build[2]!],
    tags,
  };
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
