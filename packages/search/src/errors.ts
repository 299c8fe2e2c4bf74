import { type ErrorDetails, RbsError } from "@rbs/base";
import type { SearchErrorCode } from "./api.js";

export function searchError(code: SearchErrorCode, message: string, details?: ErrorDetails): RbsError {
  return new RbsError(code, message, details);
}

/** Infinity passes unless `most` is given, and becomes a number that JSON can carry. */
export function checkCount(what: string, value: number, least: number, most = Infinity): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= least && value <= most)
    return Math.min(value, Number.MAX_SAFE_INTEGER);
  throw searchError("INVALID_SEARCH", `${what} cannot be ${value}`, {
    hint: `give a whole number ${most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`}`,
  });
}
