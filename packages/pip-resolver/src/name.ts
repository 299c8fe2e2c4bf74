import { RbsError } from "@rbs/base";

/** A PEP 503 project name. Spellings of the same project are `===`, so it is safe as a Map key. */
export type ProjectName = string & { readonly __brand: "ProjectName" };

/** The name of an extra, normalised as PEP 685 says. */
export type ExtraName = string & { readonly __brand: "ExtraName" };

const NAME = /^[A-Za-z0-9](?:[A-Za-z0-9._-]*[A-Za-z0-9])?$/;

/** Lower case, with one `-` for each run of separators. It does not check the name. */
export function normalizeName(text: string): string {
  return text.toLowerCase().replace(/[._-]+/g, "-");
}

export function tryParseProjectName(text: string): ProjectName | undefined {
  return NAME.test(text) ? (normalizeName(text) as ProjectName) : undefined;
}

export function parseProjectName(text: string): ProjectName {
  return checked(text, "INVALID_PROJECT_NAME", "project name") as ProjectName;
}

export function parseExtraName(text: string): ExtraName {
  return checked(text, "INVALID_EXTRA_NAME", "name for an extra") as ExtraName;
}

function checked(text: string, code: string, what: string): string {
  if (NAME.test(text)) return normalizeName(text);
  throw new RbsError(code, `\`${text}\` is not a valid ${what}`, {
    hint: "use letters and digits, with `.`, `_` or `-` only between them",
  });
}
