import { expect, test } from "vitest";
import { copyEnvironment } from "./environment.js";

test("only on Windows is `Path` the PATH", () => {
  const env = { Path: "C:\\Tools", Pip_Index_Url: "https://example.org/Simple" };
  expect(copyEnvironment(env, "win32")).toEqual({ PATH: "C:\\Tools", PIP_INDEX_URL: "https://example.org/Simple" });
  expect(copyEnvironment(env, "darwin")).toEqual(env);
});
