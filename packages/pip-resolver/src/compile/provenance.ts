/** The comment on a pin. It is written here and read back here, since it is all that `--solution` has to go by. */
import { isAbsolute, posix, relative, sep } from "node:path";
import { append } from "@rbs/base/internal";
import { isUrl } from "../index-settings.js";
import { type ExtraName, normalizeName, type ProjectName, tryParseProjectName } from "../name.js";
import { filenameOf } from "../requirement-line.js";
import type { Demand, Requester } from "../solver/api.js";
import { type Specifier, sortedClauses, tryParseSpecifier } from "../specifier.js";

/** One entry of a comment that may name a release. */
export interface Reason {
  readonly name: ProjectName;
  /** The extra of that release which made the demand. */
  readonly extra: ExtraName | undefined;
  readonly specifiers: readonly Specifier[];
  /** Those that it asked for. */
  readonly extras: readonly ExtraName[];
}

const REASON = /^([\w.-]+)(?:\[([\w.-]+)\])?(?: \(([^()[\]]*?) ?(?:\[([\w.,-]+)\])?\))?$/;

/** Such as `base.txt, web[tls] (>=2 [async]) (via constraints: lint (<3))`. */
export function describeDemands(
  demands: readonly Demand[],
  options: { directory: string; pinned: ReadonlySet<string> },
): string {
  const list = (chosen: readonly Demand[]): string => {
    const byLabel = new Map<string, Demand[]>();
    for (const demand of chosen) {
      const label = labelOf(demand.by, options);
      append(byLabel, label, demand);
    }
    return [...byLabel].map(([label, made]) => label + termsOf(made)).join(", ");
  };
  const limits = demands.filter(
    ({ viaConstraints, requirement }) => viaConstraints && requirement.specifiers.length > 0,
  );
  const overrides = demands.filter(({ by, viaConstraints }) => by.kind === "override" && !viaConstraints);
  return [
    list(demands.filter(({ by, viaConstraints }) => by.kind !== "override" && !viaConstraints)),
    limits.length > 0 ? `(via constraints: ${list(limits)})` : "",
    overrides.length > 0 ? `(via overrides: ${list(overrides)})` : "",
  ]
    .filter((part) => part !== "")
    .join(" ");
}

/** False for no comment, and for a remark: an entry of several words that is not the name of a file. */
export function isProvenance(comment: string | undefined): boolean {
  const labels = entriesOf(comment ?? "").map((entry) => entry.replace(/\(.*\)/, "").trim());
  return comment !== undefined && labels.every((label) => !label.includes(" ") || /\.[a-z]+$/.test(label));
}

/** The entries that are shaped like a release's. An input file's may be among them. */
export function parseReasons(comment: string): Reason[] {
  return entriesOf(comment).flatMap((entry) => {
    const [, written = "", extra, clauses = "", extras] = REASON.exec(entry.trim()) ?? [];
    const name = tryParseProjectName(written);
    if (!name) return [];
    return {
      name,
      extra: extra === undefined ? undefined : (normalizeName(extra) as ExtraName),
      specifiers: clauses.split(",").flatMap((clause) => tryParseSpecifier(clause) ?? []),
      extras: (extras?.split(",") ?? []).map((text) => normalizeName(text) as ExtraName),
    };
  });
}

function entriesOf(comment: string): string[] {
  return comment.replace(/ ?\(via (?:constraints|overrides): .*/, "").match(/(?:\([^()]*\)|[^,])+/g) ?? [];
}

function termsOf(demands: readonly Demand[]): string {
  const clauses = sortedClauses(demands.flatMap(({ requirement }) => requirement.specifiers));
  const extras = demands.flatMap(({ by, requirement }) => (by.kind === "release" ? requirement.extras : []));
  const terms = [clauses, extras.length > 0 ? `[${[...new Set(extras)].sort().join(",")}]` : ""].join(" ").trim();
  return terms === "" ? "" : ` (${terms})`;
}

function labelOf(by: Requester, { directory, pinned }: { directory: string; pinned: ReadonlySet<string> }): string {
  if (by.kind === "release") return by.extra === undefined ? by.name : `${by.name}[${by.extra}]`;
  const label = portableName(by.origin.file, directory).replace(/[\p{Cc}\u2028\u2029\\]/gu, "?");
  return pinned.has(normalizeName(label)) ? `./${label}` : label;
}

/** A file's name with nothing of this machine in it. Outside `directory`, an absolute path keeps only its end. */
function portableName(file: string, directory: string): string {
  if (isUrl(file)) return filenameOf(file);
  if (!isAbsolute(file)) return file;
  const parts = relative(directory, file).split(sep);
  if (parts[0] !== "..") return parts.join("/");
  const isProjects = /^(?:pyproject\.toml|setup\.(?:py|cfg))$/.test(posix.basename(file));
  return file
    .split(/[/\\]/)
    .slice(isProjects ? -2 : -1)
    .join("/");
}
