/** Run with a small heap. It prints a line for each case as it starts, so that the last one names what killed it. */
import { writeSync } from "node:fs";
import { RbsError } from "../../packages/base/src/index.js";
import { compile, Thread } from "../../packages/dsl/src/index.js";
import { CORE_PARSERS } from "./core-parsers.js";
import { BOMBS, EXCESSES, type Excess } from "./excesses.js";
import { Mutator } from "./mutator.js";
import { PACKAGE_PARSERS } from "./package-parsers.js";
import { faultOf, type Parsers } from "./parser.js";

export type Job = { refuse: "excesses" } | { refuse: "bombs"; count?: number } | { swell: number; rounds: number };

const PARSERS = { ...CORE_PARSERS, ...PACKAGE_PARSERS };
const READERS: Parsers = {
  ...PARSERS,
  "the interpreter": { samples: [], read: (text) => compile(text, { file: "f" }).execute(new Thread(), {}) },
};

const say = (line: string): void => void writeSync(1, `${line}\n`);

async function refuse(cases: readonly Excess[]): Promise<void> {
  for (const [index, [parser, make, refusal]] of cases.entries()) {
    say(`case ${index}, for ${parser}`);
    // Each case starts as it would in a process of its own.
    if (parser === "the interpreter") gc?.();
    try {
      await READERS[parser]!.read(make());
      say(`FAULT: case ${index} was accepted`);
    } catch (error) {
      const isRight = error instanceof RbsError && `${error.code} ${error.message}`.includes(refusal);
      if (!isRight) say(`FAULT: case ${index} gave ${String(error).slice(0, 200)}`);
    }
  }
}

async function swell(size: number, rounds: number): Promise<void> {
  for (const [name, parser] of Object.entries(PARSERS)) {
    for (let seed = 0; seed < rounds; seed++) {
      const { text, recipe } = new Mutator(size + seed).swell(parser.samples, size);
      say(`${name} ${recipe}`);
      const fault = await faultOf(parser, text);
      if (fault) say(`FAULT: ${name} ${recipe} gave ${fault}`);
    }
  }
}

const job = JSON.parse(process.argv[2]!) as Job;
void (
  "swell" in job ? swell(job.swell, job.rounds) : refuse(job.refuse === "bombs" ? BOMBS.slice(0, job.count) : EXCESSES)
).then(() => say("done"));
