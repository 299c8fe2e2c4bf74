import { type Digest, isDigest, RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import type { Json } from "@rbs/store";

export const CHANNEL = "conda-forge";

/** Its address is the channel's, then `subdir`, then `file`. */
export type PinnedPackage = {
  readonly subdir: string;
  readonly file: string;
  readonly size: number;
  readonly sha256: Digest;
};

/** One package at one version, with all that it needs on one platform. */
export interface CondaPin {
  readonly name: string;
  readonly version: string;
  /** Sorted by file name. */
  readonly packages: readonly PinnedPackage[];
}

/** These parts go into addresses and folder names, so a file may hold nothing that could change a path. */
const FILE_NAME = /^(\w[\w.-]*)-(\w[\w.+!]*)-[\w.+]+\.(?:conda|tar\.bz2)$/;

export function identify({ file }: PinnedPackage): { name: string; version: string } {
  const [, name = "", version = ""] = FILE_NAME.exec(file) ?? [];
  return { name, version };
}

export function isPinnedPackage(value: unknown): value is PinnedPackage {
  const { subdir, file, size, sha256 } = fieldsOf(value);
  return (
    typeof subdir === "string" &&
    /^[a-z0-9-]+$/.test(subdir) &&
    typeof file === "string" &&
    FILE_NAME.test(file) &&
    Number.isSafeInteger(size) &&
    typeof sha256 === "string" &&
    isDigest(sha256)
  );
}

export function pinAsJson({ version, packages }: CondaPin): Json {
  return { channel: CHANNEL, version, packages };
}

export function badPin(key: string, problem: string): RbsError {
  return new RbsError("BAD_LOCK_FILE", `the pin \`${key}\` in \`rbs.lock\` ${problem}`, {
    hint: "delete that entry, and it will be pinned afresh",
  });
}

export function readPin(value: Json, { key, name }: { key: string; name: string }): CondaPin {
  const bad = (problem: string): RbsError => badPin(key, problem);
  const { channel, version, packages } = fieldsOf(value);
  if (channel !== CHANNEL) throw bad(`does not have the channel \`${CHANNEL}\``);
  if (typeof version !== "string" || !Array.isArray(packages)) throw bad("lacks its version or its packages");
  if (!packages.every(isPinnedPackage)) {
    throw bad(`has a bad package, number ${packages.findIndex((item) => !isPinnedPackage(item)) + 1}`);
  }
  const identities = packages.map(identify);
  const names = identities.map((identity) => identity.name);
  // Merging two branches can leave both sides' lines.
  const repeated = names.find((other, index) => names.indexOf(other) !== index);
  if (repeated !== undefined) throw bad(`has \`${repeated}\` twice`);
  if (identities[names.indexOf(name)]?.version !== version) throw bad(`has no package for ${name} ${version}`);
  return { name, version, packages };
}
