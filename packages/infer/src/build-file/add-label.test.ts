import { expect, test } from "vitest";
import { addLabel, type LabelAddition } from "./add-label.js";
import { applyEdits } from "./text-edit.js";

function add(text: string, options: Partial<LabelAddition> = {}): string {
  return applyEdits(text, addLabel(text, { file: "app/BUILD.rbs", target: { name: "a" }, label: "//m", ...options }));
}

/** What stands between « and » is to be added. */
test.each([
  ["an empty list", `r(name = "a", deps = [«"//m"»])`],
  ["a sorted list", `r(name = "a", deps = [":z", "//b", «"//m", »"//x", "@a"])`],
  ["its start", `r(name = "a", deps = [«"//m", »"@a"])`],
  ["an unsorted list", `r(name = "a", deps = ["//x", "//b"«, "//m"»])`],
  ["a trailing comma", `r(name = "a", deps = ["//b"«, "//m"»,])`],
  ["computed items", `r(name = "a", deps = [requirement("x")«, "//m"»])`],
  ["single quotes", `r(name = 'a', deps = ['//b'«, '//m'»])`],
  ["a tuple", `r(name = "a", deps = ("//b"«, "//m"»,))`],
  ["an empty tuple", `r(name = "a", deps = («"//m",»))`],
  [
    "comments",
    `r(
    name = "a",
    deps = [  # all, of them
        "//b",  # why, b«
        "//m",»
        # about x
        "//x",
    ],
)
`,
  ],
  ["a comment on the first item", `r(name = "a", deps = [«\n  "//m",»\n  # about x\n  "//x",\n])`],
  ["no trailing comma", `r(name = "a", deps = [\n\t"//b"«,»  # b, c«\n\t"//m"»\n])`],
  ["a bracket after the last item", `r(name = "a", deps = [\n  "//b"«,\n  "//m"»])`],
  ["hanging items", `r(name = "a",\n  deps = ["//b",«\n          "//m",»\n          "//x"])`],
  ["an open list", `r(\n  name = "a",\n  deps = [«\n    "//m",»\n  ],\n)`],
  ["a joined line", `r(name = "a", deps = ["//b", \\\n «"//m", »"//x"])`],
  ["no deps", `r(name = "a"«, deps = ["//m"]»)`],
  [
    "no deps, one to a line",
    `r(\n    name = "a",\n    srcs = [\n        "x",\n    ],  # c«\n    deps = ["//m"],»\n)\n`,
  ],
  ["no deps, tight", `r(name="a",\n  srcs=[]«,\n  deps=["//m"]»)`],
  ["no deps, **kwargs", `r(name = "a", «deps = ["//m"], »**COMMON)`],
  ["a variable of its own", `D = ["//b"«, "//m"»]\nr(name = "a", deps = D)`],
  ["a shared variable", `D = ["//b"]\nr(name = "a", deps = D« + ["//m"]»)\nr(name = "b", deps = D)`],
  ["a shared tuple", `D = ("//b",)\nr(name = "a", deps = D« + ("//m",)»)\nr(name = "b", deps = D)`],
  ["a variable that grows", `D = ["//b"]\nD += ["//c"]\nr(name = "a", deps = D« + ["//m"]»)`],
  ["a loaded variable", `load(":d.rbs", "D")\nr(name = "a", deps = D« + ["//m"]»)`],
  ["a variable that names itself", `D = D + E\nr(name = "a", deps = D« + ["//m"]»)`],
  ["a sum", `D = []\nr(name = "a", deps = D + (["//b"«, "//m"»] + select({":c": ["//d"]})))`],
  ["a select", `r(name = "a", deps = «["//m"] + »select({":c": ["//m"]}))`],
  ["a comprehension", `r(name = "a", deps = ["//" + x for x in X]« + ["//m"]»)`],
  ["a conditional", `r(name = "a", deps = «(»["//b"] if X else []«) + ["//m"]»)`],
  ["an `or`", `r(name = "a", deps = «(»X or []«) + ["//m"]»)`],
  ["a neighbour of the same text", `r(name = "b", srcs = ["a"])\nif X:\n  n.r(name = "a"«, deps = ["//m"]»)`],
  ["the label in full", `r(name = "a", deps = ["//m:m"])`],
  ["the label in a shared variable", `D = ["@//m"]\nr(name = "a", deps = D + [])\nr(name = "b", deps = D)`],
])("%s", (_, marked) => {
  for (const saved of [marked, `\ufeff${marked.replaceAll("\n", "\r\n")}`]) {
    const after = saved.replace(/[«»]/g, "");
    expect(add(saved.replace(/«[^»]*»/g, ""))).toBe(after);
    expect(add(after)).toBe(after);
  }
});

test("None becomes a list", () => {
  expect(add(`r(name = "a", deps = None)`)).toBe(`r(name = "a", deps = ["//m"])`);
});

test("a target of the same package is written short, and odd names stay text", () => {
  expect(add(`r(name = "a")`, { label: "//app" })).toBe(`r(name = "a", deps = [":app"])`);
  expect(add(`r(name = 'a')`, { label: `//m:it's "x"` })).toBe(`r(name = 'a', deps = ["//m:it's \\"x\\""])`);
});

test("a macro's target is found by the site of the call", () => {
  const text = `service("one")\nservice("two")\n`;
  const target = { name: "two_test", site: { line: 2, column: 1 } };
  expect(add(text, { target, attribute: "test_deps" })).toBe(`service("one")\nservice("two", test_deps = ["//m"])\n`);
});

test.each([
  [`r(name = "b")`, "NO_SUCH_TARGET"],
  [`r(name = "a")\nr(name = "a")`, "AMBIGUOUS_TARGET"],
  [`r(name = "a", deps = "//b")`, "NOT_A_LIST"],
  [`r(name = "a"`, "STARLARK_SYNTAX"],
])("%j is refused", (text, code) => {
  expect(() => add(text)).toThrow(
    expect.objectContaining({ code, location: expect.objectContaining({ file: "app/BUILD.rbs" }) }),
  );
});
