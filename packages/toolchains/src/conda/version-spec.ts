import { RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";

const LONGEST = 4096;
const VERSION = String.raw`\d[\w+!]*(?:\.[\w+]+)*`;
const BARE = new RegExp(`^${VERSION}$`);
const CLAUSE = new RegExp(String.raw`^(?:\*|(?:[<>]=?|[=!~]=|=)${VERSION}(?:\.?\*)?|${VERSION}\.?\*)$`);

/** The version as conda writes it. Ranges may be in conda's and Python's syntax, or in npm's. */
export async function condaSpecOf(version: string, title: string): Promise<string> {
  checkLimit(version.length, { of: `the version of ${title}`, most: LONGEST });
  if (version === "") return "*";
  const wildcard = /\.[xX](?:\.|$)/.test(version);
  if (BARE.test(version) && !wildcard) return version.split(".").length >= 3 ? `==${version}` : `${version}.*`;
  const tight = version.replace(/\s*([<>=!~,|])\s*/g, (whole: string, mark: string, offset: number) =>
    // A space before an operator that follows a version is npm's "and".
    /^\s/.test(whole) && !",|".includes(mark) && /[\w*]/.test(version[offset - 1] ?? "") ? ` ${mark}` : mark,
  );
  if (!wildcard && tight.split(/[,|]/).every((clause) => CLAUSE.test(clause))) return tight;

  const { default: semver } = await import("semver");
  if (semver.validRange(version) === null) {
    throw new RbsError("BAD_VERSION", `\`${version}\` is not a version of ${title}`, {
      hint: "write an exact version (1.2.3), a prefix (1.2) or a range (>=1.2,<2)",
    });
  }
  const alternatives = new semver.Range(version).set.map((comparators) =>
    comparators
      .map(({ operator, value, semver: bound }) =>
        value === "" ? "*" : `${operator || "=="}${bound.version.replace(/-0$/, "a0").replace("-", "")}`,
      )
      .join(","),
  );
  return alternatives.join("|");
}

/** The numbers that a request starts from: [3, 11] for `>=3.11`. */
export function leadingNumbers(version: string): number[] {
  return /\d+(?:\.\d+)*/.exec(version)?.[0].split(".").map(Number) ?? [];
}
