import { expect, test } from "vitest";
import type { Files } from "./files.js";
import { Facts, repositoryOf } from "./repository.js";
import { sharedVersionFiles, versionsWritten } from "./version-files.js";

test.each<[Record<string, string>, string[]]>([
  [{ ".tool-versions": "gopls 0.1\ngolang 1.22.1 1.21.0 # why" }, ["1.22.1"]],
  [{ "mise.toml": '[tools]\r\nnode = "20"\r\n\r\ngo = "1.22"\r\n' }, ["1.22"]],
  [{ ".mise.toml": '[tools]\n  "core:go" = ["1.23", "1.22"]' }, ["1.23"]],
  [{ ".config/mise.toml": "[tools]\ngo = { os = 'linux', version = '1.24' }" }, ["1.24"]],
  [{ "mise.toml": '  [ tools.go ]\nos = "linux"\nversion = "1.25"', ".tool-versions": "  go 1.24" }, ["1.24", "1.25"]],
  [{ "mise.toml": '[tools]\nnode = "20"\n[tasks]\ngo = "1.sh"' }, []],
  [{ ".tool-versions": "go 1.21", "a/.tool-versions": "go 1.22", "c/.tool-versions": "go 1.23" }, ["1.22", "1.21"]],
])("%j names %j", (tree, versions) => {
  const files = { text: (path: string) => tree[path] } as Files;
  const repository = repositoryOf(Object.keys(tree).sort(), undefined, new Facts(files));
  const found = [...versionsWritten(repository, "a/b", sharedVersionFiles("go|golang"))];
  expect(found.map(({ written }) => written)).toEqual(versions);
});
