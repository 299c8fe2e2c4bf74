/** Signs that a project's tools need a later Node.js than its `engines`, which speaks for its users, may allow. */
import semver from "semver";
import type { Repository } from "../../gen/ecosystem.js";
import { resolvePath } from "../../gen/paths.js";
import { LOCKS } from "./locks.js";
import type { Project } from "./projects.js";
import { stepsOf } from "./steps.js";

export interface Need {
  readonly range: string;
  readonly reason: string;
  readonly path: string;
}

/** As the locks of npm and pnpm record them. */
const ENGINES = /\bengines"?:\s*\{[^{}]*?\bnode"?:\s*["']?([^"',}\r\n]+)/g;
const LOADER = /^(?:-r|--require|--import|--(?:experimental-)?loader)(?:=|$)/;
const TYPESCRIPT = /\.[cm]?ts$|^--experimental-(?:strip|transform)-types$/;
const NAMES_TYPESCRIPT = /^[^/\n]*"(?:allowImportingTsExtensions|rewriteRelativeImportExtensions)"\s*:\s*true/m;

export function needsOf(top: Project, repository: Repository): Need[] {
  const locked = LOCKS.map((name) => resolvePath(top.folder, name))
    .filter((path) => repository.has(path) && /\.(?:json|yaml)$/.test(path))
    .flatMap((path) => {
      const ranges = new Set(Array.from(repository.text(path)?.matchAll(ENGINES) ?? [], (match) => match[1]!));
      return [...ranges]
        .filter((range) => semver.validRange(range) !== null)
        .map((range) => ({ range, reason: `a locked package needs \`${range}\``, path }));
    });
  return [...[top, ...top.members].flatMap((project) => scriptNeeds(project, repository)), ...locked];
}

function scriptNeeds(project: Project, repository: Repository): Need[] {
  const { folder, path } = project;
  const mayImportIt = NAMES_TYPESCRIPT.test(repository.text(resolvePath(folder, "tsconfig.json")) ?? "");
  const steps = ["test", "build"].flatMap((script) => stepsOf(project, script));
  return steps
    .filter(({ program }) => program === "node")
    .flatMap(({ words, env }) => {
      const texts = words.map(({ text }) => text);
      const isTest = texts.includes("--test");
      const options = env.flatMap(({ text }) => /^NODE_OPTIONS=(.*)/.exec(text)?.[1]?.split(" ") ?? []);
      const hasLoader = [...texts, ...options].some((text) => LOADER.test(text));
      if (!hasLoader && ((isTest && mayImportIt) || texts.some((text) => TYPESCRIPT.test(text))))
        return { range: ">=22.18", reason: "a script has `node` run TypeScript", path };
      // The shell expands neither a quoted pattern nor `**`.
      const hasPattern = words.some(({ text, raw }) => /^[^-].*\*/.test(text) && (text !== raw || text.includes("**")));
      return isTest && hasPattern ? { range: ">=21", reason: "a script gives `node --test` a pattern", path } : [];
    });
}
