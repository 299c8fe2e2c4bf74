import { expect, test } from "vitest";
import { instancesOf } from "./instances.js";
import { readProjectLock } from "./project-lock.js";

async function read(name: string, text: string, manifest: object, others: Record<string, string> = {}) {
  const texts: Record<string, string> = { [name]: text, "package.json": JSON.stringify(manifest), ...others };
  const byPath = (path: string) => ({ path, bytes: path in texts ? Buffer.from(texts[path]!) : undefined });
  const files = { root: "", byPath, byLabel: byPath, list: () => [], content: async () => undefined };
  const lock = await readProjectLock(byPath(name), files);
  const instances = [...instancesOf(lock, new Map()).values()];
  return { packages: Object.fromEntries(instances.map((one) => [one.id, one])), top: lock.projects.get("")! };
}

const COMMIT = "a".repeat(40);

const CLASSIC = `# yarn lockfile v1

"@s/native-win32-x64@1", native-linux-x64@1:
  version "1.0.0"

far@example/far:
  version "2.0.0"
  resolved "https://example.org/far/tar.gz/${COMMIT}"

"forked@git+https://example.org/forked.git":
  version "3.0.0"
  resolved "git+https://example.org/forked.git#${COMMIT}"

"packed@file:./packed.tgz":
  version "4.0.0"
  resolved "file:./packed.tgz#${COMMIT}"

tool@^1, "tool@>= 1 < 2":
  version "1.2.0"
  resolved "https://mirror.example.org/tool/-/tool-1.2.0.tgz#${COMMIT}"
  integrity "sha1-a sha512-b"
  optionalDependencies:
    "@s/native-win32-x64" "1"
    withdrawn "1"
`;

test.each(["\n", "\r\n", "\r"])("Yarn 1's sources are read, with lines that end in %j", async (ending) => {
  const remote = { far: "example/far", forked: "git+https://example.org/forked.git" };
  const dependencies = { tool: ">= 1 < 2", packed: "file:packed.tgz", near: "link:./near", ...remote };
  const { packages, top } = await read("yarn.lock", `\ufeff${CLASSIC.replaceAll("\n", ending)}`, { dependencies });
  expect(packages).toMatchObject({
    tool: { version: "1.2.0", source: { kind: "registry" }, integrity: "sha1-a sha512-b", os: [] },
    "@s/native-win32-x64": { os: ["win32"], cpu: ["x64"], optional: true },
    far: { source: { kind: "url" } },
    forked: { source: { kind: "git", address: `git+https://example.org/forked.git#${COMMIT}` } },
    packed: { source: { kind: "file", path: "packed.tgz" }, integrity: "sha1-qqqqqqqqqqqqqqqqqqqqqqqqqqo=" },
  });
  expect([...top.links]).toEqual([["near", "near"]]);
});

const berry = (key: string, resolution: string, more = ""): string =>
  `"${key}":\n  version: ${/\d+\.0\.0/.exec(resolution)?.[0] ?? "1.0.0"}\n  resolution: "${resolution}"\n${more}\n`;
const PATCHED = "core@patch:core@npm%3A2.0.0#~/fix.patch";
const BERRY = [
  "__metadata:\n  version: 8\n",
  berry("core@npm:1", "core@npm:1.0.0"),
  berry(PATCHED, `${PATCHED}::version=2.0.0&hash=1`),
  berry("plugin@npm:1", "plugin@npm:1.0.0", "  peerDependencies:\n    core: '*'"),
  berry("user@npm:1", "user@npm:1.0.0", "  dependencies:\n    core: 1\n    plugin: 'npm:1'"),
  berry("forked@example/forked", `forked@https://example.org/forked.git#commit=${COMMIT}`),
].join("");

test("later Yarns give a package the peers of each user, and have patches and catalogs", async () => {
  const dependencies = { core: "2", plugin: "1", user: "catalog:", forked: "example/forked" };
  const manifest = { dependencies, resolutions: { "core@npm:2": PATCHED.slice("core@".length) } };
  const others = { "fix.patch": "", ".yarnrc.yml": "catalog: {user: '1'}" };
  const { packages, top } = await read("yarn.lock", BERRY, manifest, others);
  const peerOf = (id: string): string | undefined => packages[id]!.dependencies.get("core");
  expect(peerOf(packages.user!.dependencies.get("plugin")!)).toBe("core@1.0.0");
  expect(top.dependencies.get("plugin")!.key).toContain("fix.patch");
  expect(packages.core).toMatchObject({ version: "2.0.0", patch: "fix.patch", source: { kind: "registry" } });
  expect(packages.forked!.source).toEqual({ kind: "git", address: `https://example.org/forked.git#${COMMIT}` });
});

const BUN = `{ // A comment, with a ] in it
  "lockfileVersion": 1,
  "workspaces": { "": { "dependencies": { "a": "catalog:", "packed": "./packed.tgz", }, }, },
  "catalog": { "a": "1" },
  "patchedDependencies": { "a@1.0.0": "a.patch" },
  "packages": {
    "a": ["a@1.0.0", "https://example.org/a/-/a-1.0.0.tgz", { "dependencies": { "b": "1" } }, "sha512-a,]"],
    "a/b": ["b@1.0.0", "", { "bundled": true }, "sha512-b"],
    "packed": ["packed@./packed.tgz", {}],
  }
}`;
const BUN_MANIFEST = { dependencies: { a: "catalog:", packed: "./packed.tgz" } };

test("Bun's patches, tarballs and bundled packages are read", async () => {
  const { packages } = await read("bun.lock", BUN, BUN_MANIFEST, { "a.patch": "" });
  expect(Object.keys(packages)).toEqual(["a", "packed"]);
  expect(packages.a).toMatchObject({ patch: "a.patch", integrity: "sha512-a,]", source: { kind: "registry" } });
  expect(packages.packed!.source).toEqual({ kind: "file", path: "packed.tgz" });
});

test.each([
  ["yarn.lock", CLASSIC, { dependencies: { tool: "^2" } }, "it lacks `tool@^2`"],
  ["yarn.lock", CLASSIC.replace("optionalD", "d"), { dependencies: { tool: "^1" } }, "lacks `withdrawn@1`"],
  ["yarn.lock", `<<<<<<< ours\n${CLASSIC}`, {}, "unresolved merge conflict"],
  ["yarn.lock", "<html>", {}, "is not Yarn's lock"],
  [
    "yarn.lock",
    BERRY + berry("odd@exec:a.js", "odd@exec:a.js"),
    { dependencies: { odd: "exec:a.js" } },
    "cannot fetch",
  ],
  ["bun.lock", BUN, BUN_MANIFEST, "that file is gone"],
  ["bun.lock", BUN, { ...BUN_MANIFEST, workspaces: { catalog: { a: "2" } } }, "`a` as `1`, not `2`"],
  ["bun.lock", "{}", {}, "is not Bun's lock"],
])("a lock that cannot serve is refused: %#", async (name, text, manifest, message) => {
  await expect(read(name, text, manifest)).rejects.toThrow(message);
});
