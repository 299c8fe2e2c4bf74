import { writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { connect, type Socket } from "node:net";
import { join } from "node:path";
import type { Environment } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { failureOf, temporaryFolder } from "../../test/folders.js";
import { peers } from "../../test/processes.js";
import { basic, makeIdentity, offline, online, serve } from "../../test/servers.js";
import { httpRequest } from "../index.js";
import { redactUrl } from "../internal.js";
import { netrcLogin } from "./netrc.js";
import { proxyFor } from "./proxy.js";

async function text(url: string, env: Environment = {}, headers: Record<string, string> = {}): Promise<string> {
  return (await (await httpRequest(url, { headers }, online(env))).bytes()).toString();
}

function fileOf(content: string): string {
  const path = join(temporaryFolder(), "file");
  writeFileSync(path, content);
  return path;
}

test("a failure is retried, and its last answer returned", async () => {
  const { url } = await serve((_, response, count) => response.writeHead(count === 6 ? 200 : 502).end(`try ${count}`));
  expect([await text(url), await text(url)]).toEqual(["try 4", "try 6"]);
});

test("HEAD gives the headers, and offline nothing is sent", async () => {
  const { url, requests } = await serve((_, response) => response.setHeader("x-size", "3").end());
  const response = await httpRequest(url, { method: "HEAD" }, online());
  response.discard();
  expect(response.header("X-Size")).toBe("3");
  expect((await failureOf(httpRequest(url, {}, offline))).code).toBe("OFFLINE");
  expect(requests.map(({ method }) => method)).toEqual(["HEAD"]);
});

test("RBS_MIRRORS replaces the longest prefix, with each mirror in turn", async () => {
  const { url, requests } = await serve((request, response) =>
    response.writeHead(request.url?.startsWith("/second") ? 200 : 404).end(),
  );
  await text(`${url}/origin/a.zip`, {
    RBS_MIRRORS: `${url}/=${url}/wide/\n${url}/origin/=${url}/first/,${url}/second/`,
  });
  expect(requests.map((request) => request.url)).toEqual(["/first/a.zip", "/second/a.zip"]);
});

test.each([
  { RBS_MIRRORS: "nonsense" },
  { RBS_HTTP_TIMEOUT: "soon" },
  { RBS_HTTP_RETRIES: "1.5" },
  { ALL_PROXY: "socks5://a:secret@proxy.example.org" },
])("%j is refused by name", async (env) => {
  const error = await failureOf(text((await serve(() => {})).url, env));
  expect(error.code).toBe("BAD_SETTING");
  expect(error.message).toContain(Object.keys(env)[0]);
  expect(error.message).not.toContain("secret");
});

describe("logins", () => {
  test("follow a redirect within the origin, and no further", async () => {
    const other = await serve((_, response) => response.end());
    const home = await serve((request, response) =>
      response.writeHead(302, { location: request.url === "/a" ? "/b" : other.url }).end(),
    );
    await text(`${home.url.replace("//", "//me:p%40ss@")}/a`);
    await text(`${home.url}/a`, { NETRC: fileOf("machine 127.0.0.1 login net password rc") });
    await text(`${home.url}/a`, { NETRC: fileOf("default login any password where") });
    await text(`${home.url}/a`, {}, { Authorization: "Bearer t", "X-Api-Key": "k", Accept: "a/b" });
    expect(home.requests.map(({ headers }) => headers.authorization)).toEqual(
      [basic("me:p@ss"), basic("net:rc"), basic("any:where"), "Bearer t"].flatMap((login) => [login, login]),
    );
    expect(other.requests.map(({ headers }) => headers.authorization ?? headers["x-api-key"])).toEqual(
      Array(4).fill(undefined),
    );
    expect(other.requests.at(-1)?.headers.accept).toBe("a/b");
  });

  test("are in no error", async () => {
    const { url } = await serve((request) => request.socket.destroy());
    for (const address of [`${url.replace("//", "//me:secret@")}/?token=secret`, "ftp://me:secret@example.org"]) {
      const error = await failureOf(text(address));
      expect(JSON.stringify([error, String(error.cause)])).not.toContain("secret");
    }
  });

  test.each([
    ["https://me:pw@example.org/a@b?v=1", "https://example.org/a@b?v=1"],
    ["https://token@example.org", "https://example.org"],
    ["https://me:p@w@example.org/", "https://example.org/"],
    ["https://me:p/w#@example.org/", "https://example.org/"],
    ["me:pw@example.org/x", "example.org/x"],
    ["https://example.org/f?X-Amz-Signature=abc&v=2", "https://example.org/f?X-Amz-Signature=***&v=2"],
    ["https://example.org/t/ab-0123456789abcdef/c/", "https://example.org/t/***/c/"],
    ["file:///a/@b/c", "file:///a/@b/c"],
  ])("%s is shown as %s", (url, shown) => expect(redactUrl(url)).toBe(shown));

  test(".netrc may have comments, macros and quotes", () => {
    const env = {
      NETRC: fileOf(`# machine b.example.org login commented
        macdef init\nmachine b.example.org login macro\n
        machine A.example.org login a account x password "two \\"words\\""
        machine b.example.org\n  login b\n  password #1
        default login d password d`),
    };
    const login = (host: string, useDefault = false): string | undefined => netrcLogin(host, env, { useDefault });
    expect([login("a.example.org"), login("b.example.org")]).toEqual([basic('a:two "words"'), basic("b:#1")]);
    expect([login("example.org"), login("example.org", true)]).toEqual([undefined, basic("d:d")]);
  });
});

test.each(["/again", "file:///nothing"])("redirecting to %s is refused", async (location) => {
  const { url } = await serve((_, response) => response.writeHead(307, { location }).end());
  expect((await failureOf(text(url))).code).toBe("BAD_REDIRECT");
});

describe("certificates", () => {
  test.each(["NODE_EXTRA_CA_CERTS", "SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"])(
    "come from %s of each request",
    async (name) => {
      const identity = makeIdentity();
      const { url } = await serve((_, response) => response.end("secure"), identity);
      expect(await text(url, { CURL_CA_BUNDLE: "/no/such/file", [name]: fileOf(identity.cert) })).toBe("secure");
      expect((await failureOf(text(url))).code).toBe("BAD_CERTIFICATE");
    },
  );

  test("an unverified answer may not drop to plain HTTP", async () => {
    const identity = makeIdentity();
    const plain = await serve((_, response) => response.end());
    const { url } = await serve((_, response) => response.writeHead(302, { location: plain.url }).end(), identity);
    expect((await failureOf(text(url, { SSL_CERT_FILE: fileOf(identity.cert) }))).code).toBe("BAD_REDIRECT");
    expect(plain.requests).toEqual([]);
  });
});

describe("proxies", () => {
  test("carry plain requests, with their own login", async () => {
    const origin = await serve((_, response) => response.end("direct"));
    const proxy = await serve((request, response) =>
      response.end(`${request.url} ${request.headers["proxy-authorization"]}`),
    );
    const env = { HTTP_PROXY: `me:pw@127.0.0.1:${proxy.port}` };
    for (const path of ["/a", "/b"])
      expect(await text(origin.url + path, env)).toBe(`${origin.url}${path} ${basic("me:pw")}`);
    expect(await text(origin.url, { ...env, no_proxy: "127.0.0.1" })).toBe("direct");
  });

  test("work in a bundle", async () => {
    const proxy = await serve((_, response) => response.end("proxied"));
    const program = "console.log(String(await (await rbs.httpRequest(url, {}, { env: { ALL_PROXY: url } })).bytes()));";
    expect(await peers()(program, { url: proxy.url }).line()).toBe("proxied");
    expect(proxy.requests[0]?.url).toBe(`${proxy.url}/`);
  });

  test("tunnel secure requests, or refuse to", async () => {
    const identity = makeIdentity();
    const origin = await serve((_, response) => response.end("through"), identity);
    const proxy = await serve(() => {});
    proxy.server.on("connect", (request: IncomingMessage, client: Socket) => {
      client.on("error", () => {});
      if (request.headers["proxy-authorization"] !== basic("me:pw")) return void client.end("HTTP/1.1 407 No\r\n\r\n");
      client.write("HTTP/1.1 200 OK\r\n\r\n");
      client.pipe(connect(origin.port, "127.0.0.1").on("error", () => {})).pipe(client);
    });
    const env = { SSL_CERT_FILE: fileOf(identity.cert), https_proxy: proxy.url };
    const refused = await httpRequest(origin.url, {}, online(env));
    refused.discard();
    expect(refused.status).toBe(407);
    expect(await text(origin.url, { ...env, https_proxy: proxy.url.replace("//", "//me:pw@") })).toBe("through");
    expect(origin.requests.map(({ headers }) => headers["proxy-authorization"])).toEqual([undefined]);
  });

  test.each([
    ["*", "a.example.org", false],
    ["other.example.org, example.org", "a.example.org", false],
    [".example.org", "example.org", false],
    ["*.EXAMPLE.org", "a.example.org", false],
    ["ample.org", "example.org", true],
    ["example.org:443", "example.org", false],
    ["example.org:8443", "example.org", true],
    ["192.0.2.0/24", "192.0.2.7", false],
    ["192.0.2.0/24", "198.51.100.7", true],
    ["::1", "[::1]", false],
    ["[::1]:443", "[::1]", false],
  ])("with NO_PROXY=%s, %s is proxied: %s", (NO_PROXY, host, proxied) => {
    const proxy = proxyFor(new URL(`https://${host}/`), { ALL_PROXY: "proxy.example.org:3128", NO_PROXY });
    expect(proxy?.href).toBe(proxied ? "http://proxy.example.org:3128/" : undefined);
  });
});
