/** The targets for the scripts `build`, `dev` and `lint`. */
import type { Note, Target } from "../../gen/ecosystem.js";
import { resolvePath } from "../../gen/paths.js";
import { type Attributes, type Form, ref } from "../../gen/value.js";
import { type Builds, isInside } from "./builds.js";
import { idOf } from "./libraries.js";
import type { Project } from "./projects.js";
import { stepsOf } from "./steps.js";
import type { World } from "./world.js";

export interface Planning {
  readonly world: World;
  readonly builds: Builds;
  readonly notes: Note[];
  /** The attribute `node`, for a project that does not use the workspace's first toolchain. */
  readonly nodeOf: (project: Project) => Attributes;
}

export const refs = (part: Parameters<typeof idOf>[0], projects: Iterable<Project>): Form[] =>
  [...projects].map((project) => ref(idOf(part, project)));

/** A compiler or a runner fails if a project that the top `tsconfig.json` refers to is absent. */
export function referenced({ top }: Project, { resolver, ownerOf }: World): Project[] {
  return resolver.tsconfigs
    .referencesOf(resolvePath(top.folder, "tsconfig.json"))
    .flatMap((path) => ownerOf(path) ?? []);
}

export function scriptTargetsOf(project: Project, { world, builds, notes, nodeOf }: Planning): Target[] {
  const { folder, scripts, members, path } = project;
  const inner = world.projects.all.filter((one) => one !== project && isInside(one, project));
  const used = world.around([project, ...members, ...builds.namedBy(project)]);
  const settings = world.around([...referenced(project, world), ...world.usedBy(project.top)]);
  const sources = [
    ...refs("all", used),
    ...refs(
      "package",
      [...settings].filter((one) => !used.has(one)),
    ),
  ];
  const made = [...builds.neededBy(world.usedBy(project))].filter((one) => one !== project);
  const tests = refs("tests", [project, ...members]);
  const delegates = (script: string): boolean =>
    inner.length > 0 && stepsOf(project, script).some(({ kind }) => kind === "delegates");
  const target = (name: string, rule: string, attributes: Attributes): Target => ({
    id: `${name} ${folder}`,
    package: folder,
    name,
    rule,
    attributes,
  });
  const targets: Target[] = [];

  const build = builds.of(project);
  if (build?.delegates) {
    const parts = inner.filter((one) => builds.of(one)?.delegates === false);
    targets.push(target("build", "filegroup", { srcs: refs("build", parts), tags: ["manual"] }));
  } else if (build) {
    const earlier = new Set([project]);
    for (const one of earlier) for (const other of builds.before(one)) earlier.add(other);
    const doubt = [...earlier].map((one) => builds.of(one)?.doubt).find(Boolean);
    if (doubt)
      notes.push({
        kind: "guessed",
        message: `the tag \`manual\` for the script \`${build.script}\`, as ${doubt}`,
        path,
      });
    const deps = [...sources, ...refs("build", builds.before(project))];
    const attributes = {
      script: build.script,
      srcs: tests,
      out_dir: ".",
      ...nodeOf(project),
      tags: doubt ? ["manual"] : [],
      deps,
    };
    targets.push(target("build", "npm_script", attributes));
  }

  const dev = ["dev", "start:dev", "serve", "start"].find((name) => scripts.has(name));
  if (dev !== undefined && delegates(dev)) {
    notes.push({
      kind: "left-out",
      message: `the script \`${dev}\`, which starts those of other projects: run their targets`,
      path,
    });
  } else if (dev !== undefined) {
    const deps = [...refs("all", used), ...refs("build", made)];
    targets.push(target("dev", "npm_dev_server", { script: dev, ...nodeOf(project), tags: ["manual"], deps }));
  }

  if (scripts.has("lint") && delegates("lint")) {
    const parts = inner.filter((one) => one.scripts.has("lint")).map((one) => ref(`lint ${one.folder}`));
    if (parts.length > 0) targets.push(target("lint", "test_suite", { tests: parts, tags: ["manual"] }));
  } else if (scripts.has("lint")) {
    const deps = [...sources, ...refs("build", made)];
    targets.push(
      target("lint", "npm_test", { script: "lint", ...nodeOf(project), tags: ["manual"], data: tests, deps }),
    );
  }
  return targets;
}
