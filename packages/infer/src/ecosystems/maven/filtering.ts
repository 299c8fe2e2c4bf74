/** Maven's filtering of resources, which fills in expressions such as `${project.version}`. */
import type { Repository } from "../../gen/ecosystem.js";
import { expansionLimit } from "../../gen/expansion.js";
import { relativeTo } from "../../gen/paths.js";
import { sourceText } from "../../gen/repository.js";
import { ROOT } from "./model.js";
import type { Module, Settings } from "./module.js";
import { readProperties } from "./properties.js";

const NEVER_FILTERED = ["jpg", "jpeg", "gif", "bmp", "png"];

/** Finds the expressions in a file that Maven would replace, with their values. */
export function filterOf(
  module: Module,
  settings: Settings,
  repository: Repository,
): (path: string) => [string, string][] {
  const fromFiles = new Map(
    [...module.pom.filters, ...settings.list("filters")].flatMap((written) =>
      readProperties(sourceText(repository, module.place(written) ?? "")),
    ),
  );
  const valueOf = (
    name: string,
    seen: readonly string[] = [],
    follow = expansionLimit(`the property \`${name}\``),
  ): string | undefined => {
    if (seen.includes(name)) return undefined;
    follow(seen.length);
    const value =
      module.property(name) ?? fromFiles.get(name) ?? module.property(`project.${name.replace(/^pom\./, "")}`);
    // Tests start in the module's folder.
    return value
      ?.replace(/\$\{([^}]+)\}/g, (whole, inner: string) => valueOf(inner, [...seen, name], follow) ?? whole)
      .replaceAll(`${ROOT}/${module.folder}`.replace(/\/$/, ""), ".")
      .replaceAll(ROOT, relativeTo(module.folder, ""));
  };
  const own = settings.items("delimiters").map(({ element }) => element.text || "${*}");
  const delimiters = [
    ...own,
    ...(own.length > 0 && settings.text("useDefaultDelimiters") === "false" ? [] : ["${*}", "@"]),
  ];
  const quoted = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  const escape = settings.text("escapeString");
  const patterns = delimiters.map((delimiter) => {
    const [start = "", end = start] = delimiter.split("*");
    return new RegExp(`(?=((${escape ? quoted(escape) : "(?!)"})?${quoted(start)}([\\w.:-]+)${quoted(end)}))`, "g");
  });
  const binary = [...NEVER_FILTERED, ...settings.list("nonFilteredFileExtensions")];
  return (path) => {
    if (binary.some((extension) => path.toLowerCase().endsWith(`.${extension.toLowerCase()}`))) return [];
    const text = sourceText(repository, path);
    return patterns
      .flatMap((pattern) => [...text.matchAll(pattern)])
      .flatMap(([, whole = "", escaped, name = ""]): [string, string][] => {
        const value = escaped ? whole.slice(escaped.length) : valueOf(name);
        return value === undefined ? [] : [[whole, value]];
      });
  };
}
