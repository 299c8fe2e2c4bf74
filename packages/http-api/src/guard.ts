/** Decides who may use the port. Every request and every upgrade passes here before any route sees it. */
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIPv4, isIPv6 } from "node:net";
import { RbsError } from "@rbs/base";
import { TOKEN_PROTOCOL_PREFIX } from "@rbs/editor-sdk/schemas";

export interface Access {
  /** The address or name to listen on. */
  readonly host: string;
  /** Undefined lets in every program on this machine, and is allowed only on loopback. */
  readonly token: string | undefined;
  /** Names by which clients reach the server, beyond its own. `.example.org` also stands for all names below it. */
  readonly allowedHosts?: readonly string[] | undefined;
  /** Pages that may call the server, beyond its own. `*` is any. */
  readonly allowedOrigins?: readonly string[] | undefined;
}

export class Guard {
  private readonly tokenDigest: Buffer | undefined;
  private readonly hosts: readonly string[];
  private readonly origins: ReadonlySet<string>;

  /** Throws for settings that are malformed or unsafe. */
  constructor({ host, token, allowedHosts = [], allowedOrigins = [] }: Access) {
    const ownName = hostNameOf(host);
    if (!ownName || (!isIPv6(host) && /[:[]/.test(host))) {
      throw badSetting(`\`${host}\` is not a host`, "give an address or a name, such as 127.0.0.1, with no port");
    }
    if (token === undefined && !isLoopback(ownName)) {
      throw badSetting(`a server with no token cannot listen on \`${host}\``, "use a token, or listen on 127.0.0.1");
    }
    if (token === undefined && allowedOrigins.includes("*")) {
      throw badSetting("with no token, the origin `*` would let every web page in", "name the origins, or use a token");
    }
    if (token !== undefined && !/^[!-~]+$/.test(token)) {
      throw badSetting("the token must be visible ASCII with no spaces", "`openssl rand -hex 32` makes a good one");
    }
    this.tokenDigest = token === undefined ? undefined : digestOf(token);
    this.hosts = [ownName, ...allowedHosts.map(parseAllowedHost)];
    this.origins = new Set(allowedOrigins.map(parseAllowedOrigin));
  }

  /** Throws unless the request is meant for this server and comes from an allowed page, or from none. */
  checkSource({ headers, socket }: IncomingMessage): void {
    const { host = "", origin } = headers;
    const name = hostNameOf(host);
    // A page can point a name of its own at this address, and then be its own origin.
    if (!name || !this.isOurs(name, socket.localAddress)) {
      throw new RbsError("FORBIDDEN_HOST", `this server does not answer to the host \`${host}\``, {
        hint: "add it to `--allowed-hosts`",
      });
    }
    // An image or a script of another site is fetched with no Origin.
    const isEmbedded = headers["sec-fetch-site"] === "cross-site" && headers["sec-fetch-mode"] === "no-cors";
    if (origin === undefined ? isEmbedded : !this.allowsOrigin(origin.toLowerCase(), host.toLowerCase())) {
      throw new RbsError("FORBIDDEN_ORIGIN", `pages from \`${origin ?? "another site"}\` may not call this server`, {
        hint: "add the origin to `--allowed-origins`",
      });
    }
  }

  checkToken(request: IncomingMessage): void {
    if (!this.tokenDigest) return;
    const token = tokenOf(request);
    // Digests have one length, so the time tells nothing about the token's.
    if (token !== undefined && timingSafeEqual(digestOf(token), this.tokenDigest)) return;
    throw new RbsError("UNAUTHORIZED", token === undefined ? "this server needs a token" : "the token is wrong", {
      hint: "send `Authorization: Bearer TOKEN`, with the token in `.rbs/server.json`",
    });
  }

  private isOurs(name: string, localAddress = ""): boolean {
    if (isLoopback(name) || name === hostNameOf(localAddress.replace(/^::ffff:(?=\d+\.)/, ""))) return true;
    return this.hosts.some((allowed) => (allowed.startsWith(".") ? `.${name}`.endsWith(allowed) : name === allowed));
  }

  private allowsOrigin(origin: string, host: string): boolean {
    if (this.origins.has("*") || this.origins.has(origin)) return true;
    // Behind a proxy that ends TLS, the scheme is not known.
    return origin === `http://${host}` || origin === `https://${host}`;
  }
}

export function tokenOf({ headers }: IncomingMessage): string | undefined {
  const bearer = /^bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
  if (bearer !== undefined || !headers.upgrade) return bearer;
  const offers = (headers["sec-websocket-protocol"] ?? "").split(",").map((offer) => offer.trim());
  const offer = offers.find((protocol) => protocol.startsWith(TOKEN_PROTOCOL_PREFIX));
  return offer && Buffer.from(offer.slice(TOKEN_PROTOCOL_PREFIX.length), "base64url").toString();
}

function digestOf(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}

/** As a URL spells it: in lower case, with no port, and an IPv6 address in brackets. */
function hostNameOf(host: string): string | undefined {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}`;
  return /[\s/\\@?#*%]/.test(host) || !URL.canParse(url) ? undefined : new URL(url).hostname.replace(/\.$/, "");
}

function isLoopback(name: string): boolean {
  return name === "localhost" || name === "[::1]" || (isIPv4(name) && name.startsWith("127."));
}

function parseAllowedHost(text: string): string {
  const bare = text.replace(/^\*?\./, "");
  const name = hostNameOf(bare);
  if (name) return bare === text ? name : `.${name}`;
  throw badSetting(`\`${text}\` cannot be an allowed host`, "give a name, such as rbs.example.org or .example.org");
}

function parseAllowedOrigin(text: string): string {
  if (text === "*") return text;
  const url = URL.canParse(text) && !text.includes("*") ? new URL(text) : undefined;
  // Not `url.origin`, which is `null` for the schemes of editors and extensions.
  if (url?.host && url.pathname.length <= 1 && !url.search) return `${url.protocol}//${url.host}`.toLowerCase();
  throw badSetting(`\`${text}\` is not an origin`, "give a scheme and a host, such as https://editor.example.org");
}

function badSetting(message: string, hint: string): RbsError {
  return new RbsError("INVALID_FLAG", message, { hint });
}
