import { type Diagnostic, RbsError } from "@rbs/base";
import { formatStarlark } from "@rbs/dsl";
import type { Declared, Host, Note, Repository, Survey, Surveyor } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { Hubs, PACKAGES_FILE, PACKAGES_MACRO } from "./hubs.js";
import { type Jdk, newestLevel, USUAL_JDK } from "./jdk.js";
import { kotlinVersion } from "./kotlin.js";
import { type Model, placeOf } from "./model.js";
import type { Module } from "./module.js";
import { gradleNotes, leftOutNotes, leftOutOf, strayNotes } from "./notes.js";
import { type Planned, planModules } from "./plan.js";
import { readProjects } from "./projects.js";
import { Providers } from "./providers.js";
import { type Edited, isPom, problemsOf, topPoms } from "./read-model.js";
import { ModuleTargets } from "./targets.js";

const from = (file: string, ...rules: string[]) => Object.fromEntries(rules.map((rule) => [rule, file]));

const LOADS = {
  ...from("@rbs//java/rules.rbs", "java_binary", "java_import", "java_library", "java_resources", "java_test"),
  ...from("@rbs//kotlin/rules.rbs", "kotlin_library", "kotlin_test"),
  ...from("@rbs//java/toolchain.rbs", "java_toolchain"),
  ...from("@rbs//kotlin/toolchain.rbs", "kotlin_toolchain"),
  ...from(`//:${PACKAGES_FILE}`, PACKAGES_MACRO),
};

export const survey: Surveyor = async (repository, host) => {
  if (topPoms(repository).length === 0) return { targets: [], notes: gradleNotes(repository, []) };
  const found = await surveyOf(repository, host, {});
  const [problem] = problemsOf(found.model, repository);
  // The targets and packages of a module that could not be read would be taken for gone.
  const isLost = (path: string): boolean =>
    !found.plans.some(({ module }) => module.path === path) &&
    /^(?:java|kotlin)_library\(/m.test(repository.text(path.replace(/pom\.xml$/, "BUILD.rbs")) ?? "");
  if (problem && host.mode === "gen" && repository.files.filter(isPom).some(isLost))
    throw new RbsError(problem.code, problem.message, problem);
  return found.survey;
};

export async function surveyOf(
  repository: Repository,
  host: Host,
  edited: Edited,
): Promise<{ survey: Survey; plans: Planned[]; model: Model }> {
  const projects = topPoms(repository).map(folderOf);
  const { model, modules, jdk } = await readProjects(repository, host, edited);
  const hubs = new Hubs();
  const plans = await planModules(modules, { model, hubs, repository });
  const context = { model, plans, hubs, repository, projects, jdk: jdk.major };
  const made = plans.map((plan) => ({ plan, own: new ModuleTargets(plan, context) }));
  const origins = new Map(
    made.flatMap(({ plan, own }) => own.targets.map(({ target, set }) => [target.id, { plan, set }])),
  );
  const providers = new Providers(model, plans, jdk.major);

  const withKotlin = plans.filter(({ main, test }) => main.hasKotlin || test.hasKotlin).map(({ module }) => module);
  const kotlin = withKotlin.length > 0 ? await kotlinVersion(withKotlin, host) : undefined;
  const workspace: Declared[] = [
    {
      rule: "java_toolchain",
      attributes: { name: "java", version: jdk.major === USUAL_JDK ? "17.0.11" : String(jdk.major) },
    },
    ...(kotlin ? [{ rule: "kotlin_toolchain", attributes: { name: "kotlin", version: kotlin.version } }] : []),
    { rule: PACKAGES_MACRO, attributes: {} },
  ];
  const count = plans.filter(({ module }) => module.hasCode).length;
  const read = new Set([
    ...modules.map(({ path }) => path),
    ...model.problems.map(({ pom }) => placeOf("", pom) ?? ""),
  ]);
  const notes: (Note | undefined)[] = [
    { kind: "found", message: `Maven, with ${count} module${count === 1 ? "" : "s"}`, path: topPoms(repository)[0] },
    jdk.note,
    kotlin?.note,
    ...leftOutNotes(made.map(({ plan, own }) => [plan.module, [...leftOutOf(plan), ...own.leftOut]])),
    ...strayNotes(repository, read),
    ...gradleNotes(repository, projects),
  ];
  const survey: Survey = {
    loads: LOADS,
    workspace,
    generated: {
      [PACKAGES_FILE]: formatStarlark(hubs.file(model.repositories), { file: PACKAGES_FILE, kind: "module" }),
    },
    targets: made.flatMap(({ own }) => own.targets.map(({ target }) => target)),
    notes: notes.filter((note) => note !== undefined),
    problems: [...problemsOf(model, repository), ...tooOld(jdk, modules), ...plans.flatMap(syntaxProblems)],
    resolve({ module }, { target }) {
      const { plan, set } = origins.get(target.id) ?? {};
      return plan && set ? providers.of(module, plan, set) : [];
    },
  };
  return { survey, plans, model };
}

function tooOld({ major }: Jdk, modules: readonly Module[]): Diagnostic[] {
  const newest = newestLevel(modules);
  if (!newest || newest.level <= major) return [];
  return [
    {
      code: "JDK_TOO_OLD",
      message: `\`${newest.module.path}\` compiles for Java ${newest.level}, and the workspace's JDK is ${major}`,
      location: { file: newest.module.path, line: 1 },
      hint: "raise the `version` of java_toolchain in WORKSPACE.rbs",
    },
  ];
}

function syntaxProblems({ main, test }: Planned): Diagnostic[] {
  return [...main.files, ...test.files].flatMap(([path, { syntaxError: location }]) =>
    location
      ? [
          {
            code: "SYNTAX_ERROR",
            message: `\`${path}\` does not parse`,
            location,
            hint: "mend it, and run `rbs gen`: imports after this place may have been missed",
          },
        ]
      : [],
  );
}
