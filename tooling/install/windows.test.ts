import { expect, test } from "vitest";
import { examine, openWorkspace } from "../../packages/workspace/src/index.js";
import { pretendToBe } from "../e2e/pretend.js";
import { TestWorkspace } from "../e2e/rig.js";

const BUILD = 'genrule(name = "greeting", outs = ["greeting.txt"], cmd = "echo hello > $@")';
const REFUSAL = { hint: expect.stringContaining("WSL") };

test("as on Windows, a query is answered, and what needs a shell points to WSL", async () => {
  await using files = await TestWorkspace.create({ "BUILD.rbs": BUILD }, { cache: "empty" });
  const place = { root: files.root, cacheDirectory: files.cacheDirectory };
  pretendToBe("win32");
  const workspace = openWorkspace({ ...place, buildId: "test", watch: true });
  try {
    expect(await workspace.query({ expression: "//..." })).toMatchObject({
      ok: true,
      targets: [{ label: "//:greeting" }],
    });
    const patterns = ["//..."];
    for (const command of [
      () => workspace.build({ patterns }),
      () => workspace.test({ patterns }),
      () => workspace.sync({ patterns }),
      () =>
        workspace
          .query({ expression: "//...", changedSince: { ref: "HEAD" } })
          .then(({ errors }) => Promise.reject(errors[0])),
      () => workspace.generate({ mode: "gen" }),
    ])
      await expect(command()).rejects.toMatchObject({ code: "UNSUPPORTED_SYSTEM", ...REFUSAL });
  } finally {
    await workspace.close();
  }
  expect(files.exists(".rbs")).toBe(false);
  const [sandbox] = await examine({ ...place, env: {}, offline: true });
  expect(sandbox).toMatchObject({ status: "error", ...REFUSAL });
});
