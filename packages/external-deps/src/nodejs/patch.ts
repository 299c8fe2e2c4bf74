/** Applies what `pnpm patch-commit` wrote, which is git's difference between two folders. */
import { chmodSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { decodeText, RbsError } from "@rbs/base";
import { applyPatch, parsePatch } from "diff";

const HEADER = /^diff --git "?a\/(.+?)"? "?b\/(.+?)"?$/m;

/** Git writes the bytes of other scripts in octal, and puts a backslash before a quote. */
function unescaped(name: string): string {
  return name.replace(/((?:\\[0-3][0-7]{2})+)|\\(["\\])/g, (_, octal: string | undefined, mark: string) => {
    const bytes = octal
      ?.split("\\")
      .slice(1)
      .map((digits) => Number.parseInt(digits, 8));
    return bytes ? Buffer.from(bytes).toString() : mark;
  });
}

export function patchFolder(folder: string, patch: { path: string; bytes: Uint8Array }, title: string): void {
  const refuse = (problem: string, cause?: unknown): RbsError =>
    new RbsError("BAD_PATCH", `\`${patch.path}\` does not apply to ${title}: ${problem}`, {
      hint: "make it again with your package manager's `patch` command",
      cause,
    });
  const top = realpathSync(folder);
  const inside = (name: string): string => {
    const path = join(top, posix.normalize(name));
    let existing = path;
    while (!existsSync(existing)) existing = dirname(existing);
    if (!(realpathSync(existing) + sep).startsWith(top + sep)) throw refuse(`\`${name}\` is outside it`);
    return path;
  };
  const changed = (text: string, section: string, name: string): string => {
    try {
      const result = /^@@ /m.test(section) ? applyPatch(text, parsePatch(section)[0]!) : text;
      if (result !== false) return result;
    } catch (cause) {
      throw refuse(`its part for \`${name}\` is malformed`, cause);
    }
    throw refuse(`\`${name}\` has other lines`);
  };

  const whole = decodeText(patch.bytes, patch.path).replaceAll("\r\n", "\n");
  const sections = whole.split(/^(?=diff --git )/m).filter((section) => HEADER.test(section));
  if (sections.length === 0) throw refuse("it names no file");
  for (const section of sections) {
    const [, before = "", after = ""] = HEADER.exec(section)!.map(unescaped);
    const [from, to, header] = [inside(before), inside(after), section.split(/^@@ /m)[0]!];
    if (/^deleted file mode /m.test(header)) {
      rmSync(from, { force: true });
      continue;
    }
    if (/^(?:GIT binary patch|Binary files )/m.test(header)) throw refuse(`\`${after}\` is not text`);
    const isNew = /^new file mode /m.test(header);
    if (!isNew && !existsSync(from)) throw refuse(`it has no \`${before}\``);
    const text = changed(isNew ? "" : readFileSync(from, "utf8"), section, after);
    if (from !== to) rmSync(from);
    mkdirSync(dirname(to), { recursive: true });
    writeFileSync(to, text);
    const mode = /^new (?:file )?mode \d{3}(\d{3})$/m.exec(header)?.[1];
    if (mode) chmodSync(to, Number.parseInt(mode, 8));
  }
}
