import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

test("a repository is adopted, and kept true through the daemon", async () => {
  await using workspace = await TestWorkspace.create({
    "a/__init__.py": "from b import two\n",
    "a/one.py": "",
    "b/__init__.py": "",
    "b/two.py": "import a.one\n",
    "c/__init__.py": "",
    "b/odd name:1.txt": "seen",
    ".env": "",
    "tests/test_a.py": `import os, unittest, a
class Files(unittest.TestCase):
    def test_seen(self):
        self.assertTrue(os.path.exists(".env") and os.path.exists("b/odd name:1.txt"))
`,
  });
  await workspace.remove("WORKSPACE.rbs");
  expect((await workspace.succeed("init")).stdout).toMatch(/^Found:\n[^]*^Guessed:\n[^]*^Wrote:\n[^]*WORKSPACE\.rbs/m);
  await workspace.succeed("test", "//...");
  await workspace.succeed("gen", "--check", "--strict");
  await workspace.succeed("fmt", "--check");

  await workspace.write("tests/test_a.py", "import unittest, a, c\nimport nowhere\n");
  const before = await workspace.read("tests/BUILD.rbs");
  const check = await workspace.rbs("gen", "--check");
  expect([check.status, await workspace.read("tests/BUILD.rbs")]).toEqual([1, before]);
  expect(check.stdout).toMatch(/^--- a\/tests\/BUILD\.rbs\n[^]*^\+ +"\/\/c",$/m);
  expect(check.stderr).toMatch(/nothing provides `nowhere`\n +tests\/test_a\.py:2:8[^]*# rbs:ignore nowhere/);
  expect((await workspace.succeed({ cwd: "a" }, "gen")).stdout).toBe("updated tests/BUILD.rbs\n");
  expect(await workspace.json("gen", "--strict")).toMatchObject({
    ok: false,
    changes: [],
    warnings: [{ code: "NO_PROVIDER" }],
  });
  expect(await workspace.json("init")).toMatchObject({ ok: true, changes: [] });
});

test("many sources are parsed on threads, and a damaged record of them is not trusted", async () => {
  const padding = `"""${"text ".repeat(14_000)}"""\n`;
  const files = Array.from({ length: 60 }, (_, at) => [`p/m${at}.py`, `import gone${at}\n${padding}`] as const);
  await using workspace = await TestWorkspace.create({ ...Object.fromEntries(files), "p/__init__.py": "" });
  const missing = async (): Promise<string[]> => {
    const { warnings } = await workspace.json<{
      warnings: { code: string; message: string; location: { file: string } }[];
    }>("gen", "--no-daemon");
    return warnings.flatMap(({ code, message, location }) =>
      code === "NO_PROVIDER" ? `${location.file} ${message}` : [],
    );
  };
  const expected = files.map(([path], at) => `${path} nothing provides \`gone${at}\``).sort();
  expect(await missing()).toEqual(expected);
  expect(await missing()).toEqual(expected);
  await workspace.write(".rbs/imports.log", (await workspace.read(".rbs/imports.log")).replaceAll("gone", "else"));
  expect(await missing()).toEqual(expected);
});
