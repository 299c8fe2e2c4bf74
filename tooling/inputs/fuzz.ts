import { expect, test } from "vitest";
import { ADOPTION_PARSERS } from "./adoption-parsers.js";
import { ARCHIVE_PARSERS } from "./archive-parsers.js";
import { CORE_PARSERS } from "./core-parsers.js";
import { Mutator } from "./mutator.js";
import { PACKAGE_PARSERS } from "./package-parsers.js";
import { faultOf } from "./parser.js";

/** Declares a test for each parser. A failure shows its seed and its input. */
export function fuzz({ firstSeed, rounds }: { firstSeed: number; rounds: number }): void {
  const parsers = Object.entries({ ...CORE_PARSERS, ...PACKAGE_PARSERS, ...ADOPTION_PARSERS, ...ARCHIVE_PARSERS });
  test.each(parsers)(
    "%s: damaged input is read or refused, and what is read keeps its properties",
    async (name, parser) => {
      for (const sample of parser.samples) await parser.read(sample);
      // Archives are unpacked to disk, and projects are surveyed whole.
      const end = firstSeed + rounds / (name in ARCHIVE_PARSERS ? 5 : name in ADOPTION_PARSERS ? 10 : 1);
      for (let seed = firstSeed; seed < end; seed++) {
        const text = new Mutator(seed).mutate(parser.samples);
        const fault = await faultOf(parser, text);
        expect(fault && { seed, fault, text }).toBeUndefined();
      }
    },
  );
}
