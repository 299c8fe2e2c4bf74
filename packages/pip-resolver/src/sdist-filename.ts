import { normalizeName, type ProjectName, tryParseProjectName } from "./name.js";
import { tryParseVersion, type Version } from "./version.js";

export interface SdistFilename {
  readonly kind: "sdist";
  readonly name: ProjectName;
  readonly version: Version;
}

const ANY_ARCHIVE = /\.(?:zip|tar|tgz|tbz|txz|tar\.(?:gz|bz2|xz|zst))$/i;

/** The standard form: `.tar.gz` or `.zip`, with the version after the last dash. */
export function tryParseSdistFilename(filename: string): SdistFilename | undefined {
  const [, writtenName = "", writtenVersion = ""] = /^(.*)-([^-]*)\.(?:tar\.gz|zip)$/.exec(filename) ?? [];
  const name = tryParseProjectName(writtenName);
  const version = tryParseVersion(writtenVersion);
  return name && version && { kind: "sdist", name, version };
}

/** Also reads the older forms that indexes list, which knowing the project makes unambiguous. */
export function tryParseSdistOf(name: ProjectName, filename: string): SdistFilename | undefined {
  const stem = filename.replace(ANY_ARCHIVE, "");
  if (stem === filename) return undefined;
  for (let dash = stem.indexOf("-"); dash !== -1; dash = stem.indexOf("-", dash + 1)) {
    if (normalizeName(stem.slice(0, dash)) !== name) continue;
    const version = tryParseVersion(stem.slice(dash + 1));
    return version && { kind: "sdist", name, version };
  }
  return undefined;
}

export function isArchiveName(filename: string): boolean {
  return filename.endsWith(".whl") || ANY_ARCHIVE.test(filename);
}
