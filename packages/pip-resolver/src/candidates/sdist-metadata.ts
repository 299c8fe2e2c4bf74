import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { extractArchive, removeTree, type Store } from "@rbs/store";
import { forExtra } from "../inputs/declared.js";
import { type CoreMetadata, parseMetadata } from "../metadata.js";
import type { ReleaseMetadata, SdistArchive } from "../solver/api.js";
import { compareVersions, parseVersion, tryParseVersion } from "../version.js";

/** From this version of the format, a field of `PKG-INFO` is the same in every wheel unless it is marked as dynamic. */
const FIRST_RELIABLE_FORMAT = "2.2";
const DEPENDENCY_FIELDS: readonly string[] = ["requires-dist", "provides-extra"];

/** What an sdist promises of its wheels, in `PKG-INFO` or `pyproject.toml`. Nothing if only a build can tell. */
export async function staticSdistMetadata(
  sdist: SdistArchive,
  store: Store,
  signal: AbortSignal | undefined,
): Promise<ReleaseMetadata | undefined> {
  const scratch = store.scratch();
  try {
    await extractArchive(sdist.path, scratch, { description: `\`${sdist.filename}\``, signal });
    const folders = [
      scratch,
      ...readdirSync(scratch)
        .sort()
        .map((name) => join(scratch, name)),
    ];
    const root = folders.find((folder) =>
      ["PKG-INFO", "pyproject.toml"].some((name) => existsSync(join(folder, name))),
    );
    if (root === undefined) return undefined;
    const published = unlessMalformed(() => readPkgInfo(root));
    return published && isReliable(published) ? published : await readDeclared(root, sdist, published);
  } finally {
    removeTree(scratch);
  }
}

function readPkgInfo(root: string): CoreMetadata | undefined {
  const path = join(root, "PKG-INFO");
  return existsSync(path) ? parseMetadata(readFileSync(path, "utf8"), "PKG-INFO") : undefined;
}

function isReliable({ metadataVersion = "", dynamic }: CoreMetadata): boolean {
  const format = tryParseVersion(metadataVersion);
  if (!format || compareVersions(format, parseVersion(FIRST_RELIABLE_FORMAT)) < 0) return false;
  return !dynamic.some((field) => DEPENDENCY_FIELDS.includes(field));
}

async function readDeclared(
  root: string,
  sdist: SdistArchive,
  published: CoreMetadata | undefined,
): Promise<ReleaseMetadata | undefined> {
  const { declaredInPyproject, readPyproject } = await import("../inputs/pyproject.js");
  const declared = unlessMalformed(() => {
    const pyproject = readPyproject(root, "pyproject.toml");
    return pyproject && declaredInPyproject(pyproject);
  });
  if (!declared?.dependencies || !declared.extras) return undefined;
  return {
    name: declared.name ?? sdist.name,
    version: declared.version ?? sdist.version,
    requiresPython: declared.requiresPython ?? published?.requiresPython ?? [],
    providesExtra: [...declared.extras.keys()],
    requiresDist: [
      ...declared.dependencies.map(({ requirement }) => requirement),
      ...[...declared.extras].flatMap(([extra, lines]) => lines.map(({ requirement }) => forExtra(requirement, extra))),
    ],
  };
}

/** The build backend may accept what cannot be read here, so it gets the last word. */
function unlessMalformed<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RbsError) return undefined;
    throw error;
  }
}
