import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, test } from "vitest";

const REPOSITORY = resolve(import.meta.dirname, "../..");

/** Lowest first. A project may import only from the rows above its own. */
const LAYERS = [
  ["base"],
  ["dsl", "engine", "store", "watch", "editor-sdk"],
  ["graph", "exec", "toolchains", "pip-resolver", "search", "lsp-proxy"],
  ["external-deps", "query", "testing", "remote", "infer", "rules"],
  ["workspace"],
  ["daemon", "language-server"],
  ["http-api"],
  ["server", "cli"],
];

/** Dependencies of the root, which any test may use. */
const TEST_TOOLS = ["tsup", "vitest"];

/** What only an application may do. */
const EFFECTS = /\bprocess\.(?:env|argv|exit|exitCode|stdout|stderr)\b|\bconsole\.\w+\(/g;

interface Project {
  readonly name: string;
  readonly folder: string;
  readonly isLibrary: boolean;
  readonly entryPoints: readonly string[];
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
}

const projects = ["packages", "apps"].flatMap((group) =>
  readdirSync(join(REPOSITORY, group))
    .filter((name) => existsSync(join(REPOSITORY, group, name, "package.json")))
    .map((name): Project => {
      const folder = join(REPOSITORY, group, name);
      const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<
        string,
        object | undefined
      >;
      const keys = (field: string): string[] => Object.keys(manifest[field] ?? {});
      return {
        name,
        folder,
        isLibrary: group === "packages",
        entryPoints: keys("exports"),
        dependencies: keys("dependencies"),
        devDependencies: keys("devDependencies"),
      };
    }),
);

function layerOf(name: string): number {
  return LAYERS.findIndex((names) => names.includes(name));
}

/** The mistakes in one source file. */
function breaches(project: Project, file: string, source: string): string[] {
  const isTest = /\.test\.ts$|[\\/](?:testing|testdata)[\\/]/.test(relative(project.folder, file));
  const code = source.replace(/^\s*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm, "");
  const statements = /^(?:(?:import|export)\b[^;"'`]*?\bfrom|import) "([^"]+)"/gm;
  // A test's fixtures hold such calls as text.
  const calls = isTest ? [] : code.matchAll(/\b(?:import|require)\(\s*"([^"]+)"\s*\)/g);
  const found = [...code.matchAll(statements), ...calls].flatMap(([, specifier = ""]) => {
    const reason = refusal(project, { file, specifier, isTest });
    return reason ? [`\`${specifier}\` ${reason}`] : [];
  });
  // A file named `*-process.ts` is the program of a child process.
  const isProgram = !project.isLibrary || isTest || file.endsWith("-process.ts");
  // The SDK promises its users that the token defaults to a variable.
  const isExcused = project.name === "editor-sdk" && file.endsWith("default-token.ts");
  // In a worker thread, `process.exit` ends only that thread.
  const outward = file.endsWith("-thread.ts") ? code.replaceAll("process.exit()", "") : code;
  const effects = isProgram || isExcused ? [] : (outward.match(EFFECTS) ?? []);
  return [...found, ...effects.map((effect) => `a library uses \`${effect}\``)];
}

function refusal(project: Project, { file, specifier, isTest }: { file: string; specifier: string; isTest: boolean }) {
  if (specifier.startsWith(".")) {
    const allowed = isTest ? [project.folder, join(REPOSITORY, "tooling")] : [project.folder];
    return allowed.some((folder) => resolve(dirname(file), specifier).startsWith(folder + sep))
      ? undefined
      : "leaves its package";
  }
  if (specifier.startsWith("node:")) return undefined;
  const [, dependency = "", subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const target = projects.find(({ name }) => `@rbs/${name}` === dependency);
  if (target && layerOf(target.name) >= layerOf(project.name)) return "is not in a lower layer";
  if (target && !target.entryPoints.includes(`.${subpath}`)) return "is not an entry point";
  // An application is bundled, so it has no dependencies at run time.
  const declared =
    project.isLibrary && !isTest ? project.dependencies : [...project.dependencies, ...project.devDependencies];
  return declared.includes(dependency) || (isTest && TEST_TOOLS.includes(dependency))
    ? undefined
    : "is not in package.json";
}

test.each(projects)("$name has a layer, and keeps to it", (project) => {
  expect(layerOf(project.name)).not.toBe(-1);
  const sources = join(project.folder, "src");
  const files = readdirSync(sources, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  const mistakes = files.flatMap((file) =>
    breaches(project, join(sources, file), readFileSync(join(sources, file), "utf8")).map((text) => `${file}: ${text}`),
  );
  expect(mistakes).toEqual([]);
  // A library's `devDependencies` serve only the fixtures in its `test` folder, which may use its own layer.
  const shipped = project.isLibrary ? project.dependencies : [...project.dependencies, ...project.devDependencies];
  const siblings = shipped.filter((name) => name.startsWith("@rbs/"));
  expect(siblings.filter((name) => layerOf(name.slice("@rbs/".length)) >= layerOf(project.name))).toEqual([]);
});

test.each([
  ['import { a } from "@rbs/workspace";', "`@rbs/workspace` is not in a lower layer"],
  ['import type {\n  A,\n} from "@rbs/dsl";', "`@rbs/dsl` is not in a lower layer"],
  ['export { a } from "@rbs/base/src/error.js";', "`@rbs/base/src/error.js` is not an entry point"],
  ['await import("../../base/src/index.js");', "`../../base/src/index.js` leaves its package"],
  ['import "undeclared";', "`undeclared` is not in package.json"],
  ["const home = process.env.HOME;", "a library uses `process.env`"],
  ["console.log(1);", "a library uses `console.log(`"],
])("%j would be caught", (source, expected) => {
  const engine = projects.find(({ name }) => name === "engine")!;
  expect(breaches(engine, join(engine.folder, "src/a.ts"), source)).toEqual([expected]);
});
