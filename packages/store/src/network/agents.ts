import { readdirSync, readFileSync, statSync } from "node:fs";
import { Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";
import { delimiter, join } from "node:path";
import { createSecureContext, rootCertificates, type SecureContext } from "node:tls";
import type { Environment } from "@rbs/base";

const CERTIFICATE_VARIABLES = [
  "NODE_EXTRA_CA_CERTS",
  "SSL_CERT_FILE",
  "REQUESTS_CA_BUNDLE",
  "CURL_CA_BUNDLE",
  "PIP_CERT",
  "CONDA_SSL_VERIFY",
];

/** Idle connections close after this long, before most servers would drop them. */
const POOL = { keepAlive: true, timeout: 4000 } as const;

const agents = new Map<string, HttpAgent>();
const contexts = new Map<string, SecureContext | undefined>();

/** A pool of connections, shared by all requests that have the same proxy and trust the same certificates. */
export async function agentFor(url: URL, proxy: URL | undefined, env: Environment): Promise<HttpAgent> {
  const secure = url.protocol === "https:";
  const { trust, contextOf } = trustOf(secure || proxy?.protocol === "https:" ? env : {});
  const key = `${secure} ${proxy?.href} ${trust}`;
  const known = agents.get(key);
  if (known !== undefined) return known;
  const secureContext = contextOf();
  const options = secureContext === undefined ? POOL : { ...POOL, secureContext };
  const agent =
    proxy === undefined
      ? new (secure ? HttpsAgent : HttpAgent)(options)
      : (await import("./proxy-agents.js")).proxyAgent(proxy, secure, options);
  if (!agents.has(key)) agents.set(key, agent);
  return agents.get(key)!;
}

/** A name for the set of certificates to trust, and a function that loads them if there are more than Node's own. */
export function trustOf(env: Environment): { trust: string; contextOf: () => SecureContext | undefined } {
  const sources = certificateSources(env);
  const trust = JSON.stringify(sources);
  const contextOf = (): SecureContext | undefined => {
    if (!contexts.has(trust)) contexts.set(trust, secureContextOf(sources));
    return contexts.get(trust);
  };
  return { trust, contextOf };
}

interface Source {
  readonly path: string;
  readonly directory: boolean;
  /** Part of the key, so that a long-lived process notices an edit. */
  readonly changed: number;
}

/** A variable that names nothing is passed over, as other programs do: it matters only if a server needs it. */
function certificateSources(env: Environment): Source[] {
  const paths = [...CERTIFICATE_VARIABLES.map((name) => env[name]), ...(env.SSL_CERT_DIR?.split(delimiter) ?? [])];
  return [...new Set(paths)].flatMap((path) => {
    try {
      const facts = path ? statSync(path) : undefined;
      return path && facts ? [{ path, directory: facts.isDirectory(), changed: facts.ctimeMs }] : [];
    } catch {
      return [];
    }
  });
}

function secureContextOf(sources: readonly Source[]): SecureContext | undefined {
  const files = sources.flatMap(({ path, directory }) =>
    directory
      ? orNothing(() => readdirSync(path).filter((name) => /\.(?:\d+|pem|crt)$/.test(name))).map((name) =>
          join(path, name),
        )
      : [path],
  );
  const extra = files.flatMap((path) =>
    orNothing(
      () => readFileSync(path, "latin1").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [],
    ),
  );
  if (extra.length === 0) return undefined;
  // Parsing is the cost, and system bundles mostly repeat Node's roots and each other.
  const distinct = new Map([...rootCertificates, ...extra].map((text) => [text.replace(/\s+/g, ""), text]));
  return createSecureContext({ ca: [...distinct.values()] });
}

function orNothing(read: () => string[]): string[] {
  try {
    return read();
  } catch {
    return [];
  }
}
