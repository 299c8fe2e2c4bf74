import { type FetchContext, RbsError } from "@rbs/base";
import { sleep } from "../waiting.js";
import { redactUrl } from "./address.js";
import { networkSettings } from "./settings.js";

const LONGEST_PAUSE_MS = 30_000;

interface FailureDetails {
  /** Whether trying the same address again could help. */
  readonly transient: boolean;
  /** The attempt got further than any before it, so it does not count against the retries. */
  readonly advanced?: boolean;
  readonly retryAfterMs?: number | undefined;
  readonly hint?: string | undefined;
}

/** What went wrong at one address. It has no `cause`, since a library's message could hold a login. */
export class AddressFailure extends RbsError {
  readonly details: FailureDetails;

  constructor(code: string, message: string, details: FailureDetails) {
    super(code, message, { hint: details.hint });
    this.details = details;
  }
}

export function statusFailure(response: {
  status: number;
  url: string;
  header(name: string): string | undefined;
}): AddressFailure {
  const { status } = response;
  const shown = redactUrl(response.url);
  if (status === 401 || status === 403) {
    return new AddressFailure("LOGIN_REFUSED", `${shown} needs a login, or refused the one given (HTTP ${status})`, {
      transient: false,
      hint: `check the login for \`${new URL(response.url).hostname}\` in ~/.netrc or in the address`,
    });
  }
  if (status === 407) {
    return new AddressFailure("LOGIN_REFUSED", `the proxy refused the login for ${shown} (HTTP 407)`, {
      transient: false,
      hint: "check the login in HTTPS_PROXY and HTTP_PROXY",
    });
  }
  if (status === 404 || status === 410) {
    return new AddressFailure("DOWNLOAD_NOT_FOUND", `${shown} was not found (HTTP ${status})`, { transient: false });
  }
  if (status < 500 && status !== 408 && status !== 429) {
    return new AddressFailure("DOWNLOAD_FAILED", `${shown} answered HTTP ${status}`, { transient: false });
  }
  const after = response.header("retry-after") ?? "";
  const retryAfterMs = /^\d+$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now();
  return new AddressFailure("SERVER_FAILED", `the server failed with HTTP ${status} for ${shown}`, {
    transient: status !== 501,
    retryAfterMs: retryAfterMs > 0 ? retryAfterMs : undefined,
    hint: "try again later",
  });
}

export function isCertificateFault(error: unknown): boolean {
  return (
    error instanceof Error && "code" in error && /CERT|SELF_SIGNED|UNABLE_TO_VERIFY|INVALID_CA/.test(String(error.code))
  );
}

export function connectionFailure(error: unknown, url: string, proxy: URL | undefined): AddressFailure {
  const code = error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : "closed";
  const shown = redactUrl(url) + (proxy === undefined ? "" : ` through the proxy ${proxy.host}`);
  if (isCertificateFault(error)) {
    return new AddressFailure("BAD_CERTIFICATE", `the certificate of ${shown} is not trusted (${code})`, {
      transient: false,
      hint: "if your network has its own certificate authority, name its file in SSL_CERT_FILE or NODE_EXTRA_CA_CERTS",
    });
  }
  const unreached = ["ENOTFOUND", "EAI_AGAIN", "ECONNREFUSED", "ENETUNREACH", "EHOSTUNREACH"].includes(code);
  const problem = unreached ? `cannot reach ${shown}` : `the connection to ${shown} broke off`;
  return new AddressFailure("CONNECTION_FAILED", `${problem} (${code})`, {
    transient: code !== "ENOTFOUND" && code !== "EPROTO",
    hint: "check the network and the proxy variables, or pass --offline to use only what is cached",
  });
}

/**
 * The result of the first address that works. Each round tries all that are still worth trying, so a dead mirror does
 * not hold up a live one, and the pause between rounds doubles.
 */
export async function firstThatWorks<T>(
  request: { addresses: readonly URL[]; description: string; verb?: string },
  context: FetchContext,
  attempt: (address: URL) => Promise<T>,
): Promise<T> {
  const { retries, backoffMs } = networkSettings(context.env);
  const failures = new Map<URL, AddressFailure>();
  let open = request.addresses.filter((address) => !context.offline || address.protocol === "file:");
  if (open.length === 0) throw offlineError(request.description);
  for (let round = 0; ; round++) {
    for (const address of open) {
      do {
        context.signal?.throwIfAborted();
        try {
          return await attempt(address);
        } catch (error) {
          if (!(error instanceof AddressFailure)) throw error;
          failures.set(address, error);
        }
      } while (failures.get(address)?.details.advanced && retries > 0);
    }
    open = open.filter((address) => failures.get(address)?.details.transient);
    if (open.length === 0 || round === retries)
      throw summarize(`${request.verb ?? "download"} ${request.description}`, [...failures.values()]);
    const asked = Math.min(...open.map((address) => failures.get(address)?.details.retryAfterMs ?? 0));
    const pause = Math.max(asked, backoffMs * 2 ** round * (0.75 + Math.random() / 2));
    await sleep(Math.min(pause, LONGEST_PAUSE_MS), context.signal);
  }
}

export function offlineError(description: string): RbsError {
  return new RbsError("OFFLINE", `${description} is not in the cache, and --offline forbids downloading it`, {
    hint: "run the command once without --offline",
  });
}

/** A wrong digest matters most, and "not found" least: a mirror need not have everything. */
function summarize(task: string, failures: readonly AddressFailure[]): RbsError {
  const chief =
    failures.find(({ code }) => code === "DIGEST_MISMATCH") ??
    failures.find(({ code }) => code !== "DOWNLOAD_NOT_FOUND") ??
    failures[0]!;
  const others = failures.filter((failure) => failure !== chief).map(({ message }) => `also: ${message}`);
  return new RbsError(chief.code, `cannot ${task}: ${chief.message}`, {
    detail: others.length > 0 ? others.join("\n") : undefined,
    hint: chief.hint,
  });
}
