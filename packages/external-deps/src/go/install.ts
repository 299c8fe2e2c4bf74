/** Verified downloads. Each is kept as a shared tree that is named by its checksum, so it is fetched once. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Digest, RbsError, sha256 } from "@rbs/base";
import { extractArchive } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { nearestHint, neighbours } from "@rbs/toolchains/internal";
import { installResolved } from "../custom/install.js";
import type { EcosystemContext } from "../ecosystem.js";
import { type ModFile, parseModFile, type Requirement } from "./mod-file.js";
import { formatModule } from "./module.js";
import { download, listedVersions } from "./proxy.js";
import { type Expected, sumOfFolder, sumOfModFile, verify } from "./sums.js";

/** `expected` is absent where the first answer is trusted. */
export async function modFileOf(
  module: Requirement,
  expected: Expected | undefined,
  context: EcosystemContext,
): Promise<ModFile> {
  const name = `${formatModule(module)}/go.mod`;
  const parse = (path: string): ModFile => parseModFile(readFileSync(path, "utf8"), name, "dependency");
  if (!expected) return parse(await needFile(module, "mod", context));
  return parse(join(context.store.trees.path(await modTreeOf(module, expected, context)), "go.mod"));
}

/** A tree that holds only the module's `go.mod`. */
export async function modTreeOf(module: Requirement, expected: Expected, context: EcosystemContext): Promise<Digest> {
  const name = `${formatModule(module)}/go.mod`;
  const { trees } = context.store;
  const tree = sha256(`go.mod ${expected.sum}`);
  const make = async (directory: string): Promise<void> => {
    const bytes = readFileSync(await needFile(module, "mod", context));
    verify(`\`${name}\``, sumOfModFile(bytes), expected);
    writeFileSync(join(directory, "go.mod"), bytes);
  };
  await trees.ensure(tree, make, { signal: context.signal });
  return tree;
}

/** A module's files, and their checksum. */
export async function installModule(
  module: Requirement,
  expected: Expected | undefined,
  context: EcosystemContext,
): Promise<{ tree: Digest; sum: string }> {
  const { store, signal } = context;
  const shown = formatModule(module);
  const checked = async (directory: string): Promise<string> => {
    const actual = await sumOfFolder(directory, module);
    if (expected) verify(`\`${shown}\``, actual, expected);
    return actual;
  };
  if (context.resolver) {
    const tree = await installResolved(await context.resolver(module.path, module.version), "", context);
    return { tree, sum: await checked(store.trees.path(tree)) };
  }
  let archive: string | undefined;
  const unpack = async (directory: string): Promise<string> => {
    archive ??= await needFile(module, "zip", context);
    await extractArchive(archive, directory, { stripPrefix: shown, description: `\`${shown}\``, signal });
    return checked(directory);
  };
  const scratch = expected ? undefined : store.scratch();
  const sum = expected?.sum ?? (await unpack(scratch!).finally(() => removeTree(scratch!)));
  const tree = sha256(`go module ${shown} ${sum}`);
  await store.trees.ensure(tree, (directory) => unpack(directory).then(() => undefined), { signal });
  return { tree, sum };
}

async function needFile(module: Requirement, ending: "mod" | "zip", context: EcosystemContext): Promise<string> {
  const path = await download(module, ending, context);
  if (path === undefined) throw await noSuchModule(module, context);
  return path;
}

export async function noSuchModule(module: Requirement, context: EcosystemContext): Promise<RbsError> {
  // The missing module is the fault to report, even if looking for a hint meets another.
  const versions = await listedVersions(module.path, context).catch(() => []);
  const others = versions.filter((version) => version !== module.version).map((version) => version.slice(1));
  const nearest = nearestHint(neighbours(module.version.replace(/^v/, ""), others).map((version) => `v${version}`));
  return new RbsError("NO_SUCH_PACKAGE", `no module proxy has \`${formatModule(module)}\``, {
    location: module.location,
    hint: `${nearest ?? "check its path, and GOPROXY"}; \`rbs sync\` then tries again`,
  });
}
