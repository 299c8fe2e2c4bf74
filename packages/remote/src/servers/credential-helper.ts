import { execFile } from "node:child_process";
import type { Environment } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { RemoteFault } from "../fault.js";
import type { Header, RemoteSettings } from "../settings.js";

const DEFAULT_LIFE_MS = 30 * 60_000;
/** A token is replaced this long before it expires. */
const MARGIN_MS = 10_000;
const LEAST_LIFE_MS = 1000;

export interface HelperContext {
  readonly cwd: string;
  readonly env: Environment;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
}

export interface Grant {
  readonly headers: readonly Header[];
  readonly expiresAt: number;
}

/** The helper for a host: its own, that of the nearest domain, or the one with no scope. The last of equals wins. */
export function helperFor(host: string, helpers: RemoteSettings["credentialHelpers"] = []): string | undefined {
  const closeness = (scope: string): number => {
    if (scope === host) return Number.MAX_SAFE_INTEGER;
    return scope === "" || (scope.startsWith("*.") && `.${host}`.endsWith(scope.slice(1))) ? scope.length : -1;
  };
  return helpers
    .filter(({ scope }) => closeness(scope) >= 0)
    .sort((a, b) => closeness(a.scope) - closeness(b.scope))
    .at(-1)?.program;
}

/** Speaks Bazel's protocol. Nothing that the helper prints is ever shown, since any of it may be a secret. */
export function askHelper(
  program: string,
  uri: string,
  { cwd, env, timeoutMs, signal }: HelperContext,
): Promise<Grant> {
  const fault = (problem: string): RemoteFault =>
    new RemoteFault("refused", `the credential helper \`${program}\` ${problem}`);
  return new Promise((resolve, reject) => {
    const options = { cwd, env, signal, timeout: Math.ceil(timeoutMs), killSignal: "SIGKILL" as const };
    const child = execFile(program, ["get"], options, (error, stdout) => {
      if (signal.aborted) return reject(signal.reason);
      if (typeof error?.code === "number") return reject(fault(`ended with status ${error.code}; run it to see why`));
      if (error) return reject(fault(error.killed ? "took too long" : `cannot run (${systemErrorCode(error)})`));
      const grant = parseGrant(stdout);
      return grant ? resolve(grant) : reject(fault('did not print JSON such as {"headers": {"NAME": ["VALUE"]}}'));
    });
    child.stdin?.on("error", () => {}).end(JSON.stringify({ uri }));
  });
}

function parseGrant(text: string): Grant | undefined {
  try {
    const { headers = {}, expires } = JSON.parse(text) as { headers?: Record<string, unknown[]>; expires?: string };
    const pairs = Object.entries(headers).flatMap(([name, values]) => values.map((value) => [name, value] as const));
    const isSound = (pair: readonly [string, unknown]): pair is Header =>
      /^[\w.-]+$/.test(pair[0]) && typeof pair[1] === "string" && /^[ -~]*$/.test(pair[1]);
    const end = expires ? Date.parse(expires) - MARGIN_MS : Date.now() + DEFAULT_LIFE_MS;
    if (!pairs.every(isSound) || Number.isNaN(end)) return undefined;
    return { headers: pairs, expiresAt: Math.max(end, Date.now() + LEAST_LIFE_MS) };
  } catch {
    return undefined;
  }
}
