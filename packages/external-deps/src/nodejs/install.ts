/** One package as a shared tree that holds `node_modules/NAME`. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Digest, RbsError, sha256 } from "@rbs/base";
import { decodeText, fieldsOf } from "@rbs/base/internal";
import { extractArchive } from "@rbs/store";
import { patchFolder, redactUrl, removeTree } from "@rbs/store/internal";
import { installResolved } from "../custom/install.js";
import type { EcosystemContext, Resolution } from "../ecosystem.js";
import { textOf } from "./fields.js";
import { copyFromGit } from "./git.js";
import type { Instance } from "./instances.js";
import { integrityOf, verify } from "./integrity.js";
import { type LockFile, OWN_LOCK } from "./lock.js";
import { hasInstallScript, manifestIn, markPrograms, moveTop } from "./package-folder.js";

export const IMPORT_ROOT = "node_modules";

/** Changes when the same tarball would give another tree. */
const REVISION = 1;
const PINS = "nodejs-downloads";

export interface Installation {
  readonly lock: LockFile;
  /** The folder whose `.npmrc` applies. */
  readonly project: string;
  readonly mayRunScripts: boolean;
}

export async function installPackage(one: Instance, setting: Installation, context: EcosystemContext): Promise<Digest> {
  const { name, version, source, integrity } = one;
  const { store, signal } = context;
  const title = `\`${name}@${version}\``;
  if (context.resolver && source.kind === "registry")
    return adopt(await context.resolver(name, version), one, setting, context);
  const local = source.kind === "file" ? context.files.byPath(source.path).bytes : undefined;
  if (source.kind === "file" && !local) throw setting.lock.invalid(`has ${title} at \`${source.path}\`, which is gone`);
  if (local && integrity) verify(local, one, setting.lock);
  const identity = source.kind === "git" ? source.address : local ? sha256(local) : integrity;
  if (!identity) {
    const pinned = { ...one, integrity: await pinnedIntegrity(one, setting, context) };
    return installPackage(pinned, { ...setting, lock: OWN_LOCK }, context);
  }
  const patch = one.patch === undefined ? undefined : context.files.byPath(one.patch).bytes;

  const unpack = async (folder: string): Promise<void> => {
    const scratch = store.scratch();
    try {
      if (local) writeFileSync(join(scratch, "tarball"), local);
      const tarball = local ? join(scratch, "tarball") : await download(one, setting, context);
      if (!local) verify(readFileSync(tarball), one, setting.lock);
      await extractArchive(tarball, join(scratch, "unpacked"), { description: title, signal });
      moveTop(join(scratch, "unpacked"), folder);
    } finally {
      removeTree(scratch);
    }
  };
  const make = async (directory: string): Promise<void> => {
    const folder = join(directory, IMPORT_ROOT, name);
    const note = (message: string): void => context.onProgress?.({ type: "notice", severity: "info", message });
    await (source.kind === "git" ? copyFromGit(source.address, folder, setting.lock, context) : unpack(folder));
    if (patch) await patchFolder(folder, { path: one.patch!, text: decodeText(patch, one.patch!), strip: 1 }, title);
    const manifest = manifestIn(folder);
    markPrograms(folder, manifest);
    if (!setting.mayRunScripts && hasInstallScript(folder, manifest))
      note(`the install script of ${title} is not run; if the package needs it, name it in \`allow_scripts\``);
    if (source.kind === "git" && "prepare" in fieldsOf(manifest.scripts))
      note(
        `the \`prepare\` script of ${title} is not run; if it builds the package, depend on its \`npm pack\` instead`,
      );
  };
  const tree = sha256(JSON.stringify(["npm", REVISION, name, version, identity, ...(patch ? [sha256(patch)] : [])]));
  await store.trees.ensure(tree, make, { signal });
  return tree;
}

/** Names a package's file, with no address. */
function keyOf({ name, version, source }: Instance): string {
  return `${name}@${version}${source.kind === "url" ? ` ${sha256(redactUrl(source.address)).slice(0, 12)}` : ""}`;
}

/** Some locks have no checksum for a package. Then its first download is pinned. */
async function pinnedIntegrity(one: Instance, setting: Installation, context: EcosystemContext): Promise<string> {
  const { name, version } = one;
  const key = keyOf(one);
  const kept = textOf(context.pins.get(PINS, key));
  if (kept !== undefined) return kept;
  context.pins.assertWritable(`\`${name}@${version}\`, which has no checksum in \`${setting.lock.path}\``);
  const integrity = integrityOf(readFileSync(await download(one, setting, context)), "sha512");
  await context.pins.set(PINS, key, integrity);
  return integrity;
}

/** Makes what a user's resolver fetched a package. It gives the package's own folder, or a folder that holds that. */
function adopt(
  resolution: Resolution,
  one: Instance,
  { lock }: Installation,
  context: EcosystemContext,
): Promise<Digest> {
  const { trees } = context.store;
  const tarballs = resolution.downloads.filter(({ path }) => /\.(?:tgz|tar\.gz)$/.test(path));
  for (const { path } of one.integrity ? tarballs : []) {
    verify(readFileSync(join(trees.path(resolution.folder.tree), path)), one, lock);
  }
  const isOwnFolder = resolution.libraries.some((content) => trees.names(content).includes("package.json"));
  return installResolved(resolution, isOwnFolder ? `${IMPORT_ROOT}/${one.name}` : IMPORT_ROOT, context);
}

async function download(one: Instance, setting: Installation, context: EcosystemContext): Promise<string> {
  const alias = `npm ${keyOf(one)}`;
  return (await context.store.vendored.orDownload(alias, context, () => fromRegistry(one, setting, context))).path;
}

async function fromRegistry({ name, version, source }: Instance, { project }: Installation, context: EcosystemContext) {
  const { Registries } = await import("./registry.js");
  const registries = await Registries.open(project, context);
  const get = (address: string) => {
    const request = {
      urls: [address],
      description: `${name}@${version}`,
      headers: registries.headersFor(address, name),
    };
    return context.store.downloads.file(request, registries.context);
  };
  try {
    const locked = source.kind === "file" ? undefined : source.address;
    return await get(source.kind === "url" ? source.address : registries.tarballAddress(name, version, locked));
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    if (error.code === "LOGIN_REFUSED")
      throw new RbsError(error.code, error.message, { hint: "check the registry's login in .npmrc" });
    if (error.code !== "DOWNLOAD_NOT_FOUND" || source.kind !== "registry") throw error;
    // Some registries keep their files elsewhere than npm's does.
    const { dist } = fieldsOf(fieldsOf((await registries.listing(name))?.versions)[version]);
    const listed = textOf(fieldsOf(dist).tarball);
    if (listed !== undefined && /^https?:/.test(listed)) return get(registries.tarballAddress(name, version, listed));
    throw error.with({ hint: "check `registry` in .npmrc; if the version was withdrawn, ask for another" });
  }
}
