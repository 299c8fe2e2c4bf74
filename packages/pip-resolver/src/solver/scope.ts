import { selects } from "../candidates/catalog.js";
import type { Project, Release } from "../candidates/project.js";
import type { Marker } from "../marker.js";
import type { MarkerSet } from "../markers/marker-set.js";
import type { ExtraName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import type { Specifier } from "../specifier.js";
import type { ResolveRequest } from "./api.js";

/** The answer differs within the region, which must first be divided at the edge of this set. */
export interface Split {
  readonly kind: "split";
  readonly on: MarkerSet;
}

export interface Unusable {
  readonly kind: "unusable";
  /** It reads on from a version: "has no wheel". */
  readonly reason: string;
  readonly hint?: string | undefined;
}

export interface Usable {
  readonly kind: "usable";
  /** Those that can be installed, the best first. Empty if the release is not from links or an index. */
  readonly files: readonly IndexFile[];
}

export type Verdict = Usable | Unusable | Split;

/** The environments that one run of the solver must serve with one version of each project. */
export interface Scope {
  readonly region: MarkerSet;
  /** Where a marker holds, inside the region or not. */
  where(marker: Marker, extra: ExtraName | undefined): MarkerSet;
  /** Nothing if a `Requires-Python` allows the whole region. */
  checkPython(requiresPython: readonly Specifier[]): Unusable | Split | undefined;
  /** Whether some of `files`, which are not empty, can be installed. */
  checkFiles(files: readonly IndexFile[], release: Release, project: Project): Verdict;
  /** Whether one file is of use somewhere in `where`. */
  canInstall(file: IndexFile, where: MarkerSet): boolean;
}

type FileOptions = Pick<ResolveRequest, "onlyBinary" | "noBinary" | "excludeNewer">;

/** The release's files, without those that are too new. */
export function filesInTime({ files, linkCount }: Release, { excludeNewer }: FileOptions): readonly IndexFile[] {
  if (excludeNewer === undefined) return files;
  return files.filter(({ uploadTime }, index) => index < linkCount || (uploadTime ?? Infinity) <= excludeNewer);
}

/** The release's files that the options allow, or why there are none. */
export function allowedFiles(release: Release, options: FileOptions): readonly IndexFile[] | Unusable {
  const { name } = release;
  const { onlyBinary, noBinary } = options;
  const files = filesInTime(release, options);
  if (files.length === 0) {
    const isDated = release.files.some(({ uploadTime }) => uploadTime !== undefined);
    const reason = isDated
      ? "was uploaded after the time of --exclude-newer"
      : "has no upload time for --exclude-newer";
    return { kind: "unusable", reason };
  }
  const names = (selection: typeof onlyBinary): boolean => selection !== "all" && selects(selection, name);
  const noSdists = names(onlyBinary) || (onlyBinary === "all" && !names(noBinary));
  const noWheels = names(noBinary) || (noBinary === "all" && !names(onlyBinary));
  if (!noSdists && !noWheels) return files;
  const allowed = files.filter(({ distribution }) => !(distribution.kind === "wheel" ? noWheels : noSdists));
  if (allowed.length > 0) return allowed;
  if (noSdists && noWheels) return { kind: "unusable", reason: "is ruled out by both --only-binary and --no-binary" };
  const reason = noWheels ? "has no sdist, which --no-binary demands" : "has no wheel, which --only-binary demands";
  return { kind: "unusable", reason };
}
