import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Sample } from "./testing/sample.js";

const LOAD = 'load("@toy//:rules.rbs", "toy_library")\n\n';
const OTHERS = { "app/main.py": "import x\n", "x/x.py": "" };
const target = (body: string, marker = ""): string =>
  `${LOAD}# rbs:generated app${marker}\ntoy_library(\n    name = "app",\n${body.replace(/^(?=.)/gm, "    ")}\n)\n`;
const SRCS = 'srcs = ["main.py"],\n';

test.each([
  ["stale entries go", 'srcs = ["old.py"],\ndeps = ["//old"],', `${SRCS}deps = ["//x"],`],
  ["another spelling stays", `${SRCS}deps = ["//x:x"],`, undefined],
  ["a kept attribute", `${SRCS}deps = ["//old"],  # keep`, undefined],
  ["a kept attribute, marked above", `${SRCS}# keep: a plugin\ndeps = [],`, undefined],
  ["a kept list", `${SRCS}deps = [  # keep\n    "//old",\n],`, undefined],
  [
    "a kept element",
    `${SRCS}deps = [\n    "//old",\n    "//z",  # keep\n],`,
    `${SRCS}deps = [\n    "//x",\n    "//z",  # keep\n],`,
  ],
  [
    "comments outlive their elements",
    `${SRCS}# keep an eye on it\ndeps = [\n    # why\n    "//old",  # so\n    "//x",  # here\n],`,
    `${SRCS}# keep an eye on it\ndeps = [\n    "//x",  # here\n    # why\n    # so\n],`,
  ],
  [
    "added attributes",
    `${SRCS}tags = ["slow"],\ndata = FILES,`,
    `${SRCS}tags = ["slow"],\ndata = FILES,\ndeps = ["//x"],`,
  ],
  ["added terms", `${SRCS}deps = ["//old"] + select(MORE) + MOST,`, `${SRCS}deps = ["//x"] + select(MORE) + MOST,`],
  ["a variable", `${SRCS}deps = MORE,`, `${SRCS}deps = ["//x"] + MORE,`],
])("%s", async (_, before, after = before) => {
  using sample = new Sample({ ...OTHERS, "app/BUILD.rbs": target(before) });
  await sample.gen();
  expect(sample.formatted("app/BUILD.rbs")).toBe(target(after));
});

test.each([
  ["above it", "# rbs:generated", "# keep\n# rbs:generated"],
  ["on its first line", "toy_library(\n", "toy_library(  # keep\n"],
  ["after its name", '"app",', '"app",  # keep'],
  ["after its end", ",\n)", ",\n)  # keep"],
  ["by a new name", '"app",', '"renamed",'],
])("a target is kept: %s", async (_, from, to) => {
  const text = target(`${SRCS}deps = ["//old"],`).replace(from, to);
  using sample = new Sample({ ...OTHERS, "app/BUILD.rbs": text });
  await sample.gen();
  expect(sample.read("app/BUILD.rbs")).toBe(text);
});

test("generated attributes come and go around the user's", async () => {
  const mine = `${SRCS}data = ["mine.txt"],\nsize = "large",\ndeps = ["//x"],`;
  const extra = { app: { data: ["a.txt"], size: "small", env: { A: "1" }, args: ["-v", "-v"] } };
  using sample = new Sample({ ...OTHERS, "app/BUILD.rbs": target(mine), "extra.json": JSON.stringify(extra) });
  await sample.gen();
  const data = (first: string): string => `data = [\n${first}    "mine.txt",  # keep\n],\nsize = "large",\n`;
  const added = 'env = {\n    "A": "1",\n},\nargs = [\n    "-v",\n    "-v",\n],\n';
  expect(sample.formatted("app/BUILD.rbs")).toBe(
    target(`${SRCS}${data('    "a.txt",\n')}${added}deps = ["//x"],`, " (args, data, env)"),
  );
  sample.remove("extra.json");
  await sample.gen();
  expect(sample.formatted("app/BUILD.rbs")).toBe(target(`${SRCS}${data("")}deps = ["//x"],`, " (data)"));
});

test("loads follow the targets, and comments outlive them", async () => {
  using sample = new Sample({ ...OTHERS, "app/BUILD.rbs": '# Licence\n\n# About it\nfilegroup(name = "mine")' });
  await sample.gen();
  expect(sample.formatted("app/BUILD.rbs")).toMatch(/^# Licence\n\nload\(.*\)\n\n# About it\nfilegroup/);
  sample.edit("app/BUILD.rbs", '"main.py"],', '"main.py"],  # the entry');
  sample.write("app/test_a.py", "");
  sample.remove("app/main.py");
  await sample.gen();
  expect(sample.formatted("app/BUILD.rbs")).toMatch(
    /\.rbs", "toy_test"\)\n[^]*\)\n\n# the entry\n\n# rbs:generated test_a\n/,
  );
});

test.each([
  ["CRLF and a byte order mark", (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("%s stay", async (_, encode) => {
  using sample = new Sample({ ...OTHERS, "app/BUILD.rbs": encode(target(`# café\n${SRCS.trim()}`)) });
  await sample.gen();
  expect(readFileSync(`${sample.root}/app/BUILD.rbs`)).toEqual(encode(target(`# café\n${SRCS}deps = ["//x"],`)));
});
