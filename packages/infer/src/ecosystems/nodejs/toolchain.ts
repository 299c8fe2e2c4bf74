/** The version of Node.js that a project asks for. */
import { fieldsOf, RbsError } from "@rbs/base";
import semver from "semver";
import type { Note } from "../../gen/ecosystem.js";
import type { Setting } from "./installs.js";
import { join, upwards } from "./paths.js";
import type { Project } from "./projects.js";

/** For a range, in order of preference. */
const MAJORS = ["20", "22", "24", "18", "16"];
const LONG_TERM: Readonly<Record<string, string>> = {
  dubnium: "10",
  erbium: "12",
  fermium: "14",
  gallium: "16",
  hydrogen: "18",
  iron: "20",
  jod: "22",
  krypton: "24",
};
const [OLDEST, NEWEST] = ["16", "24"];

const VERSION_FILES: readonly (readonly [string, RegExp])[] = [
  [".nvmrc", /^\s*([^#\s]+)/m],
  [".node-version", /^\s*([^#\s]+)/m],
  [".tool-versions", /^node(?:js)?\s+(\S+)/m],
  ["mise.toml", /^node\s*=\s*["']([^"']+)/m],
  [".mise.toml", /^node\s*=\s*["']([^"']+)/m],
];

export interface Wish {
  readonly version: string;
  readonly note: Note;
}

export function nodeFor(top: Project, setting: Setting): Wish {
  const wish = statedFor(top, setting);
  if (!semver.gtr(`${OLDEST}.7.0`, wish.version)) return wish;
  const message = `Node.js ${OLDEST}, as the rules do not run on ${wish.version}`;
  return { version: OLDEST, note: { ...wish.note, kind: "guessed", message } };
}

function statedFor(top: Project, { repository }: Setting): Wish {
  const found = (version: string, path: string): Wish => ({
    version,
    note: { kind: "found", message: `Node.js ${version}`, path },
  });
  for (const folder of upwards(top.folder)) {
    for (const [name, pattern] of VERSION_FILES) {
      const path = join(folder, name);
      const version = repository.has(path) ? versionOf(pattern.exec(repository.text(path) ?? "")?.[1]) : undefined;
      if (version) return found(version, path);
    }
    const pinned = versionOf(fieldsOf(top.manifest.volta).node);
    if (pinned) return found(pinned, top.path);
  }
  const ranges = [top, ...top.members]
    .flatMap(({ manifest }) => [fieldsOf(manifest.engines).node, runtimeOf(fieldsOf(manifest.devEngines).runtime)])
    .filter((range): range is string => typeof range === "string" && semver.validRange(range) !== null);
  if (ranges.length === 0) {
    const message = `Node.js ${MAJORS[0]}, as no file names a version`;
    return { version: MAJORS[0]!, note: { kind: "guessed", message, path: top.path } };
  }
  const fitting = (all: readonly string[]) =>
    MAJORS.find((major) => all.every((range) => semver.satisfies(`${major}.999.0`, range)));
  return found(fitting(ranges) ?? fitting(ranges.slice(0, 1)) ?? ranges[0]!, top.path);
}

function runtimeOf(runtimes: unknown): unknown {
  return [runtimes]
    .flat()
    .map(fieldsOf)
    .find(({ name }) => name === "node")?.version;
}

function versionOf(written: unknown): string | undefined {
  if (typeof written !== "string") return undefined;
  const word = written.toLowerCase().replace(/^v(?=\d)|^lts[/-]/, "");
  if (["*", "lts", "node", "latest", "stable", "current"].includes(word)) return NEWEST;
  return LONG_TERM[word] ?? (semver.validRange(word) === null ? undefined : word.replace(/(?:\.x)+$/, ""));
}

/** The wish, or else the newest release of its line if the exact one is not to be had. */
export async function available(wish: Wish, { host }: Setting): Promise<Wish> {
  const major = /^(\d+)\.\d+(?:\.\d+)?$/.exec(wish.version)?.[1];
  if (major === undefined || host.mode !== "init" || host.offline) return wish;
  try {
    await host.tool({ type: "nodejs", version: wish.version });
    return wish;
  } catch (error) {
    host.signal?.throwIfAborted();
    if (!(error instanceof RbsError)) throw error;
    const message = `Node.js ${major}, as ${wish.version} could not be fetched`;
    return { version: major, note: { ...wish.note, kind: "guessed", message } };
  }
}
