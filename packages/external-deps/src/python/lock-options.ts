/** What the option lines of a lock say of indexes and of kinds of file. */
import { existsSync } from "node:fs";
import { posix, resolve } from "node:path";
import { normalizeName } from "@rbs/pip-resolver";
import { isIndexOption, isUrl, type PipOption } from "@rbs/pip-resolver/internal";
import type { Lock } from "./lock.js";

/** The lock's index options. As in pip, a `--find-links` path starts beside its file if something is there. */
export function indexOptionsOf(lock: Pick<Lock, "options">, root: string): PipOption[] {
  return lock.options.filter(isIndexOption).map(({ name, value, location }) => {
    if (name !== "--find-links" || isUrl(value)) return { name, value };
    const beside = posix.isAbsolute(value) ? value : posix.join(posix.dirname(location.file), value);
    return { name, value: existsSync(resolve(root, beside)) ? beside : value };
  });
}

/** The last word of `--no-binary` and `--only-binary` on each project, and on `:all:`. */
export function formatRules(options: readonly PipOption[]): Map<string, PipOption["name"]> {
  const rules = new Map<string, PipOption["name"]>();
  for (const { name, value } of options) {
    if (name !== "--no-binary" && name !== "--only-binary") continue;
    for (const item of value.split(",")) {
      if (item === ":all:") rules.clear();
      if (item !== ":none:") rules.set(normalizeName(item), name);
      else for (const [key, rule] of rules) if (rule === name) rules.delete(key);
    }
  }
  return rules;
}

/** The kinds of file that the options leave a project. A name beats `:all:`. */
export function formatsFor(options: readonly PipOption[], project: string): "any" | "wheels" | "sdists" {
  const rules = formatRules(options);
  const rule = rules.get(project) ?? rules.get(":all:");
  return rule === undefined ? "any" : rule === "--no-binary" ? "sdists" : "wheels";
}
