import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { createSecureContext, type SecureContext } from "node:tls";
import { type Environment, RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { loginIn } from "@rbs/store/internal";
import { isFault } from "../fault.js";
import type { Header, RemoteSettings } from "../settings.js";
import { askHelper, type Grant, helperFor } from "./credential-helper.js";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;
const LONGEST_QUOTE = 300;
/** A shorter text is no secret, and masking it would garble a message. */
const SHORTEST_SECRET = 4;

export interface EndpointOptions {
  readonly settings: RemoteSettings;
  readonly headers: readonly Header[] | undefined;
  /** Where and with what a credential helper runs. */
  readonly cwd: string;
  readonly env: Environment;
}

/** One server for one command: where it is, how to prove who we are, and how patient to be. */
export class Endpoint {
  readonly url: URL;
  /** The address with no login. */
  readonly shown: string;
  readonly instanceName: string;
  readonly timeoutMs: number;
  readonly retries: number;
  /** Present if the address asks for TLS. */
  readonly tls: SecureContext | undefined;
  readonly #options: EndpointOptions;
  readonly #fixed: readonly Header[];
  readonly #helper: string | undefined;
  readonly #secrets = new Set<string>();
  readonly #controller = new AbortController();
  #grant: { readonly answer: Promise<Grant>; expiresAt: number } | undefined;

  constructor(address: string, options: EndpointOptions) {
    const { settings, headers = [] } = options;
    const url = new URL(address);
    const login = loginIn(url);
    this.url = url;
    this.shown = url.protocol === "unix:" ? address : `${url.protocol}//${url.host}${url.pathname.replace(/\/$/, "")}`;
    this.instanceName = settings.instanceName ?? "";
    this.timeoutMs = (settings.timeoutSeconds ?? 60) * 1000;
    this.retries = settings.retries ?? 3;
    this.tls = ["grpcs:", "https:"].includes(url.protocol) ? secureContextOf(settings) : undefined;
    this.#options = options;
    this.#fixed = withOneLogin(login ? [["authorization", login], ...headers] : headers);
    this.#helper = helperFor(url.hostname, settings.credentialHelpers);
    this.#noteSecrets([...this.#fixed, ["", url.password]]);
  }

  /** Aborted by `stop`, which ends every call with the same reason. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  stop(reason: Error): void {
    this.#controller.abort(reason);
  }

  /** Makes a call with the current headers, and again after a fault that may pass. */
  async call<Result>(
    attempt: (headers: readonly Header[]) => Promise<Result>,
    retries = this.retries,
  ): Promise<Result> {
    for (let failures = 0, isRenewed = false; ; ) {
      this.signal.throwIfAborted();
      const grant = this.#currentGrant();
      try {
        return await attempt(grant ? withOneLogin([...this.#fixed, ...(await grant.answer).headers]) : this.#fixed);
      } catch (error) {
        this.signal.throwIfAborted();
        if (grant && !isRenewed && isFault(error, "denied")) {
          isRenewed = true;
          grant.expiresAt = 0;
        } else if (isFault(error, "down", "busy") && failures < retries) await this.backOff(failures++);
        else throw error;
      }
    }
  }

  /** The pauses double, and are spread so that clients do not come back in step. */
  async backOff(failures: number): Promise<void> {
    const length = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS) * (1 + Math.random() / 4);
    await pause(length, undefined, { signal: this.signal }).catch(() => this.signal.throwIfAborted());
  }

  /** A server's own words as they may be shown: on one line, and without any header that they repeat. */
  quote(words: string): string {
    // OpenSSL's way of saying so is a line of codes.
    if (this.tls && words.includes("wrong version number"))
      return `it does not speak TLS; for a server without it, write ${this.url.protocol.replace("s:", "://")}`;
    let text = words;
    for (const secret of this.#secrets) text = text.replaceAll(secret, "***");
    return text
      .replace(/[\s\p{Cc}]+/gu, " ")
      .trim()
      .slice(0, LONGEST_QUOTE);
  }

  #currentGrant(): { readonly answer: Promise<Grant>; expiresAt: number } | undefined {
    if (this.#helper === undefined || (this.#grant && Date.now() < this.#grant.expiresAt)) return this.#grant;
    const { cwd, env } = this.#options;
    const uri = this.shown.replace(/^grpc/, "http");
    const answer = askHelper(this.#helper, uri, { cwd, env, timeoutMs: this.timeoutMs, signal: this.signal });
    const grant = {
      expiresAt: Infinity,
      answer: answer.then((given) => {
        this.#noteSecrets(given.headers);
        grant.expiresAt = given.expiresAt;
        return given;
      }),
    };
    return (this.#grant = grant);
  }

  #noteSecrets(headers: readonly Header[]): void {
    for (const [, value] of headers)
      for (const part of [value, value.slice(value.indexOf(" ") + 1)])
        if (part.length >= SHORTEST_SECRET) this.#secrets.add(part);
  }
}

/** A call can carry only one `authorization`, so the last wins. Other headers may repeat. */
function withOneLogin(headers: readonly Header[]): readonly Header[] {
  const isLogin = ([name]: Header): boolean => name.toLowerCase() === "authorization";
  const last = headers.findLast(isLogin);
  return headers.filter((header) => header === last || !isLogin(header));
}

function secureContextOf({ tlsCertificate, tlsClientCertificate, tlsClientKey }: RemoteSettings): SecureContext {
  const hint = "give a file in PEM format";
  const read = (flag: string, path: string | undefined): Buffer | undefined => {
    if (path === undefined) return undefined;
    let bytes: Buffer;
    try {
      bytes = readFileSync(path);
    } catch (cause) {
      throw new RbsError("BAD_TLS_FILE", `cannot read \`${path}\` for \`--${flag}\` (${systemErrorCode(cause)})`, {
        hint,
      });
    }
    if (bytes.includes("-----BEGIN ")) return bytes;
    throw new RbsError("BAD_TLS_FILE", `\`${path}\` holds nothing that \`--${flag}\` can use`, { hint });
  };
  const ca = read("tls-certificate", tlsCertificate);
  const cert = read("tls-client-certificate", tlsClientCertificate);
  const key = read("tls-client-key", tlsClientKey);
  try {
    return createSecureContext({ ca, cert, key });
  } catch (cause) {
    const { reason = "they cannot be read" } = cause as { reason?: string };
    throw new RbsError("BAD_TLS_FILE", `cannot use \`${tlsClientCertificate}\` with \`${tlsClientKey}\`: ${reason}`, {
      hint: "give a certificate and its own key, in PEM format and with no passphrase",
    });
  }
}
