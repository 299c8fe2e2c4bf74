/** The hubs that the workspace file declares. */
import type { Declared, Repository } from "../../gen/ecosystem.js";
import { folderOf, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { type Attributes, Form } from "../../gen/value.js";
import { pathOfLabel } from "../declarations.js";
import type { Project } from "./projects.js";
import { entriesAt, textAt } from "./settings.js";

/** The path of the lock that a call of the workspace file gives to a hub. */
export function lockOf({ rule, attributes }: Declared): string | undefined {
  const label = /^pip[._]parse$/.test(rule) ? textAt(attributes, "requirements_lock") : undefined;
  return label && resolvePath("", pathOfLabel(label));
}

export function hubNameOf({ attributes }: Declared): string {
  return textAt(attributes, "hub_name") ?? textAt(attributes, "name") ?? "pip";
}

/** The hub whose lock is nearest to a project: in it or above it, or else in a folder of no project. */
export function declaredHub(
  repository: Repository,
  project: Project,
  projects: readonly Project[],
): Declared | undefined {
  const hubs = repository.declared?.filter(lockOf) ?? [];
  const homeOf = (hub: Declared): string =>
    upwardsFrom(folderOf(lockOf(hub)!)).find((folder) => projects.some((one) => one.folder === folder)) ?? "";
  return upwardsFrom(project.folder).flatMap((folder) => hubs.filter((hub) => homeOf(hub) === folder))[0];
}

/** As the macro hands them on. Of an annotation, only what its package's build needs bears on the modules that it has. */
export function attributesOf({ attributes }: Declared): Attributes {
  const annotations = entriesAt(attributes, "annotations").flatMap(([name, value]) => {
    if (!(value instanceof Form) || value.shape.kind !== "call") return [];
    const kept = Object.entries(value.shape.keywords).filter(([key]) => /^(?:build_|conda_)/.test(key));
    return [[name, Object.fromEntries(kept)] as const];
  });
  const plain = Object.entries(attributes).filter(
    ([name, value]) =>
      !/^(?:name|hub_name|python_interpreter.*)$/.test(name) && value !== undefined && !(value instanceof Form),
  );
  return { ...Object.fromEntries(plain), annotations: Object.fromEntries(annotations) };
}
