import { type Files, TestWorkspace } from "../e2e/rig.js";
import { NO_VENDOR, TOOLCHAIN_PINS } from "../java/workspaces.js";

export const IS_PINNED_PLATFORM = process.platform === "linux" && process.arch === "x64";

type Content = string | readonly Content[] | { readonly [tag: string]: Content | undefined };

export function xml(content: Content): string {
  if (typeof content === "string") return content;
  if (Array.isArray(content)) return content.map(xml).join("");
  return Object.entries(content)
    .map(([tag, inner]) => (inner === undefined ? "" : `<${tag}>${xml(inner)}</${tag}>\n`))
    .join("");
}

/** `GROUP:ARTIFACT[:VERSION]` as elements. */
export function named(coordinates: string): Content {
  const [groupId, artifactId, version] = coordinates.split(":");
  return { groupId, artifactId, version };
}

export const needs = (coordinates: string, more: Content = ""): Content => ({ dependency: [named(coordinates), more] });

export const plugin = (coordinates: string, ...more: Content[]): Content => ({ plugin: [named(coordinates), ...more] });

export const compiler = (configuration: Content): Content =>
  plugin("org.apache.maven.plugins:maven-compiler-plugin:3.14.0", { configuration });

export const surefire = (configuration: Content, more: Content = ""): Content =>
  plugin("org.apache.maven.plugins:maven-surefire-plugin:3.5.3", { configuration }, more);

export const TEST = { scope: "test" };
export const JUNIT_4 = needs("junit:junit:4.13.2", TEST);
export const JUNIT_5 = needs("org.junit.jupiter:junit-jupiter:5.14.5", TEST);

export const pom = (...content: Content[]): string => xml({ project: [{ modelVersion: "4.0.0" }, ...content] });

/** The POM of `t:top:1.5`. */
export const parentPom = (modules: readonly string[], ...content: Content[]): string =>
  pom(named("t:top:1.5"), { packaging: "pom", modules: modules.map((module) => ({ module })) }, ...content);

export const modulePom = (artifactId: string, ...content: Content[]): string =>
  pom({ parent: named("t:top:1.5"), artifactId }, ...content);

/** A folder that has never seen RBS, but for pins that spare the test a search for the JDK. */
export async function mavenProject(files: Files, env = {}): Promise<TestWorkspace> {
  const workspace = await TestWorkspace.create(
    { "rbs.lock": TOOLCHAIN_PINS, ...files },
    { env: { ...NO_VENDOR, ...env } },
  );
  await workspace.remove("WORKSPACE.rbs");
  return workspace;
}

/** Runs all tests, which must pass, and gives each one's cases as `Class#method`, with `?` after one that was skipped. */
export async function casesOf(workspace: TestWorkspace): Promise<Record<string, string[]>> {
  await workspace.succeed("test", "//...", "--test-output=errors", "--keep-going");
  const { tests } = await workspace.json("test", "//...");
  const found = tests.map(async ({ label, log }) => {
    const report = await workspace.read(log!.replace(/test\.log$/, "test.xml"));
    const cases = report.matchAll(/<testcase classname="(?:[^"]*\.)?([^"]*)" name="([^"]*)"[^>]*>(<skipped)?/g);
    return [label, [...cases].map(([, type, name, skipped]) => `${type}#${name}${skipped ? "?" : ""}`).sort()];
  });
  return Object.fromEntries(await Promise.all(found)) as Record<string, string[]>;
}
