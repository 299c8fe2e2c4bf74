import { expect, test } from "vitest";
import type { Declared, Host } from "../../gen/ecosystem.js";
import type { Files } from "../../gen/files.js";
import { Facts, repositoryOf } from "../../gen/repository.js";
import { PLAIN } from "../../imports/import.js";
import { survey } from "./survey.js";

function surveyOf(goLine: string, declared?: Declared[], more: Record<string, string> = {}) {
  const tree: Record<string, string> = { "go.mod": `module shop\ngo ${goLine}\n`, "a.go": "package a\n", ...more };
  const facts = new Facts({ text: (path: string) => tree[path] } as Files);
  return survey(repositoryOf(Object.keys(tree).sort(), declared, facts), { mode: "gen" } as Host);
}

const toolchain = (version: string): Declared => ({ rule: "go_toolchain", attributes: { name: "go", version } });

test.each<[string, Declared[] | undefined, Record<string, string>, Declared[]]>([
  ["1.22", undefined, { ".go-version": "go1.23.4\n" }, [toolchain("1.23.4")]],
  ["1.22", undefined, { "mise.toml": '[tools]\ngo = "latest"' }, [toolchain("1.22")]],
  ["1.22\ntoolchain go1.24.1", undefined, {}, [toolchain("1.24.1")]],
  ["1.24", [], {}, [toolchain("1.24")]],
  ["1.21", [], {}, []],
  ["1.24", [toolchain("1.25")], {}, []],
])("with `go %s`, the declarations %j and the files %j, it asks for %j", async (line, declared, files, wanted) => {
  const { workspace } = await surveyOf(line, declared, files);
  expect(workspace?.filter(({ rule }) => rule === "go_toolchain")).toEqual(wanted);
});

test.each([
  ["net/http", undefined],
  ["C", undefined],
  ["example.org/words", "run `rbs add example.org/words`"],
  ["shop/gone", "generate or track that package's Go files"],
  ["store/util", "mend its path: this module's packages start with `shop`"],
  ["./util", "mend its path: this module's packages start with `shop`"],
])("an import of %s is settled by: %s", async (module, hint) => {
  const found = await surveyOf("1.21");
  const providers = found.resolve?.(
    { ...PLAIN, module, start: 0, end: 0 },
    { file: "a.go", target: found.targets[0]! },
  );
  expect(providers).toEqual(hint ? [{ kind: "missing", hint }] : []);
});

test.each([
  ["a.go", "fmt", false],
  ["a.go", "C", true],
  ["a_linux.go", "fmt", true],
])("when %s comes to import %s, the survey is out of date: %s", async (path, module, isStale) => {
  const tree = { "go.mod": "module shop\ngo 1.21\n", "a.go": "package a\n", [path]: "package a\n" };
  const facts = new Facts({ text: (name: string) => tree[name] } as Files);
  await survey(repositoryOf(Object.keys(tree).sort(), undefined, facts), { mode: "gen" } as Host);
  tree[path] += `import "${module}"\n`;
  expect(facts.refresh(path)).toBe(isStale);
});
