import { asDiagnostic } from "@rbs/daemon/client";
import type { ErrorBody } from "@rbs/editor-sdk/schemas";

/** Any other mistake of a user's is a 400. */
const STATUS_BY_CODE: Readonly<Record<string, number>> = {
  UNAUTHORIZED: 401,
  FORBIDDEN_HOST: 403,
  FORBIDDEN_ORIGIN: 403,
  PATH_OUTSIDE_ROOT: 403,
  READ_ONLY: 403,
  NOT_FOUND: 404,
  NO_LSP_PROVIDER: 404,
  PATH_NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  BODY_TOO_LARGE: 413,
  SEARCH_TIMEOUT: 422,
  UPGRADE_REQUIRED: 426,
  SYSTEM_ERROR: 500,
  LSP_SERVER_CANNOT_START: 502,
  SERVER_STOPPING: 503,
};

export interface Failure {
  readonly status: number;
  readonly body: ErrorBody;
}

/** What to tell a client about something thrown. A bug's stack goes only to the log. */
export function failureOf(error: unknown, log: (line: string) => void): Failure {
  const diagnostic = asDiagnostic(error);
  if (!diagnostic) {
    log(`bug: ${error instanceof Error ? error.stack : String(error)}`);
    const hint = "please report it, with the lines from the server's log";
    return { status: 500, body: { error: "this is a bug in RBS", code: "BUG", hint } };
  }
  const { code, message, hint, detail, location } = diagnostic;
  return { status: STATUS_BY_CODE[code] ?? 400, body: { error: message, code, hint, detail, location } };
}

export function failureHeaders({ status }: Failure): Record<string, string> {
  return { "Content-Type": "application/json", ...(status === 401 ? { "WWW-Authenticate": "Bearer" } : {}) };
}
