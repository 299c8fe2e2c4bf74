/** `go_modules`: the build list of the user's `go.mod` or `go.work`, checked against their `go.sum`. */
import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { compareText, decodeText } from "@rbs/base/internal";
import type { EcosystemContext, HubDeclaration } from "../ecosystem.js";
import type { BuildList, Origin } from "./build-list.js";
import { installModule, modFileOf } from "./install.js";
import { type MainModules, readMainModules } from "./main-modules.js";
import { type ModFile, parseModFile, type Replacement, type Requirement } from "./mod-file.js";
import { compareVersions, formatModule } from "./module.js";
import { moduleCacheEntries, type Summed } from "./module-cache.js";
import { selectVersions } from "./selection.js";
import type { Expected } from "./sums.js";
import { vendoredModules } from "./vendor-folder.js";

const NO_NEEDS = parseModFile("", "", "dependency");

export async function projectList(declaration: HubDeclaration, context: EcosystemContext): Promise<BuildList> {
  const main = readMainModules(declaration, context.files);
  const vendored = vendoredModules(main, context.files);
  const manifest = main.isWorkspace ? "a module's `go.mod`" : `\`${main.manifest}\``;
  return {
    ...(vendored ? { modules: vendored } : await selectedModules(main, context)),
    own: new Map(main.modules.map(({ path, folder }) => [path, folder])),
    names: new Map(),
    remedy: `run \`rbs add PACKAGE\` to add it to ${manifest}`,
  };
}

async function selectedModules(
  main: MainModules,
  context: EcosystemContext,
): Promise<Pick<BuildList, "modules" | "cache" | "isLocked">> {
  const expected = (module: Requirement, ending = ""): Expected => {
    const key = formatModule(module) + ending;
    const found = main.sums.get(key);
    if (found) return found;
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${main.sumFile}\` has no checksum for \`${key}\``, {
      location: module.location,
      hint: "run `go mod tidy`",
    });
  };
  const replaced = (module: Requirement): Requirement | string => {
    const { by, location } = replacementFor(main, module) ?? { by: module, location: module.location };
    return typeof by === "string" ? by : { ...by, location };
  };
  // Reading a file may start this function again, which must not happen while downloads are under way.
  const local = new Map(
    main.replacements
      .flat()
      .flatMap(({ by }) => (typeof by === "string" ? [[by, context.files.byPath(posix.join(by, "go.mod"))]] : [])),
  );
  const members = new Set(main.isWorkspace ? main.modules.map(({ path }) => path) : []);
  const graph = new Map<string, Summed>();
  const read = async (module: Requirement): Promise<ModFile> => {
    if (members.has(module.path)) return NO_NEEDS;
    const actual = replaced(module);
    if (typeof actual !== "string") {
      graph.set(formatModule(actual), { module: actual, expected: expected(actual, "/go.mod") });
      return modFileOf(actual, expected(actual, "/go.mod"), context);
    }
    const { path, bytes } = local.get(actual)!;
    if (bytes) return parseModFile(decodeText(bytes, path), path, "dependency");
    throw new RbsError("NO_SUCH_FILE", `\`${module.path}\` is replaced by a folder that has no \`${path}\``, {
      location: replacementFor(main, module)?.location,
      hint: `check the folder, or run \`go mod init ${module.path}\` in it`,
    });
  };
  const originOf = (module: Requirement): Origin => {
    const actual = replaced(module);
    if (typeof actual === "string") return { kind: "folder", path: actual };
    return { kind: "download", install: async (now) => (await installModule(actual, expected(actual), now)).tree };
  };

  // Each member is resolved alone, which needs no checksum beyond those that tidying it wrote.
  const selected = new Map<string, Requirement>();
  const exclusions = main.modules.flatMap((member) => member.exclusions);
  for (const member of main.modules) {
    for (const [path, module] of await selectVersions({ ...member, exclusions }, read)) {
      const known = selected.get(path);
      if (!members.has(path) && (!known || compareVersions(module.version, known.version) > 0))
        selected.set(path, module);
    }
  }
  const isNeeded = ({ path }: Requirement): boolean =>
    main.modules.some(({ isComplete, requirements }) => !isComplete || requirements.some((one) => one.path === path));
  const sources = [...selected.values()].filter(isNeeded).flatMap((listed): Summed[] => {
    const module = replaced(listed);
    return typeof module !== "string" && main.sums.has(formatModule(module))
      ? [{ module, expected: expected(module) }]
      : [];
  });
  const inOrder = [...graph].sort(([a], [b]) => compareText(a, b)).map(([, summed]) => summed);
  return {
    modules: [...selected.values()].map((one) => ({ path: one.path, version: one.version, origin: originOf(one) })),
    cache: (now) => moduleCacheEntries({ graph: inOrder, sources }, now),
    isLocked({ path }) {
      const actual = replaced(selected.get(path)!);
      return typeof actual === "string" || main.sums.has(formatModule(actual));
    },
  };
}

function replacementFor({ replacements }: MainModules, { path, version }: Requirement): Replacement | undefined {
  for (const ofOneFile of replacements) {
    const ours = ofOneFile.filter((one) => one.path === path);
    const found = ours.findLast((one) => one.version === version) ?? ours.findLast((one) => one.version === undefined);
    if (found) return found;
  }
  return undefined;
}
