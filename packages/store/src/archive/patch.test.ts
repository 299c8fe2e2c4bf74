import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { patchFolder } from "./patch.js";

const FILES = { "a.js": "one\ntwo\n", "crlf.js": "one\r\ntwo\r\n", "gone.js": "x\n", "old name.js": "k\xe9pt\n" };
const change = (name: string, from = "two"): string =>
  `diff --git a/${name} b/${name}\n--- a/${name}\n+++ b/${name}\n@@ -1,2 +1,2 @@\n one\n-${from}\n+2\n`;

async function patched(text: string, strip = 1): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "rbs-patch-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content, "latin1");
  await patchFolder(folder, { path: "my.patch", text, strip }, "`core`");
  return folder;
}

test.each(["\n", "\r\n"])(
  "a patch with lines that end in %j changes, adds, moves and deletes files",
  async (ending) => {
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
    const folder = await patched(text.replaceAll("\n", ending));
    const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]);
    expect(Object.fromEntries(files)).toEqual({
      "a.js": "one\n2\n",
      "crlf.js": "one\r\n2\r\n",
      "new name.js": "k\xe9pt\n",
      run: "new\n",
    });
    expect(statSync(join(folder, "run")).mode & 0o100).toBe(0o100);
  },
);

test("a name that git has quoted is read as it is meant", async () => {
  const name = String.raw`caf\303\251 \"a\".js`;
  const folder = await patched(`diff --git a/a.js "b/${name}"\nrename from a.js\nrename to "${name}"\n`);
  expect(readFileSync(join(folder, 'café "a".js'), "utf8")).toBe(FILES["a.js"]);
});

test("a plain diff changes, adds and deletes files, whatever stands between its parts", async () => {
  const text = `Some words.
--- a.js.orig\t2020-01-01
+++ a.js\t2020-01-02
@@ -2 +2 @@
-two
+é
Only in old: other
diff -ruN gone.js gone.js
--- gone.js
+++ /dev/null
@@ -1 +0,0 @@
-x
--- /dev/null
+++ sub/new.js
@@ -0,0 +1 @@
+new
`;
  const folder = await patched(text, 0);
  expect(readdirSync(folder).sort()).toEqual(["a.js", "crlf.js", "old name.js", "sub"]);
  expect(["a.js", "sub/new.js"].map((name) => readFileSync(join(folder, name), "utf8"))).toEqual(["one\né\n", "new\n"]);
});

test("a commit as git mails it applies, and says so when its prefixes are in the way", async () => {
  const mail = `Subject: [PATCH] Count\n\n---\n a.js | 2 +-\n\n${change("a.js")}-- \n2.40.0\n\n`;
  expect(readFileSync(join(await patched(mail), "a.js"), "utf8")).toBe("one\n2\n");
  await expect(patched(mail, 0)).rejects.toMatchObject({ hint: expect.stringContaining("patch_strip = 1") });
});

test.each([
  [change("a.js", "three"), "`a.js` has other lines"],
  [change("b.js"), "it has no `b.js`"],
  [change("../a.js"), "`../a.js` is outside it"],
  ["some words\n", "it names no file"],
])("a patch that does not fit is refused: %#", async (text, problem) => {
  await expect(patched(text)).rejects.toThrow(`\`my.patch\` does not apply to \`core\`: ${problem}`);
});
