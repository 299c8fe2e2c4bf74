/** What every test of a suite needs, whatever it imports. */
import { folderOf, nameOf, resolvePath } from "../../gen/paths.js";
import { isConfiguration } from "./file-names.js";
import type { Project } from "./projects.js";
import type { Invocation } from "./runners.js";
import {
  type Configuration,
  embeddedConfiguration,
  hasProjects,
  isRunnerConfig,
  readConfiguration,
} from "./test-files.js";
import type { World } from "./world.js";

export interface Support {
  readonly configurations: readonly Configuration[];
  /** Those, and the files that they or the command name. */
  readonly support: readonly string[];
}

const BY_CONVENTION = /(?:^|\/)(?:__mocks__\/|src\/setupTests\.\w+$)/;
const TOOL_CONFIG =
  /^\.?(?:vite|jest|craco|babel|swc|postcss|tailwind|uno|svelte|next|nuxt|astro|vue|ava|mocha|tap|nyc)/;
/** Keys whose strings name files that no test reads. */
const NOT_FOR_TESTS =
  /coverage|^(?:build|entry|exclude|include|content|optimizeDeps|test(?:Match|Regex)|\w+IgnorePatterns|roots?|rootDir|projects|workspace)$/i;

/** The configurations that a project's runner may read, and the code that they and its command name. */
export function supportOf(project: Project, world: World, invocations: readonly Invocation[]): Support {
  const { repository, resolver, reaches } = world;
  const written = invocations
    .flatMap(({ step, operands }) => [
      ...step.env,
      ...step.wrapper,
      ...step.words.filter((one) => !operands?.includes(one)),
    ])
    .flatMap(({ text }) => text.split(/[= ]/));
  const named = written.flatMap((text) =>
    /^[\w.]/.test(text) && /[./]/.test(text) ? resolver.filesAt(resolvePath(project.folder, text)) : [],
  );
  const isForTool = (path: string): boolean =>
    isRunnerConfig(path) ||
    (TOOL_CONFIG.test(nameOf(path)) && (isConfiguration(path) || /rc(?:\.jsonc?)?$/.test(path)));
  const inFolder = (folder: string): string[] =>
    repository
      .filesIn(folder)
      .map((name) => resolvePath(folder, name))
      .filter(isForTool);
  const read = (paths: readonly string[]): Configuration[] => {
    const direct = [...new Set(paths)];
    const imported = [...reaches.from(direct).files].filter(
      (path) => direct.includes(path) || /config|preset|shared|base/i.test(nameOf(path)),
    );
    return imported.map((path) => readConfiguration(repository, path));
  };
  const tools = ["jest", "babel", "mocha", "ava"];
  // vitest looks for its configuration in the folders above too.
  const above = inFolder(project.folder).some(isRunnerConfig)
    ? inFolder(project.top.folder).filter((path) => !isRunnerConfig(path))
    : inFolder(project.top.folder);
  const own = [...inFolder(project.folder), ...above, ...named.filter((path) => /config|\.json$/.test(nameOf(path)))];
  let configurations = [...read(own), embeddedConfiguration(project, tools)];
  if (hasProjects(configurations)) {
    const family = [project, ...project.members];
    const nested = family
      .flatMap(world.filesOf)
      .filter((path) => isForTool(path) && (world.isCode(path) || !/[jt]s$/.test(path)));
    configurations = [...read([...own, ...nested]), ...family.map((one) => embeddedConfiguration(one, tools))];
  }
  const mentioned = configurations.flatMap(({ path, literals }) =>
    literals.flatMap(({ text, keys }) => {
      if (
        !text ||
        /[*\s]/.test(text) ||
        keys.slice(-1).some((key) => NOT_FOR_TESTS.test(key)) ||
        keys.some((key) => /coverage|^build$/i.test(key))
      )
        return [];
      const inner = text.replace(/^<rootDir>\/?/, "./");
      const asPackage = resolver.resolve(inner, folderOf(path));
      const folders = [folderOf(path), world.ownerOf(path)?.folder ?? "", project.folder];
      const isFolder = (found: string): boolean =>
        nameOf(found).startsWith("index.") &&
        !inner.includes("index") &&
        !/setup|teardown|preset|environment/i.test(keys.at(-1) ?? "");
      const asPath = /[./]/.test(inner)
        ? folders.flatMap((folder) => resolver.filesAt(resolvePath(folder, inner)))
        : [];
      const asPreset =
        inner.startsWith(".") ||
        asPackage.kind !== "files" ||
        !/preset|setup|environment|plugins/i.test(keys.at(-1) ?? "")
          ? []
          : [...asPackage.paths];
      return [...asPath.filter((found) => !isFolder(found)), ...asPreset];
    }),
  );
  const checksTypes = [...written, ...configurations.map(({ text }) => text)].some((text) =>
    /ts-jest|ts-node|tsdx|jest-preset-angular/.test(text),
  );
  const unnamed = (hasProjects(configurations) ? [project, ...project.members] : [project])
    .flatMap(world.filesOf)
    .filter((path) => BY_CONVENTION.test(path) || (checksTypes && world.isCode(path) && reaches.isAmbient(path)));
  return {
    configurations,
    support: [...new Set([...configurations.map(({ path }) => path), ...named, ...mentioned, ...unnamed])],
  };
}
