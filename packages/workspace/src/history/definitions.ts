import { isAbsolute } from "node:path";
import type { FileContent } from "@rbs/base";
import type { Engine } from "@rbs/engine";
import { markOf } from "@rbs/exec/internal";
import { analysisOf, type GraphKey, type Host, outputsOf, type StepKey, type TargetKey } from "@rbs/graph/internal";
import { bytesOf, contentOf, textOf } from "../keys/files.js";

const MOST_FILES = 200;
/** Of these there are as many as targets, and they are cheap to go through again. */
const NOT_KEPT = new Set(["target", "package"]);
const NONE: readonly never[] = [];

type Key = GraphKey<unknown>;

/** Finds the workspace's files that went into a target's analysis: BUILD files, rules, locks, and what its rule read. */
export class Definitions {
  private readonly kept = new Map<Key, readonly Key[]>();
  private readonly marks = new Map<Key, string | undefined>();

  /** What it learns holds for one command. */
  constructor(private readonly engine: Engine<Host>) {}

  /** By path. `step` adds the source of a step that fills in a template or unpacks an archive. */
  of(target: TargetKey, step?: StepKey): Map<string, string> {
    const files = new Map<string, string>();
    for (const key of this.readFor(target, step)) {
      const mark = key.definition === outputsOf.definition ? undefined : this.markOf(key);
      if (mark !== undefined) files.set(key.argument as string, mark);
    }
    return files;
  }

  /** The steps whose outputs were read in the same way. */
  stepsBehind(target: TargetKey, step?: StepKey): StepKey[] {
    const steps = this.readFor(target, step).filter(({ definition }) => definition === outputsOf.definition);
    return steps.map(({ argument }) => argument as StepKey);
  }

  private readFor(target: TargetKey, step: StepKey | undefined): readonly Key[] {
    const analysis = analysisOf(target);
    const kind = step && this.engine.valueFor(analysis)?.steps[step.index]?.operation.kind;
    const found = this.below(analysis);
    return step && (kind === "template" || kind === "extract") ? [...found, ...this.below(outputsOf(step))] : found;
  }

  private below(key: Key): readonly Key[] {
    const found = new Set<Key>();
    this.engine.forEachRead(key, (read) => {
      for (const one of this.behind(read)) if (found.size < MOST_FILES) found.add(one);
    });
    return found.size === 0 ? NONE : [...found];
  }

  private behind(key: Key): readonly Key[] {
    const { definition, argument } = key;
    if (definition === textOf.definition || definition === bytesOf.definition || definition === contentOf.definition)
      return isAbsolute(argument as string) ? NONE : [key];
    if (definition === outputsOf.definition) return [key];
    // Another target of the workspace answers for itself.
    if (definition === analysisOf.definition && (argument as TargetKey).label.package.repository === "") return NONE;
    if (definition.name === "listing") return NONE;
    if (NOT_KEPT.has(definition.name)) return this.below(key);
    if (!this.kept.has(key)) this.kept.set(key, NONE).set(key, this.below(key));
    return this.kept.get(key)!;
  }

  private markOf(key: Key): string | undefined {
    if (this.marks.has(key)) return this.marks.get(key);
    const value = this.engine.valueFor(key) as string | FileContent | { bytes: Uint8Array | undefined } | undefined;
    const bytes = typeof value !== "object" ? value : "bytes" in value ? value.bytes : value.digest;
    const mark = bytes === undefined ? undefined : markOf(bytes);
    this.marks.set(key, mark);
    return mark;
  }
}
