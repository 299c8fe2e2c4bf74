import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../test/folders.js";
import { patiently, removeTree } from "./files.js";

test("a link is removed, and never what it leads to", () => {
  const top = temporaryFolder();
  writeFileSync(`${top}/kept`, "");
  for (const target of [".", "kept", "absent", "link"]) {
    symlinkSync(target, `${top}/link`);
    removeTree(`${top}/link`);
    expect(readdirSync(top)).toEqual(["kept"]);
  }
  removeTree(`${top}/kept/below`);
});

test("only on Windows is a rename tried again, and only while a file may be held open", () => {
  const failingOnce = (code: string) =>
    vi.fn<() => void>().mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code, syscall: "rename" });
    });
  const rename = failingOnce("EPERM");
  patiently(rename, "win32");
  expect(rename).toHaveBeenCalledTimes(2);
  expect(() => patiently(failingOnce("EPERM"), "linux")).toThrow("EPERM");
  expect(() => patiently(failingOnce("ENOENT"), "win32")).toThrow("ENOENT");
});
