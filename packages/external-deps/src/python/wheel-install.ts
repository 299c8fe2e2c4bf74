import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Digest, hostPlatform, RbsError, sha256 } from "@rbs/base";
import { osOf } from "@rbs/base/internal";
import {
  type CoreMetadata,
  formatSpecifiers,
  installedMetadata,
  parseVersion,
  parseWheelFilename,
  satisfies,
  sitePackages,
} from "@rbs/pip-resolver";
import { allowsPython, filenameOf, isUrl } from "@rbs/pip-resolver/internal";
import { archiveSource, gitSource, localSource } from "./build/package-source.js";
import type { PackageSource } from "./build/pinned-build.js";
import { readLocalFile } from "./local-wheel.js";
import { describeLocked } from "./lock.js";
import { wrongPythonError } from "./offers.js";
import { isGit, splitPlace } from "./place.js";
import { withChosenFile } from "./wheel-choice.js";
import { describeTarget, isWheelName, type Wheel, type WheelRequest } from "./wheel-request.js";
import { ensureWheelTree, type Installation, treeOf } from "./wheel-tree.js";

export interface InstalledPackage {
  readonly tree: Digest;
  /** Where the lock says what the package needs, `requiresDist` is the lock's word. */
  readonly metadata: CoreMetadata;
  /** Absent for a project that is never packaged. */
  readonly wheel: Wheel | undefined;
}

type Installed = { readonly tree: Digest; readonly wheel: Wheel };

/** Makes sure that the store has a line of a lock installed: downloaded or built, and compiled. */
export async function installLocked(request: WheelRequest): Promise<InstalledPackage> {
  const { locked, target } = request;
  const { listing } = locked;
  if (listing && !allowsPython(listing.requiresPython, target)) {
    const message = `\`${locked.location.file}\` is for Python ${formatSpecifiers(listing.requiresPython)}`;
    throw new RbsError("WRONG_PYTHON", `${message}, not ${target.version.text}`, {
      hint: "give the hub a `python_version` in that range, or lock again for this one",
    });
  }
  const { tree, wheel, metadata } = listing?.virtual ? await installNothing(request) : await installProject(request);
  if (!allowsPython(metadata.requiresPython, target)) throw wrongPythonError(metadata.requiresPython, request);
  return { tree, wheel, metadata: { ...metadata, requiresDist: listing?.requires ?? metadata.requiresDist } };
}

async function installProject(request: WheelRequest): Promise<InstalledPackage> {
  const { locked, target, context } = request;
  const { tree, wheel } = await (locked.url === undefined
    ? installChosen(request)
    : installAddress(locked.url, request));
  return { tree, wheel, metadata: installedMetadata(context.store.trees.path(tree), target, locked.name) };
}

async function installNothing({ locked, target, context }: WheelRequest): Promise<InstalledPackage> {
  const tree = sha256(`no package ${sitePackages(target)}`);
  const make = async (prefix: string) => void mkdirSync(join(prefix, sitePackages(target)), { recursive: true });
  await context.store.trees.ensure(tree, make, context);
  const { name, version = parseVersion("0") } = locked;
  const empty = { requiresDist: [], requiresPython: [], providesExtra: [], dynamic: [] };
  return { tree, wheel: undefined, metadata: { metadataVersion: undefined, name, version, ...empty } };
}

async function installAddress(url: string, request: WheelRequest): Promise<Installed> {
  const { locked } = request;
  if (isGit(url)) return installSource(await gitSource(url, request), request);
  if (isUrl(url) && !/^(?:https?|file):/i.test(url)) {
    throw new RbsError("UNSUPPORTED_URL", `\`${describeLocked(locked)}\` cannot be fetched`, {
      hint: "an address starts with `https://`, `http://`, `file:` or `git+`",
    });
  }
  const filename = filenameOf(splitPlace(url).base);
  const holds = isWheelName(filename) ? parseWheelFilename(filename).name : locked.name;
  if (holds !== locked.name) {
    throw new RbsError("INVALID_LOCK", `\`${describeLocked(locked)}\` names a wheel of \`${holds}\``);
  }
  if (/^https?:/i.test(url)) return installChosen(request);
  const folder = isWheelName(filename) ? undefined : await localSource(url, request);
  if (folder) return installSource(folder, request);
  const { file, sha256: digest, path } = await readLocalFile(url, request);
  return installFile({ file, sha256: digest, path: async () => path }, request);
}

function installChosen(request: WheelRequest): Promise<Installed> {
  const { trees } = request.context.store;
  return withChosenFile(request, {
    isReady: (choice) => !isWheelName(choice.file) || trees.has(treeOf(choice, installationOf(request))),
    use: (file) => installFile(file, request),
  });
}

async function installFile(file: Wheel, request: WheelRequest): Promise<Installed> {
  if (isWheelName(file.file)) {
    return { wheel: file, tree: await ensureWheelTree(file, installationOf(request), request.context) };
  }
  return installSource(await archiveSource({ filename: file.file, path: await file.path() }, request), request);
}

async function installSource(given: PackageSource, request: WheelRequest): Promise<Installed> {
  const { locked, selector } = request;
  const { buildSparingly } = await import("./build/stand-ins.js");
  const wheel = await buildSparingly(given, request);
  const built = parseWheelFilename(wheel.file);
  const outcome = `\`${given.source.shown}\` builds \`${wheel.file}\``;
  // A folder's version may move on between one locking and the next.
  if (built.name !== locked.name || (given.source.identity && !satisfies(built.version, locked.specifiers))) {
    throw new RbsError(
      "WRONG_PROJECT",
      `${outcome}, which is not \`${locked.name}${formatSpecifiers(locked.specifiers)}\``,
      {
        hint: "correct the lock's line",
      },
    );
  }
  if (selector.rank(built) === undefined) {
    throw new RbsError("NO_WHEEL", `${outcome} on this machine, which ${describeTarget(request)} cannot use`, {
      hint: "pin a version that has a wheel for this target, or build on that platform",
    });
  }
  return installFile(wheel, request);
}

/** Bytecode is compiled for what can run here, from the first Python that can write it repeatably. */
function installationOf({ target, toolchain, install, context }: WheelRequest): Installation {
  const { store, actions, platform } = context;
  const runsHere = actions !== undefined && platform === hostPlatform() && osOf(platform) !== "windows";
  const [major = 0, minor = 0] = target.version.release.map(Number);
  const compiles = runsHere && install?.bytecode !== false && (major > 3 || (major === 3 && minor >= 8));
  return { target, store, compiler: compiles ? toolchain : undefined };
}
