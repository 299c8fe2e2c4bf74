import { posix } from "node:path";
import {
  type Action,
  type ActionResult,
  type Entry,
  type FetchContext,
  type FileContent,
  hostPlatform,
  RbsError,
} from "@rbs/base";
import { compareText, decodeText } from "@rbs/base/internal";
import type { Executor } from "@rbs/exec";
import { parseRequirement, type Requirement, type SourceTree } from "@rbs/pip-resolver";
import { type BuildSystem, projectFolder } from "@rbs/pip-resolver/internal";
import type { Json, Store } from "@rbs/store";
import { VENV } from "./environment.js";
import { HOOK_SCRIPT } from "./hook-script.js";

export const SOURCE = "source";
const MANIFESTS = ["pyproject.toml", "setup.cfg"];
const MOST_LOG_LINES = 80;
/** The variables by which the common plug-ins take a version in place of asking git. */
const VERSION_VARIABLES = [
  "SETUPTOOLS_SCM_PRETEND_VERSION",
  "PDM_BUILD_SCM_VERSION",
  "PBR_VERSION",
  "POETRY_DYNAMIC_VERSIONING_BYPASS",
  "UV_DYNAMIC_VERSIONING_BYPASS",
];

export interface BackendCall {
  readonly step: "requires" | "metadata" | "wheel";
  readonly source: SourceTree;
  readonly system: BuildSystem;
  /** The source's files below `SOURCE`. Absent to run in the source's own folder. */
  readonly files: readonly Entry[] | undefined;
  readonly environment: readonly Entry[];
  readonly additions?: Additions | undefined;
}

/** What a hub adds to the action of a build. */
export interface Additions {
  readonly inputs: readonly Entry[];
  readonly env: Readonly<Record<string, string>>;
  /** Those of `PATH` follow the venv's. */
  readonly pathEnv: Action["pathEnv"];
  /** Further fields of the hook script's request. */
  readonly request: Readonly<Record<string, Json>>;
  readonly timeoutSeconds: number | undefined;
}

export interface BackendRunner {
  readonly executor: Executor;
  readonly store: Store;
  readonly sandbox: boolean;
}

/** Runs one step of a source's backend, and gives the files that it made, by name. */
export async function callBackend(
  call: BackendCall,
  runner: BackendRunner,
  context: FetchContext,
): Promise<Map<string, FileContent>> {
  const result = await runBackend(call, runner, context);
  if (!result.failure) return filesOf(result);
  const escape =
    "the build saw only its own files, with no network and no compiler; if it needs more, use `--no-sandbox`";
  const avoid = "to take only releases that have wheels, use `--only-binary :all:`";
  const hints = [
    result.sandboxed ? escape : "mend what the output above names",
    ...(call.source.identity ? [avoid] : []),
  ];
  throw failureOf(call, result, { store: runner.store, hint: hints.join("; ") });
}

/** As `callBackend`, but a failure is a result too. */
export function runBackend(
  call: BackendCall,
  { executor, store, sandbox }: BackendRunner,
  context: FetchContext,
): Promise<ActionResult> {
  const { env, signal } = context;
  return executor.execute(actionOf(call, store), { sandbox, env, fetch: context, signal });
}

export function filesOf({ outputs }: ActionResult): Map<string, FileContent> {
  return new Map(
    outputs.flatMap(({ path, content }) => (content.kind === "file" ? [[posix.basename(path), content]] : [])),
  );
}

function actionOf({ step, source, system, files, environment, additions }: BackendCall, store: Store): Action {
  const { backend, backendPath } = system;
  const folder = files ? posix.join(SOURCE, source.subdirectory) : projectFolder(source);
  const settings = settingsOf(source.configSettings ?? []);
  const request = { ...additions?.request, step, folder, backend, backendPath, settings };
  const version = files && source.taggedVersion;
  const hook = { path: "hook/call.py", content: store.blobs.put(HOOK_SCRIPT) };
  const manifests = MANIFESTS.map((name) => posix.join(folder, name));
  const sources = (files ?? []).map((entry) => (manifests.includes(entry.path) ? unmarked(entry, store) : entry));
  const inputs = [...environment, ...sources, ...(additions?.inputs ?? []), hook];
  const timeoutSeconds = additions?.timeoutSeconds;
  return {
    argv: [`${VENV}/bin/python`, "hook/call.py", JSON.stringify(request)],
    env: {
      PYTHONDONTWRITEBYTECODE: "1",
      PYTHONHASHSEED: "0",
      PYTHONNOUSERSITE: "1",
      PYTHONUNBUFFERED: "1",
      // The first day that a zip can hold.
      SOURCE_DATE_EPOCH: "315532800",
      ...(version ? Object.fromEntries(VERSION_VARIABLES.map((name) => [name, version])) : {}),
      ...additions?.env,
    },
    pathEnv: { ...additions?.pathEnv, PATH: [`${VENV}/bin`, ...(additions?.pathEnv.PATH ?? [])] },
    cwd: "",
    inputs: inputs.sort((a, b) => compareText(a.path, b.path)),
    outputs: [{ path: "out", kind: "directory" }],
    platform: hostPlatform(),
    tools: [],
    policy: { sandbox: true, network: false, cache: files !== undefined, exclusive: false, timeoutSeconds },
  };
}

/** Backends read neither a byte order mark nor UTF-16, so they get a copy in plain UTF-8. */
function unmarked(entry: Entry, { blobs }: Store): Entry {
  const { path, content } = entry;
  if (content.kind !== "file") return entry;
  const bytes = blobs.read(content);
  const isMarked = /^(?:efbbbf|fffe|feff)/.test(bytes.toString("hex", 0, 3));
  return isMarked ? { path, content: blobs.put(decodeText(bytes, posix.basename(path))) } : entry;
}

/** As in pip, a key that repeats has a list. */
function settingsOf(pairs: readonly string[]): Record<string, string | string[]> | null {
  const settings = new Map<string, string | string[]>();
  for (const pair of pairs) {
    const [, key, value = ""] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (key === undefined) {
      throw new RbsError("INVALID_PIP_OPTION", `\`--config-settings\` takes \`KEY=VALUE\`, not \`${pair}\``);
    }
    const earlier = settings.get(key);
    settings.set(key, earlier === undefined ? value : [earlier, value].flat());
  }
  return settings.size > 0 ? Object.fromEntries(settings) : null;
}

/** The end of what a step printed, indented. */
export function outputOf({ log }: ActionResult, store: Store): string {
  const lines = (log ? store.blobs.read(log).toString() : "It printed nothing.").trimEnd().split("\n");
  const hidden = lines.length - MOST_LOG_LINES;
  if (hidden > 1) lines.splice(0, hidden, `... ${hidden} earlier lines`);
  return lines.map((line) => `  ${line}`.trimEnd()).join("\n");
}

export function failureOf(
  { source, system }: BackendCall,
  result: ActionResult,
  { store, hint }: { store: Store; hint: string },
): RbsError {
  const { failure } = result;
  const fate = failure?.kind === "timeout" ? `took more than ${failure.seconds} s` : "failed";
  return new RbsError("BUILD_FAILED", `\`${source.shown}\` could not be built: \`${system.backend}\` ${fate}`, {
    detail: outputOf(result, store),
    hint,
  });
}

/** The requirements that the step `requires` gave. */
export function requirementsIn(outputs: Map<string, FileContent>, source: SourceTree, store: Store): Requirement[] {
  const answer = store.blobs.read(outputs.get("requires.json") ?? stoppedEarly(source)).toString();
  return (JSON.parse(answer) as string[]).map((text) => parseRequirement(text.trim()));
}

/** The name and content of the wheel that the step `wheel` gave. */
export function wheelIn(outputs: Map<string, FileContent>, source: SourceTree): [string, FileContent] {
  return [...outputs].find(([name]) => name.endsWith(".whl")) ?? stoppedEarly(source);
}

export function stoppedEarly({ shown }: SourceTree): never {
  throw new RbsError("BUILD_FAILED", `\`${shown}\` could not be built: its backend ended without giving an answer`, {
    hint: "a `setup.py` must call `setup()`, and must not exit",
  });
}
