import { expect, test } from "vitest";
import { workspacePathOf } from "./coverage.js";
import { Coverage } from "./lcov.js";

test.each([
  ["./lib//a.py", "lib/a.py"],
  ["/build/.rbs/bin/p/t/runfiles/_main/t/../lib/a.py", "lib/a.py"],
  ["/cache/1/root/.rbs/bin/p/t/t.runfiles/_main/a.py", "a.py"],
  ["/build/.rbs/bin/p/t/runfiles/_programs/bin/p/tool/runfiles/_main/a.py", "a.py"],
  ["/build/.rbs/bin/p/t/runfiles/_venv/lib/six.py", undefined],
  ["/build/.rbs/bin/p/t/runfiles/_main/../zlib/a.c", undefined],
  [".rbs/bin/p/made.c", undefined],
  ["", undefined],
])("`%s` is %s in the workspace", (reported, path) => {
  expect(workspacePathOf(reported)).toBe(path);
});

test("the records of old and new LCOV merge", () => {
  const coverage = new Coverage();
  coverage.add("TN:\r\nSF:a\r\nFNDA:1,f<a, b>\r\nFN:3,9,f<a, b>\r\nDA:3,1,checksum\r\nBRDA:3,0,jump to line 5,-\r\n");
  coverage.add(
    "SF:a\nFNL:0,3,9\nFNA:0,2,f<a, b>\nBRDA:3,0,jump to line 5,0\nBRDA:3,e1,x, y,-\nend_of_record\nDA:4,1\n",
  );
  expect(coverage.toString().split("\n")).toEqual(
    [
      ["SF:a", "FN:3,f<a, b>", "FNDA:3,f<a, b>", "FNF:1", "FNH:1"],
      ["BRDA:3,e1,x, y,-", "BRDA:3,0,jump to line 5,0", "BRF:2", "BRH:0"],
      ["DA:3,1", "LF:1", "LH:1", "end_of_record", ""],
    ].flat(),
  );
});
