import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import type { ReferenceEntry } from "../../packages/workspace/src/index.js";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { REGENERATE, renderPages } from "./pages.mjs";

let entries: ReferenceEntry[];

beforeAll(async () => {
  await using workspace = await TestWorkspace.create();
  ({ entries } = await workspace.json<{ entries: ReferenceEntry[] }>("help", "rules"));
});

test("the pages under docs/rules say what the library does", () => {
  const folder = join(REPOSITORY, "docs/rules");
  const written = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(Object.fromEntries(written), `docs/rules is out of date: run \`${REGENERATE}\``).toEqual(
    Object.fromEntries(renderPages(entries)),
  );
});

test("all that the library makes public has a doc, and so do its attributes, fields and macros' parameters", () => {
  const gaps = entries.flatMap(({ name, kind, doc, loads, parameters }) => {
    const place = `${loads[0]?.file ?? "packages/graph/src/reference/core"}: ${name}`;
    // A stand-in for a function of Bazel's rule sets may lean on their manuals.
    const isStandIn = loads.length > 0 && !loads[0]!.file.startsWith("@rbs//");
    if (isStandIn && (kind === "function" || kind === "macro")) return [];
    const described = kind === "function" && loads.length > 0 ? [] : parameters;
    return [...(doc ? [] : [place]), ...described.filter((one) => !one.doc).map((one) => `${place}(${one.name})`)];
  });
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(["genrule", "glob", "pip_parse", "PyInfo"]));
  expect(gaps, "write a doc for each, or move it into a `private` folder").toEqual([]);
});
