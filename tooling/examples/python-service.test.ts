import { execFileSync } from "node:child_process";
import { beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.copy("examples/python-service");
  return () => workspace[Symbol.asyncDispose]();
});

test("the Python service builds, tests and serves, and then does so offline with no action", async () => {
  const first = await workspace.json("test", "//...");
  expect(first.errors).toEqual([]);
  expect(first.tests.map(({ label, status }) => `${label} ${status}`)).toEqual([
    "//app:routes_test passed",
    "//libs/model:bookmark_test passed",
    "//libs/storage:shelf_test passed",
  ]);
  expect((await workspace.succeed("run", "//app:server", "--check")).stdout).toBe(
    "saved and found https://example.org/\n",
  );

  await workspace.succeed("shutdown");
  const second = await workspace.json("test", "--offline", "--locked", "//...");
  expect([second.status, second.actions.run, second.actions.cached]).toEqual([0, 0, 7]);

  await workspace.write(
    "libs/storage/schema.sql",
    `-- One row for each address.\n${await workspace.read("libs/storage/schema.sql")}`,
  );
  expect((await workspace.json("test", "--offline", "//...")).executed).toEqual([
    "//app:routes_test",
    "//app:server_zip",
    "//libs/storage:shelf_test",
  ]);
});

test("it passes ruff and strict mypy, which knows its models", async () => {
  await workspace.succeed("build", "--locked", "--config=lint", "//...");
  const path = "tools/write_schema.py";
  await workspace.write(path, `${await workspace.read(path)}Bookmark(url="https://example.org")\n`);
  const { stderr } = await workspace.rbs("build", "--config=lint", "//tools:write_schema");
  expect(stderr).toContain(`${path}:8: error: Missing named argument "title"`);
  await workspace.write(path, (await workspace.read(path)).replace(/Bookmark\(url.*\n/, ""));
});

test("its tests cover every line of its libraries", async () => {
  expect((await workspace.succeed("coverage", "//...")).stdout).toMatch(/^Total +100\.0%/m);
});

test("it is packaged as a wheel and a zipapp", async () => {
  const { targets } = await workspace.json("build", "//libs/model:model.whl", "//app:server_zip");
  const [wheel, zipapp] = targets.map(({ outputs }) => workspace.path(outputs[0]!));
  const python = (...words: string[]) =>
    execFileSync(workspace.path(".rbs/toolchains/python3.11/bin/python"), ["-B", ...words], {
      encoding: "utf8",
      env: { HOME: workspace.path("../home") },
    });
  expect(wheel).toMatch(/bookmarks_model-1\.0\.0-py3-none-any\.whl$/);
  expect(python("-m", "zipfile", "--list", wheel!)).toContain("libs/model/bookmark.py");
  expect(python(zipapp!, "--check")).toBe("saved and found https://example.org/\n");
});
