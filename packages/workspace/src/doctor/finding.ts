export interface Finding {
  /** `sandbox`, `watches`, `cache`, or a registry's kind: `conda`, `pip`, `npm`, `go` or `maven`. */
  readonly check: string;
  /** After an `error`, builds fail or are not hermetic. After a `warning`, they may be slow, or fail if they need it. */
  readonly status: "ok" | "warning" | "error" | "skipped";
  readonly message: string;
  /** What to do. Every warning and error has one. */
  readonly hint?: string | undefined;
}
