export interface Candidate {
  /** The whole word, unquoted. */
  readonly text: string;
  readonly description?: string | undefined;
  /** Only the start of a word, so no space follows it. */
  readonly partial?: boolean;
}

/** Paths are left to the shell, which knows its own `~` and variables. */
export type Completions = readonly Candidate[] | "files" | "folders";
