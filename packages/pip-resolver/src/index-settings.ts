import type { PipOption } from "./pip-options.js";

/** Where to look for packages. Each place is an address, which may hold a login, or a path. */
export interface IndexSettings {
  /** Absent for pip's default. */
  readonly indexUrl: string | undefined;
  readonly extraIndexUrls: readonly string[];
  readonly findLinks: readonly string[];
  /** Use `findLinks` alone. */
  readonly noIndex: boolean;
  /** A file of certificates to trust. */
  readonly cert: string | undefined;
}

export function isIndexOption({ name }: PipOption): boolean {
  return name === "--index-url" || name === "--extra-index-url" || name === "--find-links" || name === "--no-index";
}

/** The settings after the index options among `options`, in order: lists grow, and the last `--index-url` wins. */
export function applyIndexOptions(settings: IndexSettings, options: readonly PipOption[]): IndexSettings {
  const values = (wanted: PipOption["name"]): string[] =>
    options.filter(({ name }) => name === wanted).map(({ value }) => value);
  return {
    indexUrl: values("--index-url").at(-1) ?? settings.indexUrl,
    extraIndexUrls: [...new Set([...settings.extraIndexUrls, ...values("--extra-index-url")])],
    findLinks: [...new Set([...settings.findLinks, ...values("--find-links")])],
    noIndex: settings.noIndex || values("--no-index").length > 0,
    cert: settings.cert,
  };
}

/** Whether `text` starts with a scheme, as opposed to being a path. */
export function isUrl(text: string): boolean {
  return /^(?:[a-z][a-z0-9+.-]+:\/\/|file:)/i.test(text);
}
