import { expect, test } from "vitest";
import { outcomeOf, realProject } from "./real-packages.js";

const SAMPLE = ["black", "cryptography", "lxml", "ninja", "numpy", "psycopg[binary]", "pyarrow", "pydantic"];

test("real packages do their work in the sandbox", async () => {
  await using workspace = await realProject(SAMPLE);
  expect(await outcomeOf(workspace)).toEqual({ passed: SAMPLE.length, problems: [] });
});
