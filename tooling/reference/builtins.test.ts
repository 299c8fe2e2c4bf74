import { expect, test, vi } from "vitest";
import { Signature } from "../../packages/dsl/src/runtime/signature.js";

test("the documented parameters of the core's functions and providers, and of `ctx`, are the real ones", async () => {
  // A built-in keeps its signature to itself, so this watches each one being made, after the language's own.
  await import("../../packages/dsl/src/index.js");
  await import("../../packages/dsl/src/internal.js");
  const parse = vi.spyOn(Signature, "parse");
  await import("../../packages/graph/src/internal.js");
  const { builtinEntries, contextEntries } = await import("../../packages/graph/src/reference/builtins.js");
  const entries = builtinEntries();
  const signatures = new Map(parse.mock.results.map(({ value }) => [value.name, value]));

  const spell = ({ name, kind, optional }) =>
    kind === "args" || kind === "kwargs"
      ? `${kind === "args" ? "*" : "**"}${name}`
      : `${name}${optional ? "?" : ""}${kind === "keyword-only" ? " by keyword" : ""}`;
  const spellDocumented = (one) =>
    spell({ name: one.name, kind: one.keywordOnly && "keyword-only", optional: one.default !== undefined });
  const [documented, real] = [{}, {}];
  for (const [value, { name, kind, parameters }] of entries) {
    const signature = signatures.get(value.name);
    if (kind === "provider" && !signature) {
      documented[name] = parameters.map((one) => one.name.replace(/^\*\*.*/, "any"));
      real[name] = [...(value.options.fields?.keys() ?? ["any"])];
      continue;
    }
    documented[name] = parameters.map(spellDocumented);
    real[name] = signature.parameters.map(spell);
  }
  expect(real).toMatchObject({ exports_files: ["srcs", "visibility?"], BuildSettingInfo: ["value"] });
  expect(documented, "mend the text in packages/graph/src/reference/core").toEqual(real);

  const { contextValue } = await import("../../packages/graph/src/analysis/context-value.js");
  const { Args } = await import("../../packages/graph/src/analysis/args.js");
  const { CONTEXT_FIELDS } = await import("../../packages/graph/src/reference/core/context.js");
  const members = {};
  const visit = (owner, prefix) => {
    for (const member of owner.attrNames()) {
      const name = prefix + member;
      const isField = name in CONTEXT_FIELDS;
      if (isField) members[`ctx.${name}`] = [];
      if (isField && name !== "file") continue;
      const value = owner.getAttr(member);
      if (!value.call) visit(value, `${name}.`);
      else
        members[`ctx.${name}`] = parse.mock.results
          .filter((one) => one.value.name === member)
          .map((one) => one.value.parameters.map(spell));
    }
  };
  visit(contextValue({ attributes: { schemas: new Map() } }), "");
  visit(new Args(), "actions.args.");
  const described = contextEntries();
  expect(described.map(({ name }) => name).sort()).toEqual(Object.keys(members).sort());
  for (const { name, parameters } of described.filter(({ kind }) => kind === "function"))
    expect(members[name], name).toContainEqual(parameters.map(spellDocumented));
});
