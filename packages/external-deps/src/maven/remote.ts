import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { type Digest, type Environment, RbsError } from "@rbs/base";
import { redactUrl } from "@rbs/store/internal";
import type { EcosystemContext } from "../ecosystem.js";
import { type Coordinates, fileNameOf, formatCoordinates, pathOf } from "./coordinates.js";

/** A repository as the user's settings have it. */
export interface Remote {
  /** Ends in `/`, and holds any login. */
  readonly url: string;
  /** From the settings. Without one, the usual variables count. */
  readonly proxy: string | undefined;
}

/** `words` are those of the resolver's `repository` line. */
export function remoteOf(words: readonly string[]): Remote {
  const [url = "", user, password, host, port, proxyUser, proxyPassword] = words;
  const withLogin = (text: string, name = "", secret = ""): string => {
    if (!URL.canParse(text))
      throw new RbsError("BAD_SETTING", `\`${redactUrl(text)}\` in settings.xml is not an address`);
    const address = new URL(text);
    if (name) Object.assign(address, { username: encodeURIComponent(name), password: encodeURIComponent(secret) });
    return address.href.replace(/\/?$/, "/");
  };
  return {
    url: withLogin(url, user, password),
    proxy: host ? withLogin(`http://${host}:${port}`, proxyUser, proxyPassword) : undefined,
  };
}

export function proxyVariables({ proxy }: Remote): Environment {
  return proxy === undefined ? {} : { http_proxy: proxy, https_proxy: proxy, no_proxy: "", NO_PROXY: "" };
}

function through(remote: Remote, context: EcosystemContext): EcosystemContext {
  return remote.proxy === undefined ? context : { ...context, env: { ...context.env, ...proxyVariables(remote) } };
}

/** A small file that is kept until it changes. Nothing if the repository lacks it. */
export async function pageOf(remote: Remote, path: string, context: EcosystemContext): Promise<Buffer | undefined> {
  return (await context.store.downloads.page({ url: remote.url + path }, through(remote, context)))?.body;
}

export interface Downloaded {
  readonly path: string;
  readonly digest: Digest;
  readonly size: number;
}

/**
 * The file from the cache, or else the first repository that has it. Without a digest it is checked against the
 * repository's own. Nothing if none has it.
 */
export async function download(
  { coordinates, sha256 }: { coordinates: Coordinates; sha256: Digest | undefined },
  remotes: () => Promise<readonly Remote[]>,
  context: EcosystemContext,
): Promise<Downloaded | undefined> {
  const path = pathOf(coordinates);
  const request = { sha256: sha256 && [sha256], description: fileNameOf(coordinates) };
  const orNothing = (code: string) => (error: unknown) => {
    if (error instanceof RbsError && error.code === code) return undefined;
    throw error;
  };
  // Finding the repositories starts a JVM, which a cached file does not need.
  const cached =
    sha256 && (await context.store.downloads.file({ ...request, urls: [] }, context).catch(orNothing("BAD_URL")));
  if (cached) return cached;
  for (const remote of await remotes()) {
    const file = await context.store.downloads
      .file({ ...request, urls: [remote.url + path] }, through(remote, context))
      .catch(orNothing("DOWNLOAD_NOT_FOUND"));
    if (file === undefined) continue;
    if (sha256 === undefined) await verify(coordinates, file, await pageOf(remote, `${path}.sha1`, context));
    return file;
  }
  return undefined;
}

async function verify(coordinates: Coordinates, file: Downloaded, published: Buffer | undefined): Promise<void> {
  const expected = /\b[0-9a-f]{40}\b/.exec(published?.toString().toLowerCase() ?? "")?.[0];
  const actual = createHash("sha1")
    .update(await readFile(file.path))
    .digest("hex");
  if (expected === undefined || expected === actual) return;
  throw new RbsError(
    "DIGEST_MISMATCH",
    `\`${formatCoordinates(coordinates)}\` differs from its repository's checksum`,
    {
      detail: `expected SHA-1 ${expected}\n     got SHA-1 ${actual}`,
      hint: "nothing was pinned; run `rbs sync` to try again, or use another mirror",
    },
  );
}
