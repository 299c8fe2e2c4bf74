import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { hostPlatform, type Platform, type Progress } from "@rbs/base";
import { writeFileAtomic } from "@rbs/store/internal";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { contextFor, failureOf, temporaryFolder } from "../test/contexts.js";
import { type MockPackage, mockChannel, PLACEHOLDER, shardIndex } from "../test/mock-channel.js";
import { subdirOf } from "./conda/platforms.js";
import { fetchBubblewrap, resolveTool, type ToolContext, type ToolRequest } from "./index.js";
import { pinnedTool } from "./internal.js";

const PACKAGES: MockPackage[] = [
  ...["1.9.0", "1.12.2", "1.13.0", "2.0.0"].map((version) => ({
    name: "tool",
    version,
    depends: ["library", "meta"],
    files: {
      "bin/tool": `#!/bin/sh\ncat ${PLACEHOLDER}/lib/a "${PLACEHOLDER}/lib/b" '${PLACEHOLDER}/shared'\n`,
      "lib/b": version,
      shared: " tool",
    },
  })),
  { name: "library", version: "1", oldFormat: true, files: { "lib64/a": "library ", lib: "-> lib64", shared: "lost" } },
  { name: "meta", version: "1!1" },
  { name: "broken", version: "1", depends: ["absent"] },
];

function tool(version: string, name = "tool", platform: Platform = hostPlatform()): ToolRequest {
  return { type: "conda", package: name, version, platform };
}

async function install(request: ToolRequest, context: ToolContext): Promise<string> {
  const resolved = await resolveTool(request, context);
  await resolved.install(context);
  return context.store.trees.path(resolved.tree);
}

test("a tool is pinned with no address, fetched only when installed, and runs from any folder", async () => {
  const { env, requests } = await mockChannel(PACKAGES);
  const lockFile = join(temporaryFolder(), "rbs.lock");
  const originalFetch = globalThis.fetch;
  const resolved = await resolveTool(tool("1"), contextFor({ env, lockFile }));
  expect(resolved).toMatchObject({ version: "1.13.0", directory: "custom/tool-1.13.0", links: [] });
  expect(globalThis.fetch).toBe(originalFetch);
  expect(requests.splice(0).filter(({ url }) => !url?.includes("repodata"))).toEqual([]);
  const text = readFileSync(lockFile, "utf8");
  expect(text).not.toMatch(/http|127\./);
  expect(text).toMatch(/^ +{"file": "tool-1.13.0-0.conda", "sha256": "\w{64}", "size": \d+, "subdir": "noarch"}$/m);

  const cache = temporaryFolder();
  const context = contextFor({ env, lockFile, cache, locked: true });
  expect(pinnedTool(tool("1"), context.pins)?.tree).toBe(resolved.tree);
  expect(pinnedTool(tool("2"), context.pins)).toBeUndefined();
  const moved = join(temporaryFolder(), "moved");
  renameSync(await install(tool("1"), context), moved);
  expect(execFileSync(join(moved, "bin/tool"), { encoding: "utf8" })).toBe("library 1.13.0 tool");
  expect(readdirSync(moved)).toEqual(["bin", "lib", "lib64", "shared"]);

  expect(existsSync(await install(tool("1"), contextFor({ env: {}, lockFile, cache, offline: true })))).toBe(true);
  expect(requests).toHaveLength(3);
  expect(readFileSync(lockFile, "utf8")).toBe(text);
});

test("companions are solved into the same tree, where pkg-config files find it", async () => {
  const headers = { name: "headers", version: "1", depends: ["tool <2"] };
  const files = { "lib/pkgconfig/headers.pc": `prefix=${PLACEHOLDER}\n` };
  const context = contextFor(
    await mockChannel([
      ...PACKAGES.slice(0, 4),
      { name: "library", version: "1" },
      PACKAGES[5]!,
      { ...headers, files },
    ]),
  );
  const prefix = await install({ ...tool(""), companions: [{ name: "headers", version: "1" }] }, context);
  expect(readFileSync(join(prefix, "lib/b"), "utf8")).toBe("1.13.0");
  expect(readFileSync(join(prefix, "lib/pkgconfig/headers.pc"), "utf8")).toBe("prefix=${pcfiledir}/../..\n");
  expect(pinnedTool(tool(""), context.pins)).toBeUndefined();
});

test("the C toolchain has plain names, links in no path of its own, and is for Linux", async () => {
  const specs = "lib/gcc/aarch64-conda-linux-gnu/13.1.0/specs";
  const files = { "bin/aarch64-conda-linux-gnu-c++": "g++", [specs]: `%{!static:-rpath ${PLACEHOLDER}/lib} -z now` };
  const context = contextFor(
    await mockChannel([
      { name: "gxx_linux-aarch64", version: "13.1.0", subdir: "linux-aarch64", files },
      { name: "sysroot_linux-aarch64", version: "2.28" },
    ]),
  );
  const prefix = await install({ type: "cc", version: "", platform: "linux-arm64" }, context);
  expect(readFileSync(join(prefix, "bin/c++"), "utf8")).toBe("g++");
  expect(readFileSync(join(prefix, specs), "utf8")).toBe("%{!static:} -z now");
  const elsewhere = resolveTool({ type: "cc", version: "", platform: "darwin-arm64" }, context);
  expect((await failureOf(elsewhere)).message).toBe("there is no managed C compiler for darwin-arm64");
});

test.each([
  ["", "2.0.0"],
  ["1.9.0", "1.9.0"],
  [">=1.10, <1.13", "1.12.2"],
  ["^1.9", "1.13.0"],
])("version %j gives %s", async (version, found) => {
  expect((await resolveTool(tool(version), contextFor(await mockChannel(PACKAGES)))).version).toBe(found);
});

test.each([
  [tool("1.11.0"), "UNKNOWN_VERSION", "the nearest versions are 1.9.0 and 1.12.2"],
  [tool("3"), "UNKNOWN_VERSION", "the nearest version is 2.0.0"],
  [tool("0.1"), "UNKNOWN_VERSION", "the nearest version is 1.9.0"],
  [tool("", "nothing"), "UNKNOWN_TOOL", "check the name"],
  [tool("", "broken"), "UNSOLVABLE_TOOL", "absent"],
  [tool("newest"), "BAD_VERSION", "write an exact version"],
  [tool("", "other::tool"), "BAD_TOOL", "give the name alone"],
  [{ ...tool(""), type: "pyhton" }, "BAD_TOOL", "did you mean `python`?"],
  [{ ...tool(""), type: "python" }, "BAD_TOOL", "use the type `conda`"],
  [tool("", "tool", "darwin-s390x"), "UNSUPPORTED_PLATFORM", "darwin-s390x"],
])("%j is %s", async (request, code, words) => {
  const lockFile = join(temporaryFolder(), "rbs.lock");
  const error = await failureOf(resolveTool(request, contextFor({ ...(await mockChannel(PACKAGES)), lockFile })));
  expect(error.code).toBe(code);
  expect(JSON.stringify(error)).toContain(words);
  expect(existsSync(lockFile)).toBe(false);
});

test("--locked and --offline say what is missing, and send nothing", async () => {
  const { env, requests } = await mockChannel(PACKAGES);
  const lockFile = join(temporaryFolder(), "rbs.lock");
  const message = async (options: object): Promise<string> =>
    (await failureOf(install(tool("2", "tool", "linux-amd64"), contextFor({ env, lockFile, ...options })))).message;
  expect(await message({ locked: true })).toBe(
    "`rbs.lock` has no pin for tool 2 on linux-amd64, and --locked forbids changing it",
  );
  expect(await message({ offline: true })).toBe(
    "tool 2 is not pinned for linux-amd64, and --offline forbids looking it up",
  );
  expect(requests).toEqual([]);
  const cache = temporaryFolder();
  await resolveTool(tool("2", "tool", "linux-amd64"), contextFor({ env, lockFile, cache }));
  expect(await message({ offline: true })).toBe("tool 2.0.0 is not in the cache, and --offline forbids downloading it");
  expect((await resolveTool(tool("1"), contextFor({ env, cache, offline: true }))).version).toBe("1.13.0");
});

test("platforms are solved against fixed systems, and agree on a version where they can", async () => {
  const python = (version: string, subdir: string, ...depends: string[]): MockPackage => ({
    name: "python",
    version,
    subdir,
    depends,
    files: { "Lib/os.py": "", "Lib/__pycache__/os.pyc": "stale" },
  });
  const channel = await mockChannel([
    python("3.11.7", "linux-s390x", "__glibc >=2.28"),
    python("3.11.9", "linux-s390x", "__glibc >=2.34"),
    python("3.11.7", "win-arm64", "__win"),
    python("3.11.9", "win-arm64", "__win"),
    python("3.11.8", "osx-arm64", "__osx >=11"),
  ]);
  const context = contextFor(channel);
  const request = (platform: Platform): ToolRequest => ({ type: "python", version: "3.11", platform });
  const found: string[] = [];
  for (const platform of ["linux-s390x", "windows-arm64", "darwin-arm64"] as const) {
    found.push((await resolveTool(request(platform), context)).directory);
  }
  expect(found).toEqual(["python/python-3.11.7", "python/python-3.11.7", "python/python-3.11.8"]);
  expect(pinnedTool(request("darwin-arm64"), context.pins)?.links).toEqual(["python3.11"]);
  expect(readdirSync(join(await install(request("windows-arm64"), context), "Lib"))).toEqual(["os.py"]);
});

test("a package that suits any Python gets its place and its programs, and a set-up script a warning", async () => {
  const channel = await mockChannel([
    { name: "python", version: "3.7.0", files: { "bin/python": '#!/bin/sh\necho "$1"; tail -n 3 "$2"\n' } },
    {
      name: "app",
      version: "1",
      depends: ["python"],
      oldFormat: true,
      files: {
        "site-packages/app/cli.py": "",
        "bin/.app-post-link.sh": "",
        "info/index.json": '{"noarch": "python"}',
        "info/link.json": '{"noarch": {"entry_points": ["app = app.cli:Main.run"]}}',
      },
    },
  ]);
  const events: Progress[] = [];
  const path = await install(tool("", "app"), { ...contextFor(channel), onProgress: (event) => events.push(event) });
  expect(readdirSync(path)).toEqual(["bin", "lib"]);
  expect(existsSync(join(path, "lib/python3.7/site-packages/app/cli.py"))).toBe(true);
  expect(execFileSync(join(path, "bin/app"), { encoding: "utf8" })).toMatch(
    /^-s\nfrom app.cli import Main\n.*\n.*Main.run\(\)/,
  );
  expect(events.filter((event) => event.type === "notice")).toMatchObject([
    { message: expect.stringContaining("post-link") },
  ]);
  const open = new Map(events.flatMap((event) => (event.type === "task" ? [[event.id, event.state] as const] : [])));
  expect(new Set(open.values())).toEqual(new Set(["done"]));
});

test("a Python that cannot start is reported, and leaves no tree", async () => {
  const files = { "bin/python": "#!/bin/sh\necho too old >&2; exit 1\n", "lib/python3.11/os.py": "" };
  const context = contextFor(await mockChannel([{ name: "python", version: "3.11.7", files }]));
  const python = await resolveTool({ type: "python", version: "", platform: hostPlatform() }, context);
  expect(await failureOf(python.install(context))).toMatchObject({ code: "TOOL_DOES_NOT_RUN", detail: "too old" });
  expect(context.store.trees.has(python.tree)).toBe(false);
});

test.each<[string, Buffer | number, string]>([
  ["noarch/library-1-0.tar.bz2", Buffer.from("swapped"), "DIGEST_MISMATCH"],
  ["noarch/tool-2.0.0-0.conda", 404, "DOWNLOAD_NOT_FOUND"],
  ["noarch/repodata.json", 500, "SERVER_FAILED"],
  ["noarch/repodata.json", 401, "LOGIN_REFUSED"],
  ["noarch/repodata.json", 404, "BAD_CHANNEL"],
  ["noarch/repodata.json", Buffer.from("<html>"), "BAD_CHANNEL"],
])("a fault at %s (%#) is reported, and leaves no tree", async (path, answer, code) => {
  const channel = await mockChannel(PACKAGES);
  channel.answers.set(path, answer);
  const context = contextFor({ env: { ...channel.env, RBS_CONDA_CHANNEL: channel.url.replace("//", "//me:secret@") } });
  const error = await failureOf(install(tool(""), context));
  expect(error.code).toBe(code);
  expect(JSON.stringify(error)).not.toMatch(/secret|\.invalid/);
  expect(channel.requests.every(({ headers }) => headers.authorization !== undefined)).toBe(true);
  expect(existsSync(join(context.store.directory, "trees"))).toBe(false);
});

test("a package that reaches outside the prefix is refused", async () => {
  const context = contextFor(await mockChannel([{ name: "tool", version: "1", files: { up: "-> .." } }]));
  expect((await failureOf(install(tool(""), context))).code).toBe("UNSAFE_ARCHIVE");
});

test("an abort ends the solve", async () => {
  const stop = new AbortController();
  const onProgress = (event: Progress): void => {
    if (event.type === "task" && event.description.includes("index")) stop.abort("stop");
  };
  const context = { ...contextFor(await mockChannel(PACKAGES)), signal: stop.signal, onProgress };
  await expect(resolveTool(tool(""), context)).rejects.toBe("stop");
});

test("a pin that was edited badly is refused by its key", async () => {
  const { env } = await mockChannel(PACKAGES);
  const lockFile = join(temporaryFolder(), "rbs.lock");
  await resolveTool(tool("2"), contextFor({ env, lockFile }));
  const good = readFileSync(lockFile, "utf8");
  for (const [from, to, problem] of [
    ['"version": "2.0.0"', '"version": "../x"', "has no package for tool ../x"],
    ["library-1", "../library-1", "has a bad package, number 1"],
    ["library-1", "tool-1", "has `tool` twice"],
    ["conda-forge", "other", "does not have the channel"],
  ] as const) {
    writeFileSync(lockFile, good.replace(from, to));
    expect(() => pinnedTool(tool("2"), contextFor({ env, lockFile }).pins)).toThrow(
      `the pin \`conda:tool 2 ${hostPlatform()}\` in \`rbs.lock\` ${problem}`,
    );
  }
});

test("the channel may be a folder, or a store that answers 403 for what it lacks", async () => {
  const channel = await mockChannel(
    [...PACKAGES, { name: "other", version: "1", subdir: subdirOf(hostPlatform()) }],
    403,
  );
  const folder = temporaryFolder();
  for (const [path, bytes] of channel.answers) writeFileAtomic(join(folder, path), bytes as Buffer);
  for (const context of [
    contextFor(channel),
    contextFor({ env: { RBS_CONDA_CHANNEL: pathToFileURL(folder).href }, offline: true }),
  ]) {
    expect(readdirSync(await install(tool(""), context))).toContain("bin");
  }
});

test("a sharded index is read only as far as it is needed", async () => {
  const channel = await mockChannel(PACKAGES);
  shardIndex(channel);
  const cache = temporaryFolder();
  const { env } = channel;
  expect(readdirSync(await install(tool(""), contextFor({ env, cache })))).toContain("lib64");
  expect(channel.requests.filter(({ url }) => url?.includes("/shards/"))).toHaveLength(3);
  expect((await resolveTool(tool("1"), contextFor({ env, cache, offline: true }))).version).toBe("1.13.0");
});

test.runIf(process.platform === "linux")("bubblewrap is solved where the channel lacks the shipped build", async () => {
  const { env, requests } = await mockChannel([{ name: "bubblewrap", version: "9", files: { "bin/bwrap": "#!nine" } }]);
  const { store } = contextFor({ env });
  const program = await fetchBubblewrap(store, { env, offline: false });
  expect(readFileSync(program, "utf8")).toBe("#!nine");
  requests.length = 0;
  expect(await fetchBubblewrap(store, { env, offline: true })).toBe(program);
  expect(requests).toEqual([]);
});

test("a split bundle solves with no node_modules", async () => {
  const { answers } = await mockChannel(PACKAGES);
  const folder = temporaryFolder();
  for (const [path, bytes] of answers) writeFileAtomic(join(folder, "channel", path), bytes as Buffer);
  const contents = `import { openPins, Store } from "@rbs/store";
    import { resolveTool } from "./index.js";
    const pins = openPins({ path: "rbs.lock", locked: false });
    const context = { env: process.env, store: new Store("cache"), pins };
    const tool = await resolveTool(${JSON.stringify(tool(""))}, context);
    await tool.install(context);
    console.log(tool.version);`;
  buildSync({
    stdin: { contents, resolveDir: dirname(fileURLToPath(import.meta.url)) },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    banner: {
      js: 'import { createRequire as __link } from "node:module"; const require = __link(import.meta.url);',
    },
  });
  const env = { RBS_CONDA_CHANNEL: pathToFileURL(join(folder, "channel")).href };
  expect(execFileSync(process.execPath, ["stdin.mjs"], { cwd: folder, env, encoding: "utf8" })).toBe("2.0.0\n");
});
