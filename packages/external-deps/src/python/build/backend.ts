import { posix } from "node:path";
import {
  type Action,
  type ActionResult,
  compareText,
  type Entry,
  type FetchContext,
  type FileContent,
  hostPlatform,
  RbsError,
} from "@rbs/base";
import type { Executor } from "@rbs/exec";
import { type BuildSystem, projectFolder, type SourceTree } from "@rbs/pip-resolver";
import type { Store } from "@rbs/store";
import { VENV } from "./environment.js";
import { HOOK_SCRIPT } from "./hook-script.js";

export const SOURCE = "source";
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
}

export interface BackendRunner {
  readonly executor: Executor;
  readonly store: Store;
  readonly sandbox: boolean;
}

/** Runs one step of a source's backend, and gives the files that it made, by name. */
export async function callBackend(
  call: BackendCall,
  { executor, store, sandbox }: BackendRunner,
  context: FetchContext,
): Promise<Map<string, FileContent>> {
  const { env, signal } = context;
  const result = await executor.execute(actionOf(call, store), { sandbox, env, fetch: context, signal });
  if (result.failure) throw failureOf(call, result, store);
  return new Map(
    result.outputs.flatMap(({ path, content }) => (content.kind === "file" ? [[posix.basename(path), content]] : [])),
  );
}

function actionOf({ step, source, system, files, environment }: BackendCall, store: Store): Action {
  const { backend, backendPath } = system;
  const folder = files ? posix.join(SOURCE, source.subdirectory) : projectFolder(source);
  const request = { step, folder, backend, backendPath, settings: settingsOf(source.configSettings ?? []) };
  const version = files && source.taggedVersion;
  const inputs = [...environment, ...(files ?? []), { path: "hook/call.py", content: store.blobs.put(HOOK_SCRIPT) }];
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
    },
    pathEnv: { PATH: [`${VENV}/bin`] },
    cwd: "",
    inputs: inputs.sort((a, b) => compareText(a.path, b.path)),
    outputs: [{ path: "out", kind: "directory" }],
    platform: hostPlatform(),
    tools: [],
    policy: { sandbox: true, network: false, cache: files !== undefined, exclusive: false },
  };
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

function failureOf({ source, system }: BackendCall, { log, sandboxed }: ActionResult, store: Store): RbsError {
  const lines = (log ? store.blobs.read(log).toString() : "It printed nothing.").trimEnd().split("\n");
  const hidden = lines.length - MOST_LOG_LINES;
  if (hidden > 1) lines.splice(0, hidden, `... ${hidden} earlier lines`);
  const escape =
    "the build saw only its own files, with no network and no compiler; if it needs more, use `--no-sandbox`";
  const avoid = "to take only releases that have wheels, use `--only-binary :all:`";
  const hints = [sandboxed ? escape : "mend what the output above names", ...(source.identity ? [avoid] : [])];
  return new RbsError("BUILD_FAILED", `\`${source.shown}\` could not be built: \`${system.backend}\` failed`, {
    detail: lines.map((line) => `  ${line}`.trimEnd()).join("\n"),
    hint: hints.join("; "),
  });
}
