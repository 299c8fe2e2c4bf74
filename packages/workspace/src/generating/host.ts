import { spawn } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { type EcosystemContext, ecosystems, type UserFile, type UserFiles } from "@rbs/external-deps";
import type { Host } from "@rbs/infer";
import { type Json, openPins, type Pins } from "@rbs/store";
import { hashFile, removeTree } from "@rbs/store/internal";
import { resolveTool } from "@rbs/toolchains";
import { listDirectory } from "@rbs/watch/internal";
import type { WorkspaceHost } from "../host.js";
import { LOCK_FILE } from "../keys/lock-file.js";

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(systemErrorCode(error) ?? "")) return undefined;
    throw error;
  }
}

/**
 * Lends `work` the tools and registries, without the graph: the workspace file may not be there yet. What it pins
 * reaches `rbs.lock` only when it calls `savePins`.
 */
export async function withInferHost<Result>(
  { graph, command, platform }: WorkspaceHost,
  mode: Host["mode"],
  work: (host: Host, savePins: () => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const { root, store } = graph;
  const path = graph.absolute(LOCK_FILE);
  let opened: Pins | undefined;
  const saved = (): Pins => (opened ??= openPins({ path, bytes: readIfThere(path), locked: command.locked }));
  const unsaved = new Map<string, [section: string, key: string, value: Json]>();
  const pins: Pins = {
    get: (section, key) => unsaved.get(`${section} ${key}`)?.[2] ?? saved().get(section, key),
    assertWritable: (what) => saved().assertWritable(what),
    async set(section, key, value) {
      if (JSON.stringify(pins.get(section, key)) === JSON.stringify(value)) return;
      pins.assertWritable(`\`${key}\``);
      unsaved.set(`${section} ${key}`, [section, key, value]);
    },
  };
  const context = { ...command.fetchContext, store, root, pins, platform };
  // Each package that is fetched asks for its toolchain, and all ask before the first answer is pinned.
  const tools = new Map<string, ReturnType<typeof resolveTool>>();
  const toolFor = (request: Parameters<Host["tool"]>[0]): ReturnType<typeof resolveTool> => {
    const key = JSON.stringify(request);
    if (!tools.has(key)) tools.set(key, resolveTool({ ...request, platform }, context));
    return tools.get(key)!;
  };
  const contextFor = (toolchainVersion: string, texts: Readonly<Record<string, string>> = {}): EcosystemContext => ({
    ...context,
    files: userFiles(root, texts),
    actions: { sandbox: command.sandbox, jobs: command.jobs },
    variable: async (name) => command.env[name],
    declaresToolchain: () => true,
    async toolchain(type, version = toolchainVersion) {
      const tool = await toolFor({ type, version });
      const hostTree = async () => (await tool.install(context), tool.tree);
      return { version: tool.version, hostTree, hostDirectory: async () => store.trees.path(await hostTree()) };
    },
  });
  const folders: string[] = [];
  const host: Host = {
    ...context,
    mode,
    async tool(request) {
      const tool = await toolFor(request);
      await tool.install(context);
      return { version: tool.version, directory: store.trees.path(tool.tree) };
    },
    run: (argv, { cwd, env }) => run(argv, { cwd, env: { ...command.env, ...env }, signal: command.signal }),
    scratch: () => folders[folders.push(store.scratch()) - 1]!,
    async hub({ name, ecosystem, attributes, toolchainVersion, files }) {
      const own = contextFor(toolchainVersion, files);
      const location = { file: "WORKSPACE.rbs", line: 1 };
      const declaration = { name, ecosystem, attributes: attributes as Record<string, Json>, location };
      const hub = await ecosystems.get(ecosystem)!.resolve(declaration, own);
      const fetch = async (wanted: string) => {
        const found = await hub.fetch(wanted, own);
        return found && { ...found, directory: resolve(store.trees.path(found.tree), found.importRoot) };
      };
      return { packages: hub.packages, fetch };
    },
    inspect: ({ ecosystem, toolchainVersion, question }) =>
      ecosystems.get(ecosystem)!.inspect!(question, contextFor(toolchainVersion)),
  };
  try {
    return await work(host, async () => {
      command.wroteLockFile ||= unsaved.size > 0;
      for (const pin of unsaved.values()) await saved().set(...pin);
    });
  } finally {
    for (const folder of folders) removeTree(folder);
  }
}

/** The disk, with `texts` laid over it. */
function userFiles(root: string, texts: Readonly<Record<string, string>>): UserFiles {
  const byPath = (typed: string): UserFile => {
    const path = posix.normalize(typed);
    return { path, bytes: Object.hasOwn(texts, path) ? Buffer.from(texts[path]!) : readIfThere(resolve(root, path)) };
  };
  return {
    root,
    byPath,
    byLabel: (label) => byPath(posix.join(...label.replace(/^@?\/\//, "").split(/:(.*)/s, 2))),
    list: (path) => listDirectory(resolve(root, path)),
    async content(path) {
      const origin = resolve(root, path);
      const facts = statSync(origin, { throwIfNoEntry: false });
      if (!facts?.isFile()) return undefined;
      return { kind: "file", ...(await hashFile(origin)), executable: (facts.mode & 0o100) !== 0, origin };
    },
  };
}

function run(
  [program = "", ...words]: readonly string[],
  options: { cwd: string; env: NodeJS.ProcessEnv; signal: AbortSignal },
): ReturnType<Host["run"]> {
  return new Promise((done, fail) => {
    const child = spawn(program, words, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"] as const)
      child[name].setEncoding("utf8").on("data", (text: string) => (output[name] += text));
    child.on("close", (status) => done({ status: status ?? 1, ...output }));
    child.on("error", (cause) => {
      const hint = "`rbs doctor` checks this machine and the cache";
      fail(new RbsError("TOOL_FAILED", `\`${program}\` cannot be run (${systemErrorCode(cause)})`, { hint, cause }));
    });
  });
}
