/** The version of Node.js that a project asks for. */
import { RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import semver from "semver";
import type { Note } from "../../gen/ecosystem.js";
import { isWithin } from "../../gen/paths.js";
import { LONE_VERSION, sharedVersionFiles, type VersionFile, versionsWritten } from "../../gen/version-files.js";
import type { Setting } from "./installs.js";
import { needsOf } from "./least-node.js";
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

const VERSION_FILES: readonly VersionFile[] = [
  [".nvmrc", LONE_VERSION],
  [".node-version", LONE_VERSION],
  ...sharedVersionFiles("node|nodejs"),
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
  const pinned = versionOf(fieldsOf(top.manifest.volta).node);
  for (const { written, path } of versionsWritten(repository, top.folder, VERSION_FILES)) {
    const version = versionOf(written);
    if (version && (!pinned || isWithin(top.folder, path))) return found(version, path);
  }
  if (pinned) return found(pinned, top.path);

  const ranges = [top, ...top.members]
    .flatMap(({ manifest }) => [fieldsOf(manifest.engines).node, runtimeOf(fieldsOf(manifest.devEngines).runtime)])
    .filter((range): range is string => typeof range === "string" && semver.validRange(range) !== null);
  const fitting = (all: readonly string[]): string[] =>
    MAJORS.filter((major) => all.every((range) => semver.satisfies(latestOf(major), range)));
  const allowed = fitting(ranges).length > 0 ? fitting(ranges) : fitting(ranges.slice(0, 1));
  const [usual] = allowed;
  if (usual === undefined) return found(ranges[0]!, top.path);

  const needs = needsOf(top, repository);
  const unmet = (major: string) => needs.find(({ range }) => semver.ltr(latestOf(major), range));
  const [need, later] = [unmet(usual), allowed.find((major) => !unmet(major))];
  if (need && later)
    return { version: later, note: { kind: "found", message: `Node.js ${later}, as ${need.reason}`, path: need.path } };
  if (ranges.length > 0) return found(usual, top.path);
  const message = `Node.js ${usual}, as no file names a version`;
  return { version: usual, note: { kind: "guessed", message, path: top.path } };
}

const latestOf = (major: string): string => `${major}.999.0`;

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
  if (Object.hasOwn(LONG_TERM, word)) return LONG_TERM[word];
  return semver.validRange(word) === null ? undefined : word.replace(/(?:\.x)+$/, "");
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
