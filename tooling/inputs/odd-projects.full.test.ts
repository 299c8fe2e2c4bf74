/** `rbs init` and `rbs add` among odd paths, with manifests in UTF-16, and in a locale that knows only ASCII. */
import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { decodeText } from "../../packages/base/src/internal.js";
import { JUNIT_4, named, pom } from "../adopt/maven-projects.js";
import { NO_VENDOR } from "../java/workspaces.js";
import { FORMS } from "./forms.js";
import { ODD, oddWorkspace } from "./odd-paths.js";

const save = FORMS["UTF-16LE with CRLF"]!;
const DECLARATION = '<?xml version="1.0" encoding="UTF-16"?>\n';

/** The first file is the manifest that gets the package. */
const PROJECTS: Record<string, [added: string, files: Record<string, string>]> = {
  Maven: [
    "com.google.code.gson:gson:2.13.2",
    {
      "pom.xml": DECLARATION + pom(named("t:a:1"), { name: "café", dependencies: JUNIT_4 }),
      "src/test/java/ATest.java": "public class ATest { @org.junit.Test public void runs() {} }\n",
    },
  ],
  Python: [
    "six==1.16.0",
    {
      "requirements.txt": "# café\niniconfig>=2.0,<2.1\npytest>=8.3,<8.4\n",
      [`test_${ODD}.py`]: "def test_a():\n    pass\n",
    },
  ],
  "packaged Python": [
    "six==1.16.0",
    {
      "pyproject.toml": '[project]\nname = "shop"\nversion = "1"\ndescription = "café"\n',
      "src/shop/__init__.py": "",
      "tests/test_a.py": 'from importlib.metadata import version\n\ndef test_a():\n    assert version("shop") == "1"\n',
    },
  ],
  "Node.js": [
    "ms@2.1.3",
    {
      "package.json": '{\n  "name": "a",\n  "description": "café",\n  "scripts": { "test": "node --test" }\n}\n',
      [`${ODD}.test.js`]: 'require("node:test")("runs", () => {});\n',
    },
  ],
  Go: [
    "github.com/google/uuid@v1.6.0",
    {
      "go.mod": "// café\nmodule app.test/a\n\ngo 1.21\n",
      "a_test.go": 'package a\n\nimport "testing"\n\nfunc TestRuns(t *testing.T) {}\n',
    },
  ],
};

test.each(Object.entries(PROJECTS))("a %s project is adopted, and gets a package", async (_, [added, files]) => {
  await using workspace = await oddWorkspace([]);
  Object.assign(workspace.env, NO_VENDOR, { LANG: "C", LC_ALL: undefined });
  await workspace.remove("WORKSPACE.rbs");
  const [manifest] = Object.keys(files);
  for (const [path, text] of Object.entries(files))
    await workspace.write(`${ODD}/${path}`, path === manifest ? save(text) : text);

  await workspace.succeed("init");
  await workspace.succeed({ cwd: ODD }, "add", added);
  const bytes = await readFile(workspace.path(`${ODD}/${manifest}`));
  const text = decodeText(bytes, "manifest").replaceAll("\r\n", "\n");
  expect(bytes).toEqual(save(text));
  for (const part of [files[manifest!]!.split("\n")[0]!, "café", /\w+/.exec(added)![0]]) expect(text).toContain(part);

  await workspace.succeed("gen");
  // A project's own script gets this file as it is, and Node reads only UTF-8.
  if (manifest === "package.json") await workspace.write(`${ODD}/${manifest}`, text);
  const { tests, errors, stderr } = await workspace.json("test", "//...");
  expect({ tests, errors }, stderr).toMatchObject({ tests: [{ status: "passed" }], errors: [] });
});
