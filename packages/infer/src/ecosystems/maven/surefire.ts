import type { Repository } from "../../gen/ecosystem.js";
import { relativeTo } from "../../gen/paths.js";
import { sourceText } from "../../gen/repository.js";
import type { Attributes } from "../../gen/value.js";
import { escapeVariables, splitWords } from "../words.js";
import type { ClassPath } from "./class-path.js";
import { forClassPath } from "./compiler.js";
import { ROOT } from "./model.js";
import type { Module, Settings } from "./module.js";
import { readProperties } from "./properties.js";

const USUAL_INCLUDES = ["Test*", "*Test", "*Tests", "*TestCase"];
const NESTED_CLASSES = "*$*";
const FRAMEWORKS = ["junit:junit", "org.junit.platform:junit-platform-commons", "org.testng:testng"];

/** Parameters that change what runs or how, and that the rules have nothing for. */
const NOT_FOLLOWED = [
  "additionalClasspathDependencies",
  "additionalClasspathElements",
  "classpathDependencyExcludes",
  "dependenciesToScan",
  "excludeJUnit5Engines",
  "includeJUnit5Engines",
  "jvm",
  "parallel",
  "runOrder",
  "suiteXmlFiles",
  "testFailureIgnore",
];

export interface TestRun {
  /** That of its execution. */
  readonly id: string;
  readonly attributes: Attributes;
  /** Labels that the attributes name. */
  readonly data: readonly string[];
  readonly leftOut: readonly string[];
}

export interface Tested {
  readonly module: Module;
  readonly classPath: ClassPath;
  readonly labelOf: (key: string) => string;
}

/** None if the module has no framework to run them with. */
export function testRunsOf(tested: Tested, repository: Repository): TestRun[] {
  if (!FRAMEWORKS.some((key) => tested.classPath.members.has(key))) return [];
  const runs = tested.module.runs("maven-surefire-plugin", "test", { bound: true });
  const isSkipped = (run: Settings): boolean =>
    run.flag("skip", "maven.test.skip") || run.flag("skipTests", "skipTests");
  const active = runs.filter((run) => !isSkipped(run));
  if (active.length > 0) return active.map((run) => testRunOf(run, tested, repository));
  return runs.slice(0, 1).map((run) => {
    const one = testRunOf(run, tested, repository);
    const leftOut = [...one.leftOut, "the tests that the POM skips, which are tagged `manual`"];
    return { ...one, attributes: { ...one.attributes, tags: ["manual"] }, leftOut };
  });
}

function testRunOf(run: Settings, { module, classPath, labelOf }: Tested, repository: Repository): TestRun {
  const asked = module.place(run.text("workingDirectory"));
  const classes = [module.classesFolder("test"), module.classesFolder("main")].map((one) => module.place(one)!);
  const exists =
    asked !== undefined &&
    [...classes, ...repository.filesBelow(asked)].some((path) => `${path}/`.startsWith(`${asked}/`));
  const folder = exists || asked === "" ? asked : module.folder;
  const data = new Set<string>();
  const withPaths = (text: string, start: string): string => {
    const from = (path: string): string => `${start}/${relativeTo(folder, path)}`.replace(/\/\.$/, "");
    const jar = (whole: string, isIt: (group: string, artifact: string) => boolean): string => {
      const key = [...classPath.members.keys()].find((one) => isIt(one.split(":")[0]!, one.split(":")[1]!));
      if (key === undefined) return whole;
      data.add(labelOf(key));
      return `${from("")}/$(location ${labelOf(key)})`;
    };
    return escapeVariables(text)
      .replace(/(?:\$\$|@)\{([\w.-]+):([\w.-]+):jar\}/g, (whole, ...named: string[]) =>
        jar(whole, (group, artifact) => group === named[0] && artifact === named[1]),
      )
      .replace(/\$\$\{settings\.localRepository\}(\/[^\s=]+\.jar)/g, (whole, path: string) =>
        jar(whole, (group, artifact) => path.startsWith(`/${group.replaceAll(".", "/")}/${artifact}/`)),
      )
      .replaceAll(`${ROOT}/${module.folder}`.replace(/\/$/, ""), () => from(module.folder))
      .replaceAll(ROOT, () => from(""));
  };
  // What a plugin that does not run here would have set, such as JaCoCo's agent, stands for nothing.
  const line = (run.text("argLine", "argLine") ?? "")
    .replace(/@\{([\w.-]+)\}/g, (_, name: string) => module.property(name) ?? "")
    .replace(/[$@]\{(?!settings\.localRepository)[\w.-]+\}/g, "");
  const options = forClassPath(splitWords(line)).map((word) => withPaths(word, "$(PWD)"));
  const linesOf = (name: string): string =>
    sourceText(repository, module.place(run.text(name, `surefire.${name}`)) ?? "");
  const properties = new Map([
    ["basedir", `${ROOT}/${module.folder}`.replace(/\/$/, "")],
    ...readProperties(run.child("properties").text("configurationParameters") ?? ""),
    ...run.map("systemProperties"),
    ...readProperties(linesOf("systemPropertiesFile")),
    ...run.map("systemPropertyVariables"),
  ]);
  const isKnown = ([, value]: readonly string[]): boolean => !/^\$\{[^}:]*\}$/.test(value!);
  const defined = [...properties]
    .filter(isKnown)
    .map(([name, value]) => `-D${withPaths(`${name}=${value}`, "$(PWD)")}`);
  const variables = run.map("environmentVariables").filter((pair) => isKnown(pair) && /^[A-Za-z_]\w*$/.test(pair[0]));

  const patterns = (name: string): string[] =>
    [...run.list(name, `surefire.${name}`), ...linesOf(`${name}File`).replace(/^#.*/gm, "").split("\n")]
      .flatMap((item) => (item.includes("%regex[") ? item : item.split(",")))
      .map((item) => item.trim())
      .filter(Boolean);
  const only = run.list("test", "test");
  const listed = only.length > 0 ? only : patterns("includes");
  const includes = listed.filter((pattern) => !pattern.startsWith("!"));
  const excludes = only.length > 0 ? [] : patterns("excludes");
  const negated = listed.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const has = (key: string): boolean => classPath.members.has(key);
  const isForked =
    run.text("reuseForks", "reuseForks") === "false" || /^(?:always|pertest)$/.test(run.text("forkMode") ?? "");
  // With an engine at hand, Surefire leaves all to the JUnit Platform.
  const isPlatformOnly =
    has("org.junit.jupiter:junit-jupiter-engine") &&
    (has("org.testng:testng") || (has("junit:junit") && !has("org.junit.vintage:junit-vintage-engine")));
  return {
    id: run.id,
    attributes: {
      includes: includes.length > 0 ? includes : USUAL_INCLUDES,
      excludes: [...(excludes.length > 0 ? excludes : [NESTED_CLASSES]), ...negated],
      groups: run.list("groups", "groups"),
      excluded_groups: run.list("excludedGroups", "excludedGroups"),
      framework: isPlatformOnly ? "junit5" : undefined,
      fork_per_class: isForked || undefined,
      may_be_empty: !run.flag("failIfNoTests", "failIfNoTests") || undefined,
      flaky: Number(run.text("rerunFailingTestsCount", "surefire.rerunFailingTestsCount")) > 0 || undefined,
      jvm_flags: [
        ...(run.text("enableAssertions", "enableAssertions") === "false" ? ["-da"] : []),
        ...options,
        ...defined,
      ],
      env:
        variables.length > 0
          ? Object.fromEntries(variables.map(([name, value]) => [name, withPaths(value, ".")]))
          : undefined,
      chdir: folder || undefined,
      // Surefire has no limit, and this is a whole module's tests.
      timeout: "eternal",
    },
    data: [...data],
    leftOut: NOT_FOLLOWED.filter((name) => run.has(name) && run.text(name) !== "false").map(
      (name) => `Surefire's ${name}`,
    ),
  };
}
