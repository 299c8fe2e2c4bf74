import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const CASES = `import unittest
class Sums(unittest.TestCase):
    def test_one(self): pass
    def test_two(self): pass
    @unittest.skip("later")
    def test_three(self): pass
`;

const FILES = {
  "BUILD.rbs": `py_test(name = "sums", srcs = ["sums.py"], shard_count = 4)
py_test(name = "broken", srcs = ["broken.py"])
py_test(name = "own", srcs = ["own.py"], shard_count = 2)`,
  "sums.py": `${CASES}unittest.main()`,
  "own.py": `${CASES}unittest.main(testLoader=unittest.TestLoader())`,
  "broken.py": `import unittest
class Parts(unittest.TestCase):
    def test_fine(self): pass
    def test_wrong(self):
        for text in ["<a>", "\\0"]:
            with self.subTest(text): self.fail(text)
class Unready(unittest.TestCase):
    @classmethod
    def setUpClass(cls): raise OSError("no database")
    def test_never(self): pass
unittest.main()`,
};

test("unittest.main() has the runner's shards, filter and report", async () => {
  await using workspace = await TestWorkspace.create(FILES);
  const cases = async (name: string) =>
    [...(await workspace.read(`.rbs/testlogs/${name}/test.xml`)).matchAll(/<testcase [^>]*?\bname="(\w+)"/g)]
      .map(([, one]) => one)
      .sort();

  const all = await workspace.rbs("test", "//...");
  expect(all.status).toBe(3);
  expect(all.stdout + all.stderr).toMatch(/broken\.Parts\.test_wrong[^]*broken\.Unready\.setUpClass/);
  expect(await cases("sums")).toEqual(["test_one", "test_three", "test_two"]);
  expect(await cases("broken")).toEqual(["setUpClass", "test_fine", "test_wrong"]);
  expect((await workspace.read(".rbs/testlogs/own/test.log")).match(/Ran 3 tests/g)).toHaveLength(2);

  const filtered = await workspace.json("test", "//:sums", "//:broken", "--test-filter=^Sums.test_t|test_fine");
  expect(filtered.ok).toBe(true);
  expect(await cases("sums")).toEqual(["test_three", "test_two"]);
  expect(await cases("broken")).toEqual(["test_fine"]);
});
