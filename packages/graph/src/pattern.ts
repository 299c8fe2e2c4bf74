import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { isWithin, LABEL_LIMIT, type Label, type PackageId, parseLabel, ROOT_PACKAGE } from "./label.js";

export type Pattern = { readonly text: string; readonly negative: boolean } & (
  | { readonly kind: "label"; readonly label: Label }
  /** A path typed without `//` or `:`, which may be a package, or a target or file of the package above. */
  | { readonly kind: "path"; readonly path: string }
  | {
      readonly kind: "wildcard";
      readonly package: PackageId;
      readonly recursive: boolean;
      /** `:*` takes files as well as rules. */
      readonly files: boolean;
    }
);

const WILDCARD_NAMES = ["all", "*", "all-targets"];

/** Reads a pattern of the command line, typed in the workspace's folder `directory`. */
export function parsePattern(typed: string, directory: string): Pattern {
  checkLimit(typed.length, LABEL_LIMIT);
  const negative = typed.startsWith("-");
  const text = negative ? typed.slice(1) : typed;
  const invalid = (problem: string): RbsError =>
    new RbsError("INVALID_PATTERN", `\`${typed}\` is not a valid target pattern: ${problem}`, {
      hint: "patterns look like `//...`, `//app/...`, `//app:all`, `//app:server` or `-//app/slow/...`",
    });
  if (text === "") throw invalid("it is empty");
  if (text.startsWith("@external://")) return { text, negative, kind: "label", label: parseLabel(text, ROOT_PACKAGE) };

  const colon = text.indexOf(":");
  const name = colon === -1 ? undefined : text.slice(colon + 1);
  if (name?.includes(":")) throw invalid("it has more than one `:`");
  let location = colon === -1 ? text : text.slice(0, colon);
  const relative = !text.startsWith("//") && !text.startsWith("@");
  if (relative) {
    if (text.startsWith("/")) throw invalid("a label starts with two slashes");
    const path = posix.join(directory, location || ".");
    if (path === ".." || path.startsWith("../")) throw invalid("it leaves the workspace");
    location = `//${path.replace(/^\.(\/|$)/, "")}`;
  }
  // Shells complete a folder's name with a slash.
  location = location.replace(/(?<=[^/])\/$/, "");
  const recursive = location.endsWith("/...");
  if (recursive && name !== undefined && !WILDCARD_NAMES.includes(name))
    throw invalid("only `:all` or `:*` can follow `...`");
  if (recursive || (name !== undefined && WILDCARD_NAMES.includes(name))) {
    const folder = recursive ? location.replace(/(?<!\/)\/\.{3}$|\.{3}$/, "") : location;
    const files = name !== undefined && name !== "all";
    return {
      text,
      negative,
      kind: "wildcard",
      package: parseLabel(`${folder}:all`, ROOT_PACKAGE).package,
      recursive,
      files,
    };
  }
  if (relative && name === undefined) return { text, negative, kind: "path", path: location.slice(2) };
  const label = parseLabel(name === undefined ? location : `${location}:${name}`, ROOT_PACKAGE);
  return { text, negative, kind: "label", label };
}

export function coversPackage(pattern: Pattern & { kind: "wildcard" }, id: PackageId): boolean {
  if (!pattern.recursive) return pattern.package === id;
  return pattern.package.repository === id.repository && isWithin(id.path, pattern.package.path);
}
