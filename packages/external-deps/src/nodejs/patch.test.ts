import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { patchFolder } from "./patch.js";

const FILES = { "a.js": "one\ntwo\n", "crlf.js": "one\r\ntwo\r\n", "gone.js": "x\n", "old name.js": "kept\n" };
const change = (name: string, from = "two"): string =>
  `diff --git a/${name} b/${name}\n--- a/${name}\n+++ b/${name}\n@@ -1,2 +1,2 @@\n one\n-${from}\n+2\n`;

function patched(text: string): string {
  const folder = mkdtempSync(join(tmpdir(), "rbs-patch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  patchFolder(folder, { path: "my.patch", bytes: Buffer.from(text) }, "`core`");
  return folder;
}

test.each(["\n", "\r\n"])("a patch with lines that end in %j changes, adds, moves and deletes files", (ending) => {
  const text = `${change("a.js")}${change("crlf.js")}diff --git a/gone.js b/gone.js
deleted file mode 100644
diff --git a/old name.js b/new name.js
similarity index 100%
rename from old name.js
rename to new name.js
diff --git a/run b/run
new file mode 100755
--- /dev/null
+++ b/run
@@ -0,0 +1 @@
+new
`;
  const folder = patched(text.replaceAll("\n", ending));
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  expect(Object.fromEntries(files)).toEqual({
    "a.js": "one\n2\n",
    "crlf.js": "one\r\n2\r\n",
    "new name.js": "kept\n",
    run: "new\n",
  });
  expect(statSync(join(folder, "run")).mode & 0o100).toBe(0o100);
});

test("a name that git has quoted is read as it is meant", () => {
  const name = String.raw`caf\303\251 \"a\".js`;
  const folder = patched(`diff --git a/a.js "b/${name}"\nrename from a.js\nrename to "${name}"\n`);
  expect(readFileSync(join(folder, 'café "a".js'), "utf8")).toBe(FILES["a.js"]);
});

test.each([
  [change("a.js", "three"), "`a.js` has other lines"],
  [change("b.js"), "it has no `b.js`"],
  [change("../a.js"), "`../a.js` is outside it"],
  ["some words\n", "it names no file"],
])("a patch that does not fit is refused: %#", (text, problem) => {
  expect(() => patched(text)).toThrow(`\`my.patch\` does not apply to \`core\`: ${problem}`);
});
