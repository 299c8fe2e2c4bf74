/** `typescript` stands for JavaScript too. */
export type SourceLanguage = "python" | "typescript" | "go";

/** Undefined for a file whose imports cannot be read. */
export function languageOf(file: string): SourceLanguage | undefined {
  if (/[^/]\.py[iw]?$/.test(file)) return "python";
  if (/[^/]\.(?:[cm]?[jt]s|[jt]sx)$/.test(file)) return "typescript";
  return /[^/]\.go$/.test(file) ? "go" : undefined;
}
