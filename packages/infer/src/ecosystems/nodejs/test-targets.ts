/** The `npm_test` targets of a suite: one for each folder of tests, or one for all. */
import { shellQuote } from "@rbs/base/internal";
import type { Note, Target } from "../../gen/ecosystem.js";
import { folderOf, pathFrom, resolvePath } from "../../gen/paths.js";
import { type Attributes, type Form, ref } from "../../gen/value.js";
import { idOf, libraryOf, nameFor } from "./libraries.js";
import type { Project } from "./projects.js";
import type { Reach } from "./reach.js";
import { type Planning, referenced, refs } from "./script-targets.js";
import { isExpanded, lineOf, word } from "./shell.js";
import type { Step } from "./steps.js";
import { bringsAnyCode, type Suite } from "./suites.js";
import { hasProjects, looksLikeTest } from "./test-files.js";

/** Each target starts the runner anew, so past this many a project's folders are taken together. */
const MOST_TARGETS = 32;
const HELPS_TESTS = /(?:^|[/._-])(?:test(?:s|ing|kit|utils)?|specs?|e2e|fixtures?|setup)[/._-]/i;
const NETWORK_VARIABLES = ["HTTPS_PROXY", "HTTP_PROXY", "NO_PROXY"]
  .flatMap((name) => [name, name.toLowerCase()])
  .concat("NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE");

export function testTargetsOf(suite: Suite, planning: Planning): Target[] {
  const { project, covered, support, files } = suite;
  const { world, builds } = planning;
  const tests =
    files.length > 0
      ? files
      : covered.flatMap(world.filesOf).filter((path) => looksLikeTest(path) && world.isCode(path));
  const reach = world.reaches.from([...support, ...tests]);
  const makers = makersFor(suite, reach, planning);
  if (suite.canSplit && !makers.has(project))
    return groupsOf(files, world.ownerOf).map((group) => partOf(suite, group, planning));

  const used = world.around([...covered, ...reach.unbuilt.keys()]);
  const settings = [...world.around([...referenced(project, world), ...world.usedBy(project.top)])].filter(
    (one) => !used.has(one),
  );
  const deps = [
    ...refs("all", used),
    ...refs("package", settings),
    ...librariesFor(reach.named, used, planning),
    ...refs("build", makers),
  ];
  const name = suite.invocation?.step.via.at(-1)?.replace(/\W+/g, "_") ?? "test";
  const attributes = { ...commandOf(suite, false), ...runningOf(suite, covered, reach, planning), deps };
  if (builds.of(project)?.delegates === false && makers.has(project))
    planning.notes.push({
      kind: "found",
      message: "tests that need the script `build`, which runs first",
      path: project.path,
    });
  return [
    {
      package: project.folder,
      name: name.includes("test") && suite.hasSiblings ? name : "test",
      rule: "npm_test",
      attributes,
    },
  ];
}

interface Group {
  readonly owner: Project;
  readonly folder: string;
  readonly files: string[];
}

function groupsOf(files: readonly string[], ownerOf: (path: string) => Project | undefined): Group[] {
  return [...new Set(files.map((path) => ownerOf(path)!))].flatMap((owner) => {
    const own = files.filter((path) => ownerOf(path) === owner);
    for (let depth = Math.max(...own.map((path) => path.split("/").length)); ; depth--) {
      const groups = new Map<string, Group>();
      for (const path of own) {
        const folder = resolvePath(
          owner.folder,
          folderOf(pathFrom(owner.folder, path)).split("/").slice(0, depth).join("/"),
        );
        if (!groups.has(folder)) groups.set(folder, { owner, folder, files: [] });
        groups.get(folder)!.files.push(path);
      }
      if (groups.size <= MOST_TARGETS) return [...groups.values()];
    }
  });
}

function partOf(suite: Suite, { owner, folder, files }: Group, planning: Planning): Target {
  const { world } = planning;
  const { project } = suite;
  const reach = world.reaches.from([...suite.support, ...files]);
  const projectsOf = (paths: Iterable<string>): Set<Project> =>
    new Set([...paths].flatMap((path) => world.ownerOf(path) ?? []));
  const open = [...projectsOf(reach.open), ...reach.unbuilt.keys(), ...(bringsAnyCode(suite) ? [owner] : [])];
  // The code at the top of a monorepo is mostly tools, which import all else.
  const whole = new Set([...world.around(open)].filter((one) => one.members.length === 0 || open.includes(one)));
  const reached = projectsOf(reach.files);
  const configured = hasProjects(suite.configurations) ? suite.covered : [];
  const settings = world.around([
    ...[...reached].filter((one) => one !== project.top || one === owner),
    ...configured,
    ...referenced(project, world),
  ]);
  const isAbsent = (one: Project): boolean =>
    !whole.has(one) && (!reached.has(one) || one === project) && one !== owner.top;
  const deps = [
    ...refs("package", new Set([owner, ...[project, ...settings].filter(isAbsent)])),
    ...refs("all", whole),
    ...librariesFor([...suite.support, ...reach.named], whole, planning),
    ...refs("build", makersFor(suite, reach, planning)),
  ];
  const place = nameFor(owner, folder);
  return {
    id: `test ${folder}`,
    package: owner.folder,
    name: /(?:^|_)tests?$/.test(place) ? place : [place, "test"].filter(Boolean).join("_"),
    rule: "npm_test",
    sources: files,
    merges: false,
    attributes: {
      ...commandOf(suite, true, absentRoots(suite, files, planning)),
      chdir: owner === project ? undefined : project.folder || ".",
      ...runningOf(suite, [owner], reach, planning),
      deps,
    },
  };
}

/** jest refuses to start unless each folder that it is told to search is there. */
function absentRoots({ project, configurations }: Suite, files: readonly string[], { world }: Planning): string[] {
  const roots = configurations.flatMap(({ path, literals }) =>
    literals
      .filter(({ text, keys }) => text && /^root(?:s|Dir)$/.test(keys.at(-1) ?? ""))
      .flatMap(({ text }) =>
        [folderOf(path), project.folder].map((base) => resolvePath(base, text!.replace("<rootDir>", "."))),
      ),
  );
  const isAbsent = (root: string): boolean =>
    root !== "" && world.repository.filesBelow(root).length > 0 && !files.some((path) => path.startsWith(`${root}/`));
  return [...new Set(roots)].filter(isAbsent).map((root) => pathFrom(project.folder, root) || ".");
}

/** For files that no import brings, less those of the projects that are there whole. */
function librariesFor(paths: Iterable<string>, whole: ReadonlySet<Project>, { world }: Planning): Form[] {
  const outside = [...paths].filter((path) => world.ownerOf(path) && !whole.has(world.ownerOf(path)!));
  const ids = outside.map((path) => (world.isCode(path) ? libraryOf(path) : idOf("package", world.ownerOf(path)!)));
  return [...new Set(ids)].map(ref);
}

/** The projects whose `build` must have run. */
function makersFor(
  { project, builds: isScripted, configurations }: Suite,
  reach: Reach,
  { world, builds }: Planning,
): Set<Project> {
  const text = configurations.map((one) => one.text).join("\n");
  const isMapped = ([{ name }, byPaths]: [Project, boolean]): boolean => {
    if (byPaths && /alias|moduleNameMapper|tsconfig-?paths/i.test(text)) return true;
    const scope = name?.startsWith("@") ? `${name.split("/")[0]}\\\\?/(?:\\(|\\$\\{)|` : "";
    const key = new RegExp(`["'\`/]\\^?(?:${scope}${name?.replace(/\W/g, "\\\\?\\$&")}\\$?["'\`/]\\s*[:,])`);
    return /alias|moduleNameMapper/.test(text) && key.test(text.replace(/\b(?:from|import|require)\W+[^"']*["']/g, ""));
  };
  const imported = [...reach.unbuilt].filter((entry) => !isMapped(entry)).map(([one]) => one);
  const reading = [
    ...reach.namingOutput.flatMap((path) => (looksLikeTest(path) ? (world.ownerOf(path) ?? []) : [])),
    ...[...reach.open].flatMap((path) => (HELPS_TESTS.test(path) ? builtProjectsNamedBy(path, world) : [])),
  ].filter(world.isUnbuilt);
  const direct = [...imported, ...reading, ...(isScripted && builds.of(project)?.delegates === false ? [project] : [])];
  return new Set([...direct.flatMap((one) => builds.makerOf(one) ?? []), ...builds.neededBy(direct)]);
}

/** Such as the program that an end-to-end test starts. The path may start at the file, its project or their top. */
function builtProjectsNamedBy(path: string, { reaches, ownerOf, projects }: Planning["world"]): Project[] {
  const owner = ownerOf(path);
  const bases = [folderOf(path), ...(owner ? [owner.folder, owner.top.folder] : [])];
  const folders = reaches.builtFoldersOf(path).flatMap((folder) => bases.map((base) => resolvePath(base, folder)));
  return projects.all.filter((one) => one.members.length === 0 && folders.includes(one.folder));
}

function commandOf(
  { script, invocation, before }: Suite,
  isPart: boolean,
  folders: readonly string[] = [],
): Attributes {
  const whole = ({ env, wrapper, words, pipe }: Step): string =>
    lineOf([...env, ...wrapper, ...words]) + (pipe ? ` | ${pipe}` : "");
  if (!invocation) return before.length > 0 ? { command: before.map(whole).join(" && ") } : { script };
  const { step, runner, operands } = invocation;
  const words =
    runner === "node" && !isPart && operands ? [...invocation.words, word('"$@"'), ...operands] : invocation.words;
  // The steps before it must not see its variables.
  const isInline = before.length > 0 || step.env.some(isExpanded);
  const variables = step.env.map(({ text }) => [
    text.slice(0, text.indexOf("=")),
    text.slice(text.indexOf("=") + 1).replaceAll("$", "$$$$"),
  ]);
  return {
    command: [
      ...(folders.length > 0 ? [`mkdir -p ${folders.map(shellQuote).join(" ")}`] : []),
      ...before.map(whole),
      lineOf([...(isInline ? step.env : []), ...step.wrapper, ...words]),
    ].join(" && "),
    runner,
    env: isInline || variables.length === 0 ? undefined : (Object.fromEntries(variables) as Attributes),
  };
}

function runningOf({ project }: Suite, tested: readonly Project[], reach: Reach, planning: Planning): Attributes {
  const { notes, nodeOf, world } = planning;
  const tags = new Set<string>();
  const give = (given: readonly string[], kind: Note["kind"], reason: string, path: string): void => {
    for (const tag of given) tags.add(tag);
    const message = `the ${given.length > 1 ? "tags" : "tag"} ${quoted(given)} for the tests that reach ${reason}`;
    if (!notes.some((one) => one.message === message && one.path === path)) notes.push({ kind, message, path });
  };
  for (const [path, asked] of reach.tags) give(asked, "found", "an `rbs:tags` comment", path);
  // A library's index leads to all that it can do. That is no reason to unconfine the tests of all its users.
  for (const [path, programs] of reach.programs)
    if (tested.includes(world.ownerOf(path)!) || HELPS_TESTS.test(path))
      give(["no-sandbox"], "guessed", `code that starts ${quoted(programs)}`, path);
  return {
    ...nodeOf(project),
    timeout: "long",
    env_inherit: tags.has("requires-network") ? NETWORK_VARIABLES : [],
    tags: [...tags].sort(),
  };
}

const quoted = (words: readonly string[]): string => words.map((one) => `\`${one}\``).join(", ");
