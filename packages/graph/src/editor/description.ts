import { defineKey } from "@rbs/engine";
import { analysisOf } from "../analysis/analysis.js";
import { aspectIdOf } from "../analysis/aspects.js";
import { configurationOf, type Flags } from "../analysis/settings.js";
import { Configuration } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { type Label, PackageId } from "../label.js";
import type { File } from "../values/file.js";
import { same } from "../values/same.js";
import { LSP_INFO, type LspDescription, readLspInfo } from "./info.js";
import { importPaths } from "./paths.js";
import { needProvider } from "./providers.js";

/** Stands for the target of a file that has none. */
const NO_TARGET = PackageId.of("rbs", "lsp/private").label("no_target");

/**
 * Editors have a configuration of their own. What is generated for them thus never replaces the outputs of a build
 * with other flags, and a rule can forgive a mistake that the user is about to be shown.
 */
export function editorConfiguration(scope: GraphScope, flags: Flags): Configuration {
  const { values } = configurationOf(scope, flags);
  return Configuration.of({ ...values, stamp: undefined, defines: { ...values.defines, RBS_EDITOR: "1" } }, "derived");
}

export interface ScopeSubject {
  readonly language: string;
  readonly label: Label | undefined;
  readonly configuration: Configuration;
  /** The workspace's absolute path. */
  readonly root: string;
}

export const subjectId = ({ language, label, configuration }: ScopeSubject): string =>
  `${language} ${configuration.directory} ${label?.text ?? ""}`;

/** A target's import paths. It fetches packages, and builds only what rules read. */
export const pathsOfScope = defineKey({
  name: "import paths",
  id: subjectId,
  equals: same,
  compute: (scope: GraphScope, { language, label, configuration, root }: ScopeSubject) =>
    label
      ? importPaths(scope, needProvider(scope, language), configuration.key(label), root)
      : { paths: [], srcs: [], below: [] },
});

export interface ScopeDescription extends LspDescription {
  readonly paths: readonly string[];
  /** The target's own sources. */
  readonly srcs: readonly File[];
}

/** All that the graph has to say about what a target may import. */
export const descriptionOfScope = defineKey({
  name: "scope description",
  id: subjectId,
  equals: same,
  compute(scope: GraphScope, subject: ScopeSubject): ScopeDescription {
    const { scope: aspect, location } = needProvider(scope, subject.language);
    const { paths, srcs, below } = scope.need(pathsOfScope(subject));
    const key = aspect && subject.configuration.key(subject.label ?? NO_TARGET, aspectIdOf(aspect, location));
    const described = readLspInfo(key && scope.need(analysisOf(key)).get(LSP_INFO));
    // Without an aspect to choose, all is built that could be imported.
    const externals = below.filter(({ origin }) => typeof origin !== "string" && "content" in origin);
    const sources = [...described.sources, ...(aspect ? externals : [...srcs, ...below])];
    return { ...described, sources, paths, srcs };
  },
});
