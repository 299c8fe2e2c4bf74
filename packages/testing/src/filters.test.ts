import { expect, test } from "vitest";
import { passesFilter } from "./filters.js";

const LABELS = ["//:top", "//app:a", "//app/sub:b", "//apple:c"];

test.each([
  ["//...", LABELS],
  ["//:all", ["//:top"]],
  ["//app/...", ["//app:a", "//app/sub:b"]],
  ["//app:*", ["//app:a"]],
  ["-//app/...", ["//:top", "//apple:c"]],
  ["^//app,-sub", ["//app:a", "//apple:c"]],
  ["+top,:c$", ["//:top", "//apple:c"]],
])("the filter %s", (filter, passing) => {
  expect(LABELS.filter((label) => passesFilter([label], filter.split(",")))).toEqual(passing);
});
