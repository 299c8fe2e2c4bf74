import {
  type ActionResult,
  type Digest,
  type Entry,
  type FileContent,
  hostPlatform,
  RbsError,
  sha256,
} from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import {
  type BuildSettings,
  formatRequirement,
  type LocalFile,
  type ProjectName,
  parseRequirement,
  type SourceTree,
} from "@rbs/pip-resolver";
import { readBuildSystem } from "@rbs/pip-resolver/internal";
import { hostPythonTree } from "../host-python.js";
import { labelName } from "../label-name.js";
import { Memory } from "../memory.js";
import { describeTarget, type InstallOptions, targetKey, type Wheel, type WheelRequest } from "../wheel-request.js";
import {
  type BackendCall,
  type BackendRunner,
  failureOf,
  filesOf,
  outputOf,
  requirementsIn,
  runBackend,
  SOURCE,
  wheelIn,
} from "./backend.js";
import { BuildPin } from "./build-pin.js";
import { PythonBuilder } from "./builder.js";
import { buildEnvironment } from "./environment.js";
import type { ManagedPython } from "./managed-python.js";
import { fetchLibraries, nativeAdditions, WANTS_COMPILER } from "./native.js";
import { BuildNeeds, type Need, refuseCycle } from "./needs.js";
import { withExecutor } from "./shared-executor.js";
import { sourceFiles } from "./source-files.js";

/** A source of a hub's package. */
export interface PackageSource {
  readonly source: SourceTree;
  /** Below `SOURCE`. By default they are read from the source's folder. */
  readonly files?: readonly Entry[] | undefined;
}

interface Job extends PackageSource {
  readonly name: ProjectName;
  readonly options: InstallOptions;
  /** The sources whose builds wait for this one, outermost first. With none, the wheel is for the request's target. */
  readonly waiting: readonly SourceTree[];
}

/** Builds a hub's package with the requirements that `rbs.lock` pins. An earlier build of the same inputs is reused. */
export async function buildPackage(given: PackageSource, request: WheelRequest): Promise<Wheel> {
  const { locked, install = {}, context } = request;
  const { store, actions } = context;
  if (!actions) {
    throw new RbsError("NO_WHEEL", `\`${given.source.shown}\` is not a wheel, and building is turned off`);
  }
  if (install.environment?.PATH !== undefined) {
    const message = `the build of \`${given.source.shown}\` does not get \`PATH\`; name its programs in \`conda_packages\``;
    context.onProgress?.({ type: "notice", severity: "warning", message });
  }
  const configSettings = [...(install.configSettings ?? []), ...(locked.configSettings ?? [])];
  const job = {
    ...given,
    source: { ...given.source, configSettings },
    name: locked.name,
    options: install,
    waiting: [],
  };
  const python = await (install.host ? hostPythonTree(install.host, context) : managedPython(request));
  const sandbox = actions.sandbox && !install.host;
  const [file, content] = await withExecutor(store, actions.jobs, (executor) =>
    new PinnedBuild(job, { request, python, runner: { executor, store, sandbox } }).run(),
  );
  return { file, sha256: content.digest, path: () => store.blobs.locate(content) };
}

async function managedPython({ target, toolchain, context }: WheelRequest): Promise<ManagedPython> {
  const series = target.version.release.slice(0, 2).join(".");
  const interpreter = target.abi.endsWith("t") ? await context.toolchain("python", `${series}t`) : toolchain;
  return { version: interpreter.version, tree: await interpreter.hostTree() };
}

interface Setting {
  readonly request: WheelRequest;
  readonly python: ManagedPython;
  readonly runner: BackendRunner;
}

class PinnedBuild {
  private readonly needs: BuildNeeds;
  /** Whether this source was found to compile something, which spares a first attempt without the compiler. */
  private readonly compiles: Memory;

  constructor(
    private readonly job: Job,
    private readonly setting: Setting,
  ) {
    const { request, python, runner } = setting;
    const { context, target } = request;
    const { store } = runner;
    const { source, options } = job;
    const settings: BuildSettings = {
      finder: request.sources().finder,
      python: target.version,
      excludeNewer: undefined,
    };
    const builder = new PythonBuilder({ ...runner, python: async () => python });
    const metadata = (other: SourceTree) => builder.metadata(other, settings, context);
    this.needs = new BuildNeeds({ source, settings, python, store, metadata }, context);
    const how = [source.subdirectory, source.configSettings ?? [], options.environment ?? {}, python.version];
    this.compiles = new Memory(store, ["compiles", source.identity ?? source.root, how]);
  }

  async run(): Promise<[string, FileContent]> {
    const { source, waiting } = this.job;
    refuseCycle(source, waiting);
    const task = { id: `build ${source.root}`, description: `Building ${source.shown}` };
    return asTask(this.setting.request.context, task, () => this.build());
  }

  private async build(): Promise<[string, FileContent]> {
    const { source, options } = this.job;
    const { request, runner } = this.setting;
    const { context } = request;
    const system = readBuildSystem(source);
    const declared = [...system.requires, ...(options.buildRequires ?? []).map((text) => parseRequirement(text))];
    const asked = [source.identity ?? "", source.configSettings ?? [], declared.map(formatRequirement)];
    const key = this.pinKey();
    const pin = new BuildPin(key, sha256(JSON.stringify(asked)).slice(0, 16), request);
    const pinned = await pin.read(declared);
    if (!pinned) context.pins.assertWritable(`the build requirements of \`${source.shown}\``);

    const files = this.job.files ?? (await sourceFiles(source, SOURCE, context.signal));
    const libraries = await fetchLibraries(options.condaPackages ?? [], context);
    const call = async (step: BackendCall["step"], needs: readonly Need[]): Promise<Map<string, FileContent>> =>
      this.call({ step, source, system, files, environment: await this.environmentOf(needs) }, libraries);
    let needs = pinned ?? (await this.needs.resolve(declared));
    if (!pinned) {
      const more = requirementsIn(await call("requires", needs), source, runner.store);
      if (more.length > 0) needs = await this.needs.resolve([...declared, ...more]);
    }
    const wheel = wheelIn(await call("wheel", needs), source);
    if (!pinned) await pin.write(needs);
    return wheel;
  }

  /** The version is left out, so that a new one takes the place of the old. The files are for this machine. */
  private pinKey(): string {
    const { name, waiting } = this.job;
    const { request } = this.setting;
    const inner = waiting.length > 0 ? `/${name}` : "";
    const host = request.context.platform === hostPlatform() ? "" : ` on ${hostPlatform()}`;
    return `${request.hub}/${request.locked.name}${inner}/${targetKey(request)}${host}`;
  }

  private async environmentOf(needs: readonly Need[]): Promise<Entry[]> {
    const { job, setting } = this;
    const { context } = setting.request;
    const { store } = context;
    const { timeoutSeconds, quiet } = job.options;
    const waiting = [...job.waiting, job.source];
    const wheelOf = (need: Need): Promise<LocalFile> =>
      this.needs.wheelOf(need, async (source) => {
        const inner = { source, name: need.name, options: { timeoutSeconds, quiet }, waiting };
        const [filename, content] = await new PinnedBuild(inner, setting).run();
        return { filename, path: await store.blobs.locate(content) };
      });
    return buildEnvironment({ python: setting.python, wheels: await Promise.all(needs.map(wheelOf)), store }, context);
  }

  /** Runs a step, and runs it again with the C toolchain if it turns out to want one. */
  private async call(call: BackendCall, libraries: Digest | undefined): Promise<Map<string, FileContent>> {
    const { name, options, source } = this.job;
    const { request, runner } = this.setting;
    const { context } = request;
    const { store } = context;
    const { environment = {}, timeoutSeconds } = options;
    const attempt = async (withCompiler: boolean): Promise<ActionResult> => {
      const compiler = withCompiler ? await (await context.toolchain("cc")).hostTree() : undefined;
      const native = nativeAdditions(
        { compiler, libraries, environment, bundleFolder: `${labelName(name)}.libs` },
        store,
      );
      return runBackend({ ...call, additions: { ...native, timeoutSeconds } }, runner, context);
    };
    const obstacle = this.obstacleToCompiling();
    let result = await attempt(obstacle === undefined && this.compiles.read() === true);
    if (obstacle === undefined && filesOf(result).has(WANTS_COMPILER)) {
      this.compiles.write(true);
      result = await attempt(true);
    }
    if (result.failure) {
      const hint = filesOf(result).has(WANTS_COMPILER) ? obstacle! : hintFor(result, outputOf(result, store));
      throw failureOf(call, result, { store, hint });
    }
    if (options.quiet === false && !result.cached && result.log) {
      const message = `the build of \`${source.shown}\` printed:\n${store.blobs.read(result.log).toString().trimEnd()}`;
      context.onProgress?.({ type: "notice", severity: "info", message });
    }
    return filesOf(result);
  }

  private obstacleToCompiling(): string | undefined {
    const { request } = this.setting;
    const { system } = request.target;
    const isNative = request.context.platform === hostPlatform() && !(system.os === "linux" && system.libc === "musl");
    if (this.job.waiting.length === 0 && !isNative) {
      const place = `${describeTarget(request)}${system.os === "linux" && system.libc === "musl" ? " with musl" : ""}`;
      return `it has code to compile, which this machine cannot do for ${place}; pin a version that has a wheel for it`;
    }
    if (hostPlatform().startsWith("linux-")) return undefined;
    return "it has code to compile, and the managed compiler is for Linux only; pin a version that has a wheel";
  }
}

function hintFor({ failure, sandboxed, repeat }: ActionResult, output: string): string {
  if (failure?.kind === "timeout") return "raise the hub's `timeout`";
  const lacksLibrary = /\.h(?:pp)?: No such file|cannot find -l|pkg-?config|[_-]config\b.*not found|Rust compiler/i;
  const advice = lacksLibrary.test(output)
    ? "name the conda-forge packages that it needs in the `conda_packages` of its `package_annotation`"
    : /ModuleNotFoundError/.test(output)
      ? "if it imports a package that it does not declare, name that in the `build_requires` of its `package_annotation`"
      : sandboxed
        ? "the build saw only its own files and requirements, with no network"
        : "mend what the output above names";
  return repeat ? `${advice}; to repeat it, run: ${repeat}` : advice;
}
