import { type FetchContext, RbsError } from "@rbs/base";
import type { IndexSettings } from "../index-settings.js";
import { DirectReader } from "../inputs/direct.js";
import type { Input } from "../inputs/input-files.js";
import type { BuildMetadata } from "../inputs/project.js";
import type { ExtraSelection } from "../inputs/project-requirements.js";
import type { BuildSettings, SourceBuilder } from "../inputs/source-tree.js";
import { parseExtraName } from "../name.js";
import { PackageFinder } from "../package-finder.js";
import type { OptionLine } from "../requirements-file.js";
import type { Version } from "../version.js";
import { choosePython, parseCutoff, type PythonDemand } from "./environment.js";
import type { InputRequest } from "./request.js";
import { asUsage, indexSettingsOf, placeLinks } from "./settings.js";

/** The indexes, the builder and the reader of addresses, as the request and its files set them up. */
export class Sources {
  readonly lines: readonly OptionLine[];
  readonly settings: IndexSettings;
  readonly finder: PackageFinder;
  readonly direct: DirectReader;
  readonly excludeNewer: number | undefined;
  private python: Version;

  constructor(
    private readonly request: InputRequest & { readonly excludeNewer?: string | undefined },
    inputs: readonly Input[],
    context: FetchContext,
  ) {
    const { directory, store, excludeNewer } = request;
    this.lines = placeLinks(
      inputs.flatMap((input) => (input.kind === "file" ? input.file.options : [])),
      directory,
    );
    this.settings = indexSettingsOf(request, this.lines, context.env);
    let found: Promise<string> | undefined;
    const defaultIndex = (): Promise<string> => (found ??= request.defaultIndex(context));
    this.finder = new PackageFinder({ settings: this.settings, store, directory, defaultIndex });
    this.direct = new DirectReader({ directory, store, finder: this.finder, build: this.build });
    this.excludeNewer = excludeNewer === undefined ? undefined : parseCutoff(excludeNewer);
    const demands = inputs.flatMap((input) => {
      const { name, requiresPython } = (input.kind === "project" && input.project.declared) || {};
      return name && requiresPython ? { name, requiresPython } : [];
    });
    this.python = choosePython(request.pythonVersion, demands);
  }

  /** A project that had to be built may turn out to need another Python. Later builds use that one. */
  suitPythonTo(demands: readonly PythonDemand[]): void {
    this.python = choosePython(this.request.pythonVersion, demands);
  }

  readonly build: BuildMetadata = (source, context) =>
    this.builderFor(source.shown).metadata(source, this.buildSettings(), context);

  builderFor(shown: string): SourceBuilder {
    if (this.request.builder) return this.request.builder;
    throw new RbsError("NO_BUILDER", `\`${shown}\` has to be built, and nothing can be built here`);
  }

  buildSettings(): BuildSettings {
    return { finder: this.finder, python: this.python, excludeNewer: this.excludeNewer };
  }
}

export function extrasOf({ extras = [] }: InputRequest): ExtraSelection {
  return extras === "all" ? extras : asUsage(() => extras.map(parseExtraName));
}
