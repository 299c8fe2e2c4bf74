import { expect, test } from "vitest";
import { basic, makeIdentity, serve } from "../../packages/store/test/servers.js";
import { sha256 } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { built, complaint } from "./workspace.js";

const BODY = "0123456789".repeat(10_000);
const NO_PROXIES = Object.fromEntries(
  ["http_proxy", "https_proxy", "all_proxy", "no_proxy"]
    .flatMap((name) => [name, name.toUpperCase()])
    .map((name) => [name, undefined]),
);

/** A workspace with nothing cached, whose `@data` is at these addresses. It runs no action. */
function wanting(urls: string[], env = {}, digest = sha256(BODY)): Promise<TestWorkspace> {
  return TestWorkspace.create(
    { "WORKSPACE.rbs": `http_file(name = "data", urls = ${JSON.stringify(urls)}, sha256 = "${digest}")` },
    { cache: "empty", env: { ...NO_PROXIES, RBS_HTTP_BACKOFF: "0", ...env } },
  );
}

test("a download goes through the proxy, with the proxy's login", async () => {
  const origin = await serve((_, response) => response.end(BODY));
  const proxy = await serve((_, response) => response.end(BODY));
  await using workspace = await wanting([`${origin.url}/data`], {
    http_proxy: proxy.url.replace("//", "//me:secret@"),
  });
  expect(await built(workspace, "@data")).toBe(BODY);
  expect(proxy.requests.map(({ url, headers }) => [url, headers["proxy-authorization"]])).toEqual([
    [`${origin.url}/data`, basic("me:secret")],
  ]);
  expect(origin.requests).toEqual([]);
});

test("a private certificate is refused until the next command's environment names it", async () => {
  const identity = makeIdentity();
  const server = await serve((_, response) => response.end(BODY), identity);
  await using workspace = await wanting([`${server.url}/data`]);
  expect(await complaint(workspace, "build", "@data")).toMatchSnapshot();
  await workspace.write("authority.pem", identity.cert);
  await workspace.succeed({ env: { SSL_CERT_FILE: workspace.path("authority.pem") } }, "build", "@data");
});

test("a login from `.netrc` reaches its own server, and does not follow a redirect to another", async () => {
  const other = await serve((_, response) => response.end(BODY));
  const guarded = await serve(({ headers }, response) => {
    const location = `http://localhost:${other.port}/data`;
    response.writeHead(headers.authorization === basic("me:secret") ? 302 : 401, { location }).end();
  });
  await using workspace = await wanting([`${guarded.url}/data`]);
  await workspace.write("netrc", "machine 127.0.0.1 login me password secret");
  await workspace.succeed({ env: { NETRC: workspace.path("netrc") } }, "build", "@data");
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
});

test("a login in an address is never printed or pinned", async () => {
  const server = await serve((_, response, count) => response.writeHead(count <= 2 ? 401 : 200).end(BODY));
  await using workspace = await wanting([`${server.url.replace("//", "//me:secret@")}/data?token=hidden`], {}, "");
  const results = [await workspace.rbs("build", "@data"), await workspace.rbs("--json", "build", "@data")];
  results.push(await workspace.rbs("sync", "@data"));
  expect(results.map(({ status }) => status)).toEqual([1, 1, 0]);
  expect(JSON.stringify(results) + (await workspace.read("rbs.lock"))).not.toMatch(/secret|hidden/);
});

test("mirrors and further addresses are tried in order, a busy server again, and a cut file is resumed", async () => {
  const server = await serve(({ url, headers }, response, count) => {
    if (url !== "/second/data" || count === 3) return response.writeHead(count === 3 ? 503 : 404).end();
    if (headers.range)
      return response.writeHead(206, { "content-range": "bytes 40000-99999/100000" }).end(BODY.slice(40_000));
    return response
      .writeHead(200, { "content-length": BODY.length, etag: '"1"' })
      .write(BODY.slice(0, 40_000), () => response.destroy());
  });
  const RBS_MIRRORS = `${server.url}/origin/=${server.url}/first/,${server.url}/second/`;
  await using workspace = await wanting([`${server.url}/gone`, `${server.url}/origin/data`], { RBS_MIRRORS });
  const { stderr } = await workspace.succeed("build", "@data");
  expect(stderr).toMatch(/^Downloading /m);
  expect(await built(workspace, "@data")).toBe(BODY);
  expect(server.requests.slice(0, 3).map(({ url }) => url)).toEqual(["/gone", "/first/data", "/second/data"]);
  expect(server.requests.at(-1)!.headers.range).toBe("bytes=40000-");
});

test("a download that is always cut, or silent, is never used or pinned", async () => {
  const server = await serve((_, response, count) => {
    if (count === 1) response.writeHead(200, { "content-length": BODY.length }).write("cut", () => response.destroy());
    if (count > 2) response.end(BODY);
  });
  await using workspace = await wanting([`${server.url}/data`], { RBS_HTTP_RETRIES: "0" }, "");
  expect(await complaint(workspace, "build", "@data")).toMatchSnapshot();
  expect(await complaint(workspace, { env: { RBS_HTTP_TIMEOUT: "0.2" } }, "build", "@data")).toMatchSnapshot();
  expect(workspace.exists("rbs.lock")).toBe(false);
  expect(await built(workspace, "@data")).toBe(BODY);
});
