import { join } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { type ExtraName, normalizeName, parseExtraName, parseProjectName } from "../name.js";
import { parseRequirement, type Requirement } from "../requirement.js";
import { parseSpecifiers } from "../specifier.js";
import { parseVersion } from "../version.js";
import type { DeclaredProject, DeclaredRequirement } from "./declared.js";
import { Document, located } from "./document.js";
import { Table } from "./toml.js";

/** How a project is built, by PEP 517 and PEP 518. */
export interface BuildSystem {
  readonly requires: readonly Requirement[];
  readonly backend: string;
  /** Folders of the project in which the backend is found. */
  readonly backendPath: readonly string[];
}

const LEGACY_BACKEND = "setuptools.build_meta:__legacy__";
const LEGACY_REQUIREMENT = "setuptools>=40.8.0";

/** The project's `pyproject.toml`, if it has one. `shown` is what errors call the file. */
export function readPyproject(directory: string, shown: string): Table | undefined {
  const document = Document.read(join(directory, "pyproject.toml"), shown);
  return document && Table.parse(document);
}

/** Without a `[build-system]`, setuptools runs the project's `setup.py`, as under pip. */
export function buildSystemOf(pyproject: Table | undefined): BuildSystem {
  const table = pyproject?.table("build-system");
  if (!table) return { requires: [parseRequirement(LEGACY_REQUIREMENT)], backend: LEGACY_BACKEND, backendPath: [] };
  if (!table.has("requires")) {
    throw new RbsError("INVALID_PROJECT", "`[build-system]` has no `requires`", {
      location: pyproject?.locate("build-system"),
      hint: 'list the packages that build the project, as in `requires = ["setuptools"]`',
    });
  }
  const requires = requirementsAt(table, "requires").map(({ requirement }) => requirement);
  const backend = table.text("build-backend");
  const backendPath = table.texts("backend-path") ?? [];
  const outside = backendPath.find((path) => /^[/\\]/.test(path) || /^\.\.(?:[/\\]|$)/.test(join(path)));
  if (outside !== undefined) {
    throw new RbsError("INVALID_PROJECT", `the \`backend-path\` \`${outside}\` is outside the project`, {
      location: table.locate("backend-path"),
    });
  }
  if (backend !== undefined) return { requires, backend, backendPath };
  return { requires: [...requires, parseRequirement(LEGACY_REQUIREMENT)], backend: LEGACY_BACKEND, backendPath };
}

/** What the `[project]` table says, if there is one. */
export function declaredInPyproject(pyproject: Table): DeclaredProject | undefined {
  const project = pyproject.table("project");
  if (!project) return undefined;
  const dynamic = project.texts("dynamic") ?? [];
  const field = <Value>(key: string, parse: (text: string) => Value): Value | undefined => {
    const text = project.text(key);
    return text === undefined ? undefined : located(project.locate(key), () => parse(text));
  };
  const name = field("name", parseProjectName);
  if (name === undefined) {
    throw new RbsError("INVALID_PROJECT", "`[project]` has no `name`", { location: pyproject.locate("project") });
  }
  // Poetry takes the dependencies from its own table when `[project]` has none, even if they are not called dynamic.
  const isPoetrys = !project.has("dependencies") && pyproject.table("tool")?.table("poetry")?.has("dependencies");
  const optional = project.table("optional-dependencies");
  const extras = new Map<ExtraName, DeclaredRequirement[]>();
  for (const key of optional?.keys() ?? []) {
    const extra = located(optional!.locate(key), () => parseExtraName(key));
    extras.set(extra, [...(extras.get(extra) ?? []), ...requirementsAt(optional!, key)]);
  }
  return {
    name,
    version: field("version", parseVersion),
    requiresPython: field("requires-python", parseSpecifiers) ?? (dynamic.includes("requires-python") ? undefined : []),
    dependencies: dynamic.includes("dependencies") || isPoetrys ? undefined : requirementsAt(project, "dependencies"),
    extras: dynamic.includes("optional-dependencies") || isPoetrys ? undefined : extras,
  };
}

/** The requirements of a PEP 735 dependency group, with those of the groups that it includes. */
export function dependencyGroup(pyproject: Table, name: string): DeclaredRequirement[] {
  const groups = pyproject.table("dependency-groups");
  const keys = groups?.keys() ?? [];
  const finished = new Set<string>();
  const expand = (wanted: string, chain: readonly string[]): DeclaredRequirement[] => {
    const [key, twin] = keys.filter((candidate) => normalizeName(candidate) === normalizeName(wanted));
    if (!groups || key === undefined) {
      throw new RbsError("UNKNOWN_GROUP", `\`${pyproject.document.file}\` has no dependency group \`${wanted}\``, {
        hint: didYouMean(wanted, keys) ?? (keys.length > 0 ? `its groups are ${keys.join(", ")}` : undefined),
      });
    }
    if (twin !== undefined) {
      throw new RbsError("INVALID_PROJECT", `the dependency groups \`${key}\` and \`${twin}\` have the same name`, {
        location: groups.locate(twin),
      });
    }
    if (chain.includes(key)) {
      throw new RbsError("INVALID_PROJECT", `the dependency group \`${key}\` includes itself`, {
        detail: `  ${[...chain, key].join(" -> ")}`,
      });
    }
    if (finished.has(key)) return [];
    const requirements = groups.textsAndTables(key)!.flatMap((item) => {
      if (typeof item === "string") return [requirementAt(groups, key, item)];
      const included = item.keys().length === 1 ? item.text("include-group") : undefined;
      if (included !== undefined) return located(groups.locate(key, included), () => expand(included, [...chain, key]));
      throw new RbsError("INVALID_PROJECT", "a table in a dependency group must have `include-group` alone", {
        location: groups.locate(key, item.keys()[0]),
      });
    });
    finished.add(key);
    return requirements;
  };
  return expand(name, []);
}

function requirementsAt(table: Table, key: string): DeclaredRequirement[] {
  return (table.texts(key) ?? []).map((text) => requirementAt(table, key, text));
}

function requirementAt(table: Table, key: string, text: string): DeclaredRequirement {
  const location = table.locate(key, text);
  return { requirement: located(location, () => parseRequirement(text)), location };
}
