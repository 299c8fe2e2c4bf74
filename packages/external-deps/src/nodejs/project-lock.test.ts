import { expect, test } from "vitest";
import { instancesOf } from "./instances.js";
import { readProjectLock } from "./project-lock.js";

/** Each instance as a line, from the first of `texts`. */
async function read(texts) {
  const byPath = (path) => ({ path, bytes: path in texts ? Buffer.from(texts[path]) : undefined });
  const lock = await readProjectLock(byPath(Object.keys(texts)[0]), { byPath, list: () => [] });
  const lines = [...instancesOf(lock, new Map()).values()].map(({ id, dependencies }) =>
    [id, ...dependencies.values()].join(" "),
  );
  return [...new Set(lines.map((line) => line.replace(/_[\da-f]{8}/g, "_HASH")))].sort();
}

const PNPM_6 = `lockfileVersion: '6.0'
dependencies:
  '@ui/view':
    specifier: ^1
    version: 1.0.0(core@2.0.0)
  old:
    specifier: npm:core@1
    version: /core@1.0.0
packages:
  /@ui/view@1.0.0(core@2.0.0):
    resolution: {integrity: sha512-a}
    dependencies:
      core: 2.0.0
  /core@1.0.0:
    resolution: {integrity: sha512-b}
  /core@2.0.0:
    resolution: {integrity: sha512-c}
`;

test.each(["\n", "\r\n", "\r"])("pnpm's format 6 is read, with lines that end in %j", async (ending) => {
  const manifest = '\ufeff{ "dependencies": { "@ui/view": "^1", "old": "npm:core@1" } }';
  const lines = await read({ "pnpm-lock.yaml": PNPM_6.replaceAll("\n", ending), "package.json": manifest });
  expect(lines).toEqual(["@ui/view core", "core", "core@1.0.0"]);
});

test("copies in npm's lock are one package unless their peers differ", async () => {
  const plugin = { version: "1.0.0", peerDependencies: { core: "*" } };
  const user = { version: "1.0.0", dependencies: { plugin: "1", core: "1" } };
  const packages = {
    "": { dependencies: { a: "1", b: "1", plugin: "1" } },
    "node_modules/core": { version: "2.0.0" },
    "node_modules/plugin": plugin,
    ...Object.fromEntries(
      ["a", "b"].flatMap((name) => [
        [`node_modules/${name}`, user],
        [`node_modules/${name}/node_modules/plugin`, plugin],
        [`node_modules/${name}/node_modules/core`, { version: "1.0.0" }],
      ]),
    ),
  };
  expect(await read({ "package-lock.json": JSON.stringify({ packages }) })).toEqual([
    "a plugin@1.0.0 core@1.0.0",
    "b plugin@1.0.0 core@1.0.0",
    "core",
    "core@1.0.0",
    "plugin core",
    "plugin@1.0.0 core@1.0.0",
  ]);
});

const CATALOG =
  "lockfileVersion: '9.0'\ncatalogs:\n  default:\n    core: {specifier: ^1, version: 1.0.0}\nimporters:\n  .: {}\n";

test.each([
  [{ "package-lock.json": '{ "lockfileVersion": 1 }' }, "has format 1"],
  [{ "package-lock.json": '{ "packages": { "": { "dependencies": { "a": "1" } } } }' }, "lacks `a`"],
  [{ "package-lock.json": '{ "packages": { "": { "dependencies": { "../a": "1" } } } }' }, "cannot be the name"],
  [{ "pnpm-lock.yaml": "lockfileVersion: 5.4" }, "has format 5.4"],
  [{ "pnpm-lock.yaml": PNPM_6.replaceAll("(core@2.0.0)", "(patch_hash=x)") }, "has a patch for `@ui/view`"],
  [
    { "pnpm-lock.yaml": CATALOG, "package.json": "{}", "pnpm-workspace.yaml": "catalog: {core: ^2}" },
    "`core` as `^1`, not `^2`",
  ],
  [{ "bun.lockb": "" }, "is not a lock that RBS reads"],
])("a lock that cannot serve is refused: %#", async (texts, message) => {
  await expect(read(texts)).rejects.toThrow(message);
});
