import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { builtin, compile, equals, repr, Thread, typeName } from "./index.js";

// Each file in testdata holds programs split by `---`. A line that must fail ends in `### pattern`, and the pattern
// must match the error's message and hint.
const DATA = join(import.meta.dirname, "testdata");

const LIBRARY = `
ITEMS = [1]
NESTED = struct(table = {"key": ([2],)}, members = set([3]))
_hidden = 1
bound_append = [].append
def fresh():
    return []
def default_value(value = []):
    return value
def _capture(value):
    return lambda: value
captured_value = _capture([])
`;

const eq = builtin("eq", ["got", "want"], ([got = null, want = null]) => {
  if (typeName(got) === typeName(want) && equals(got, want)) return null;
  throw new RbsError("ASSERTION", `got ${repr(got)}, want ${repr(want)}`);
});

function failureOf(source: string): { line: number | undefined; text: string } | undefined {
  try {
    compile(source, { file: "chunk" }).execute(new Thread({ limits: { steps: 2_000_000 } }), {
      lookup: (name) => (name === "eq" ? eq : undefined),
      load: (file) => compile(LIBRARY, { file }).execute(new Thread(), {}),
    });
    return undefined;
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    return { line: error.location?.line, text: `${error.message} ${error.hint ?? ""}`.trim() };
  }
}

describe.each(readdirSync(DATA))("%s", (file) => {
  let firstLine = 1;
  for (const source of readFileSync(join(DATA, file), "utf8").split(/^---\n/m)) {
    const lines = source.split("\n");
    const marked = lines.findIndex((line) => line.includes("###"));
    const pattern = lines[marked]?.split("### ")[1];
    const expected = pattern && { line: marked + 1, text: expect.stringMatching(new RegExp(pattern)) };
    test(`line ${firstLine}`, () => expect(failureOf(source)).toEqual(expected));
    if (file !== "limits.star") {
      const saved = `\ufeff${source.trimEnd().replaceAll("\n", "\r\n")}`;
      test(`line ${firstLine}, with a byte order mark, CRLF and no final line end`, () => {
        expect(failureOf(saved)).toEqual(expected);
      });
    }
    firstLine += lines.length;
  }
});
