/** Poetry's and Pipenv's tables of dependencies, as requirement lines. */
import { isRecord, valueAt } from "@rbs/base/internal";
import { resolvePath } from "../../gen/paths.js";
import { printPathLine } from "./path-lines.js";
import { entriesAt, linesAt, textAt } from "./settings.js";

/** Of alternatives, which a specifier cannot express, the last is taken. */
export function poetrySpecifiers(constraint: string): string {
  const clauses = constraint
    .split(/\|\|?/)
    .at(-1)!
    .matchAll(/([<>=!~^]*)\s*(\d[^\s,<>=]*)/g);
  return Array.from(clauses, ([, operator = "", version = ""]) => {
    if (operator !== "^" && operator !== "~") return `${operator.replace(/^=?$/, "==")}${version}`;
    const parts = /^[\d.]*\d/.exec(version)![0].split(".").map(Number);
    const fixed = operator === "~" ? 1 : parts.findIndex((part) => part !== 0);
    const last = fixed === -1 ? parts.length - 1 : Math.min(fixed, parts.length - 1);
    return `>=${version},<${[...parts.slice(0, last), parts[last]! + 1].join(".")}`;
  }).join(",");
}

export function requirementsOfTable(table: unknown, folder: string): string[] {
  return entriesAt(table).flatMap(([name, value]) =>
    [value].flat().flatMap((form: unknown) => {
      if (name === "python" || valueAt(form, "optional") === true) return [];
      const listed = linesAt(form, "extras");
      const extras = listed.length > 0 ? `[${listed.join(",")}]` : "";
      const [path, git, url] = ["path", "git", "url"].map((key) => textAt(form, key));
      if (path !== undefined) {
        const place = `./${resolvePath(folder, path)}${extras}`;
        return /\.(?:whl|gz)$/.test(path) ? place : printPathLine({ flag: "-e", path: place });
      }
      const commit = ["rev", "tag", "branch", "ref"].flatMap((key) => textAt(form, key) ?? [])[0];
      const address = git === undefined ? url : `git+${git}${commit ? `@${commit}` : ""}`;
      const limit = address ? ` @ ${address}` : poetrySpecifiers(textAt(isRecord(form) ? form.version : form) ?? "");
      const pythons = poetrySpecifiers(textAt(form, "python") ?? "").match(/[^,]+/g) ?? [];
      const markers = [
        ...pythons.map((clause) => clause.replace(/^(\D+)(.*)/, 'python_version $1 "$2"')),
        ...linesAt(form, "markers").map((marker) => `(${marker})`),
        ...linesAt(form, "platform").map((platform) => `sys_platform == "${platform}"`),
      ];
      return `${name}${extras}${limit}${markers.length > 0 ? ` ; ${markers.join(" and ")}` : ""}`;
    }),
  );
}
