import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "../syntax/parser.js";
import { Scanner } from "../syntax/scanner.js";
import { Source } from "../syntax/source.js";
import { formatStarlark } from "./format.js";

const ROOT = join(import.meta.dirname, "../../../..");
const CONFORMANCE = join(ROOT, "../shared/conformance/starlark");
const PLACES = new Set(["start", "end", "open", "operatorSpan"]);

const format = (text: string, kind?: "build" | "module"): string => formatStarlark(text, { file: "x.rbs", kind });

/** Undefined for text that does not parse. */
function meaningOf(text: string): { tree: string; comments: string[] } | undefined {
  try {
    const { statements, comments } = parse(text, { file: "x.rbs", comments: true });
    const tree = JSON.stringify(statements, (key, value: unknown) =>
      PLACES.has(key) ? undefined : typeof value === "bigint" ? `${value}n` : value,
    );
    return { tree, comments: comments.map((comment) => comment.text.trimEnd()) };
  } catch {
    return undefined;
  }
}

/** Gives how many of the texts parse. */
function expectFaithful(texts: readonly string[]): number {
  return texts.filter((text) => {
    const meaning = meaningOf(text);
    for (const kind of meaning ? (["build", "module"] as const) : []) {
      const formatted = format(text, kind);
      expect(meaningOf(formatted), formatted).toEqual(meaning);
      expect(format(formatted, kind), text).toBe(formatted);
    }
    return meaning;
  }).length;
}

function starlarkFilesIn(folder: string): string[] {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []).flatMap((entry) => {
    if (/^(?:\.|node_modules$|dist$)/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? starlarkFilesIn(path) : /\.(?:rbs|star)$/.test(path) ? path : [];
  });
}

function chunksOf(path: string): string[] {
  const text = readFileSync(path, "utf8");
  return path.endsWith(".star") ? text.split(/^---$/m) : [text];
}

describe("layout", () => {
  test("a BUILD file has one argument and one item on a line, in the author's order", () => {
    const text = `load( ':a.rbs','b',c='a' )
load(":d.rbs", "d")
exports_files(['a.txt'])
b(name='x',srcs=glob(['*.py']),deps=['//z', # why
  '//a'],env={'A':1}) ; range(1,2)`;
    expect(format(text, "build")).toBe(`load(":a.rbs", "b", c = "a")
load(":d.rbs", "d")

exports_files(["a.txt"])

b(
    name = "x",
    srcs = glob(["*.py"]),
    deps = [
        "//z",  # why
        "//a",
    ],
    env = {"A": 1},
)

range(1, 2)
`);
  });

  test("a module keeps the author's choice of one line or many", () => {
    const text = `X=[1,2]
def f(a,b=1,
      *c,**d): # header

  # first
  if not a : return -b
  # otherwise
  elif a [1 : ] :


      y=g(a,
        **d)
      # inside
  return (a
     + b)
# last`;
    expect(format(text)).toBe(`X = [1, 2]

def f(
        a,
        b = 1,
        *c,
        **d):  # header
    # first
    if not a:
        return -b
    # otherwise
    elif a[1:]:
        y = g(
            a,
            **d
        )
        # inside
    return (a +
            b)

# last
`);
  });

  test.each([
    [`x = 'it\\'s', '"', r'\\'', b'\\\\', '''a'''\n`, `x = "it's", '"', r"\\'", b"\\\\", """a"""\n`],
    ["x = 1 .real, a[1,], (1,), a[::], a[::2]\n", "x = 1 .real, a[1,], (1,), a[:], a[::2]\n"],
    ["x = a \\\n  + b\n", "x = a + \\\n    b\n"],
    ['\ufeff# c\r\nx=[\r\n1]\r\ny="""\r\n"""', '\ufeff# c\r\nx = [\r\n    1,\r\n]\r\ny = """\r\n"""\r\n'],
    ["\n\n", ""],
  ])("%j", (text, formatted) => expect(format(text)).toBe(formatted));

  test("a very long sum does not exhaust the stack", () => {
    const text = `x = 1${" + 1".repeat(50_000)}\n`;
    expect(format(text)).toBe(text);
  });

  test("text that does not parse is an error with its place", () => {
    expect(() => format("x = (\n")).toThrow(expect.objectContaining({ code: "STARLARK_SYNTAX" }));
  });
});

describe("the tree and the comments stay, and a second run changes nothing", () => {
  test("for a comment or a line break after any token", () => {
    const samples = [
      'load("m", "a", b = "c")\nx = 1\n',
      "def f(a, b = [1], *, c, **d):\n    pass\ndef g(): f()()\n",
      "for x, y in a[1:2:3], a[1, 2]: pass; pass\n",
      "(lambda p, q = 1: -p if q else not p.r.s(*a, k = 1, **d))\n",
      "if (a): pass\nelif a not in {}: x += (1,) + ()\nelse:\n    return\nx\n",
      "{k: v for k, v in a if k}, {1: [2 * 3 + 4, 5]}\n",
    ];
    const breaks = [" # c\n", "\n# c\n", "\n\n        # c\n\n", " # c\n # d\n", "\n", " \\\n"];
    const texts = samples.flatMap((text) => {
      const ends: number[] = [];
      const scanner = new Scanner(new Source("", text), false);
      for (; scanner.token !== "end"; scanner.next()) ends.push(scanner.end);
      return ends.flatMap((end) => breaks.map((added) => text.slice(0, end) + added + text.slice(end)));
    });
    expect(expectFaithful(texts)).toBeGreaterThan(600);
  });

  test("for this repository's Starlark", () => {
    const paths = ["packages", "examples", "tooling"].flatMap((folder) => starlarkFilesIn(join(ROOT, folder)));
    expect(expectFaithful(paths.flatMap(chunksOf))).toBeGreaterThan(200);
  });

  test.skipIf(!existsSync(CONFORMANCE))("for the language's public test suite, if ../shared is there", () => {
    const folders = ["go", "java"].map((set) => join(CONFORMANCE, set));
    const paths = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
    expect(expectFaithful(paths.flatMap(chunksOf))).toBeGreaterThan(300);
  });
});
