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

/** A mistake on the command line, or in the rc files that extend it. */
export function usageError(message: string, details?: ErrorDetails): RbsError {
  return new RbsError("USAGE", message, details);
}

export function statusOf(errors: readonly Diagnostic[]): number {
  if (errors.length === 0) return ExitStatus.success;
  return Math.min(...new Set(errors.map(({ code }) => STATUS_BY_CODE[code] ?? ExitStatus.failure)));
}
