import { RbsError } from "@rbs/base";
import { expect, test } from "vitest";
import { compile, parse, Thread } from "../index.js";
import { locateArgument } from "../internal.js";
import { walk } from "./walk.js";

const SOURCE = `# Head\r
def f(a, *, b = (1)):  # Tail
    if a:
        return [x for x in a[1:] if x], {"#": -b}
    # Last

native.rule(
    name = 'n',
    deps = ["//a"] + select({"c": ["//b"]}),
).then(name = 1)
`;

test("comments are kept on request", () => {
  const { comments, source } = parse(SOURCE, { file: "f", comments: true });
  expect(comments.map(({ text, ownLine, start }) => [text, ownLine, source.positionAt(start).line])).toEqual([
    ["# Head", true, 1],
    ["# Tail", false, 2],
    ["# Last", true, 5],
  ]);
  expect(parse(SOURCE, { file: "f" }).comments).toEqual([]);
});

test("a node's span is exactly its text", () => {
  const nodes = [...walk(parse(SOURCE, { file: "f" }).statements)];
  const textOf = (kind: string): string | undefined =>
    nodes.filter((node) => node.kind === kind).map(({ start, end }) => SOURCE.slice(start, end))[0];
  expect(textOf("def")).toMatch(/^def f.*-b}$/s);
  expect(["parenthesized", "comprehension", "slice", "entry", "unary", "binary"].map(textOf)).toEqual([
    "(1)",
    "[x for x in a[1:] if x]",
    "a[1:]",
    '"#": -b',
    "-b",
    '["//a"] + select({"c": ["//b"]})',
  ]);
});

test("an argument is found from its call site", () => {
  const site = { file: "f", line: 7, column: 1 };
  expect(locateArgument(SOURCE, site, "name")).toMatchObject({ line: 8, column: 5, length: 4 });
  expect(locateArgument(SOURCE, site, "deps", (text) => text === "//b")).toMatchObject({ line: 9, column: 36 });
  expect(locateArgument(SOURCE, site, "deps", () => false)).toMatchObject({ line: 9, column: 5 });
  expect(locateArgument(SOURCE, site, "absent")).toEqual({ ...site, length: 11, text: "native.rule(" });
  expect(locateArgument(SOURCE, { file: "f", line: 10, column: 3 }, "name")).toMatchObject({ line: 10, column: 8 });
  expect(locateArgument("(", site, "name")).toEqual(site);
});

test("a damaged program runs or gives a located error, and never crashes", () => {
  const program = `${SOURCE.split("native")[0]}x = f([b"a", 1.5, 0x1], b = 2)\ny = "%s{}" % (x,) + str(lambda: x)[::2]\n`;
  for (let at = 0; at < program.length; at++) {
    for (const insert of [..."\"'\\\n\t\r ()[]{}:,.*=#0é\0".split(""), "", " not ", " for ", "\ud83d"]) {
      for (const rest of [program.slice(at + 1), ""]) {
        try {
          compile(program.slice(0, at) + insert + rest, { file: "f" }).execute(new Thread(), {});
        } catch (error) {
          if (!(error instanceof RbsError)) throw error;
          expect(error.location?.column).toBeGreaterThan(0);
        }
      }
    }
  }
});
