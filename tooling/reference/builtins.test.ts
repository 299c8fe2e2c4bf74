import { expect, test, vi } from "vitest";
import { Signature } from "../../packages/dsl/src/runtime/signature.js";

test("the documented parameters of the core's functions and providers are the real ones", async () => {
  // A built-in keeps its signature to itself, so this watches each one being made, after the language's own.
  await import("../../packages/dsl/src/index.js");
  const parse = vi.spyOn(Signature, "parse");
  await import("../../packages/graph/src/index.js");
  const { builtinEntries } = await import("../../packages/graph/src/reference/builtins.js");
  const entries = builtinEntries();
  const signatures = new Map(parse.mock.results.map(({ value }) => [value.name, value]));

  const spell = ({ name, kind, optional }) =>
    kind === "args" || kind === "kwargs"
      ? `${kind === "args" ? "*" : "**"}${name}`
      : `${name}${optional ? "?" : ""}${kind === "keyword-only" ? " by keyword" : ""}`;
  const [documented, real] = [{}, {}];
  for (const [value, { name, kind, parameters }] of entries) {
    const signature = signatures.get(value.name);
    if (kind === "provider" && !signature) {
      documented[name] = parameters.map((one) => one.name.replace(/^\*\*.*/, "any"));
      real[name] = [...(value.options.fields?.keys() ?? ["any"])];
      continue;
    }
    documented[name] = parameters.map((one) =>
      spell({ name: one.name, kind: one.keywordOnly && "keyword-only", optional: one.default !== undefined }),
    );
    real[name] = signature.parameters.map(spell);
  }
  expect(real).toMatchObject({ exports_files: ["srcs", "visibility?"], BuildSettingInfo: ["value"] });
  expect(documented, "mend the text in packages/graph/src/reference/core").toEqual(real);
});
