import { existsSync } from "node:fs";
import { posix, relative, resolve, sep } from "node:path";
import { type Environment, formatLocation, RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { applyIndexOptions, type IndexSettings, isIndexOption, isUrl } from "../index-settings.js";
import { lockableAddress } from "../inputs/address.js";
import { located } from "../inputs/document.js";
import { type ProjectName, parseProjectName } from "../name.js";
import { readPipConfig } from "../pip-config.js";
import type { PipOption } from "../pip-options.js";
import type { OptionLine } from "../requirements-file.js";
import type { ProjectSelection } from "../solver/api.js";
import type { CompileRequest, InputRequest } from "./request.js";

type FormatOption = "--only-binary" | "--no-binary";

/** The options that pip also needs when it installs the lock. */
const REPEATED = ["--only-binary", "--no-binary", "--trusted-host"];
const WITHOUT_EFFECT: Readonly<Partial<Record<PipOption["name"], string>>> = {
  "--prefer-binary": "the newest version wins even if it has no wheel; use `--only-binary` to rule those out",
  "--use-feature": "it turns on a part of pip",
};

/** As in pip, a `--find-links` path starts beside its file if something is there. */
export function placeLinks(lines: readonly OptionLine[], directory: string): OptionLine[] {
  return lines.map((line) => {
    const { name, value, location } = line;
    if (name !== "--find-links" || isUrl(value) || posix.isAbsolute(value) || isUrl(location.file)) return line;
    const beside = resolve(directory, posix.dirname(location.file), value);
    return existsSync(beside) ? { ...line, value: relative(directory, beside).replaceAll(sep, "/") || "." } : line;
  });
}

/** pip's own settings, then the files' option lines, then the request. */
export function indexSettingsOf(request: InputRequest, lines: readonly OptionLine[], env: Environment): IndexSettings {
  const { indexUrls = [], extraIndexUrls = [], findLinks = [], noIndex = false } = request;
  const written = applyIndexOptions(readPipConfig(env), lines);
  const [indexUrl = written.indexUrl, ...laterIndexUrls] = indexUrls;
  return {
    indexUrl,
    extraIndexUrls: [...new Set([...laterIndexUrls, ...extraIndexUrls, ...written.extraIndexUrls])],
    findLinks: [...new Set([...findLinks, ...written.findLinks])],
    noIndex: noIndex || written.noIndex,
    cert: written.cert,
  };
}

/** Applies `--only-binary` and `--no-binary` in order, as pip does. The request's come last. */
export function formatsOf(
  request: CompileRequest,
  options: readonly (PipOption | OptionLine)[],
): { onlyBinary: ProjectSelection; noBinary: ProjectSelection } {
  const rules = new Map<ProjectName | ":all:", FormatOption>();
  const apply = (option: FormatOption, item: string): void => {
    if (item === ":all:") rules.clear();
    if (item !== ":none:") rules.set(item === ":all:" ? item : parseProjectName(item.trim()), option);
    else for (const [key, rule] of rules) if (rule === option) rules.delete(key);
  };
  for (const option of options) {
    const { name, value } = option;
    if (name !== "--only-binary" && name !== "--no-binary") continue;
    const applyAll = (): void => value.split(",").forEach((item) => apply(name, item));
    if ("location" in option) located(option.location, applyAll);
    else applyAll();
  }
  const asked = [
    ...(request.onlyBinary ?? []).map((item) => ["--only-binary", item] as const),
    ...(request.noBinary ?? []).map((item) => ["--no-binary", item] as const),
  ];
  if (
    asked.some(([option, item]) => option === "--only-binary" && request.noBinary?.includes(item) && item !== ":none:")
  ) {
    throw new RbsError("USAGE", "`--only-binary` and `--no-binary` name the same projects");
  }
  // The two lists have no order between them, so a name is an exception to `:all:` wherever it stands.
  for (const [option, item] of asked.toSorted(([, a], [, b]) => Number(b === ":all:") - Number(a === ":all:"))) {
    asUsage(() => apply(option, item));
  }
  const selection = (option: FormatOption): ProjectSelection =>
    rules.get(":all:") === option
      ? "all"
      : [...rules].flatMap(([name, rule]) => (rule === option && name !== ":all:" ? name : []));
  return { onlyBinary: selection("--only-binary"), noBinary: selection("--no-binary") };
}

/** Makes a mistake that `work` finds one of the command line. */
export function asUsage<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RbsError ? new RbsError("USAGE", error.message, { hint: error.hint, cause: error }) : error;
  }
}

/** The option lines to head a lock with. */
export function repeatedLines(lines: readonly OptionLine[]): string[] {
  const lastIndex = lines.findLast(({ name }) => name === "--index-url");
  // pip forgets the extra indexes that stand above an `--index-url`.
  const kept = [
    ...(lastIndex ? [lastIndex] : []),
    ...lines.filter((line) => line.name !== "--index-url" && (isIndexOption(line) || REPEATED.includes(line.name))),
  ];
  const texts = kept.map(({ name, value, unexpanded }) =>
    value === "" ? name : `${name} ${quotedWord(withoutLiteralLogin(unexpanded ?? value))}`,
  );
  return texts.filter((text, index) => texts.lastIndexOf(text) === index);
}

/** A login stays if its secret is a variable. */
export function withoutLiteralLogin(address: string): string {
  return /\/\/(?:[^/@:]*:)?\$\{\w+\}@/.test(address) ? address : lockableAddress(address);
}

export function quotedWord(text: string): string {
  return /[\s'"\\]/.test(text) ? shellQuote(text) : text;
}

/** What to tell the user of the option lines that change nothing here. */
export function ineffectiveLines(lines: readonly OptionLine[], settings: IndexSettings): string[] {
  const secureHosts = [settings.indexUrl ?? "", ...settings.extraIndexUrls, ...settings.findLinks]
    .filter((place) => place.startsWith("https:") && URL.canParse(place))
    .flatMap((place) => [new URL(place).host, new URL(place).hostname]);
  return lines.flatMap(({ name, value, location }) => {
    const reason =
      name === "--trusted-host" && secureHosts.includes(value)
        ? "certificates are always checked; to trust a private one, set `cert` in pip.conf"
        : WITHOUT_EFFECT[name];
    return reason === undefined ? [] : `${formatLocation(location)}: \`${name}\` has no effect: ${reason}`;
  });
}
