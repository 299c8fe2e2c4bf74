/** Builds the files that a scope or a server names, and says where each is. */
import type { Content, Entry } from "@rbs/base";
import { Failures } from "@rbs/engine";
import { analysisOf } from "../analysis/analysis.js";
import { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { joinPath } from "../label.js";
import { entriesOf, outputsOf } from "../steps/perform.js";
import type { File } from "../values/file.js";

export type Whereabouts =
  /** A source or an installed output. `version` changes with the bytes of an output. */
  | { readonly kind: "path"; readonly path: string; readonly version?: string | undefined }
  | { readonly kind: "text"; readonly text: string; readonly executable: boolean }
  | Content;

export const isGenerated = ({ origin }: File): boolean => origin instanceof TargetKey;

/** Undefined for a file that has to be built. */
export function fixedWhereabouts({ origin, path }: File): Whereabouts | undefined {
  if (typeof origin === "string") return { kind: "path", path: origin };
  if (origin instanceof TargetKey || origin.content.kind === "status") return undefined;
  const { content } = origin;
  if (content.kind !== "tree") return content;
  return { ...content, subpath: joinPath(content.subpath, path.slice(origin.path.length + 1)) };
}

export interface Built {
  /** By the File's path. One that could not be built is absent. */
  readonly places: ReadonlyMap<string, Whereabouts>;
  readonly errors: readonly unknown[];
}

const versionOf = (entries: readonly Entry[]): string =>
  entries.map(({ path, content }) => ("digest" in content ? content.digest : path)).join();

/** A failure leaves out only the files that it keeps from being made. */
export async function buildForEditor(scope: GraphScope, files: readonly File[]): Promise<Built> {
  const generated = files.filter(isGenerated);
  const makers = generated.map(({ origin }) => origin as TargetKey);
  const results = await scope.allSettled(generated.map(({ step }, index) => outputsOf(makers[index]!.step(step))));
  const analyses = await scope.allSettled(makers.map((maker) => analysisOf(maker)));
  const places = new Map<string, Whereabouts>();
  const errors = new Set<unknown>();
  for (const [index, file] of generated.entries()) {
    const [result, analysis] = [results[index]!, analyses[index]!];
    if (!result.ok) for (const error of Failures.flatten(result.error)) errors.add(error);
    if (!result.ok || !analysis.ok) continue;
    const entries = entriesOf(scope.context, file, result.value);
    const [first] = entries;
    if (!first) continue;
    const isWhole = first.path === file.path && first.content.kind !== "directory";
    if (analysis.value.steps[file.step]?.installed && first.content.kind !== "tree")
      places.set(file.path, { kind: "path", path: file.path, version: versionOf(entries) });
    else if (isWhole) places.set(file.path, first.content);
    else places.set(file.path, { kind: "path", path: file.path, version: versionOf(entries) });
  }
  return { places, errors: [...errors] };
}
