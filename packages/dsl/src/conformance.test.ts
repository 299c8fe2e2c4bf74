import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { RbsError } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { compile, Thread } from "./index.js";

interface Runner {
  readonly PRELUDE: string;
  splitChunks(this: void, file: string, text: string): { name: string; source: string; mustFail: boolean }[];
}

const SUITE = join(import.meta.dirname, "../../../../shared/conformance/starlark");

if (existsSync(SUITE)) {
  const { PRELUDE, splitChunks } = (await import(pathToFileURL(join(SUITE, "run.mjs")).href)) as Runner;
  const files = ["go", "java"].flatMap((set) => readdirSync(join(SUITE, set)).map((name) => `${set}/${name}`));
  const chunks = files.flatMap((file) => splitChunks(file, readFileSync(join(SUITE, file), "utf8")));

  describe("the language's public test suite", () => {
    test("has all its chunks", () => expect(chunks).toHaveLength(342));

    test.each(chunks)("$name", ({ name, source, mustFail }) => {
      const run = (): unknown => compile(PRELUDE + source, { file: name }).execute(new Thread(), {});
      if (mustFail) expect(run).toThrow(RbsError);
      else expect(run).not.toThrow();
    });
  });
} else {
  test.skip("the language's public test suite (../shared/conformance/starlark is absent)", () => {});
}
