import { expect, test } from "vitest";
import { isSnapshot } from "./updates.js";

test.each([
  ["//app:test", "app/__snapshots__/a.ambr", true],
  ["//app:test", "app/report.golden", true],
  ["//:test", "expected_output.txt", true],
  ["//app:test", "app/snapper.db", false],
  ["//app:test", "app/__pycache__/snapshot_test.pyc", false],
  ["//snapshots:test", "snapshots/scratch.db", false],
  ["//snapshots:test", "snapshots/a.snap", true],
])("for %s, whether %s is a snapshot is %s", (label, path, expected) => {
  expect(isSnapshot(label, path)).toBe(expected);
});
