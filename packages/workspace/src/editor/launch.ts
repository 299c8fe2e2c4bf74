import { existsSync } from "node:fs";
import { delimiter, posix, resolve } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { isProgram } from "@rbs/exec/internal";
import type { LspProvider, Plain } from "@rbs/graph/internal";
import type { ServerLaunch } from "@rbs/lsp-proxy";

/** What `${NAME}` stands for, if anything. */
export type Variables = (name: string) => string | readonly string[] | undefined;

const VARIABLE = /\$\{(\w+)\}/g;

/** In text, a list is joined as PATH is. */
export function fillText(text: string, variables: Variables): string {
  return text.replace(VARIABLE, (mark, name: string) => [variables(name) ?? mark].flat().join(delimiter));
}

/** A variable that stands alone keeps its type, and in a list its items take its place. */
function fill(value: Plain, variables: Variables): Plain {
  if (typeof value === "string") return variables(/^\$\{(\w+)\}$/.exec(value)?.[1] ?? "") ?? fillText(value, variables);
  if (value === null || typeof value !== "object") return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, fill(item, variables)]));
  return (value as readonly Plain[]).flatMap((item) =>
    typeof item === "string" ? fill(item, variables) : [fill(item, variables)],
  );
}

/** The nearest folder at or above `start` that has one of the markers, or else the workspace root. */
export function markedRoot(root: string, start: string, markers: readonly string[]): string {
  for (let folder = start; folder !== "." && folder !== ""; folder = posix.dirname(folder))
    if (markers.some((marker) => existsSync(`${root}/${folder}/${marker}`))) return `${root}/${folder}`;
  return root;
}

/** A name with a `/` is a path from the workspace root. */
export function findOnPath(provider: LspProvider, name: string, root: string, env: Environment): string {
  const folders = name.includes("/") ? [root] : (env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const found = folders.map((folder) => resolve(root, folder, name)).find(isProgram);
  if (found !== undefined) return found;
  const problem = name.includes("/") ? "is not a program" : "is not on PATH";
  throw new RbsError("NO_LSP_SERVER", `\`${name}\`, the server of the LSP provider \`${provider.name}\`, ${problem}`, {
    location: provider.location,
    hint: `install it, or have RBS fetch it: conda_tool(name = "${posix.basename(name)}"), with server = ":${posix.basename(name)}"`,
  });
}

export interface LaunchParts {
  readonly program: readonly string[];
  readonly variables: Variables;
  /** What the provider's own variables are laid over. */
  readonly env: Environment;
  readonly defaultRoot: () => string;
}

export function launchOf(provider: LspProvider, { program, variables, env, defaultRoot }: LaunchParts): ServerLaunch {
  const { language, name, server, initializationOptions, settings } = provider;
  const own = Object.entries(provider.env).map(([key, text]) => [key, text && fillText(text, variables)] as const);
  const entries = Object.entries({ ...env, ...Object.fromEntries(own) });
  return {
    language,
    provider: name,
    server,
    command: [...program, ...(fill(provider.serverArgs, variables) as readonly string[])],
    env: Object.fromEntries(entries.filter((entry): entry is [string, string] => typeof entry[1] === "string")),
    root:
      provider.root === undefined
        ? defaultRoot()
        : resolve(String(variables("WORKSPACE")), fillText(provider.root, variables)),
    initializationOptions: initializationOptions && fill(initializationOptions, variables),
    settings: settings && (fill(settings, variables) as Readonly<Record<string, Plain>>),
    languageIds: provider.languageIds,
    openCommands: provider.openCommands,
  };
}
