/** The specification's provider with each of its `server` lines, and the real servers. */
import { expect, test } from "vitest";
import { describeExamples, linesOf } from "../rules/specification.js";
import { Session } from "./session.js";

const LANGUAGES = [
  { line: 111, extension: ".py", rule: "py_library", code: "def total(): pass\n", use: "from LIB import it\nit.|" },
  {
    line: 112,
    extension: ".ts",
    rule: "ts_library",
    code: "export const total = 1;\n",
    use: 'import * as it from "../LIB/it.js";\nit.|',
  },
  {
    line: 115,
    extension: ".go",
    rule: "go_library",
    code: "package it\n\nfunc Total() {}\n",
    use: 'package it\n\nimport it "LIB"\n\nvar _ = it.|',
  },
];

describeExamples("a provider of the user's that names a shipped server", () => {
  const example = linesOf("000_lsp-sdk.txt");

  test.each(LANGUAGES)("serves $extension files by target", async ({ line, extension, rule, code, use }) => {
    const provider = example(76, 93)
      .replace(/server = .*,/, () => `${example(line, line).trim()},`)
      .replace('".ml", ".mli"', `"${extension}"`)
      .replace(/initialization_options = \{[^}]*\}/, () => example(141, 143));
    const library = (name: string, deps = "") => ({
      [`${name}/BUILD.rbs`]: `${rule}(name = "${name}", srcs = ["it${extension}"], deps = [${deps}])`,
      [`${name}/it${extension}`]: code.replace(/total/i, `$&_${name}`),
    });
    await using session = await Session.start({
      // The other two servers have no such flag.
      "WORKSPACE.rbs": extension === ".ts" ? provider : provider.replace('"--stdio"', ""),
      ...library("app", '"//near"'),
      ...library("near"),
      ...library("far"),
    });
    const sees = async (name: string) =>
      (await session.complete(`app/it${extension}`, use.replace("LIB", name))).some((label) =>
        label.includes(`otal_${name}`),
      );
    expect([await sees("near"), await sees("far")]).toEqual([true, false]);
    await session.findings(`app/it${extension}`, (messages) => messages.some((text) => text.includes('"//far"')));
  });
});
