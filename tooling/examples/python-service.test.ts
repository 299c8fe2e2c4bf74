import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

test("the Python service builds, tests and serves, and then does so offline with no action", async () => {
  await using workspace = await TestWorkspace.copy("examples/python-service");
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
  expect([second.status, second.actions.run, second.actions.cached]).toEqual([0, 0, 4]);

  await workspace.write(
    "libs/storage/schema.sql",
    `-- One row for each address.\n${await workspace.read("libs/storage/schema.sql")}`,
  );
  expect((await workspace.json("test", "--offline", "//...")).executed).toEqual([
    "//app:routes_test",
    "//libs/storage:shelf_test",
  ]);
});
