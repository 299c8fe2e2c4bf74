import { defineKey } from "@rbs/engine";
import type { Label } from "@rbs/graph";
import { analysisOf, type Configuration, configurationOf, type GraphKey, type GraphScope } from "@rbs/graph/internal";
import type { ConfigurationFlags } from "../api.js";
import { contextOf } from "../context.js";
import { type Part, partId, planOf, targetsIn } from "../keys/goal-plan.js";
import type { Goal } from "../keys/goals.js";

/** Analysing more at once only makes the heap larger. */
const BATCH = 256;

export const configurationFor = defineKey({
  name: "configuration",
  id: (flags: ConfigurationFlags) => JSON.stringify(flags),
  compute: (scope: GraphScope, flags: ConfigurationFlags): Configuration => configurationOf(scope, flags),
});

/** The targets of a goal, all analysed. */
export interface Candidates {
  readonly labels: readonly Label[];
  /** Patterns for what is in error. It may be so because of a change, and a build says what is wrong. */
  readonly failed: readonly string[];
  /** Tests that only a suite brings, with the key that decides that. */
  readonly members: readonly { readonly labels: readonly Label[]; readonly key: GraphKey<unknown> }[];
}

const targetsOfPart = defineKey({ name: "targets of part", id: partId, compute: targetsIn });

export const candidatesOf = defineKey({
  name: "candidates",
  id: ({ id }: Goal) => id,
  async compute(scope: GraphScope, goal: Goal): Promise<Candidates> {
    const { subjects, options, errors } = planOf(scope, goal);
    const { configuration, aspects } = options;
    const [labels, failed] = [new Set<Label>(), new Set<string>()];
    const direct = new Set<Label>();
    const indirect: { part: Part; labels: Label[] }[] = [];
    for (let start = 0; start < subjects.length; start += BATCH) {
      contextOf(scope);
      const parts = subjects.slice(start, start + BATCH).map((subject) => ({ subject, options }));
      const lists = await Promise.allSettled(parts.map(async (part) => scope.retrying(() => targetsIn(scope, part))));
      const wanted = parts.flatMap((part, index) => {
        const [{ subject }, list] = [part, lists[index]!];
        const isWildcard = "except" in subject;
        if (list.status === "rejected") failed.add(isWildcard ? `${subject.package.text}:all` : subject.text);
        const found = list.status === "fulfilled" ? list.value.map(({ label }) => label) : [];
        const isDirect = (label: Label): boolean =>
          isWildcard ? label.package === subject.package : label === subject;
        for (const label of found.filter(isDirect)) direct.add(label);
        if (!found.every(isDirect)) indirect.push({ part, labels: found });
        return found.map((label) => ({ label, isNamed: label === subject }));
      });
      for (const aspect of [undefined, ...aspects]) {
        const results = await scope.allSettled(wanted.map(({ label }) => analysisOf(configuration.key(label, aspect))));
        for (const [index, { label, isNamed }] of wanted.entries()) {
          const result = results[index]!;
          if (!result.ok) failed.add(label.text);
          else if (!aspect && (isNamed || result.value.incompatible === undefined)) labels.add(label);
        }
      }
    }
    await scope.allSettled(indirect.map(({ part }) => targetsOfPart(part)));
    const members = indirect.map(({ part, labels: found }) => ({
      labels: found.filter((label) => labels.has(label) && !direct.has(label)),
      key: targetsOfPart(part),
    }));
    return { labels: [...labels], failed: [...errors.map(({ pattern }) => pattern.text), ...failed], members };
  },
});

/** Analyses targets, and gives those for which that fails. */
export async function analyseAll(scope: GraphScope, configuration: Configuration, labels: readonly Label[]) {
  const failed = new Set<Label>();
  for (let start = 0; start < labels.length; start += BATCH) {
    contextOf(scope);
    const batch = labels.slice(start, start + BATCH);
    const results = await scope.allSettled(batch.map((label) => analysisOf(configuration.key(label))));
    for (const [index, { ok }] of results.entries()) if (!ok) failed.add(batch[index]!);
  }
  return failed;
}
