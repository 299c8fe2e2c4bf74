import { RbsError } from "@rbs/base";
import { linesOf } from "@rbs/base/internal";
import { hideLogins } from "./login.js";

/**
 * Reads the dialect of Python's `configparser`: values by key by section. Keys keep their case, and the indented lines
 * below a key continue its value.
 */
export function parseIni(text: string, file: string, delimiter = /[=:]/): Map<string, Map<string, string>> {
  const sections = new Map<string, Map<string, string>>();
  let section: Map<string, string> | undefined;
  let open: { key: string; indent: number } | undefined;
  for (const [index, line] of linesOf(text, file, { lines: 200_000, width: 100_000 }).entries()) {
    const content = line.trim();
    if (content === "" || content.startsWith("#") || content.startsWith(";")) continue;
    const indent = line.search(/\S/);
    if (section && open && indent > open.indent) {
      const earlier = section.get(open.key);
      section.set(open.key, earlier ? `${earlier}\n${content}` : content);
      continue;
    }
    const header = /^\[([^\]]+)\]/.exec(content)?.[1];
    if (header !== undefined) {
      section = sections.get(header) ?? new Map<string, string>();
      sections.set(header, section);
      open = undefined;
      continue;
    }
    const split = content.search(delimiter);
    if (!section || split < 1) {
      const expected = section ? "`name = value` or a `[section]`" : "a `[section]` before the first setting";
      throw new RbsError("INVALID_INI", `expected ${expected}`, {
        location: { file, line: index + 1, text: hideLogins(line) },
      });
    }
    open = { key: content.slice(0, split).trim(), indent };
    section.set(open.key, content.slice(split + 1).trim());
  }
  return sections;
}
