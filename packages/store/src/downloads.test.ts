import { randomBytes } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { type FetchContext, type Progress, sha256 } from "@rbs/base";
import { describe, expect, test, vi } from "vitest";
import { failureOf, temporaryFolder } from "../test/folders.js";
import { peers } from "../test/processes.js";
import { offline, online, serve } from "../test/servers.js";
import { Store } from "./index.js";
import { removeTree, writeFileAtomic } from "./internal.js";

const BODY = randomBytes(200_000);
const DIGEST = sha256(BODY);

function get(store: Store, urls: string | string[], context: FetchContext = online()) {
  return store.downloads.file({ urls: [urls].flat(), sha256: [DIGEST], description: "the tool" }, context);
}

/** Honours `Range`. After `most` bytes it goes silent, with the connection open. */
function sendBody(request: IncomingMessage, response: ServerResponse, most = Infinity): void {
  const start = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0);
  if (start >= BODY.length) return void response.writeHead(416).end();
  if (start > 0) response.setHeader("content-range", `bytes ${start}-${BODY.length - 1}/${BODY.length}`);
  response.writeHead(start > 0 ? 206 : 200, { "content-length": BODY.length - start, etag: '"one"' });
  if (start + most >= BODY.length) response.end(BODY.subarray(start));
  else response.write(BODY.subarray(start, start + most));
}

describe("a file", () => {
  test("is fetched once, with progress, and then needs no address or network", async () => {
    const cache = temporaryFolder();
    const { url, requests } = await serve((request, response) => sendBody(request, response));
    const events: Progress[] = [];
    const context = { ...online(), onProgress: (event: Progress) => events.push(event) };
    const [file] = await Promise.all([1, 2, 3].map(() => get(new Store(cache), url, context)));
    expect(sha256(readFileSync(file!.path))).toBe(DIGEST);
    expect(requests).toHaveLength(1);
    const done = { state: "done", description: "Downloading the tool", received: BODY.length, total: BODY.length };
    expect(events).toContainEqual(expect.objectContaining(done));
    const urls = vi.fn(async () => [url]);
    const request = { urls, sha256: [sha256("other"), DIGEST], description: "it" };
    expect(await new Store(cache).downloads.file(request, offline)).toEqual(file);
    expect(urls).not.toHaveBeenCalled();
  });

  test("with a wrong digest is refused, naming both, and is not kept", async () => {
    const store = new Store(temporaryFolder());
    const { url, requests } = await serve((_, response) => response.end("evil"));
    const error = await failureOf(get(store, url));
    expect(error.code).toBe("DIGEST_MISMATCH");
    expect(error.message).toContain(`expected ${DIGEST}\n  got      ${sha256("evil")}`);
    expect(requests).toHaveLength(1);
    expect(readdirSync(join(store.directory, "downloads"), { recursive: true })).toEqual(["partial"]);
  });

  test("that was damaged in the cache is fetched again", async () => {
    const store = new Store(temporaryFolder());
    const { url } = await serve((_, response) => response.end(BODY));
    const { path } = await get(store, url);
    chmodSync(path, 0o644);
    writeFileSync(path, Buffer.alloc(BODY.length));
    expect((await failureOf(get(store, url, offline))).message).toMatch(/^the tool is not in the cache, and --offline/);
    expect(sha256(readFileSync((await get(store, url)).path))).toBe(DIGEST);
  });

  test("comes from the first mirror that has it right", async () => {
    const { url, requests } = await serve(({ url: path }, response) => {
      response.statusCode = Number(path?.slice(1)) || 200;
      response.end(path === "/good" ? BODY : "other");
    });
    const store = new Store(temporaryFolder());
    const error = await failureOf(get(store, [`${url}/404`, `${url}/403`]));
    expect([error.code, error.detail]).toEqual(["LOGIN_REFUSED", `also: ${url}/404 was not found (HTTP 404)`]);
    await get(
      store,
      ["404", "503", "wrong", "good", "unused"].map((name) => `${url}/${name}`),
    );
    expect(requests.slice(2).map((request) => request.url)).toEqual(["/404", "/503", "/wrong", "/good"]);
  });

  test.each([
    [503, "SERVER_FAILED", 3],
    [429, "SERVER_FAILED", 3],
    [401, "LOGIN_REFUSED", 1],
    [410, "DOWNLOAD_NOT_FOUND", 1],
    [400, "DOWNLOAD_FAILED", 1],
  ])("answered with %i is %s after %i requests", async (status, code, count) => {
    const { url, requests } = await serve((_, response) => response.writeHead(status).end());
    const error = await failureOf(get(new Store(temporaryFolder()), url, online({ RBS_HTTP_RETRIES: "2" })));
    expect([error.code, requests.length]).toEqual([code, count]);
    expect(error.message).toContain(`HTTP ${status}`);
  });

  test("that stalls is resumed for as long as it advances", async () => {
    const { url, requests } = await serve((request, response) => sendBody(request, response, 50_000));
    await get(new Store(temporaryFolder()), url, online({ RBS_HTTP_TIMEOUT: "0.3", RBS_HTTP_RETRIES: "2" }));
    expect(requests.map(({ headers }) => headers.range)).toContain("bytes=150000-");
  });

  test("from a silent server times out", async () => {
    const { url } = await serve(() => {});
    const error = await failureOf(get(new Store(temporaryFolder()), url, online({ RBS_HTTP_TIMEOUT: "0.02" })));
    expect(error.code).toBe("DOWNLOAD_TIMEOUT");
  });

  test.each([{ "content-length": 1000 }, {}])("that is always cut is never used, with headers %j", async (headers) => {
    const { url } = await serve((_, response) =>
      response.writeHead(200, headers).write("half", () => response.destroy()),
    );
    const request = { urls: [url], description: "it" };
    const error = await failureOf(new Store(temporaryFolder()).downloads.file(request, online()));
    expect(error.code).toBe("CONNECTION_FAILED");
  });

  test("is resumed after its process was killed", async () => {
    const cache = temporaryFolder();
    const { url, requests } = await serve((request, response, count) =>
      sendBody(request, response, count === 1 ? 1000 : Infinity),
    );
    const program =
      'await new rbs.Store(cache).downloads.file({ urls: [url], sha256: [DIGEST], description: "" }, { env: {} });';
    const peer = peers()(program, { cache, url, DIGEST });
    const partial = join(cache, "v1/downloads/partial", sha256(DIGEST));
    await vi.waitFor(() => expect(readFileSync(partial)).toHaveLength(1000), { timeout: 60_000 });
    await peer.kill();
    await get(new Store(cache), url);
    expect(requests.map(({ headers }) => headers.range)).toEqual([undefined, "bytes=1000-"]);
  });

  test.each([
    ["wrong", Buffer.from("junk"), 2],
    ["too long", Buffer.alloc(BODY.length + 1), 2],
    ["whole", BODY, 1],
  ])("is right after a partial file that is %s", async (_, bytes, count) => {
    const store = new Store(temporaryFolder());
    writeFileAtomic(join(store.directory, "downloads/partial", sha256(DIGEST)), bytes);
    const { url, requests } = await serve((request, response) => sendBody(request, response));
    expect(sha256(readFileSync((await get(store, url)).path))).toBe(DIGEST);
    expect(requests).toHaveLength(count);
  });

  test("with no digest is resumed only if unchanged, is fetched anew, and serves offline", async () => {
    const { downloads } = new Store(temporaryFolder());
    const { url, requests } = await serve((request, response, count) =>
      count === 1 ? sendBody(request, response, 1000) : response.end(`version ${count}`),
    );
    const request = { urls: [url], description: "it" };
    const first = await downloads.file(request, online({ RBS_HTTP_TIMEOUT: "0.5" }));
    expect(requests[1]?.headers).toMatchObject({ range: "bytes=1000-", "if-range": '"one"' });
    expect(first.digest).toBe(sha256(`version ${requests.length}`));
    const second = await downloads.file(request, online());
    expect(second.digest).not.toBe(first.digest);
    expect(await downloads.file(request, offline)).toEqual(second);
  });

  test("keeps its bytes when the server calls them an encoding", async () => {
    const packed = gzipSync("tar");
    const { url } = await serve((_, response) => response.setHeader("content-encoding", "gzip").end(packed));
    const file = await new Store(temporaryFolder()).downloads.file({ urls: [url], description: "it" }, online());
    expect(file.digest).toBe(sha256(packed));
  });

  test("survives the cache being deleted under it", async () => {
    const store = new Store(temporaryFolder());
    const { url } = await serve((_, response) => response.end(BODY));
    const onProgress = vi.fn().mockImplementationOnce(() => removeTree(store.directory));
    expect(sha256(readFileSync((await get(store, url, { ...online(), onProgress })).path))).toBe(DIGEST);
  });

  test("that cannot be kept is explained", async () => {
    const cache = join(temporaryFolder(), "file");
    writeFileSync(cache, "");
    const { url } = await serve((_, response) => response.end(BODY));
    expect((await failureOf(get(new Store(cache), url))).code).toBe("CACHE_UNWRITABLE");
  });

  test("stops with the signal's reason", async () => {
    const stop = new AbortController();
    const { url } = await serve((request, response) => sendBody(request, response, 10));
    const context = { ...online(), signal: stop.signal, onProgress: () => stop.abort("stop") };
    await expect(get(new Store(temporaryFolder()), url, context)).rejects.toBe("stop");
  });

  test("may be local, even offline", async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "a b"), BODY);
    const urls = ["missing", "a b"].map((name) => pathToFileURL(join(folder, name)).href);
    expect((await get(new Store(folder), urls, offline)).size).toBe(BODY.length);
  });

  test("shares a bounded number of kept connections with others", async () => {
    const { url, requests } = await serve((request, response) => response.end(request.url));
    const { downloads } = new Store(temporaryFolder());
    const context = online({ RBS_HTTP_CONNECTIONS: "2" });
    await Promise.all(
      Array.from({ length: 20 }, (_, n) => downloads.file({ urls: [`${url}/${n}`], description: "" }, context)),
    );
    expect(new Set(requests.map(({ socket }) => socket)).size).toBeLessThanOrEqual(2);
  });
});

describe("a page", () => {
  test.each([
    ["etag", '"v1"', "if-none-match"],
    ["last-modified", "Wed, 01 Jan 2020 00:00:00 GMT", "if-modified-since"],
  ])("is revalidated by its %s, under any login", async (name, value, condition) => {
    const { url, requests } = await serve((request, response) => {
      if (request.url === "/old") response.writeHead(301, { location: "/new/" }).end();
      else if (request.headers[condition] === value) response.writeHead(304).end();
      else
        response
          .writeHead(200, { [name]: value, "content-type": "text/html", "content-encoding": "gzip" })
          .end(gzipSync("hi"));
    });
    const { downloads } = new Store(temporaryFolder());
    const page = { url: `${url}/new/`, contentType: "text/html", body: Buffer.from("hi") };
    expect(await downloads.page({ url: `${url.replace("//", "//a:b@")}/old` }, online())).toEqual(page);
    expect(await downloads.page({ url: `${url.replace("//", "//c:d@")}/old` }, online())).toEqual(page);
    expect(requests.at(-1)?.headers[condition]).toBe(value);
    expect(await downloads.page({ url: `${url}/old` }, offline)).toEqual(page);
    expect((await failureOf(downloads.page({ url: `${url}/old`, accept: "other" }, offline))).code).toBe("OFFLINE");
  });

  test("is not asked for within its max-age, unless the copy is damaged", async () => {
    const { url } = await serve((_, response, count) =>
      response.setHeader("cache-control", "max-age=600").end(`${count}`),
    );
    const store = new Store(temporaryFolder());
    const text = async (): Promise<string | undefined> =>
      (await store.downloads.page({ url }, online()))?.body.toString();
    expect([await text(), await text()]).toEqual(["1", "1"]);
    const folder = join(store.directory, "downloads/pages");
    writeFileSync(join(folder, readdirSync(folder)[0]!), "!", { flag: "a" });
    expect(await text()).toBe("2");
  });

  test("that is absent is undefined, offline too, but a refusal or a failure is an error", async () => {
    const { url } = await serve((request, response) => response.writeHead(Number(request.url?.slice(1))).end());
    const { downloads } = new Store(temporaryFolder());
    expect(await downloads.page({ url: `${url}/404` }, online())).toBeUndefined();
    expect(await downloads.page({ url: `${url}/404` }, offline)).toBeUndefined();
    expect((await failureOf(downloads.page({ url: `${url}/401` }, online()))).code).toBe("LOGIN_REFUSED");
    expect((await failureOf(downloads.page({ url: `${url}/500` }, online()))).code).toBe("SERVER_FAILED");
  });
});
