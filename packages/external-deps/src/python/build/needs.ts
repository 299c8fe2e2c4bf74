import { type FetchContext, RbsError } from "@rbs/base";
import {
  type BuildSettings,
  type CoreMetadata,
  formatRequirement,
  type LocalFile,
  type ProjectName,
  type Requirement,
  resolveRequirements,
  type SourceTree,
  unpackSource,
} from "@rbs/pip-resolver";
import { DirectReader, fetchPinFile, projectFolder } from "@rbs/pip-resolver/internal";
import type { Store } from "@rbs/store";
import { isWheelName } from "../wheel-request.js";
import { targetOf } from "./environment.js";
import type { ManagedPython } from "./managed-python.js";

/** One package of a build's environment: a wheel or an sdist of an index, or an address. */
export type Need =
  { readonly name: ProjectName; readonly file: LocalFile } | { readonly name: ProjectName; readonly url: string };

interface Subject {
  readonly source: SourceTree;
  readonly settings: BuildSettings;
  readonly python: ManagedPython;
  readonly store: Store;
  /** Builds the metadata of a requirement that is itself a source. */
  readonly metadata: (source: SourceTree) => Promise<CoreMetadata>;
}

/** Finds the packages that one source is built with. */
export class BuildNeeds {
  private readonly direct: DirectReader;

  constructor(
    private readonly subject: Subject,
    private readonly context: FetchContext,
  ) {
    const { source, settings, store, metadata } = subject;
    this.direct = new DirectReader({
      directory: projectFolder(source),
      store,
      finder: settings.finder,
      build: metadata,
    });
  }

  /** Resolves for the Python that runs the build, and fetches the files. */
  async resolve(requirements: readonly Requirement[]): Promise<Need[]> {
    const { subject, context } = this;
    const { source, settings, python, store, metadata } = subject;
    const { finder, excludeNewer } = settings;
    try {
      const origin = { file: `the build of ${source.shown}` };
      const { pins } = await resolveRequirements(
        {
          finder,
          store,
          excludeNewer,
          requirements: requirements.map((requirement) => ({ requirement, origin })),
          environment: { kind: "target", target: targetOf(python) },
          buildMetadata: async (sdist) => metadata(await unpackSource(sdist, store, context)),
          readDirect: ({ name, url = "" }) => this.direct.read(url, context, { name }),
        },
        context,
      );
      return await Promise.all(
        pins.map(async ({ name, source: from, files }) =>
          from.kind === "direct"
            ? { name, url: from.url }
            : { name, file: await fetchPinFile(files[0]!, { finder, store }, context) },
        ),
      );
    } catch (error) {
      if (!(error instanceof RbsError) || error.code !== "NO_SOLUTION") throw error;
      const listed = requirements.map(formatRequirement).join(", ");
      throw new RbsError("BUILD_FAILED", `\`${source.shown}\` could not be built: it needs ${listed}`, {
        detail: error.message,
        hint: "build requirements come from the same indexes and links as the other packages",
        cause: error,
      });
    }
  }

  /** `build` is called if the package is not a wheel already. */
  async wheelOf(need: Need, build: (source: SourceTree) => Promise<LocalFile>): Promise<LocalFile> {
    if ("url" in need) {
      const { content } = await this.direct.read(need.url, this.context);
      return content.kind === "wheel" ? content.file : build(content.source);
    }
    const { file } = need;
    return isWheelName(file.filename) ? file : build(await unpackSource(file, this.subject.store, this.context));
  }
}

/** `waiting` are the sources whose builds wait for this one, outermost first. */
export function refuseCycle(source: SourceTree, waiting: readonly SourceTree[]): void {
  if (!waiting.some((other) => projectFolder(other) === projectFolder(source))) return;
  throw new RbsError("BUILD_CYCLE", `\`${source.shown}\` is needed to build itself`, {
    detail: `  ${[...waiting, source].map(({ shown }) => shown).join(" -> ")}`,
  });
}
