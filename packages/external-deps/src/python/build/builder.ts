import { availableParallelism } from "node:os";
import { type Entry, type FetchContext, hostPlatform, RbsError, sha256 } from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import type { Executor } from "@rbs/exec";
import {
  type BuildSettings,
  type CoreMetadata,
  type LocalFile,
  parseMetadata,
  type Requirement,
  type SourceBuilder,
  type SourceTree,
} from "@rbs/pip-resolver";
import { type BuildSystem, projectFolder, readBuildSystem } from "@rbs/pip-resolver/internal";
import { StaleContentError, type Store } from "@rbs/store";
import { defaultIndex } from "../default-index.js";
import { Memory } from "../memory.js";
import {
  type BackendCall,
  type BackendRunner,
  callBackend,
  requirementsIn,
  SOURCE,
  stoppedEarly,
  wheelIn,
} from "./backend.js";
import { buildEnvironment } from "./environment.js";
import { HOOK_SCRIPT } from "./hook-script.js";
import { DEFAULT_SERIES, type ManagedPython, machinePythons, type ProvidePython, seriesFor } from "./managed-python.js";
import { BuildNeeds, refuseCycle } from "./needs.js";
import { sourceFiles } from "./source-files.js";

const MOST_ATTEMPTS = 5;

export interface PythonBuilderOptions {
  readonly store: Store;
  /** A workspace's own, which its owner begins and closes. By default, the builder has one. */
  readonly executor?: Executor | undefined;
  /** A workspace's own toolchains. By default, Pythons that are pinned in the store. */
  readonly python?: ProvidePython | undefined;
  /** False runs backends unconfined, and those of the user's folders in place, as pip does. */
  readonly sandbox?: boolean | undefined;
  /** How many builds may run at once, in the builder's own executor. */
  readonly jobs?: number | undefined;
}

interface Job {
  readonly source: SourceTree;
  readonly settings: BuildSettings;
  /** The sources whose builds wait for this one, outermost first. */
  readonly waiting: readonly SourceTree[];
  /** The source's files, if they have been listed for the key of the result. */
  readonly files?: readonly Entry[] | undefined;
}

/** A source that is ready for its backend's last step. */
interface Prepared extends Omit<BackendCall, "step"> {
  readonly wheels: LocalFile[];
}

/** Builds Python sources by PEP 517, each in a venv of a managed Python that has only its build requirements. */
export class PythonBuilder implements SourceBuilder {
  /** Made when a backend first runs: most answers are remembered, and loading the executor would be much of their time. */
  private ownExecutor: Promise<Executor> | undefined;
  private readonly python: ProvidePython;

  constructor(private readonly options: PythonBuilderOptions) {
    this.python = options.python ?? machinePythons(options.store);
  }

  /** Once per machine for the same files. After that it needs no Python and no index. */
  metadata(source: SourceTree, settings: BuildSettings, context: FetchContext): Promise<CoreMetadata> {
    return this.metadataOf({ source, settings, waiting: [] }, context);
  }

  async buildRequirements(source: SourceTree, settings: BuildSettings, context: FetchContext): Promise<LocalFile[]> {
    return this.building({ source, settings, waiting: [] }, context, async ({ wheels }) => wheels);
  }

  /** A wheel for this machine, in the store. In the sandbox there is no compiler. */
  wheel(source: SourceTree, settings: BuildSettings, context: FetchContext): Promise<LocalFile> {
    return this.wheelOf({ source, settings, waiting: [] }, context);
  }

  /** The address of pip's default index. The first call on a machine fetches the default Python, whose pip has it. */
  defaultIndex(context: FetchContext): Promise<string> {
    const { store } = this.options;
    const hostDirectory = async (): Promise<string> => store.trees.path((await this.python("", context)).tree);
    return defaultIndex({ version: DEFAULT_SERIES, hostDirectory }, { ...context, store });
  }

  async close(): Promise<void> {
    const executor = await this.ownExecutor;
    executor?.end();
    await executor?.close();
  }

  private async runner(): Promise<BackendRunner> {
    const { store, executor, sandbox = true, jobs = availableParallelism() } = this.options;
    const start = async (): Promise<Executor> => (await import("./shared-executor.js")).startExecutor(store, jobs);
    return { store, sandbox, executor: executor ?? (await (this.ownExecutor ??= start())) };
  }

  private async metadataOf(job: Job, context: FetchContext): Promise<CoreMetadata> {
    const { store } = this.options;
    const { source, settings } = job;
    const files = source.identity ? undefined : await this.filesOf(source, context);
    const contents = source.identity ?? (files && sha256(JSON.stringify(files, withoutOrigin)));
    const { subdirectory, taggedVersion = "", configSettings = [] } = source;
    const how = [sha256(HOOK_SCRIPT), seriesFor(settings.python), hostPlatform()];
    const memory = contents && new Memory(store, [contents, subdirectory, taggedVersion, configSettings, how]);
    const known = memory?.read();
    if (typeof known === "string") return parseMetadata(known, source.shown);
    const text = await this.building({ ...job, files }, context, async (prepared) => {
      const outputs = await callBackend({ ...prepared, step: "metadata" }, await this.runner(), context);
      return store.blobs.read(outputs.get("METADATA") ?? stoppedEarly(source)).toString();
    });
    const metadata = parseMetadata(text, source.shown);
    memory?.write(text);
    return metadata;
  }

  private wheelOf(job: Job, context: FetchContext): Promise<LocalFile> {
    return this.building(job, context, async (prepared) => {
      const outputs = await callBackend({ ...prepared, step: "wheel" }, await this.runner(), context);
      const [filename, content] = wheelIn(outputs, job.source);
      return { filename, path: await this.options.store.blobs.locate(content) };
    });
  }

  /** Gives the source its environment, with what the backend itself asks for, and then does `work`. */
  private async building<Result>(
    job: Job,
    context: FetchContext,
    work: (prepared: Prepared) => Promise<Result>,
  ): Promise<Result> {
    const { store } = this.options;
    const { source, settings, waiting } = job;
    refuseCycle(source, waiting);
    const system = readBuildSystem(source);
    const task = { id: `build ${projectFolder(source)}`, description: `Building ${source.shown}` };
    const attempt = async (): Promise<Result> => {
      const python = await this.python(seriesFor(settings.python), context);
      const files = job.files ?? (await this.filesOf(source, context));
      const prepare = async (requirements: BuildSystem["requires"]): Promise<Prepared> => {
        const wheels = await this.wheelsFor(requirements, { job, python }, context);
        return {
          source,
          system,
          files,
          wheels,
          environment: await buildEnvironment({ python, wheels, store }, context),
        };
      };
      const first = await prepare(system.requires);
      const outputs = await callBackend({ ...first, step: "requires" }, await this.runner(), context);
      const more = requirementsIn(outputs, source, store);
      return await work(more.length === 0 ? first : await prepare([...system.requires, ...more]));
    };
    return asTask(context, task, () => despiteLostFiles(attempt));
  }

  private async filesOf(source: SourceTree, { signal }: FetchContext): Promise<Entry[] | undefined> {
    return source.identity || this.options.sandbox !== false ? sourceFiles(source, SOURCE, signal) : undefined;
  }

  /** Resolves build requirements for the Python that runs the build. Those with no wheel are built in turn. */
  private async wheelsFor(
    requirements: readonly Requirement[],
    { job, python }: { job: Job; python: ManagedPython },
    context: FetchContext,
  ): Promise<LocalFile[]> {
    const { store } = this.options;
    const { settings } = job;
    const inner = (source: SourceTree): Job => ({ source, settings, waiting: [...job.waiting, job.source] });
    const metadata = (source: SourceTree): Promise<CoreMetadata> => this.metadataOf(inner(source), context);
    const needs = new BuildNeeds({ source: job.source, settings, python, store, metadata }, context);
    const build = (source: SourceTree): Promise<LocalFile> => this.wheelOf(inner(source), context);
    return Promise.all((await needs.resolve(requirements)).map((need) => needs.wheelOf(need, build)));
  }
}

function withoutOrigin(key: string, value: unknown): unknown {
  return key === "origin" ? undefined : value;
}

/** The store drops a file that it finds damaged, so the next attempt makes it again. */
async function despiteLostFiles<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let count = 1; ; count++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof StaleContentError)) throw error;
      if (count === MOST_ATTEMPTS)
        throw new RbsError("CHANGED_DURING_BUILD", error.message, { hint: "run the command again", cause: error });
    }
  }
}
