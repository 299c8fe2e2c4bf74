import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "@rbs/base";
import { Store } from "@rbs/store";
import { describe, expect, test } from "vitest";
import {
  buildSdist,
  buildWheel,
  distribution,
  PythonIndex,
  type WheelSpec,
} from "../../../../tooling/e2e/python-index.js";
import { seededRandom } from "../../test/checking.js";
import {
  failureOf,
  type Given,
  metadataOf,
  newFolder,
  pinsOf,
  resolveAt,
  resolveFrom,
  wheelsOf,
} from "../../test/resolving.js";

const APP = wheelsOf({ "a 1": [], "a 2": ["b"], "b 1": [] });
const PINS = ["a==2", "b==1"];

/** Its metadata comes first, so that neither that nor its entry in the directory is near the end. */
function bigWheel(): WheelSpec {
  const files = Array.from({ length: 3000 }, (_, index) => [
    `a/m${index}.py`,
    sha256(`${index}`).repeat(3) + sha256(`-${index}`),
  ]);
  return { name: "a", version: "2", requires: ["b"], files: Object.fromEntries(files) as Record<string, string> };
}

describe("a wheel's metadata", () => {
  test.each(["html", "json"] as const)("comes from its own file where a page in %s offers one", async (format) => {
    await using index = await PythonIndex.start(APP, { format });
    expect(await pinsOf(resolveAt(index.url, ["a"]))).toEqual(PINS);
    expect(index.downloads).toEqual(["a-2-py3-none-any.whl.metadata", "b-1-py3-none-any.whl.metadata"]);
  });

  test.each(["html", "json"] as const)("comes from parts of the wheel otherwise, with a page in %s", async (format) => {
    const big = await buildWheel(bigWheel());
    await using index = await PythonIndex.start([big, APP[2]!], { format, metadataFiles: false, ranges: true });
    expect(await pinsOf(resolveAt(index.url, ["a"]))).toEqual(PINS);
    expect(index.downloads.filter((name) => name.startsWith("b-"))).toHaveLength(1);
    expect(index.bytesSent).toBeLessThan(big.bytes.length / 3);
  });

  test("comes from the whole wheel as a last resort", async () => {
    await using index = await PythonIndex.start(APP);
    index.intercept = (path) => (path.endsWith(".metadata") ? 404 : undefined);
    expect(await pinsOf(resolveAt(index.url, ["a"]))).toEqual(PINS);
  });

  test("is repaired if it can be, and otherwise its release is passed over with a warning", async () => {
    const resolution = await resolveFrom({ "a 1": ["b (>=0.9.*<2)"], "a 2": ["b >>> 1"], "b 1": [] }, ["a"]);
    expect(await pinsOf(resolution)).toEqual(["a==1", "b==1"]);
    expect(resolution.warnings).toEqual([expect.stringContaining("a 2 was passed over: the metadata of `a-2-py3")]);
  });

  test("must be that of the release that the file's name gives", async () => {
    const renamed = { ...(await buildWheel(APP[0]!)), filename: "a-3-py3-none-any.whl" };
    expect((await resolveFrom([...APP, renamed], ["a"])).warnings).toEqual([expect.stringContaining("is that of a 1")]);
  });

  test("in a damaged wheel is an error", async () => {
    const damaged = distribution("a", "a-3-py3-none-any.whl", Buffer.from("<html>"));
    expect((await failureOf(resolveFrom([...APP, damaged], ["a"]))).code).toBe("BAD_ARCHIVE");
  });
});

describe("an sdist's metadata", () => {
  const legacy = { "PKG-INFO": "Metadata-Version: 1.1\nName: a\nVersion: 2\n" };
  const dynamic = { "PKG-INFO": "Metadata-Version: 2.2\nName: a\nVersion: 2\nDynamic: Requires-Dist\n" };

  test("is read without a build if PKG-INFO, pyproject.toml or setup.cfg is static", async () => {
    expect(await pinsOf(resolveFrom([buildSdist(APP[1]!), APP[2]!], ["a"]))).toEqual(PINS);
    const pyproject = '[project]\nname = "a"\ndynamic = ["version"]\noptional-dependencies.x = ["b"]\n';
    const sdist = buildSdist({ name: "a", version: "2", files: { ...legacy, "pyproject.toml": pyproject } });
    expect(await pinsOf(resolveFrom([sdist, APP[2]!], ["a[x]"]))).toEqual(PINS);
    const files = { ...legacy, "setup.cfg": "[metadata]\nname = a\n[options]\ninstall_requires = b\n" };
    expect(await pinsOf(resolveFrom([buildSdist({ name: "a", version: "2", files }), APP[2]!], ["a"]))).toEqual(PINS);
  });

  test.each([legacy, dynamic])("is otherwise asked of the builder, for the chosen release alone", async (files) => {
    const sdists = ["1", "2", "3"].map((version) => buildSdist({ name: "a", version, files }));
    await using index = await PythonIndex.start([...sdists, APP[2]!]);
    const built: string[] = [];
    const given: Given = {
      store: new Store(newFolder()),
      async buildMetadata({ filename }) {
        built.push(filename);
        return metadataOf("a 2", built.length === 1 ? ["b"] : []);
      },
    };
    expect(await pinsOf(resolveAt(index.url, ["a<3"], given))).toEqual(PINS);
    expect(await pinsOf(resolveAt(index.url, ["a<3"], { ...given, context: { offline: true } }))).toEqual(["a==2"]);
    expect(built).toEqual(["a-2.tar.gz", "a-2.tar.gz"]);
    expect(index.downloads.filter((name) => name.startsWith("a-"))).toEqual(["a-2.tar.gz"]);
    expect((await failureOf(resolveAt(index.url, ["a"]))).code).toBe("BUILD_NEEDED");
  });
});

describe("the cache", () => {
  test("serves offline, revalidates pages, and never asks for metadata twice", async () => {
    await using index = await PythonIndex.start(APP, { etags: true });
    const store = new Store(newFolder());
    await resolveAt(index.url, ["a"], { store });
    const { bytesSent } = index;
    index.requests.length = 0;
    expect(await pinsOf(resolveAt(index.url, ["a"], { store, context: { offline: true } }))).toEqual(PINS);
    expect(index.requests).toEqual([]);
    expect(await pinsOf(resolveAt(index.url, ["a"], { store }))).toEqual(PINS);
    expect([index.requests, index.bytesSent]).toEqual([["/simple/a/", "/simple/b/"], bytesSent]);
    await index.add({ name: "b", version: "2" });
    expect(await pinsOf(resolveAt(index.url, ["a"], { store }))).toEqual(["a==2", "b==2"]);
    const missing = await failureOf(resolveAt(index.url, ["a<2"], { store, context: { offline: true } }));
    expect(missing.code).toBe("OFFLINE");
  });

  test.each([true, false])("notices a file that was replaced (digests listed: %s)", async (hashes) => {
    await using index = await PythonIndex.start(APP, { hashes });
    const store = new Store(newFolder());
    await resolveAt(index.url, ["a"], { store });
    await index.add({ name: "a", version: "2" });
    expect(await pinsOf(resolveAt(index.url, ["a"], { store }))).toEqual(["a==2"]);
    expect(await pinsOf(resolveAt(index.url, ["a"], { store, context: { offline: true } }))).toEqual(["a==2"]);
  });

  test.each([{}, { metadataFiles: false }, { metadataFiles: false, ranges: true }])(
    "and the result hold no login: %o",
    async (options) => {
      await using index = await PythonIndex.start(APP, { ...options, login: "me:secret" });
      const store = new Store(newFolder());
      const resolution = await resolveAt(index.url, ["a"], { store });
      const files = readdirSync(store.directory, { recursive: true, withFileTypes: true }).filter((entry) =>
        entry.isFile(),
      );
      const contents = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1"));
      expect(JSON.stringify([resolution, contents])).not.toContain("secret");
      const otherLogin = index.url.replace("secret", "changed");
      expect(await pinsOf(resolveAt(otherLogin, ["a"], { store, context: { offline: true } }))).toEqual(PINS);
    },
  );
});

describe("a fault of the index", () => {
  const places = ["/simple/b/", "/files/a-2-py3-none-any.whl.metadata", "/files/a-2-py3-none-any.whl"];
  const faults = [
    [500, "HTTP 500"],
    [429, "HTTP 429"],
    [403, "needs a login"],
    ["drop", "broke off"],
    ["stall", "timed out"],
  ] as const;

  test.each(places.flatMap((place) => faults.map(([fault, words]) => ({ place, fault, words }))))(
    "is reported, with no older release or other index tried: $fault at $place",
    async ({ place, fault, words }) => {
      const options = { login: "me:secret", metadataFiles: !place.endsWith(".whl"), ranges: true };
      await using index = await PythonIndex.start(APP, options);
      await using other = await PythonIndex.start(APP);
      index.intercept = (path) => (path !== place ? undefined : fault === "stall" ? new Promise(() => {}) : fault);
      const env = { RBS_HTTP_RETRIES: "0", ...(fault === "stall" && { RBS_HTTP_TIMEOUT: "1" }) };
      const error = await failureOf(
        resolveAt(index.url, ["a"], { settings: { extraIndexUrls: [other.url] }, context: { env } }),
      );
      expect(error.message).toContain(words);
      expect(JSON.stringify(error)).not.toContain("secret");
      expect([...other.requests, ...index.downloads.filter((name) => name.startsWith("a-1"))]).toEqual([]);
    },
  );

  test("that passes is overcome by a retry", async () => {
    await using index = await PythonIndex.start(APP, { metadataFiles: false, ranges: true });
    index.intercept = (path) => (index.requests.filter((earlier) => earlier === path).length === 1 ? 503 : undefined);
    expect(await pinsOf(resolveAt(index.url, ["a"], { context: { env: { RBS_HTTP_BACKOFF: "0" } } }))).toEqual(PINS);
  });

  test("includes a metadata file with the wrong digest", async () => {
    await using index = await PythonIndex.start(APP);
    index.intercept = async (path) => {
      if (path.endsWith(".metadata")) await index.add({ name: "a", version: "2" });
      return undefined;
    };
    expect((await failureOf(resolveAt(index.url, ["a"]))).code).toBe("DIGEST_MISMATCH");
  });

  test("does not matter where only a guess met it", async () => {
    await using index = await PythonIndex.start(wheelsOf({ "a 1": ["b<2"], "b 1": [], "b 2": [] }));
    index.intercept = (path) => (path.startsWith("/files/b-2") ? 500 : undefined);
    expect(await pinsOf(resolveAt(index.url, ["a", "b"]))).toEqual(["a==1", "b==1"]);
  });
});

describe("fetching ahead", () => {
  const numbers = Array.from({ length: 30 }, (_, index) => index + 1);
  const releases = wheelsOf({
    ...Object.fromEntries(numbers.map((number) => [`sdk ${number}`, [`core==${number}`]])),
    ...Object.fromEntries(numbers.map((number) => [`core ${number}`, number > 4 ? ["http>=2"] : []])),
    "http 1": [],
    "http 2": [],
  });

  test("asks for older releases while the solver still waits for a newer one", async () => {
    await using index = await PythonIndex.start(releases);
    let release = (): void => {};
    const olderAsked = new Promise<undefined>((resolve) => (release = () => resolve(undefined)));
    index.intercept = (path) => {
      if (path.startsWith("/files/sdk-10-")) release();
      return path.startsWith("/files/sdk-20-") ? olderAsked : undefined;
    };
    expect(await pinsOf(resolveAt(index.url, ["sdk", "http<2"]))).toEqual(["core==4", "http==1", "sdk==4"]);
  });

  test("does not change the solver's steps, whatever order the answers come in", async () => {
    await using index = await PythonIndex.start(releases);
    const runs = new Set<string>();
    for (const seed of [1, 2, 3, 4]) {
      const random = seededRandom(seed);
      index.intercept = () => new Promise((resolve) => setTimeout(resolve, random(8), undefined));
      const tried: string[] = [];
      await resolveAt(index.url, ["core", "sdk", "http<2"], {
        onProgress: ({ name, version }) => tried.push(name + version.text),
      });
      runs.add(tried.join());
    }
    expect(runs.size).toBe(1);
  });

  test("stops with the command", async () => {
    await using index = await PythonIndex.start(APP);
    const command = new AbortController();
    index.intercept = () => new Promise(() => command.abort(new Error("interrupted")));
    await expect(resolveAt(index.url, ["a"], { context: { signal: command.signal } })).rejects.toThrow("interrupted");
  });
});
