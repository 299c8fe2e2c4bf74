import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { decodeText } from "./encoding.js";
import { shellQuote } from "./text.js";

test("a quoted word reaches a program as it was", () => {
  const words = ["", "plain", "a b", "it's", '"', "$HOME", "`id`", "*", "~", "a=b", "\\", "x\ny", "#", "é"];
  const script = `printf '%s\\0' ${words.map(shellQuote).join(" ")}`;
  expect(execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0")).toEqual([...words, ""]);
});

test("a byte order mark chooses the encoding, and is dropped", () => {
  const text = "\ufeffcafé \ufffd";
  for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()])
    expect(decodeText(bytes, "f")).toBe(text.slice(1));
});

test.each([
  ["latin1", 2],
  ["utf16le", 1],
] as const)("%s with no mark is refused at line %i", (encoding, line) => {
  expect(() => decodeText(Buffer.from("a\ncafé\n", encoding), "f")).toThrow(
    expect.objectContaining({ code: "BAD_ENCODING", location: { file: "f", line } }),
  );
});
