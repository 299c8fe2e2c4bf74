import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readCheckedJson, writeCheckedJson } from "./checked-json.js";

test("an answer is read back, unless any byte of it has changed or is missing", () => {
  const folder = mkdtempSync(join(tmpdir(), "rbs-checked-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, answer] = [join(folder, "new/answer.json"), { needs: ["größe>=1.0"] }];
  expect(readCheckedJson(path)).toBeUndefined();
  writeCheckedJson(path, answer);
  expect(readCheckedJson(path)).toEqual(answer);

  const bytes = readFileSync(path);
  for (const at of bytes.keys()) {
    for (const damaged of [bytes.subarray(0, at), bytes.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
      writeFileSync(path, damaged);
      expect(readCheckedJson(path)).toBeUndefined();
    }
  }
});
