import { escapeVariables, splitWords } from "../words.js";
import type { Module, Settings, Side } from "./module.js";

const PLUGIN = "maven-compiler-plugin";

/** Options about modules, which mean nothing on the class path. Each takes a value. */
const MODULE_OPTIONS = /^--(?:patch-module|module-path|module-version|add-reads|module-source-path)$/;
/** Error Prone only finds fault, and needs the JVM that compiles to be opened up for it. */
const ERROR_PRONE = /^-Xplugin:ErrorProne|^-Xep|^-XDcompilePolicy|^--should-stop|^-XDshould-stop/;

/** 8 for `1.8`, and 21 for `21.0.2`. */
export function majorOf(version: string | undefined): number | undefined {
  return Number(/^(?:1\.)?(\d+)/.exec(version ?? "")?.[1]) || undefined;
}

export function compilerRuns(module: Module, side: Side): Settings[] {
  return module.runs(PLUGIN, side === "main" ? "compile" : "testCompile", { bound: true });
}

/** Of several runs, the one for the bulk of the sources: not that for a module descriptor or a later release. */
export function compilerSettings(module: Module, side: Side): Settings {
  const isExtra = (run: Settings): boolean =>
    run.flag("multiReleaseOutput") ||
    run.text("outputDirectory")?.includes("META-INF/versions") === true ||
    run.text("proc") === "only" ||
    run.flag(side === "main" ? "skipMain" : "skip") ||
    (run.has("includes") && run.list("includes").every((pattern) => pattern.includes("module-info")));
  const runs = compilerRuns(module, side);
  return runs.find((run) => !isExtra(run)) ?? runs[0] ?? module.settings(PLUGIN);
}

export function levelsOf(settings: Settings, side: Side): Record<"release" | "source" | "target", number | undefined> {
  const level = (name: string): number | undefined => {
    const forTests = `test${name[0]!.toUpperCase()}${name.slice(1)}`;
    const own = side === "test" ? settings.text(forTests, `maven.compiler.${forTests}`) : undefined;
    return majorOf(own ?? settings.text(name, `maven.compiler.${name}`));
  };
  return { release: level("release"), source: level("source"), target: level("target") };
}

export interface Javac {
  readonly release: number | undefined;
  readonly options: readonly string[];
  readonly hasParameterNames: boolean;
  /** Whether processors are looked for among the dependencies, when the POM lists none. */
  readonly findsProcessors: boolean;
  readonly runsProcessors: boolean;
  readonly leftOut: readonly string[];
}

export function javacOf(module: Module, side: Side, jdk: number): Javac {
  const settings = compilerSettings(module, side);
  const { release, source, target } = levelsOf(settings, side);
  const written = argumentsOf(settings, side);
  const options: string[] = [];
  // JDK 8 has no `--release`.
  const usesRelease = release !== undefined && jdk > 8 && !written.includes("--release");
  const [from, to] = release ? (jdk > 8 ? [] : [release, release]) : [source, target];
  if (from !== undefined || to !== undefined) {
    const [language, bytecode] = [from ?? to!, Math.max(to ?? from!, from ?? 0)];
    if (
      language !== jdk ||
      written.includes("--enable-preview") ||
      settings.flag("enablePreview", "maven.compiler.enablePreview")
    )
      options.push("-source", String(language), "-target", String(bytecode), "-Xlint:-options");
  }
  const encoding = settings.text("encoding", "project.build.sourceEncoding");
  if (encoding && !/^utf-?8$/i.test(encoding)) options.push("-encoding", encoding);
  if (settings.flag("enablePreview", "maven.compiler.enablePreview")) options.push("--enable-preview");
  if (settings.flag("failOnWarning", "maven.compiler.failOnWarning")) options.push("-Werror");
  const proc =
    settings.text("proc", "maven.compiler.proc") ?? written.findLast((word) => word.startsWith("-proc:"))?.slice(6);
  const named = settings.list("annotationProcessors");
  if (named.length > 0 && proc !== "none") options.push("-processor", named.join(","));
  const kept = written.filter((word) => !ERROR_PRONE.test(word) && !/^-J|^-proc:|^-parameters$/.test(word));
  return {
    release: usesRelease ? release : undefined,
    options: [...options, ...forClassPath(kept)].map((word) => escapeVariables(word.replaceAll("%workspace%", "."))),
    hasParameterNames: settings.flag("parameters", "maven.compiler.parameters") || written.includes("-parameters"),
    findsProcessors: jdk < 23 || proc !== undefined || named.length > 0,
    runsProcessors: proc !== "none",
    leftOut: written.some((word) => word.startsWith("-Xplugin:ErrorProne")) ? ["Error Prone"] : [],
  };
}

function argumentsOf(settings: Settings, side: Side): string[] {
  const own = (name: string): string => {
    const forTests = `testC${name.slice(1)}`;
    return side === "test" && settings.has(forTests) ? forTests : name;
  };
  const mapped = settings.map(own("compilerArguments")).flatMap(([key, value]) => {
    const option = key.startsWith("-") ? key : `-${key}`;
    return value === "" ? [option] : option.startsWith("-A") ? [`${option}=${value}`] : [option, value];
  });
  return [...mapped, ...splitWords(settings.text(own("compilerArgument")) ?? ""), ...settings.list("compilerArgs")];
}

/** Turns options of the compiler or the JVM that name the project's modules into those for the class path. */
export function forClassPath(words: readonly string[]): string[] {
  const result: string[] = [];
  const isJdks = (name: string): boolean => /^(?:java|jdk)\.|^ALL-(?:SYSTEM|DEFAULT)/.test(name);
  for (let index = 0; index < words.length; index++) {
    const [, option = "", inline] = /^(--[a-z-]+)(?:[=\s]+(.*))?$/s.exec(words[index]!) ?? [];
    if (!MODULE_OPTIONS.test(option) && !/^--add-(?:opens|exports|modules)$/.test(option)) {
      result.push(words[index]!);
      continue;
    }
    const value = inline ?? words[++index] ?? "";
    if (option === "--add-modules") {
      const names = value.split(",").filter(isJdks);
      if (names.length > 0) result.push(`${option}=${names.join(",")}`);
    } else if (!MODULE_OPTIONS.test(option) && isJdks(value)) {
      result.push(`${option}=${value.replace(/=.*/, "")}=ALL-UNNAMED`);
    }
  }
  return result;
}
