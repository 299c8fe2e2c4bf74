import { expect, test } from "vitest";
import { copySample } from "./samples.js";

test("every pin of the sample lock still fetches its package, and the compiled requirements stand", async () => {
  await using workspace = await copySample("pinned", { cache: "empty" });
  await workspace.succeed("sync", "--locked");
  const flags = ["--locked", "--universal", "--generate-hashes"];
  await workspace.succeed("pip", "compile", ...flags, "requirements.in", "-o", "requirements_lock.txt");
});

test("the files that `rbs init` wrote are tested as they are, and `rbs gen` takes them", async () => {
  await using workspace = await copySample("adopted");
  expect((await workspace.succeed("test", "//...")).stdout).toContain("3 passed");
  await workspace.succeed("gen");
});
