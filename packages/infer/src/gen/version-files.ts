/** The files in which version managers keep a project's choice of tools. */
import type { Repository } from "./ecosystem.js";
import { join, upwardsFrom } from "./paths.js";

/** A file's name, and a pattern whose first group is the version. */
export type VersionFile = readonly [name: string, pattern: RegExp];

const MISE_FILES = ["mise.toml", ".mise.toml", "mise/config.toml", ".mise/config.toml", ".config/mise.toml"];

/** The first line that is neither a comment nor a `name=value`, in a file that holds only a version. */
export const LONE_VERSION = /^[ \t]*([^#\s](?![\w-]*[ \t]*=\D)[^#\s]*)/m;

/** Those that hold every language's version. `names` are the tool's, as alternatives of a pattern. */
export function sharedVersionFiles(names: string): VersionFile[] {
  const key = String.raw`["']?(?:core:)?(?:${names})["']?`;
  // A string, a table with a `version`, or a list of either, whose first is the default.
  const value = String.raw`(?:\[\s*)?(?:\{[^}]*?\bversion\s*=\s*)?["']([^"']+)`;
  const laterLine = String.raw`.*(?:\r?\n(?![ \t]*\[).*)*?\r?\n[ \t]*`;
  const inTools = String.raw`\[[ \t]*tools[ \t]*\]${laterLine}${key}`;
  const ownTable = String.raw`\[[ \t]*tools\.${key}[ \t]*\]${laterLine}version`;
  const mise = new RegExp(String.raw`^[ \t]*(?:${inTools}|${ownTable})[ \t]*=\s*${value}`, "m");
  return [
    [".tool-versions", new RegExp(String.raw`^[ \t]*(?:${names})[ \t]+([^\s#]+)`, "m")],
    ...MISE_FILES.map((name): VersionFile => [name, mise]),
  ];
}

/** What such files say in a folder and those above it, nearest first. */
export function* versionsWritten(
  repository: Repository,
  folder: string,
  files: readonly VersionFile[],
): Generator<{ written: string; path: string }> {
  for (const above of upwardsFrom(folder)) {
    for (const [name, pattern] of files) {
      const path = join(above, name);
      const written = pattern.exec(repository.text(path) ?? "")?.[1];
      if (written !== undefined) yield { written, path };
    }
  }
}
