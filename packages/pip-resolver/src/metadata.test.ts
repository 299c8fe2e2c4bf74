import { expect, test } from "vitest";
import { parseMetadata, parseRequiresPython } from "./metadata.js";
import { formatRequirement } from "./requirement.js";
import { formatSpecifiers } from "./specifier.js";

test("reads folded and repeated fields, and stops at the body", () => {
  const lines = [
    "Name: Store.Kit",
    "version: 1.0",
    "License: one",
    "        ",
    "        Requires-Dist: folded",
    "Provides-Extra: PG_Async",
    "Requires-Dist: pg_driver (>=1) ;",
    " extra == 'PG_Async'",
    "Requires-Dist: old (>=2.7.*) ; os_name == 'nt'",
    "",
    "Requires-Dist: body",
  ];
  const metadata = parseMetadata(lines.join("\r\n"), "METADATA");
  expect(metadata).toMatchObject({ name: "store-kit", version: { text: "1.0" }, providesExtra: ["pg-async"] });
  expect(metadata.requiresDist.map(formatRequirement)).toEqual([
    'pg-driver>=1 ; extra == "pg-async"',
    'old>=2.7 ; os_name == "nt"',
  ]);
});

test.each([
  [">=3.6.*", ">=3.6"],
  [">=2.7,!=3.0*", ">=2.7,!=3.0.*"],
  [">=3.6<4", ">=3.6,<4"],
  ['>="3.6"', ">=3.6"],
  ["!=~3.1", "!=3.1.*"],
  [">=3.6.", ">=3.6"],
  [">dev", ">0.dev0"],
  [">=3.6+ours", ">=3.6"],
  [">=3.6,,<4,", ">=3.6,<4"],
  ["any", ""],
])("Requires-Python `%s` means `%s`", (written, meant) => {
  expect(formatSpecifiers(parseRequiresPython(written))).toBe(meant);
});

test("an error names the file", () => {
  expect(() => parseMetadata("Name: a", "a.whl")).toThrow("`a.whl` cannot be read: it has no `Version` field");
});
