import { spawn } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { type Environment, hostPlatform, RbsError } from "@rbs/base";
import { refuseOnWindows } from "@rbs/exec/internal";
import { removeTree } from "@rbs/store/internal";
import { resolveTool } from "@rbs/toolchains";
import type { EcosystemContext } from "../ecosystem.js";
import { keyOf } from "./coordinates.js";
import type { Request, Root } from "./declaration.js";
import { pageOf, type Remote, remoteOf } from "./remote.js";
import { RESOLVER_SOURCE } from "./resolver-source.js";

/** The first JDK that runs a program from its source. */
const OLDEST_JDK = 11;
const FALLBACK_JDK = "17";

/** Java reads paths and arguments in the locale's encoding, and cannot even start from one that it cannot spell. */
export const JAVA_LOCALE = { LC_ALL: process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8" };

export interface Answer {
  readonly remotes: readonly Remote[];
  /** The lines that describe the graph, as words. */
  readonly graph: readonly (readonly string[])[];
}

/** Java that takes the place of the resolver's own `main`, and may call on the rest of it. */
export interface Program {
  readonly imports: string;
  readonly source: string;
  readonly arguments: readonly string[];
  /** For its working folder, by name. */
  readonly files: Readonly<Record<string, Uint8Array>>;
}

/** Runs Maven Resolver on the workspace's JDK. With no roots it only reads the user's settings. */
export async function runResolver(request: Request, context: EcosystemContext, program?: Program): Promise<Answer> {
  const { store, env } = context;
  refuseOnWindows();
  const [java, home] = await Promise.all([javaProgram(context), mavenHome(context)]);
  const jars = join(home, "lib", "*");
  const settings = settingsFile(context.files.root, env);
  const folder = store.scratch();
  // Of a source file's classes, the first is run.
  const source = RESOLVER_SOURCE.replace(/^(?=@SuppressWarnings)/m, () =>
    program ? program.imports + program.source : "",
  );
  writeFileSync(join(folder, "Resolver.java"), source);
  for (const [name, bytes] of Object.entries(program?.files ?? {})) writeFileSync(join(folder, name), bytes);
  const options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", `-Duser.home=${env.HOME ?? folder}`, "-cp", jars];
  const child = spawn(java, [...options, "Resolver.java", "local", ...(program?.arguments ?? [])], {
    cwd: folder,
    env: { ...env, ...JAVA_LOCALE },
  });
  const stop = (): void => void child.kill("SIGKILL");
  context.signal?.addEventListener("abort", stop);
  let log = "";
  let fault: unknown;
  const closed = new Promise((done) => child.on("close", done).on("error", (error) => done((fault = error))));
  child.stderr.on("data", (chunk: Buffer) => (log = (log + chunk.toString()).slice(-4000)));
  child.stdin.on("error", () => {});
  const say = (...words: string[]): void => void child.stdin.write(`${words.join("\t")}\n`);

  const remotes: Remote[] = [];
  const serve = async ([number = "", index, path = ""]: string[]): Promise<void> => {
    const body = await pageOf(remotes[Number(index)]!, path, context);
    if (body) writeFileSync(join(folder, number), body);
    say(number, body ? number : "");
  };
  try {
    if (settings !== undefined) say("settings", settings);
    const workspace = pathToFileURL(context.files.root).href;
    for (const { id, url } of request.repositories)
      say(
        "repository",
        id,
        url.replace("%workspace%", () => workspace),
      );
    for (const { group, artifact, extension, classifier, version, scope, exclusions } of request.roots)
      say("root", group, artifact, extension, classifier, version, scope, ...exclusions);
    say("go");

    const graph: string[][] = [];
    let at: Root | undefined;
    for await (const line of createInterface({ input: child.stdout })) {
      const [kind = "", ...words] = line.split("\t");
      if (kind === "done") return { remotes, graph };
      if (kind === "error") throw unresolvable(request, at, words);
      if (kind === "settings") throw badSettings(settings!, Number(words[0]));
      if (kind === "repository") remotes.push(remoteOf(words));
      else if (kind === "at") at = request.roots[Number(words[0])];
      else if (kind === "get") serve(words).catch((error: unknown) => ((fault ??= error), stop()));
      else graph.push([kind, ...words]);
    }
    await closed;
    context.signal?.throwIfAborted();
    throw fault ?? new RbsError("RESOLVER_FAILED", "Maven Resolver ended without an answer", { detail: log });
  } finally {
    context.signal?.removeEventListener("abort", stop);
    stop();
    await closed;
    removeTree(folder);
  }
}

export async function javaProgram(context: EcosystemContext): Promise<string> {
  const own = await context.toolchain("java");
  const jdk = Number.parseInt(own.version, 10) >= OLDEST_JDK ? own : await context.toolchain("java", FALLBACK_JDK);
  return join(await jdk.hostDirectory(), "bin", "java");
}

export async function mavenHome(context: EcosystemContext): Promise<string> {
  const tool = await resolveTool({ type: "maven", version: "", platform: hostPlatform() }, context);
  await tool.install(context);
  return join(context.store.trees.path(tool.tree), "opt", "maven");
}

export function settingsFile(root: string, env: Environment): string | undefined {
  const named = env.RBS_MAVEN_SETTINGS;
  const home = env.HOME ?? env.USERPROFILE;
  const path = named ? resolve(root, named) : home && join(home, ".m2/settings.xml");
  if (path && existsSync(path)) return path;
  if (!named) return undefined;
  throw new RbsError("BAD_SETTING", `RBS_MAVEN_SETTINGS names \`${path}\`, which does not exist`, {
    hint: "give the path of a settings.xml, absolute or from the workspace root",
  });
}

export function badSettings(file: string, line: number): RbsError {
  return new RbsError("BAD_SETTING", `Maven cannot read \`${file}\``, {
    location: { file, line: Math.max(line, 1) },
    hint: "mend it, or name another in RBS_MAVEN_SETTINGS",
  });
}

function unresolvable({ hub, location }: Request, root: Root | undefined, reasons: readonly string[]): RbsError {
  const subject = root ? `\`${keyOf(root)}\`` : `the packages of \`@${hub}\``;
  return new RbsError("UNRESOLVABLE", `Maven cannot resolve ${subject}`, {
    location: root?.location ?? location,
    detail: reasons.join("\n").replace(/ \(rbs:\d+[^)]*\)/g, ""),
    hint: "check the names and versions, and the repositories; `rbs sync` then tries again",
  });
}
