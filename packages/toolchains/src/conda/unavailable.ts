import { type ErrorDetails, RbsError } from "@rbs/base";

/** The channel works, but cannot supply what was asked for. */
export class Unavailable extends RbsError {
  readonly nearest: readonly string[];

  constructor(code: string, message: string, details: ErrorDetails & { nearest?: readonly string[] | undefined }) {
    super(code, message, { ...details, hint: details.hint ?? nearestHint(details.nearest ?? []) });
    this.nearest = details.nearest ?? [];
  }
}

export function nearestHint(nearest: readonly string[]): string | undefined {
  if (nearest.length === 0) return undefined;
  return `the nearest ${nearest.length === 1 ? "version is" : "versions are"} ${nearest.join(" and ")}`;
}
