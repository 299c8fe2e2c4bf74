import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Digest, sha256 } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { type Attributes, absoluteLabel } from "../attributes.js";
import type { EcosystemContext, UserFiles } from "../ecosystem.js";
import { copyFiles, type InstalledTree, shownPath } from "./installed-files.js";
import { labelName } from "./label-name.js";

/** What `package_annotation` changes about one package. Paths start with `site-packages/`, `bin/` or `data/`. */
export interface Annotation {
  readonly buildContent: string;
  readonly copies: readonly { readonly source: string; readonly path: string; readonly executable: boolean }[];
  /** Labels, other than those of `packages`. */
  readonly data: readonly string[];
  /** The packages of its own hub that `data` names. */
  readonly packages: readonly string[];
  readonly excludedData: readonly string[];
  readonly excludedSources: readonly string[];
  readonly buildEnvironment: Readonly<Record<string, string>>;
  readonly buildRequires: readonly string[];
  readonly condaPackages: readonly string[];
}

export function parseAnnotation(hub: string, attributes: Attributes, files: UserFiles): Annotation {
  attributes.allowOnly([
    "additive_build_content",
    "additive_build_content_file",
    "build_environment",
    "build_requires",
    "conda_packages",
    "copy_executables",
    "copy_files",
    "data",
    "data_exclude_glob",
    "srcs_exclude_glob",
  ]);
  let buildContent = attributes.text("additive_build_content") ?? "";
  const label = attributes.text("additive_build_content_file");
  if (label !== undefined) {
    const { path, bytes } = files.byLabel(label);
    if (!bytes) throw attributes.invalid(`its \`additive_build_content_file\`, \`${path}\`, does not exist`);
    buildContent += `\n${decodeText(bytes, path)}`;
  }
  const copies = ["copy_files", "copy_executables"].flatMap((name) =>
    Object.entries(attributes.textsByName(name)).map(([source, path]) => ({
      source: inPackage(source),
      path,
      executable: name === "copy_executables",
    })),
  );
  const labels = (attributes.texts("data") ?? []).map(inPackage);
  const sibling = (label: string): string | undefined => {
    const [, repository, name = ""] = /^@([^/]+)\/\/:?([^:]*)(?::pkg)?$/.exec(label.replace("//:pkg", "//")) ?? [];
    if (repository === hub) return labelName(name);
    return name === "" && repository?.startsWith(`${hub}_`) ? labelName(repository.slice(hub.length + 1)) : undefined;
  };
  return {
    buildContent,
    copies,
    data: labels.filter((label) => !sibling(label)),
    packages: labels.flatMap((label) => sibling(label) || []),
    excludedData: attributes.texts("data_exclude_glob") ?? [],
    excludedSources: attributes.texts("srcs_exclude_glob") ?? [],
    buildEnvironment: attributes.textsByName("build_environment"),
    buildRequires: attributes.texts("build_requires") ?? [],
    condaPackages: attributes.texts("conda_packages") ?? [],
  };
}

/** Whether `additive_build_content` may name the wheel's files, itself or through a macro of the user's. */
export function readsFiles({ buildContent }: Annotation): boolean {
  return /\bglob\(|["':](?:site-packages|data|bin)\/|\.whl\b|load\(\s*["'](?!@(?:rbs|bazel_skylib|rules_\w+)\/\/)/.test(
    buildContent,
  );
}

/** `:name` is a target of `additive_build_content`, and `//path` one of the workspace. */
function inPackage(label: string): string {
  return label.startsWith("//") ? absoluteLabel(label) : label;
}

export interface Exclusions {
  /** Patterns for `.py` files. Their bytecode goes with them. */
  readonly sources: readonly string[];
  /** Patterns for all other files. */
  readonly data: readonly string[];
}

/** An installed package less the files that match. */
export async function withoutFiles(
  { tree, importRoot }: InstalledTree,
  exclusions: Exclusions,
  { store, signal }: EcosystemContext,
): Promise<Digest> {
  if (exclusions.sources.length + exclusions.data.length === 0) return tree;
  const [sources, data] = [exclusions.sources.map(globPattern), exclusions.data.map(globPattern)];
  const isExcluded = (path: string): boolean => {
    const subject = shownPath(path, importRoot).replace(/__pycache__\/([^/]+?)\.cpython-[^/]+\.pyc$/, "$1.py");
    return (subject.endsWith(".py") ? sources : data).some((pattern) => pattern.test(subject));
  };
  const filtered = sha256(JSON.stringify(["without files", tree, exclusions.sources, exclusions.data]));
  const make = async (directory: string): Promise<void> => {
    mkdirSync(join(directory, importRoot), { recursive: true });
    copyFiles({ tree, store }, directory, (path) => (isExcluded(path) ? undefined : path));
  };
  await store.trees.ensure(filtered, make, { signal });
  return filtered;
}

/** As in a BUILD file's glob(): `*` stays within a name, and `**` is any number of folders. */
function globPattern(glob: string): RegExp {
  const parts = glob.split("/").map((part, index, all) => {
    const isLast = index === all.length - 1;
    if (part === "**") return isLast ? ".*" : "(?:[^/]+/)*";
    return part.replace(/[^\w*]/g, "\\$&").replace(/\*+/g, "[^/]*") + (isLast ? "" : "/");
  });
  return new RegExp(`^${parts.join("")}$`, "s");
}
