import { formatLocation, type Location, RbsError } from "@rbs/base";
import { parseRequirement, parseSpecifiers, type Requirement, type RequirementEntry } from "@rbs/pip-resolver";
import { Attributes } from "../attributes.js";
import type { HubDeclaration, UserFiles } from "../ecosystem.js";
import { type Annotation, parseAnnotation } from "./annotations.js";
import { type HubOptions, OPTION_ATTRIBUTES, parseOptions, seriesOf } from "./hub-options.js";
import { labelName } from "./label-name.js";
import type { LockSelection } from "./locks/project-lock.js";
import {
  FILE_ATTRIBUTES,
  type FileTable,
  filesOf,
  type NamedPlatform,
  parseCustomPlatform,
  parseFileTable,
} from "./platforms.js";

export type PackageSource =
  /** With `resolves`, the files need not be locks. */
  | { readonly kind: "files"; readonly table: FileTable; readonly resolves: boolean; readonly selection: LockSelection }
  /** From `py_repository`. */
  | { readonly kind: "requirements"; readonly entries: readonly RequirementEntry[] }
  /** From `whl_library`: each is one line of a lock. */
  | { readonly kind: "lines"; readonly lines: readonly WheelLine[] };

export interface WheelLine {
  readonly name: string;
  readonly text: string;
  readonly options: HubOptions;
  readonly location: Location;
}

/** A hub's packages for one Python. */
export interface PackageSet {
  readonly source: PackageSource;
  readonly options: HubOptions;
  readonly location: Location;
}

export interface PythonDeclaration {
  readonly name: string;
  /** At least one. */
  readonly sets: readonly PackageSet[];
  readonly platforms: readonly NamedPlatform[];
  /** By `labelName`. */
  readonly annotations: ReadonlyMap<string, Annotation>;
  /** Further names of packages, each with the package's own. */
  readonly aliases: ReadonlyMap<string, string>;
}

/** What made a declaration: `pip_parse` unless it says otherwise. */
type Role = "parse" | "install" | "platform" | "modification" | "repository" | "wheel";

/** Reads a hub and the calls that add to it. */
export function parseDeclaration(hub: HubDeclaration, files: UserFiles): PythonDeclaration {
  const { name } = hub;
  const calls = [...(hub.attributes.parts === true ? [] : [hub]), ...(hub.parts ?? [])].map((part) => {
    const { role = "parse", part_of: _owner, parts: _parts, stands_for: _package, ...values } = part.attributes;
    const subject = { platform: "pip.default()", repository: "py_repository()", wheel: `\`@${part.name}\`` };
    const shown = subject[role as keyof typeof subject] ?? `\`@${name}\``;
    return { role: role as Role, attributes: new Attributes(shown, values, part.location) };
  });
  const having = (...roles: Role[]) => calls.filter(({ role }) => roles.includes(role));
  const platforms = parsePlatforms(having("platform").map(({ attributes }) => attributes));
  const aliases = new Map<string, string>();
  const sets = [
    ...having("parse", "install").map(({ attributes, role }) => parseFiles(attributes, platforms, role === "install")),
    ...parseRepositories(having("repository"), aliases),
    ...parseWheels(having("wheel")),
  ];
  checkPythons(name, sets);
  const modifications = having("modification").map(({ attributes }) => attributes);
  const annotations = new Map<string, Annotation>();
  for (const { attributes } of calls) {
    for (const [key, values] of annotationsIn(attributes, modifications)) {
      const annotation = parseAnnotation(name, values, files);
      if (JSON.stringify(annotations.get(labelName(key)) ?? annotation) !== JSON.stringify(annotation)) {
        throw values.invalid("it has two different annotations", "an annotation holds for every Python of its hub");
      }
      annotations.set(labelName(key), annotation);
    }
  }
  return { name, sets, platforms, annotations, aliases };
}

/** `whl_modifications` gives each annotation by the label under which `pip.whl_mods` declared it. */
function annotationsIn(call: Attributes, modifications: readonly Attributes[]): [string, Attributes][] {
  const named = Object.entries(call.textsByName("whl_modifications")).map(([label, name]) => {
    const found = modifications.find((other) => other.text("label") === label);
    if (found) return [name, found.raw("annotation")] as const;
    throw call.invalid(`\`whl_modifications\` names \`${label}\`, which no pip.whl_mods() declares`);
  });
  return [call, call.only("annotations", Object.fromEntries(named))].flatMap((one) =>
    one.nested("annotations", "package_annotation()"),
  );
}

function parsePlatforms(calls: readonly Attributes[]): NamedPlatform[] {
  const platforms = calls.map(parseCustomPlatform);
  for (const [index, { name }] of platforms.entries()) {
    const first = platforms.findIndex((other) => other.name === name);
    if (first === index) continue;
    throw calls[index]!.invalid(`\`${name}\` is defined twice, first at ${formatLocation(calls[first]!.location)}`);
  }
  return platforms;
}

function parseFiles(attributes: Attributes, platforms: readonly NamedPlatform[], resolves: boolean): PackageSet {
  const own = ["annotations", "extras", "groups", "repo_prefix", "whl_modifications"];
  attributes.allowOnly([...FILE_ATTRIBUTES, ...OPTION_ATTRIBUTES, ...own]);
  attributes.text("repo_prefix");
  const options = parseOptions(attributes);
  let table = parseFileTable(attributes, platforms);
  if (options.pip.platforms.length > 0) {
    const [fallback, ...others] = filesOf(table);
    if (others.length > 0) {
      throw attributes.invalid(
        "`--platform` in `extra_pip_args` works only with a single requirements file",
        "drop `--platform`: each file already gets the wheels of the platform that is built for",
      );
    }
    table = { named: [], patterns: [], fallback };
  }
  if (resolves && options.indexOverrides.size > 0) {
    throw attributes.invalid("`experimental_index_url_overrides` needs a lock", "use `pip_parse`");
  }
  const selection = { groups: attributes.texts("groups"), extras: attributes.texts("extras") };
  return { source: { kind: "files", table, resolves, selection }, options, location: attributes.location };
}

function parseRepositories(calls: readonly { attributes: Attributes }[], aliases: Map<string, string>): PackageSet[] {
  if (calls.length === 0) return [];
  const meanings = new Map<string, string>();
  const entries = calls.map(({ attributes }): RequirementEntry => {
    const { location } = attributes;
    const name = attributes.text("alias") ?? "";
    const requirement = requirementOf(attributes.text("package") ?? name, attributes);
    const [alias, actual] = [labelName(name), labelName(requirement.name)];
    for (const used of [alias, actual]) {
      const other = meanings.get(used) ?? actual;
      if (other !== actual) throw attributes.invalid(`\`${used}\` would name both \`${other}\` and \`${actual}\``);
      meanings.set(used, actual);
    }
    if (alias !== actual) aliases.set(alias, actual);
    return { requirement, location, hashes: [], editable: false, configSettings: [], comments: [] };
  });
  const { location } = calls[0]!.attributes;
  // These calls take no index, so the caller's own settings are all that can name one.
  const options = parseOptions(new Attributes("", { isolated: false }, location));
  return [{ source: { kind: "requirements", entries }, options, location }];
}

function parseWheels(calls: readonly { attributes: Attributes }[]): PackageSet[] {
  const declared = calls.map(({ attributes }): WheelLine => {
    attributes.allowOnly([...OPTION_ATTRIBUTES, "annotations", "package", "requirement"]);
    const [name = "", text = ""] = [attributes.text("package"), attributes.text("requirement")];
    return { name: labelName(name), text, options: parseOptions(attributes), location: attributes.location };
  });
  // A group that one call declares holds for all its members.
  const clusters = [
    ...new Map(declared.flatMap(({ options }) => options.clusters).map((one) => [one.join(), one])).values(),
  ];
  const lines = declared.map((line) => ({ ...line, options: { ...line.options, clusters } }));
  return lines.slice(0, 1).map(({ options, location }) => ({ source: { kind: "lines", lines }, options, location }));
}

function requirementOf(project: string, attributes: Attributes): Requirement {
  const version = attributes.text("version")?.trim() ?? "";
  const isOpen = ["", "*", "latest"].includes(version);
  if (!isOpen && !/^(?:v?\d|[<>]|[=!~]=)/.test(version)) {
    throw attributes.invalid(`\`${version}\` is not a version`, "write one such as `2.1.0`, `2.*` or `>=2,<3`");
  }
  try {
    const requirement = parseRequirement(project);
    if (isOpen) return requirement;
    if (requirement.url !== undefined) throw new RbsError("INVALID_HUB", "a package with an address has no `version`");
    const specifiers = parseSpecifiers(/^v?\d/.test(version) ? `==${version}` : version);
    return { ...requirement, specifiers: [...requirement.specifiers, ...specifiers] };
  } catch (error) {
    throw error instanceof RbsError ? attributes.invalid(error.message, error.hint) : error;
  }
}

function checkPythons(hub: string, sets: readonly PackageSet[]): void {
  const pythonOf = ({ options }: PackageSet): string =>
    options.pythonVersion ? `Python ${seriesOf(options.pythonVersion)}` : "the workspace's Python";
  for (const set of sets) {
    const first = sets.find((other) => pythonOf(other) === pythonOf(set))!;
    if (first === set) continue;
    const message = `\`@${hub}\` is declared twice for ${pythonOf(set)}, first at ${formatLocation(first.location)}`;
    throw new RbsError("INVALID_HUB", message, {
      location: set.location,
      hint: "give each call its own `python_version`, or its own `hub_name`",
    });
  }
}
