import type { Note, Repository } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { LONE_VERSION, sharedVersionFiles, type VersionFile, versionsWritten } from "../../gen/version-files.js";
import { compilerSettings, javacOf, levelsOf, majorOf } from "./compiler.js";
import type { Module } from "./module.js";
import { topPoms } from "./read-model.js";

export const USUAL_JDK = 17;
const LONG_TERM = [8, 11, 17, 21, 25];

const VERSION_FILES: readonly VersionFile[] = [
  [".java-version", LONE_VERSION],
  [".sdkmanrc", /^[ \t]*java[ \t]*=[ \t]*(\S+)/m],
  ...sharedVersionFiles("java"),
];

export interface Jdk {
  readonly major: number;
  /** Absent if the workspace file has chosen. */
  readonly note?: Note;
}

/** The JDK that the workspace file or a version file names. */
export function namedJdk(repository: Repository): Jdk | undefined {
  const declared = repository.declared?.find(({ rule }) => rule === "java_toolchain")?.attributes;
  if (declared) {
    const version = typeof declared.version === "string" ? declared.version.replace(/^\D+/, "") : "";
    return { major: majorOf(version) ?? USUAL_JDK };
  }
  for (const folder of new Set([...topPoms(repository).map(folderOf), ""])) {
    for (const { written, path } of versionsWritten(repository, folder, VERSION_FILES)) {
      const major = majorOf(/^(?:\S*?-)??(\d[\d.]*)/.exec(written)?.[1]);
      if (major && major >= 8) return { major, note: { kind: "found", message: `JDK ${major}`, path } };
    }
  }
  return undefined;
}

/** The newest Java that a module is compiled for, and that module. */
export function newestLevel(modules: readonly Module[]): { level: number; module: Module } | undefined {
  return levels(modules).sort((a, b) => b.level - a.level)[0];
}

/** The usual JDK if it can build the modules, and else the nearest that can. */
export function jdkFor(modules: readonly Module[]): Jdk {
  const newest = newestLevel(modules);
  const answer = (major: number, reason: string, module?: Module): Jdk => ({
    major,
    note: { kind: module ? "found" : "guessed", message: `JDK ${major}, ${reason}`, path: module?.path },
  });
  const withPreview = modules.find(usesPreview);
  if (newest && withPreview) return answer(newest.level, "whose preview features are used", withPreview);
  for (const module of modules) {
    const [run] = module.runs("maven-toolchains-plugin", "toolchain");
    const major = majorOf(run?.child("toolchains").child("jdk").text("version")?.replace(/^\D+/, ""));
    if (major && major >= Math.max(8, newest?.level ?? 0)) return answer(major, "which its toolchain asks for", module);
  }
  const enforced = modules.flatMap((module) => enforcedRange(module) ?? []);
  const least = [...levels(modules), ...enforced.map(({ from, module }) => ({ level: from, module }))].sort(
    (a, b) => b.level - a.level,
  )[0];
  if (least && least.level > USUAL_JDK) {
    const major = LONG_TERM.find((one) => one >= least.level) ?? least.level;
    return answer(major, `as the POM needs Java ${least.level}`, least.module);
  }
  const limits = [
    ...enforced.map(({ to, module }) => ({ most: to, module, reason: "the newest that its enforcer allows" })),
    ...levels(modules).map(({ level, module }) => ({
      most: level < 6 ? 8 : level < 7 ? 11 : Infinity,
      module,
      reason: `the newest that compiles for Java ${level}`,
    })),
    ...modules
      .filter(hasOldLombok)
      .map((module) => ({ most: 11, module, reason: "the newest that its Lombok runs on" })),
  ];
  const [limit] = limits.filter(({ most }) => most < USUAL_JDK).sort((a, b) => a.most - b.most);
  const older = limit && LONG_TERM.findLast((one) => one <= limit.most && one >= (least?.level ?? 0));
  if (older) return answer(older, limit.reason, limit.module);
  if (newest?.level === USUAL_JDK) return answer(USUAL_JDK, `as the POM needs Java ${USUAL_JDK}`, newest.module);
  return answer(
    USUAL_JDK,
    newest ? `compiling for Java ${newest.level} as the POM says` : "as no file names a version",
  );
}

function levels(modules: readonly Module[]): { level: number; module: Module }[] {
  return modules
    .filter((module) => module.hasCode)
    .flatMap((module) =>
      (["main", "test"] as const).flatMap((side) => {
        const { release, source, target } = levelsOf(compilerSettings(module, side), side);
        return (release ? [release] : [source, target]).flatMap((level) => (level ? [{ level, module }] : []));
      }),
    );
}

function enforcedRange(module: Module): { from: number; to: number; module: Module } | undefined {
  const range = module
    .runs("maven-enforcer-plugin", "enforce")
    .map((run) => run.child("rules").child("requireJavaVersion").text("version"))
    .find(Boolean);
  if (!range) return undefined;
  const upper = /([\d.]+)\s*([\])])$/.exec(range);
  const isExcluded = upper?.[2] === ")" && /^(?:1\.)?\d+(?:\.0)*$/.test(upper[1]!);
  const to = (majorOf(upper?.[1]) ?? Infinity) - Number(isExcluded);
  return { from: majorOf(range.replace(/^[[(]/, "")) ?? 0, to, module };
}

function hasOldLombok({ pom }: Module): boolean {
  const version = pom.dependencies.find(({ key }) => key === "org.projectlombok:lombok")?.version;
  return version !== undefined && version.localeCompare("1.18.20", "en", { numeric: true }) < 0;
}

function usesPreview(module: Module): boolean {
  return (["main", "test"] as const).some((side) =>
    javacOf(module, side, USUAL_JDK).options.includes("--enable-preview"),
  );
}
