import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { json } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Fixture, PATIENTLY, TOKEN } from "../test/fixture.js";
import { type Access, Guard } from "./guard.js";
import { ROUTES, SOCKETS } from "./routes/table.js";

const EDITOR = "https://editor.example.org";
const AS_PROTOCOL = `rbs.token.${Buffer.from(TOKEN).toString("base64url")}`;

let fixture: Fixture;
beforeAll(async () => {
  fixture = await Fixture.start(
    { "src/a.txt": "needle", "../outside/secret.txt": "needle", "../workspace-2/secret.txt": "needle" },
    { allowedHosts: ["rbs.example.org", ".inner.test"], allowedOrigins: [`${EDITOR}/`, "vscode-webview://abc"] },
  );
  symlinkSync("../outside", fixture.files.path("link"));
});
afterAll(() => fixture[Symbol.asyncDispose]());

describe("the token", () => {
  test("every route and socket needs it", async () => {
    for (const authorization of [undefined, "Bearer wrong"]) {
      for (const { method, path } of [...ROUTES, { method: "GET", path: "/absent" }]) {
        const { status, headers, body } = await fixture.ask(path, { method, headers: { authorization } });
        expect([path, status, headers["www-authenticate"], body.code]).toEqual([path, 401, "Bearer", "UNAUTHORIZED"]);
      }
      const headers: Record<string, string> = authorization ? { authorization } : {};
      for (const { path } of SOCKETS) expect((await fixture.connect({ path, headers })).status).toBe(401);
    }
  });

  test.each([
    [`bearer ${TOKEN}`, 200],
    [`Bearer ${TOKEN}x`, 401],
    [`Bearer ${TOKEN.slice(0, -1)}`, 401],
    [`Basic ${TOKEN}`, 401],
    [TOKEN, 401],
    ["Bearer", 401],
  ])("`Authorization: %s` gets %i", async (authorization, status) => {
    expect((await fixture.ask("/healthz", { headers: { authorization } })).status).toBe(status);
  });

  test("a socket may send it as a subprotocol, which is not repeated", async () => {
    const { socket } = await fixture.connect({ headers: {}, protocols: [AS_PROTOCOL, "rbs"] });
    expect(socket.protocol).toBe("rbs");
    socket.close();
    expect((await fixture.connect({ headers: {}, protocols: ["rbs", "rbs.token.d3Jvbmc"] })).status).toBe(401);
  });

  test("it counts in no cookie or URL, and reaches no log", async () => {
    const headers = { authorization: undefined, cookie: `token=${TOKEN}`, "sec-websocket-protocol": AS_PROTOCOL };
    expect((await fixture.ask(`/api/search?q=private&token=${TOKEN}`, { headers })).status).toBe(401);
    for (const spelling of [TOKEN, encodeURIComponent(TOKEN)]) await fixture.ask(`/last/${spelling}`);
    await expect.poll(() => fixture.log.at(-1), PATIENTLY).toMatch(/^127\.0\.0\.1 GET \/last\/\*\*\* 404 \d+ms$/);
    expect(fixture.log.join("\n")).not.toMatch(/right|private|rbs\.token/);
  });
});

test.each([
  ["localhost:1", 200],
  ["[::1]", 200],
  ["RBS.example.org:8443", 200],
  ["inner.test", 200],
  ["a.b.inner.test", 200],
  ["other.example.org", 403],
  ["rbs.example.org.other.test", 403],
  ["winner.test", 403],
  ["127.0.0.1.other.test", 403],
  ["other.test@localhost", 403],
])("`Host: %s` gets %i", async (host, status) => {
  expect((await fixture.ask("/healthz", { headers: { host } })).status).toBe(status);
  const upgrade = await fixture.connect({ headers: { host, authorization: `Bearer ${TOKEN}` } });
  expect(upgrade.status).toBe(status === 200 ? 101 : status);
});

test.each([
  [EDITOR, 200],
  ["vscode-webview://abc", 200],
  ["own", 200],
  ["http://editor.example.org", 403],
  [`${EDITOR}.other.test`, 403],
  ["http://127.0.0.1:1", 403],
  ["null", 403],
])("`Origin: %s` gets %i", async (name, expected) => {
  const origin = name === "own" ? fixture.server.url : name;
  const { status, headers } = await fixture.ask("/healthz", { headers: { origin } });
  expect([status, headers["access-control-allow-origin"]]).toEqual([expected, expected === 200 ? origin : undefined]);
  expect((await fixture.connect({ origin })).status).toBe(expected === 200 ? 101 : expected);
});

test("an allowed page may ask before it has a token, and can read a refusal", async () => {
  const headers = { authorization: undefined, origin: EDITOR, "access-control-request-method": "POST" };
  const preflight = await fixture.ask("/api/search", { method: "OPTIONS", headers });
  expect(preflight.status).toBe(204);
  expect(preflight.headers["access-control-allow-headers"]).toContain("Authorization");
  expect(await fixture.ask("/api/search", { headers })).toMatchObject({
    status: 401,
    headers: { "access-control-allow-origin": EDITOR },
  });
  const failed = await fixture.ask("/api/search", { headers: { origin: EDITOR } });
  expect(failed).toMatchObject({ status: 400, headers: { "access-control-allow-origin": EDITOR } });
});

test("another site cannot embed a route", async () => {
  const headers = { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" };
  expect((await fixture.ask("/healthz", { headers })).status).toBe(403);
});

test("no path leads out of the workspace", async () => {
  const outside = ["..", "../outside", "src/../../outside", "../workspace-2", "link", "link/secret.txt", "link/absent"];
  for (const path of [...outside, fixture.files.path("../outside")]) {
    for (const route of ["/api/search", "/api/search/stream", "/api/files/fuzzy"]) {
      const { status } = await fixture.ask(`${route}?q=e&path=${encodeURIComponent(path)}`);
      expect([route, path, status]).toEqual([route, path, 403]);
    }
  }
  // Decoded once, this is a name.
  expect((await fixture.ask("/api/search?q=needle&path=%252e%252e")).status).toBe(404);
  expect((await fixture.ask("/api/search?q=needle")).body.results).toMatchObject([{ path: "src/a.txt" }]);
});

test.each([{}, { "transfer-encoding": "chunked" }, { connection: "close" }])(
  "too large a body gets 413: %j",
  async (headers) => {
    const sending = fixture.open("/api/search", { body: { query: "x".repeat(8 << 20) }, headers });
    // The client is not cut off while it sends.
    const [response] = await Promise.all([sending, once(sending.request, "finish")]);
    expect(response.statusCode).toBe(413);
    expect(await json(response)).toMatchObject({ error: "the body is larger than 1048576 bytes" });
    expect((await fixture.ask("/healthz")).status).toBe(200);
  },
);

test("too large a frame closes its socket", async () => {
  const { socket } = await fixture.connect();
  socket.send("x".repeat(100_000));
  expect((await once(socket, "close"))[0]).toBe(1009);
});

test.each<[Partial<Access>, string]>([
  [{ host: "0.0.0.0", token: undefined }, "a server with no token cannot listen on `0.0.0.0`"],
  [{ host: "::", token: undefined }, "a server with no token cannot listen on `::`"],
  [{ token: undefined, allowedOrigins: ["*"] }, "would let every web page in"],
  [{ host: "" }, "is not a host"],
  [{ host: "localhost:80" }, "is not a host"],
  [{ token: "" }, "visible ASCII"],
  [{ token: "two words" }, "visible ASCII"],
  [{ allowedHosts: ["*"] }, "cannot be an allowed host"],
  [{ allowedHosts: [EDITOR] }, "cannot be an allowed host"],
  [{ allowedOrigins: ["editor.example.org"] }, "is not an origin"],
  [{ allowedOrigins: [`${EDITOR}/page`] }, "is not an origin"],
])("the settings %j are refused", (settings, message) => {
  expect(() => new Guard({ host: "127.0.0.1", token: TOKEN, ...settings })).toThrow(message);
});
