import { type FetchContext, type Location, RbsError } from "@rbs/base";
import { together } from "@rbs/base/internal";
import { digestOfFile } from "../inputs/file-digest.js";
import type { LocalFile } from "../inputs/source-tree.js";
import type { Wanted } from "../inputs/wanted.js";
import type { FileHash } from "../requirement-line.js";
import type { InputRequirement, Pin, PinFile, ResolveRequest } from "../solver/api.js";
import { admits } from "../solver/version-set.js";
import type { EarlierPin } from "./earlier-lock.js";
import type { FolderProject } from "./local-projects.js";
import { digestOfPinFile, fetchPinFile, findPinFiles } from "./pin-files.js";
import type { LockedPlace, Places } from "./places.js";

export type LockedSource =
  /** `files` is empty if nothing needs them. */
  | { readonly kind: "index"; readonly index: string | undefined; readonly files: readonly PinFile[] }
  | { readonly kind: "folder"; readonly folder: string }
  | { readonly kind: "place"; readonly place: LockedPlace };

/** A pin with all that a lock says of it. */
export interface LockedPin {
  readonly pin: Pin;
  readonly source: LockedSource;
  /** Each `algorithm:digest`, sorted. Empty unless hashes were asked for. */
  readonly hashes: readonly string[];
  readonly configSettings: readonly string[];
}

export interface LockOptions {
  readonly solver: ResolveRequest;
  readonly places: Places;
  readonly projects: readonly FolderProject[];
  /** What the user wrote, for its `--hash` and `--config-settings`. */
  readonly written: readonly (InputRequirement & { readonly wanted: Wanted })[];
  /** The pins of solutions and of the output file that are not to be upgraded. */
  readonly earlier: readonly EarlierPin[];
  readonly needsHashes: boolean;
  readonly needsFiles: boolean;
}

/** A file that may stand for a pin. */
interface Candidate {
  readonly filename: string;
  digest(algorithm: string): Promise<string>;
}

export async function lockPin(pin: Pin, options: LockOptions, context: FetchContext): Promise<LockedPin> {
  const { needsHashes, solver } = options;
  const written = options.written
    .filter(({ requirement }) => requirement.name === pin.name && admits(requirement.specifiers, pin.version))
    .map(({ wanted }) => wanted);
  const configSettings = [...new Set(written.flatMap((wanted) => wanted.configSettings))];
  const limits = written.filter(({ hashes }) => hashes.length > 0);
  const earlier = options.earlier.find(
    ({ name, version, hashes }) => name === pin.name && version.key === pin.version.key && hashes.length > 0,
  );
  const knowsHashes = pin.source.kind === "solution" && earlier !== undefined;
  const needsFiles = options.needsFiles || limits.length > 0 || (needsHashes && !knowsHashes);
  const source = await sourceOf(pin, { ...options, needsFiles }, context);
  const fetch = (file: PinFile): Promise<LocalFile> => fetchPinFile(file, solver, context);
  let candidates = candidatesOf(source, fetch);
  for (const { hashes, location } of limits) {
    const hint = "if the hashes are for another version, remove them; otherwise find out why the file has changed";
    candidates = await matching(candidates, { pin, hashes, location, hint });
  }
  const kept = new Set(candidates.map(({ filename }) => filename));
  const narrowed =
    source.kind === "index" ? { ...source, files: source.files.filter(({ filename }) => kept.has(filename)) } : source;
  if (!needsHashes) return { pin, source: narrowed, hashes: [], configSettings };
  if (earlier && candidates.length > 0) {
    const hint = `find out why the files have changed; to accept them, use \`--upgrade-package ${pin.name}\``;
    await matching(candidates, { pin, hashes: earlier.hashes, location: earlier.entry.location, hint });
  }
  const hashes =
    knowsHashes && candidates.length === 0
      ? earlier.hashes.map(({ algorithm, digest }) => `${algorithm}:${digest}`)
      : await together(candidates, async (candidate) => `sha256:${await candidate.digest("sha256")}`);
  return { pin, source: narrowed, hashes: [...new Set(hashes)].sort(), configSettings };
}

async function sourceOf(pin: Pin, options: LockOptions, context: FetchContext): Promise<LockedSource> {
  const { source } = pin;
  const { places, projects, solver, needsFiles } = options;
  switch (source.kind) {
    case "index":
      return { kind: "index", index: source.index, files: needsFiles ? pin.files : [] };
    case "local":
      return { kind: "folder", folder: projects.find(({ name }) => name === pin.name)!.folder };
    case "direct":
      return { kind: "place", place: await places.lock(source.url) };
    case "solution":
      if (source.release.url !== undefined) return { kind: "place", place: await places.lock(source.release.url) };
      return { kind: "index", index: undefined, files: needsFiles ? await findPinFiles(pin, solver, context) : [] };
  }
}

function candidatesOf(source: LockedSource, fetch: (file: PinFile) => Promise<LocalFile>): Candidate[] {
  if (source.kind === "index") {
    return source.files.map((file) => {
      let fetched: Promise<LocalFile> | undefined;
      const once = (): Promise<LocalFile> => (fetched ??= fetch(file));
      return { filename: file.filename, digest: (algorithm) => digestOfPinFile(file, algorithm, once) };
    });
  }
  const content = source.kind === "place" ? source.place.reading.content : undefined;
  if (content?.kind !== "wheel" && content?.kind !== "archive") return [];
  return [{ filename: content.file.filename, digest: (algorithm) => digestOfFile(content.file.path, algorithm) }];
}

/** Those that have one of the hashes. It is an error if none has. */
async function matching(
  candidates: readonly Candidate[],
  wanted: { pin: Pin; hashes: readonly FileHash[]; location: Location | undefined; hint: string },
): Promise<Candidate[]> {
  const { pin, hashes, location, hint } = wanted;
  const algorithms = [...new Set(hashes.map(({ algorithm }) => algorithm))];
  const found = await together(candidates, async (candidate) => {
    const digests = await together(algorithms, (algorithm) => candidate.digest(algorithm));
    return hashes.some(({ digest }) => digests.includes(digest)) ? [candidate] : [];
  });
  if (found.flat().length > 0) return found.flat();
  const message = `no file of \`${pin.name}\` ${pin.version.text} has one of the hashes that are written for it`;
  throw new RbsError("HASH_MISMATCH", message, { location, hint });
}
