// A setup file. vitest ends its workers with no notice, so each file's counts are written when its tests are done.
import { createRequire } from "node:module";
import { afterAll } from "vitest";

afterAll(createRequire(import.meta.url)("./coverage.cjs").collect());
