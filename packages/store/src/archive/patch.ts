/** Applies a unified diff, plain or git's, to an unpacked folder. */
import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { RbsError } from "@rbs/base";

export interface Patch {
  /** What errors call it. */
  readonly path: string;
  readonly text: string;
  /** How many leading parts of its paths to drop, as with `patch -p`. */
  readonly strip: number;
}

const NO_FILE = "/dev/null";
const GIT_NAMES = [
  /^diff --git ("(?:\\.|[^"\\\n])+"|a\/.+?) ("(?:\\.|[^"\\\n])+"|b\/.+)$/m,
  /^diff --git (\S+) (\S+)$/m,
];
const PLAIN_NAMES = /^--- ([^\t\n]+).*\n\+\+\+ ([^\t\n]+).*\n@@ /m;
const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r" };
/** What `diff -r` and `git format-patch` put after a file's last hunk. */
const REMARKS = /^(?:(?:Only in|diff) .*\n|-- \n\d[^]*)/gm;

/** The part of a patch for one file. */
interface Section {
  readonly before: string;
  readonly after: string;
  readonly header: string;
  readonly hunks: string;
}

/** Git and diff write an unusual name as a string of C, with its bytes in octal. */
function unquoted(name: string): string {
  if (!/^".*"$/.test(name)) return name;
  const bytes = Buffer.from(name.slice(1, -1))
    .toString("latin1")
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

function sectionsOf(text: string): Section[] {
  const isGit = /^diff --git /m.test(text);
  return text.split(isGit ? /^(?=diff --git )/m : /^(?=--- .*\n\+\+\+ .*\n@@ )/m).flatMap((part) => {
    const [, before, after] = (isGit ? GIT_NAMES : [PLAIN_NAMES]).map((names) => names.exec(part)).find(Boolean) ?? [];
    const header = part.split(/^@@ /m)[0]!;
    return before && after
      ? [
          {
            before: unquoted(before),
            after: unquoted(after),
            header,
            hunks: part.slice(header.length).replace(REMARKS, ""),
          },
        ]
      : [];
  });
}

/** `title` is what errors call the folder. After an error, the folder may be partly changed. */
export async function patchFolder(folder: string, patch: Patch, title: string): Promise<void> {
  const { applyPatch } = await import("diff");
  const refuse = (problem: string, cause?: unknown): RbsError =>
    new RbsError("BAD_PATCH", `\`${patch.path}\` does not apply to ${title}: ${problem}`, {
      hint: "make the patch again from the files of this version",
      cause,
    });
  const top = realpathSync(folder);
  const stripped = (name: string): string => name.split("/").slice(patch.strip).join("/");
  const inside = (name: string): string => {
    const path = join(top, posix.normalize(name));
    let existing = path;
    while (!existsSync(existing)) existing = dirname(existing);
    if (!(realpathSync(existing) + sep).startsWith(top + sep)) throw refuse(`\`${name}\` is outside it`);
    return path;
  };
  const isFile = (name: string): boolean => existsSync(inside(name)) && statSync(inside(name)).isFile();
  // One character stands for one byte, so a file that is not UTF-8 keeps its other lines.
  const changed = (text: string, hunks: string, name: string): string => {
    try {
      const result = hunks === "" ? text : applyPatch(text, Buffer.from(hunks).toString("latin1"));
      if (result !== false) return result;
    } catch (cause) {
      throw refuse(`its part for \`${name}\` is malformed`, cause);
    }
    throw refuse(`\`${name}\` has other lines`);
  };

  const sections = sectionsOf(patch.text.replaceAll("\r\n", "\n"));
  if (sections.length === 0) throw refuse("it names no file");
  for (const { header, hunks, ...names } of sections) {
    const [before, after] = [stripped(names.before), stripped(names.after)];
    const isGit = header.startsWith("diff --git ");
    const isNew = isGit ? /^new file mode /m.test(header) : hunks.startsWith("@@ -0,0 ");
    const isGone = isGit ? /^deleted file mode /m.test(header) : /^@@ \S+ \+0,0 /.test(hunks);
    // A plain diff renames nothing, and one of its names may be that of a copy, such as `main.c.orig`.
    const only = names.after === NO_FILE || (!isNew && !isFile(after) && isFile(before)) ? before : after;
    const [from, to] = isGit ? [before, after] : [only, only];
    if (isGit && isGone) {
      rmSync(inside(from), { force: true });
      continue;
    }
    if (/^(?:GIT binary patch|Binary files )/m.test(header)) throw refuse(`\`${to}\` is not text`);
    if (!isNew && !isFile(from)) {
      const missing = refuse(`it has no \`${from}\``);
      if (!/^[ab]\//.test(from)) throw missing;
      throw new RbsError(missing.code, missing.message, {
        hint: "`patch_strip = 1` drops the `a/` and `b/` of its paths",
      });
    }
    if ((isNew || from !== to) && existsSync(inside(to)) && !isFile(to)) throw refuse(`\`${to}\` is a folder`);
    const text = changed(isNew ? "" : readFileSync(inside(from), "latin1"), hunks, to);
    const given = /^new (?:file )?mode \d{3}(\d{3})$/m.exec(header)?.[1];
    const mode = given ? Number.parseInt(given, 8) : isNew ? 0o644 : statSync(inside(from)).mode;
    // Written anew, since it may share its bytes with another file.
    for (const name of [from, to]) rmSync(inside(name), { force: true });
    if (isGone) continue;
    mkdirSync(dirname(inside(to)), { recursive: true });
    writeFileSync(inside(to), text, "latin1");
    chmodSync(inside(to), mode);
  }
}
