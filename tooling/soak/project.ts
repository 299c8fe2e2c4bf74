/** The project that the soak builds, and a model of its outputs that shares no code with RBS. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Random } from "../build/random-workspace.js";
import { call, genrule } from "../build/targets.js";

export const PACKAGES = ["p0", "p1", "p2", "p3"];
export const ARCHIVED = { "words.txt": "from the archive\n" };
const BIG_BYTES = 1_200_000;

/** What differs between branches: for each package, a word and the earlier packages that it reads. */
type Plan = Readonly<Record<string, { readonly word: string; readonly reads: readonly string[] }>>;

/** Every action leaves a process behind, with `marker` among its arguments, for RBS to end. */
export function branchFiles(random: Random, marker: string): Record<string, string> {
  const plan: Plan = Object.fromEntries(
    PACKAGES.map((name, index) => [
      name,
      { word: `w${random.below(1000)}`, reads: PACKAGES.slice(0, index).filter(() => !random.oneIn(3)) },
    ]),
  );
  const files: Record<string, string> = { "plan.json": JSON.stringify(plan), ".gitignore": ".rbs\n" };
  PACKAGES.forEach((name, index) => {
    const { word, reads } = plan[name]!;
    const srcs = ["in.txt", "@archive//:words.txt", ...reads.map((other) => `//${other}:text`)];
    const halves = `echo ${word} > $@; sleep 0.02; cat ${srcs.map((src) => `$(location ${src})`).join(" ")} >> $@`;
    const tags = index % 2 === 1 ? ["no-sandbox"] : [];
    files[`${name}/in.txt`] = `${word} at first\n`;
    files[`${name}/BUILD.rbs`] = genrule("text", `sleep ${marker} >/dev/null 2>&1 & ${halves}`, { srcs, tags });
  });
  const last = `//${PACKAGES.at(-1)}:text`;
  files["BUILD.rbs"] =
    genrule("big", `cat $< > $@; head -c ${BIG_BYTES} /dev/zero >> $@`, { srcs: [last] }) +
    genrule("sum", "sha256sum < $< > $@", { srcs: [":big"] }) +
    call("sh_test", { name: "check", srcs: ["check.sh"], data: [":sum"], args: ["$(rootpath :sum)"] });
  files["check.sh"] = '#!/bin/sh\nset -e\nsum=$(cat "$1")\necho "sum is $sum"\n';
  return files;
}

/** The text of each genrule's output, by label, for the sources that are in `root` now. */
export function expectedOutputs(root: string): Record<string, string> {
  const read = (path: string): string => readFileSync(join(root, path), "latin1");
  const outputs: Record<string, string> = {};
  for (const [name, { word, reads }] of Object.entries(JSON.parse(read("plan.json")) as Plan)) {
    const inherited = reads.map((other) => outputs[`//${other}:text`]).join("");
    outputs[`//${name}:text`] = `${word}\n${read(`${name}/in.txt`)}${ARCHIVED["words.txt"]}${inherited}`;
  }
  const big = outputs[`//${PACKAGES.at(-1)}:text`] + "\0".repeat(BIG_BYTES);
  return { ...outputs, "//:big": big, "//:sum": `${createHash("sha256").update(big, "latin1").digest("hex")}  -\n` };
}
