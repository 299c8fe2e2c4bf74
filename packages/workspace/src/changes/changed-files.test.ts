import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ChangedFiles } from "./changed-files.js";

test("as on macOS, a change is also known by the spelling that its folder lists", () => {
  const root = mkdtempSync(join(tmpdir(), "rbs-changed-"));
  const platform = vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  onTestFinished(() => (platform.mockRestore(), rmSync(root, { recursive: true })));
  const listed = join(root, "cafe\u0301", "th\u00e9.txt");
  mkdirSync(join(listed, ".."));
  writeFileSync(listed, "");
  const changes = new Map([[listed.normalize(), { presence: "modified", isDeep: false } as const]]);
  const files = new ChangedFiles({ base: "", changes, links: [] }, () => true);
  expect([...files.changes.keys()]).toEqual([listed.normalize(), listed]);
});
