import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { afterAll, expect, test } from "vitest";
import { buildWheel, distribution, PythonIndex } from "../../../tooling/e2e/python-index.js";
import { condense, Listing } from "./candidates/listing.js";
import type { IndexSettings } from "./index-settings.js";
import { parseProjectName } from "./name.js";
import { PackageFinder, type ProjectFiles } from "./package-finder.js";
import { fileUrl, parseProjectPage } from "./simple-api.js";

const directory = mkdtempSync(join(tmpdir(), "rbs-finder-"));
afterAll(() => removeTree(directory));
const DEMO = parseProjectName("demo");

function find(given: Partial<IndexSettings>, fallback?: PythonIndex): Promise<ProjectFiles> {
  const none = { indexUrl: undefined, extraIndexUrls: [], findLinks: [], noIndex: false, cert: undefined };
  const finder = new PackageFinder({
    settings: { ...none, ...given },
    store: new Store(mkdtempSync(join(directory, "cache-"))),
    directory,
    defaultIndex: async () => fallback!.url,
  });
  return finder.find(DEMO, { env: { RBS_HTTP_RETRIES: "0" }, offline: false });
}

async function versions(...args: Parameters<typeof find>): Promise<string[]> {
  return (await find(...args)).files.map(({ distribution }) => distribution.version.text);
}

test.each(["html", "json"] as const)("reads a page in %s", async (format) => {
  const wheel = await buildWheel({ name: "demo", version: "1.0+cpu", requiresPython: ">=3.9" });
  const others = ["demo-0.9-1.tar.bz2", "demo-latest.zip", "demo-0.1.win32.exe", "demo-other-1.0.tar.gz"];
  await using index = await PythonIndex.start(
    [
      { ...wheel, yanked: "a < b", uploadTime: "2020-01-02T03:04:05.123456Z" },
      ...others.map((filename) => distribution("demo", filename, Buffer.from(filename))),
    ],
    { format },
  );
  const { files } = await find({ indexUrl: `${index.url}/` });
  expect(files).toMatchObject([
    {
      filename: "demo-1.0+cpu-py3-none-any.whl",
      hashes: { sha256: wheel.sha256 },
      requiresPython: [{ text: ">=3.9" }],
      yanked: "a < b",
      metadata: { sha256: expect.stringMatching(/^[0-9a-f]{64}$/) },
      uploadTime: format === "json" ? Date.UTC(2020, 0, 2, 3, 4, 5, 123) : undefined,
    },
    { distribution: { kind: "sdist", version: { text: "0.9.post1" } }, yanked: undefined, metadata: undefined },
  ]);
  expect(fileUrl(files[0]!)).toBe(`${index.origin}/files/demo-1.0%2Bcpu-py3-none-any.whl`);
});

test("the first index that has the project wins, and the default comes last", async () => {
  await using empty = await PythonIndex.start();
  await using one = await PythonIndex.start([{ name: "demo", version: "1" }]);
  await using two = await PythonIndex.start([{ name: "demo", version: "2" }]);
  expect(await versions({ indexUrl: one.url, extraIndexUrls: [two.url] })).toEqual(["1"]);
  expect(await versions({ indexUrl: empty.url, extraIndexUrls: [one.url, two.url] })).toEqual(["1"]);
  expect(await versions({ extraIndexUrls: [one.url] }, two)).toEqual(["1"]);
  expect(two.requests).toEqual([]);
  expect(await versions({ extraIndexUrls: [empty.url] }, two)).toEqual(["2"]);
});

test.each([401, 500])("an index that answers %i is a failure, and no other is tried", async (status) => {
  await using broken = await PythonIndex.start([], { login: "me:secret" });
  await using other = await PythonIndex.start([{ name: "demo" }]);
  broken.failWith = status;
  const error = await find({ indexUrl: broken.url, extraIndexUrls: [other.url] }).catch((thrown: unknown) => thrown);
  expect(error).toMatchObject({ code: "INDEX_FAILED", message: expect.stringContaining(`HTTP ${status}`) });
  expect(JSON.stringify(error)).not.toContain("secret");
  expect(other.requests).toEqual([]);
});

test("an index has a project even if it lists no wheel or sdist of it", async () => {
  await using eggs = await PythonIndex.start([distribution("demo", "demo-1-py2.7.egg", Buffer.from("egg"))]);
  await using other = await PythonIndex.start([{ name: "demo" }]);
  expect(await versions({ indexUrl: eggs.url, extraIndexUrls: [other.url] })).toEqual([]);
  expect(other.requests).toEqual([]);
});

test("a redirect to another page is a failure, whose message has no token", async () => {
  const server = createServer(({ url }, response) => {
    const headers = { "content-type": "text/html", location: "/welcome" };
    response.writeHead(url === "/welcome" ? 200 : 302, headers).end("<p>Sign in first.");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  await expect(find({ indexUrl: `${origin}/simple?token=secret` }).finally(() => server.close())).rejects.toThrow(
    `the index ${origin}/simple?token=*** could not be asked for \`demo\`: it answered with ${origin}/welcome,`,
  );
});

test("a version's files come in one order, whatever the page's", async () => {
  const wheels = ["py3-none-win32", "py3-none-any"].map((tag) => ({ name: "demo", tag }));
  await using index = await PythonIndex.start(wheels);
  const { files } = await find({ indexUrl: index.url });
  expect(files.map(({ filename }) => filename)).toEqual(["demo-1.0-py3-none-any.whl", "demo-1.0-py3-none-win32.whl"]);
});

test("find-links takes folders and pages, and skips a missing folder", async () => {
  await using index = await PythonIndex.start([{ name: "demo", version: "2" }, { name: "other" }]);
  mkdirSync(join(directory, "wheels"));
  writeFileSync(join(directory, "wheels", "demo-1-py3-none-any.whl"), "");
  const findLinks = ["gone", "wheels", `${index.origin}/links/`];
  expect(await versions({ findLinks, indexUrl: index.url, noIndex: true })).toEqual(["1", "2"]);
  expect(index.requests).toEqual(["/links/"]);
});

test("an index may be a folder, but not a missing one", async () => {
  mkdirSync(join(directory, "simple", "demo"), { recursive: true });
  writeFileSync(join(directory, "simple", "demo", "index.html"), "<A HREF=../demo-3.tar.gz>x</A>");
  expect(await versions({ indexUrl: "simple" })).toEqual(["3"]);
  await expect(find({ indexUrl: "example.org/simple" })).rejects.toThrow("neither an address nor a folder");
});

test.each([
  ["application/json", "{", "not valid JSON"],
  ["application/json", '{"message": "hello"}', "no list of `files`"],
  ["application/json", '{"meta": {"api-version": "2.0"}}', "version 2.0"],
  ["image/png", "", "not HTML or JSON"],
  ["text/html", '<a href="file:///demo-1.zip">', "not a web address"],
  ["text/html", '<form><input type="password"></form><a href="/help">Help</a>', "not a list of files"],
])("refuses a page of %s: %s", async (contentType, body, message) => {
  const page = { url: "https://example.org/simple/demo/", contentType, body: Buffer.from(body) };
  const listing = parseProjectPage(DEMO, page).then((entries) => new Listing(DEMO, condense(DEMO, entries)));
  await expect(listing.then((read) => read.allFiles().map(fileUrl))).rejects.toThrow(message);
});
