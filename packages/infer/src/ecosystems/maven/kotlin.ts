import { RbsError } from "@rbs/base";
import type { Host, Note } from "../../gen/ecosystem.js";
import type { Module, Settings, Side } from "./module.js";

const KOTLIN_PLUGIN = "kotlin-maven-plugin";

/** By the name that a POM uses: the compiler's own name for it, its id in options, and the option that it implies. */
const PLUGINS: Readonly<Record<string, readonly [name: string, id: string, option?: string]>> = {
  "all-open": ["allopen", "org.jetbrains.kotlin.allopen"],
  spring: ["allopen", "org.jetbrains.kotlin.allopen", "preset=spring"],
  "no-arg": ["noarg", "org.jetbrains.kotlin.noarg"],
  jpa: ["noarg", "org.jetbrains.kotlin.noarg", "preset=jpa"],
  "sam-with-receiver": ["sam-with-receiver", "org.jetbrains.kotlin.samWithReceiver"],
  lombok: ["lombok", "org.jetbrains.kotlin.lombok"],
  "kotlinx-serialization": ["kotlinx-serialization", "org.jetbrains.kotlinx.serialization"],
  "power-assert": ["power-assert", "org.jetbrains.kotlin.powerassert"],
};

/** Nothing if the module compiles no Kotlin. As an extension, the plugin runs without being told to. */
export function kotlinSettings(module: Module, side: Side): Settings | undefined {
  if (!module.plugin(KOTLIN_PLUGIN)) return undefined;
  const [run] = module.runs(KOTLIN_PLUGIN, side === "main" ? "compile" : "test-compile");
  return run ?? module.settings(KOTLIN_PLUGIN);
}

export interface Kotlinc {
  readonly options: readonly string[];
  readonly plugins: readonly string[];
  readonly hasParameterNames: boolean;
  readonly leftOut: readonly string[];
}

export function kotlincOf(module: Module, side: Side, settings: Settings): Kotlinc {
  const named = settings.list("compilerPlugins");
  const known = named.flatMap((name) => (Object.hasOwn(PLUGINS, name) ? [PLUGINS[name]!] : []));
  const configured = settings.list("pluginOptions").flatMap((option) => {
    const [, name = "", rest] = /^([^:]+):(.*)$/s.exec(option) ?? [];
    return Object.hasOwn(PLUGINS, name) ? [`${PLUGINS[name]![1]}:${rest}`] : [];
  });
  const implied = known.flatMap(([, id, option]) => (option ? [`${id}:${option}`] : []));
  const valued = (option: string, name: string): string[] => {
    const value = settings.text(name, `kotlin.compiler.${name}`);
    return value ? [option, value] : [];
  };
  // The name is part of those of `internal` members.
  const name = settings.text(side === "main" ? "moduleName" : "testModuleName");
  return {
    options: [
      "-module-name",
      name ?? `${module.artifact}${side === "main" ? "" : "-test"}`,
      ...valued("-jvm-target", "jvmTarget"),
      ...valued("-language-version", "languageVersion"),
      ...valued("-api-version", "apiVersion"),
      ...(settings.flag("nowarn") ? ["-nowarn"] : []),
      ...settings.list("args"),
      ...[...implied, ...configured].flatMap((option) => ["-P", `plugin:${option}`]),
    ],
    plugins: [...new Set(known.map(([own]) => own))],
    hasParameterNames: settings.flag("javaParameters", "kotlin.compiler.javaParameters"),
    leftOut: [
      ...named.filter((one) => !Object.hasOwn(PLUGINS, one)).map((one) => `Kotlin's compiler plugin ${one}`),
      ...(module.runs(KOTLIN_PLUGIN, side === "main" ? "kapt" : "test-kapt").length > 0 ? ["kapt"] : []),
    ],
  };
}

/** The newest that a module asks for. Not every release of the compiler is published where RBS takes it from. */
export async function kotlinVersion(modules: readonly Module[], host: Host): Promise<{ version: string; note: Note }> {
  const [{ version, path } = { version: "", path: undefined }] = modules
    .map((module) => ({ version: module.plugin(KOTLIN_PLUGIN)?.version ?? "", path: module.path }))
    .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
  if (version === "") return { version, note: { kind: "guessed", message: "the default Kotlin, as no POM names one" } };
  const found = { version, note: { kind: "found", message: `Kotlin ${version}`, path } } as const;
  if (host.mode !== "init") return found;
  for (const wanted of [version, version.split(".", 2).join(".")]) {
    const tool = await host.tool({ type: "kotlin", version: wanted }).catch((error: unknown) => {
      if (!(error instanceof RbsError)) throw error;
    });
    if (tool?.version === version) break;
    const message = `Kotlin ${tool?.version}, as the compiler of ${version} cannot be had`;
    if (tool) return { version: tool.version, note: { kind: "guessed", message, path } };
  }
  return found;
}
