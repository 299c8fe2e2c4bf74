import { expect, test } from "vitest";
import { parseModFile } from "./mod-file.js";
import { formatModule } from "./module.js";
import { selectVersions } from "./selection.js";
import { parseSums } from "./sums.js";

async function select(main: string, others: Record<string, string>) {
  const read = async (module: { path: string; version: string }) =>
    parseModFile(others[formatModule(module)] ?? "go 1.21", "go.mod", "dependency");
  return [...(await selectVersions(parseModFile(main, "go.mod", "main"), read)).values()].map(formatModule).sort();
}

const CHAIN = { "b@v1.0.0": "go 1.21\nrequire c v1.0.0", "c@v1.0.0": "go 1.21\nrequire d v1.0.0" };

test("a complete file prunes the graph below it", async () => {
  const a = (go: string) => ({ ...CHAIN, "a@v1.0.0": `go ${go}\nrequire b v1.0.0` });
  expect(await select("go 1.21\nrequire a v1.0.0", a("1.17"))).toEqual(["a@v1.0.0", "b@v1.0.0"]);
  expect(await select("go 1.21\nrequire a v1.0.0", a("1.16"))).toHaveLength(4);
  expect(await select("go 1.16\nrequire a v1.0.0", a("1.17"))).toHaveLength(4);
});

test("the highest version wins, unless it is excluded, and brings its own needs", async () => {
  const others = { ...CHAIN, "a@v1.0.0": "go 1.21\nrequire b v1.0.0\nrequire m v9.0.0" };
  const main = "module m\ngo 1.21\nrequire (\na v1.0.0\nb v1.0.0-20200101000000-abcdef123456\n)\n";
  expect(await select(main, others)).toEqual(["a@v1.0.0", "b@v1.0.0", "c@v1.0.0"]);
  expect(await select(`${main}exclude b v1.0.0`, others)).toEqual(["a@v1.0.0", "b@v1.0.0-20200101000000-abcdef123456"]);
});

test("go.mod may have quotes, comments, blocks and Windows' line ends", () => {
  const text =
    'module "m" // ours\r\nrequire(\r\n\t"a" v1.2 // indirect\r\n)\r\nrequire ()\r\nreplace a=>"..\\\\my a"\r\n';
  expect(parseModFile(text, "go.mod", "main")).toMatchObject({
    path: "m",
    requirements: [{ path: "a", version: "v1.2.0", location: { line: 3 } }],
    replacements: [{ path: "a", version: undefined, by: "../my a" }],
  });
});

test.each([
  ["requier a v1.0.0", "`requier` is not a directive"],
  ["require a latest", "`latest` is not a version"],
  ["require (\na v1.0.0", "has no `)`"],
  ["replace a => b", "write `replace"],
  ["<<<<<<< HEAD", "merge conflict"],
])("go.mod with %j is refused", (text, message) => {
  expect(() => parseModFile(text, "go.mod", "main")).toThrow(message);
});

test("go.sum is refused if a line is cut short, or contradicts another", () => {
  expect(() => parseSums("a v1.0.0", "go.sum")).toThrow("a line must be");
  expect(() => parseSums("a v1.0.0 h1:x\na v1.0.0 h1:y", "go.sum")).toThrow("two checksums for `a@v1.0.0`");
});
