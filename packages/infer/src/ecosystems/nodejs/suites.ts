/** Finds how each project runs its tests, and whether they can be run a folder at a time. */
import { fieldsOf } from "@rbs/base/internal";
import type { Note } from "../../gen/ecosystem.js";
import { folderOf, resolvePath } from "../../gen/paths.js";
import { isInside } from "./builds.js";
import { Project } from "./projects.js";
import { type Invocation, invocationOf, roleOf } from "./runners.js";
import { lineOf } from "./shell.js";
import { type Step, stepsOf } from "./steps.js";
import { type Support, supportOf } from "./support.js";
import { type Configuration, hasProjects, looksLikeTest, selectTests } from "./test-files.js";
import type { World } from "./world.js";

export interface Suite extends Support {
  readonly project: Project;
  readonly script: string;
  /** Nothing where no runner is known. The tests are then `before`, or with no such steps the script as it is. */
  readonly invocation: Invocation | undefined;
  readonly before: readonly Step[];
  /** Whether the script runs the project's `build` first. */
  readonly builds: boolean;
  /** The projects whose tests it may run. */
  readonly covered: readonly Project[];
  readonly files: readonly string[];
  readonly canSplit: boolean;
  /** Whether the script starts a runner several times. */
  readonly hasSiblings?: boolean;
}

const SCRIPTS = ["test", "test:unit", "test-unit", "test:run", "test:node", "test:ci", "unit", "spec", "tests"];
/** These bring code with no import that names it. */
const IMPLICIT =
  /next\/jest|auto-?import|unplugin-vue|nuxt|react-native|\bexpo\b|astro|sveltekit|vitest-pool-workers|moduleFileExtensions.*\.(?:ios|web|native)|\bresolver["']?\s*:/i;

export const bringsAnyCode = ({ configurations }: Suite): boolean =>
  configurations.some(({ text }) => IMPLICIT.test(text));

export function findSuites(world: World, notes: Note[]): Suite[] {
  const suites: Suite[] = [];
  for (const project of world.projects.all) {
    const isRunAbove = suites.some(
      ({ files, project: other }) => other === project.top && files.some((path) => world.ownerOf(path) === project),
    );
    if (!isRunAbove) suites.push(...suitesOf(project, world, notes));
  }
  return suites;
}

function suitesOf(project: Project, world: World, notes: Note[]): Suite[] {
  const note = (kind: Note["kind"], message: string): number => notes.push({ kind, message, path: project.path });
  const keepsMeasurer =
    "require" in fieldsOf(project.manifest.nyc) ||
    [".nycrc", ".nycrc.json", ".nycrc.yml", "nyc.config.js"].some((name) =>
      /\brequire\b|"extends"/.test(world.repository.text(resolvePath(project.folder, name)) ?? ""),
    );
  const read = SCRIPTS.filter((name) => project.scripts.has(name)).map((name) => ({
    name,
    all: stepsOf(project, name, { keepsMeasurer }),
  }));
  const { name: script = "test", all = [] } =
    read.find((one) => one.all.some((step) => roleOf(step) === "work")) ?? read[0] ?? {};
  const work = all.filter((step) => roleOf(step) === "work");
  const delegates = work.some(
    ({ kind, via, words }) => kind === "delegates" && !/build|compile/.test(`${via.join(" ")} ${lineOf(words)}`),
  );

  for (const step of all.filter((one) => roleOf(one) === "elsewhere"))
    note("left-out", `\`${lineOf(step.words)}\`, which needs a browser or another runtime`);
  const checks = new Set(
    all
      .filter((step) => roleOf(step) === "check" && !/^(?:echo|exit|date|true|clear)$/.test(step.program))
      .map(({ program }) => `\`${program}\``),
  );
  if (checks.size > 0)
    note("left-out", `${[...checks].join(", ")} in the script \`${script}\`, as such checks have no test cases`);

  let invocations = work.flatMap((step) => invocationOf(step) ?? []);
  const guessed =
    invocations.length === 0 &&
    !(delegates && project.members.some(({ scripts }) => scripts.has("test"))) &&
    guessRunner(project, world, work);
  if (guessed) {
    invocations = [guessed];
    note("guessed", `that \`${lineOf(guessed.words)}\` runs the tests, as no script calls a test runner directly`);
  } else if (invocations.length > 0) {
    note("found", `${[...new Set(invocations.map(({ title }) => title))].join(" and ")} in the script \`${script}\``);
  } else if (work.length === 0 || delegates) return [];
  else note("found", `the script \`${script}\`, which runs as one test`);

  const isBuild = (step: Step): boolean => step.via.includes("build");
  const own = (steps: readonly Step[]): Step[] =>
    steps.filter((step) => step.kind !== "delegates" && !isBuild(step) && !invocationOf(step));
  const prepared = ["postinstall", "prepare"]
    .flatMap((name) => stepsOf(project, name))
    .filter(({ words }) => /^(?:nux[ti] prepare|svelte-kit sync)$/.test(lineOf(words)));
  const [builds, configured] = [work.some(isBuild), supportOf(project, world, invocations)];
  if (invocations.length === 0) {
    const before = own(work).length === all.length ? [] : own(work);
    const suite = {
      project,
      script,
      invocation: undefined,
      before,
      builds,
      covered: [project, ...project.members],
      ...configured,
      files: [],
      canSplit: false,
    };
    return own(work).length > 0 ? [suite] : [];
  }
  return invocations.flatMap((invocation) => {
    const before = [...prepared, ...(guessed ? [] : own(work.slice(0, work.indexOf(invocation.step))))];
    const covered = delegates && !guessed ? [project] : [project, ...project.members];
    const { configurations } = configured;
    const inner = hasProjects(configurations)
      ? []
      : world.projects.all.filter((one) => isTestedFrom(project, one, world));
    const scope = [...covered, ...inner].flatMap(world.filesOf);
    const main = mainConfiguration(project, invocation, configurations);
    const selection = selectTests(invocation, { folder: project.folder, scope, configurations, main });
    const files = selection.files.filter((path) => !world.reaches.importsOf(path).includes("@playwright/test"));
    if (selection.isSure && files.length === 0 && before.length === 0 && !builds && !scope.some(looksLikeTest))
      return [];
    const isAlone = invocations.length === 1 && before.length === 0 && !builds;
    const obstacle = isAlone && selection.isSure ? obstacleIn(files, configured.support, world) : undefined;
    if (obstacle) note("guessed", `one target for all tests, as ${obstacle}`);
    const canSplit = isAlone && selection.isSure && files.length > 0 && !obstacle;
    return {
      project,
      script,
      invocation,
      before,
      builds,
      covered: [...covered, ...inner],
      ...configured,
      files,
      canSplit,
      hasSiblings: invocations.length > 1,
    };
  });
}

/** Whether a project with a lock of its own has tests, and leaves them to the runner of one around it. */
function isTestedFrom(outer: Project, inner: Project, world: World): boolean {
  const hasTests = (): boolean => world.filesOf(inner).some((path) => /\.(?:test|spec)\.\w+$/.test(path));
  return inner.top !== outer.top && isInside(inner, outer) && !inner.scripts.has("test") && hasTests();
}

/** A runner would run a test file in every target that has it, so each must belong to one. */
function obstacleIn(files: readonly string[], support: readonly string[], world: World): string | undefined {
  const chosen = new Set(files);
  const shared = files.find((path) => !world.isCode(path));
  if (shared !== undefined) return `\`${shared}\` looks both like a test and like data`;
  const reach = world.reaches.from([...support, ...files]);
  const imported = [...support, ...[...reach.files].flatMap((path) => world.reaches.importedBy(path))].find((path) =>
    chosen.has(path),
  );
  return imported && `other files use \`${imported}\`, which looks like a test`;
}

/** A script that hides its runner is trusted, unless the runner has a configuration file of its own. */
function guessRunner(project: Project, world: World, work: readonly Step[]): Invocation | undefined {
  const names = world.repository.filesIn(project.folder);
  const hasTests = [project, ...project.members].some((one) => world.filesOf(one).some(looksLikeTest));
  const isConfigured = (runner: string): boolean =>
    names.some((name) => name.startsWith(`${runner}.config.`) || name.startsWith(`${runner}.workspace.`));
  const isUnscripted =
    work.every(({ kind }) => kind === "delegates") && !project.members.some(({ scripts }) => scripts.has("test"));
  const isHidden = work.every(
    ({ kind, program }) => kind === "delegates" || /^(?:node|tsx|ts-node|sh|bash|make|gulp)$|\.sh$/.test(program),
  );
  const runner = ["vitest", "jest"].find(
    (one) => project.has(one) && (isConfigured(one) ? isHidden : isUnscripted && project.listed.has(one)),
  );
  if (!runner || !hasTests) return undefined;
  // Other projects tend to need what the hidden script prepares.
  const config = names.find((name) => name.startsWith("vitest.config."));
  const hasUnit =
    config && /\bname:\s*["']unit["']/.test(world.repository.text(resolvePath(project.folder, config)) ?? "");
  const test = runner === "vitest" && hasUnit ? "vitest --project unit" : runner;
  return invocationOf(stepsOf(new Project(project.folder, { scripts: { test } }), "test")[0]!);
}

function mainConfiguration(
  project: Project,
  { runner, words }: Invocation,
  all: readonly Configuration[],
): Configuration | undefined {
  const line = words.map(({ text }) => text).join(" ");
  if (/ (?:--root|-r|--dir|--rootDir)\b/.test(line)) return undefined;
  const named = / (?:--config|-c)[ =](\S+)/.exec(line)?.[1];
  const starts = runner === "vitest" ? ["vitest.config.", "vite.config."] : ["jest.config.", "package.json"];
  const found = (named ? [named] : starts).flatMap((start) =>
    all.filter(({ path }) => path.startsWith(resolvePath(project.folder, start))),
  )[0];
  return found && folderOf(found.path) === project.folder && !/\broot(?:Dir)?["']?\s*:|\bdir\s*:/.test(found.text)
    ? found
    : undefined;
}
