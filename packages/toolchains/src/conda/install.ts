import { setMaxListeners } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Digest, hostPlatform, type Platform, sha256 } from "@rbs/base";
import { installTree } from "../install-tree.js";
import type { StoreContext } from "../tool.js";
import { compileSources, dropBytecode } from "./bytecode.js";
import { channelAddress } from "./channel.js";
import { placeNoarchPython } from "./noarch-python.js";
import { moveIntoPrefix, type PackageFolder, unpackPackage } from "./package-folder.js";
import { type CondaPin, identify, type PinnedPackage } from "./pin.js";
import { pythonLayout, relocatePython } from "./python.js";
import { relocateScripts } from "./relocate.js";

/** Raise this with any change to the bytes that an installation gives. */
const RECIPE = 2;
/** Each unpacking may hold a window of 128 MB. */
const UNPACKERS = 3;

/** What a type of tool changes in its prefix, once the packages are in place. */
export interface Finish {
  /** Changes whenever `apply` would give other bytes. */
  readonly id: string;
  apply(prefix: string): void;
}

interface Installation {
  readonly pin: CondaPin;
  readonly platform: Platform;
  readonly title: string;
  readonly finish: Finish | undefined;
}

export function treeOf({ pin, platform, finish }: Installation): Digest {
  const packages = inOrder(pin);
  const bytecode = platform === hostPlatform() && packages.some((item) => identify(item).name === "python");
  const digests = packages.map((item) => item.sha256);
  return sha256(JSON.stringify(["conda", RECIPE, platform, bytecode, finish?.id ?? "", digests]));
}

/** The package that was asked for comes last, so that its files win. */
function inOrder({ name, packages }: CondaPin): PinnedPackage[] {
  const isMain = (item: PinnedPackage): boolean => identify(item).name === name;
  return [...packages.filter((item) => !isMain(item)), ...packages.filter(isMain)];
}

/** Ensures the pin's tree: a prefix that has the same bytes on every machine, and works at any path. */
export function installPin(installation: Installation, context: StoreContext): Promise<void> {
  const { pin, title, finish } = installation;
  return installTree({ tree: treeOf(installation), title }, context, async (prefix, work) => {
    await assemble(await fetchPackages(inOrder(pin), work, context), prefix, { installation, context });
    finish?.apply(prefix);
  });
}

/** Each package is unpacked as soon as it has arrived. The first failure stops the rest, and is thrown once they end. */
async function fetchPackages(
  packages: readonly PinnedPackage[],
  work: string,
  context: StoreContext,
): Promise<PackageFolder[]> {
  const failure = new AbortController();
  const signal = context.signal ? AbortSignal.any([context.signal, failure.signal]) : failure.signal;
  setMaxListeners(0, signal);
  const lanes = Array.from({ length: UNPACKERS }, (): Promise<unknown> => Promise.resolve());
  let address: Promise<string> | undefined;
  let arrivals = 0;
  const folders = new Map<PinnedPackage, PackageFolder>();

  const fetchOne = async (item: PinnedPackage): Promise<void> => {
    const urls = async (): Promise<string[]> => [
      `${await (address ??= channelAddress(context))}${item.subdir}/${encodeURIComponent(item.file)}`,
    ];
    const request = { urls, sha256: [item.sha256], description: item.file };
    const { path } = await context.store.downloads.file(request, { ...context, signal });
    const lane = arrivals++ % UNPACKERS;
    const archive = { path, file: item.file, name: identify(item).name };
    const unpacking = lanes[lane]!.then(() => unpackPackage(archive, join(work, archive.name), signal));
    lanes[lane] = unpacking;
    folders.set(item, await unpacking);
  };
  const largestFirst = packages.toSorted((a, b) => b.size - a.size);
  await Promise.all(largestFirst.map((item) => fetchOne(item).catch((error: unknown) => failure.abort(error))));
  signal.throwIfAborted();
  return packages.map((item) => folders.get(item)!);
}

async function assemble(
  folders: readonly PackageFolder[],
  prefix: string,
  { installation, context }: { installation: Installation; context: StoreContext },
): Promise<void> {
  const { pin, platform, title } = installation;
  const python = folders.find(({ name }) => name === "python");
  const version = pin.packages.map(identify).find(({ name }) => name === "python")?.version ?? "";
  const layout = python && pythonLayout(python, version, platform);
  if (python && layout) relocatePython(python, layout);
  for (const folder of folders) {
    relocateScripts(folder);
    const setUp = [`bin/.${folder.name}-post-link.sh`, `Scripts/.${folder.name}-post-link.bat`];
    if (setUp.some((path) => existsSync(join(folder.directory, path)))) {
      const message = `${title}: the package \`${folder.name}\` has a post-link script, which RBS does not run`;
      context.onProgress?.({ type: "notice", severity: "warning", message });
    }
    if (folder.noarchPython && layout) placeNoarchPython(folder, prefix, layout);
    moveIntoPrefix(folder.directory, prefix);
  }
  if (layout === undefined) return;
  const sources = dropBytecode(prefix, layout.library);
  if (platform === hostPlatform() && layout.compilable && sources.length > 0) {
    const systemRoot = context.env.SystemRoot ?? context.env.SYSTEMROOT;
    await compileSources({ prefix, layout, sources, title }, { systemRoot, signal: context.signal });
  }
}
