import { type Entry, RbsError } from "@rbs/base";
import { List } from "@rbs/dsl";
import type { AnalysedTarget } from "./analysis/analysed-target.js";
import { analysisOf } from "./analysis/analysis.js";
import { withAspects } from "./analysis/aspects.js";
import type { AspectId, Configuration, TargetKey } from "./configuration.js";
import type { GraphScope } from "./host.js";
import type { Label } from "./label.js";
import { Layout } from "./steps/layout.js";
import { gather } from "./steps/perform.js";
import { toTextRecord } from "./values/convert.js";
import { OUTPUT_GROUP_INFO, RUN_ENVIRONMENT_INFO } from "./values/core-providers.js";
import { DEBUG_INFO, type Debugging, readDebugInfo } from "./values/debug-info.js";
import type { Depset } from "./values/depset.js";
import type { File } from "./values/file.js";

/** What to make of each requested target. */
export interface BuildOptions {
  readonly configuration: Configuration;
  readonly aspects: readonly AspectId[];
  /** `default` is the default outputs. */
  readonly outputGroups: readonly string[];
}

/** Reads `--output_groups`: `+name` adds, `-name` removes, and a bare name replaces the default outputs. */
export function parseOutputGroups(flags: readonly string[]): string[] {
  const items = flags.flatMap((flag) => flag.split(",")).filter((item) => item !== "");
  const groups = new Set(items.some((item) => !/^[+-]/.test(item)) ? [] : ["default"]);
  for (const item of items) {
    if (item.startsWith("-")) groups.delete(item.slice(1));
    else groups.add(item.replace(/^\+/, ""));
  }
  return [...groups];
}

export function outputGroupsOf(target: AnalysedTarget): string[] {
  return [...(target.get(OUTPUT_GROUP_INFO)?.fields.keys() ?? [])];
}

export function analyse(scope: GraphScope, label: Label, { configuration, aspects }: BuildOptions): AnalysedTarget {
  return withAspects(
    scope.needAll([undefined, ...aspects].map((aspect) => analysisOf(configuration.key(label, aspect)))),
  );
}

/** The outputs of a target that a command lists, and all that it builds. */
export function requestedFiles(
  target: AnalysedTarget,
  { outputGroups }: BuildOptions,
): { listed: readonly File[]; needed: readonly File[] } {
  const groups = target.get(OUTPUT_GROUP_INFO)?.fields;
  const inGroup = (name: string): readonly File[] =>
    ((groups?.get(name) as Depset | undefined)?.toArray() ?? []) as readonly File[];
  const listed = outputGroups.flatMap((name) => (name === "default" ? target.files : inGroup(name)));
  const needed = outputGroups.includes("default") ? listed.concat(target.products, inGroup("_validation")) : listed;
  return { listed, needed };
}

/** Builds a target's requested outputs, and gives their paths with the main one first. */
export async function buildOutputs(
  scope: GraphScope,
  target: AnalysedTarget,
  options: BuildOptions,
): Promise<string[]> {
  const { listed, needed } = requestedFiles(target, options);
  const files = [...new Set(needed)];
  const contents = await gather(scope, files);
  const isMissing = (file: File): boolean => contents[files.indexOf(file)]!.length === 0;
  const program = target.defaults.executable;
  if (program && files.includes(program) && isMissing(program)) {
    throw new RbsError("NO_EXECUTABLE", `\`${target.label.text}\` made no program at \`${program.path}\``, {
      hint: "its rule must write one to ctx.bin.executable",
    });
  }
  const absent = new Set(files.filter((_, index) => contents[index]!.length === 0));
  return [
    ...new Set(
      listed
        .filter((file) => !absent.has(file))
        .map((file) => (typeof file.origin === "string" ? file.origin : file.path)),
    ),
  ];
}

/** How to start a target's program. Paths are relative to the workspace root. */
export interface ProgramStart {
  readonly path: string;
  /** The top of its runfiles tree, if it has one. */
  readonly runfiles: string | undefined;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** Variables that a test takes from the caller. */
  readonly inherited: readonly string[];
  /** Present if it can wait for a debugger. */
  readonly debugging?: Debugging | undefined;
}

export function programStart(target: AnalysedTarget): ProgramStart | undefined {
  const file =
    target.defaults.executable ??
    (target.steps.length === 0 && typeof target.runnable?.origin === "string" ? target.runnable : undefined);
  if (!file) return undefined;
  const owner: TargetKey | undefined = file.program?.owner;
  const fields = target.get(RUN_ENVIRONMENT_INFO)?.fields;
  const inherited = fields?.get("inherited_environment");
  const debug = target.get(DEBUG_INFO);
  return {
    path: typeof file.origin === "string" ? file.origin : file.path,
    runfiles: owner && `${owner.directory}/runfiles`,
    args: target.launch?.args ?? [],
    env: toTextRecord(fields?.get("environment"), "`environment`"),
    inherited: inherited instanceof List ? (inherited.items as string[]) : [],
    debugging: debug && readDebugInfo(debug),
  };
}

/** Builds a target's program, and gives all of it as the inputs of an action. */
export async function programInputs(scope: GraphScope, target: AnalysedTarget): Promise<Entry[]> {
  const layout = new Layout(scope.context, true);
  for (const { path, content } of (await gather(scope, target.defaults.executable?.program?.files ?? [])).flat())
    layout.add(path, content);
  return layout.entries();
}
