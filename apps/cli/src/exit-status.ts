import { type Diagnostic, type ErrorDetails, RbsError } from "@rbs/base";

export const ExitStatus = {
  success: 0,
  failure: 1,
  usage: 2,
  testsFailed: 3,
  noTests: 4,
  bug: 70,
  interrupted: 130,
} as const;

const STATUS_BY_CODE: Readonly<Record<string, number>> = {
  USAGE: ExitStatus.usage,
  NO_TESTS: ExitStatus.noTests,
  INTERRUPTED: ExitStatus.interrupted,
  DAEMON_STOPPED: ExitStatus.interrupted,
  BUG: ExitStatus.bug,
};

/** Malformed text. When it is in no file, it came from the command line. */
const SYNTAX_CODES = ["INVALID_LABEL", "INVALID_PATTERN", "INVALID_QUERY", "INVALID_FLAG"];

/** A mistake on the command line, or in the rc files that extend it. */
export function usageError(message: string, details?: ErrorDetails): RbsError {
  return new RbsError("USAGE", message, details);
}

export function statusOf(errors: readonly Diagnostic[]): number {
  return errors.length === 0 ? ExitStatus.success : Math.min(...new Set(errors.map(statusOfError)));
}

function statusOfError({ code, location }: Diagnostic): number {
  if (SYNTAX_CODES.includes(code) && !location) return ExitStatus.usage;
  return STATUS_BY_CODE[code] ?? ExitStatus.failure;
}
