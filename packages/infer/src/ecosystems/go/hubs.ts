import { RbsError } from "@rbs/base";
import type { Declared, Host, Repository } from "../../gen/ecosystem.js";
import { file } from "../../gen/value.js";
import { freeName, labelOfPath, pathOfLabel } from "../declarations.js";
import { isWorkFile, type Project } from "./modules.js";

const DEFAULT_HUB = "go_deps";

const attributeOf = (project: Project): string => (isWorkFile(project) ? "go_work" : "go_mod");

/** The name of the `go_modules` that reads the project's manifest. */
export function declaredHub(project: Project, { declared = [] }: Repository): string | undefined {
  const found = declared.find(({ rule, attributes: { go_work, go_mod = "//:go.mod" } }) => {
    const label = go_work ?? go_mod;
    return rule === "go_modules" && typeof label === "string" && pathOfLabel(label) === project.manifest;
  });
  const name = found && (found.attributes.name ?? DEFAULT_HUB);
  return typeof name === "string" ? name : undefined;
}

/** A name for each project's hub. The first has the plain one, if that is free. */
export function nameHubs(projects: readonly Project[], repository: Repository): Map<Project, string> {
  const names = new Map<Project, string>();
  const taken = new Set(projects.map((project) => declaredHub(project, repository)));
  for (const project of projects) {
    const wish = taken.has(DEFAULT_HUB)
      ? `${DEFAULT_HUB}_${project.folder.replace(/\W/g, "_") || "root"}`
      : DEFAULT_HUB;
    const name = declaredHub(project, repository) ?? freeName(wish, taken);
    taken.add(name);
    names.set(project, name);
  }
  return names;
}

export function hubDeclaration(project: Project, name: string): Declared {
  return { rule: "go_modules", attributes: { name, [attributeOf(project)]: file(project.manifest) } };
}

/** Why the modules that a project imports from cannot be had, if they cannot. */
export async function hubProblem(
  project: Project,
  { name, toolchainVersion, modules }: { name: string; toolchainVersion: string; modules: readonly string[] },
  host: Host,
): Promise<string | undefined> {
  const attributes = { [attributeOf(project)]: labelOfPath(project.manifest) };
  try {
    const hub = await host.hub({ name, ecosystem: "go", attributes, toolchainVersion });
    for (const module of modules) if (hub.packages.includes(module)) await hub.fetch(module);
    return undefined;
  } catch (error) {
    if (!(error instanceof RbsError) || host.signal?.aborted) throw error;
    return error.code === "OFFLINE" ? undefined : error.message;
  }
}
