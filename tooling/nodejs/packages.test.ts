import { execFile, execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { build, PINS, TOOLCHAIN } from "./project.js";
import { packageTarball, startRegistry } from "./registry.js";

const SCRIPT = `const fs = require("fs");
const network = Object.keys(require("os").networkInterfaces()).filter((name) => name !== "lo");
fs.writeFileSync("built.json", JSON.stringify({ by: require("core").id, network, tool: process.argv[2] }));`;

const PUBLIC = {
  "core@1.0.0": {},
  "core@1.1.0": {},
  "core@2.0.0": {},
  "plugin@1.0.0": { peerDependencies: { core: "*" } },
  "view@1.0.0": { peerDependencies: { core: "^1" } },
  "view@2.0.0": { peerDependencies: { core: "^2" } },
  "ping@1.0.0": { dependencies: { pong: "1", old: "npm:core@1.1.0" } },
  "pong@1.0.0": { dependencies: { ping: "1" } },
  "native-here@1.0.0": { os: [process.platform], cpu: [process.arch] },
  "native-windows@1.0.0": { os: ["win32"] },
  "native@1.0.0": { optionalDependencies: { "native-here": "1", "native-windows": "1" } },
  "greet@1.0.0": { bin: { greet: "cli" }, files: { cli: '#!/usr/bin/env node\nconsole.log("hello");' } },
  "built@1.0.0": {
    dependencies: { core: "2", greet: "1" },
    scripts: { postinstall: "node build.js $(greet)" },
    files: { "build.js": SCRIPT },
  },
  "unbuilt@1.0.0": { scripts: { install: "exit 1" } },
};

let registry;
let secret;
let npmrc;
beforeAll(async () => {
  registry = await startRegistry(PUBLIC);
  secret = await startRegistry({ "@team/secret@1.0.0": {} }, "sesame");
  npmrc = `registry=${registry.origin}\n@team:registry=${secret.origin}\n${secret.origin.slice(5)}/:_authToken=\${TEAM_TOKEN}\n`;
});
afterAll(() => Promise.all([registry, secret].map((server) => server[Symbol.asyncDispose]())));

const env = { TEAM_TOKEN: "sesame", npm_config_registry: undefined };
const create = (files) => TestWorkspace.create({ ".npmrc": npmrc, ...PINS, ...files }, { env });

/** A program that prints some expressions, in which `missing` tells whether a name cannot be imported. */
function probe(folder, deps, ...expressions) {
  return {
    [`${folder}/BUILD.rbs`]: build(
      `nodejs_binary(name = "probe", srcs = ["probe.js"], deps = ${JSON.stringify(deps)})`,
    ),
    [`${folder}/probe.js`]: `const missing = (name, load = require) => { try { load(name); return false; } catch { return true; } };
console.log(JSON.stringify([${expressions.join(", ")}]));`,
  };
}

const printed = async (workspace, folder, ...flags) =>
  JSON.parse((await workspace.succeed("run", ...flags, `//${folder}:probe`)).stdout);

describe("nodejs_repository", () => {
  const declared = `${TOOLCHAIN}
nodejs_repository(name = "core1", package = "core", version = "1.0.0")
nodejs_repository(name = "core", version = "^2")
nodejs_repository(name = "view2", package = "view", version = "2")
nodejs_repository(name = "view1", package = "view", version = "1")
nodejs_repository(name = "ping")
nodejs_repository(name = "native")
nodejs_repository(name = "secret", package = "@team/secret")
nodejs_repository(name = "built", allow_scripts = True)
nodejs_repository(name = "unbuilt")
`;
  let workspace;
  beforeAll(async () => {
    workspace = await create({
      "WORKSPACE.rbs": declared,
      ...probe(
        "old",
        ["@external://core1", "@external://view1"],
        'require("core").id',
        'require("view").load("core") === require("core")',
      ),
      ...probe(
        "new",
        ["//lib", "@npm//core", "@external://core1", "@external://view2"],
        'require("view").load("core") === require("core")',
        'require("core").id, require("core1").id',
        'require("../lib").versions',
        'missing("ping"), missing("pong")',
      ),
      ...probe(
        "kinds",
        ["@npm//native", "@npm//@team/secret", "@npm//built", "@npm//unbuilt"],
        'require("native").load("native-here").id, missing("native-windows", require("native").load)',
        'require("@team/secret").id, require("built/built.json"), require("unbuilt").id',
      ),
      "lib/BUILD.rbs": build(`nodejs_library(name = "lib", srcs = ["main.js"], deps = ["@npm//core1", "@npm//ping"])`),
      "lib/package.json": '{ "main": "main.js" }',
      "lib/main.js": `const ping = require("ping");
exports.versions = [require("core").id, ping.load("old").id, ping.load("pong").load("ping") === ping];`,
      "custom/BUILD.rbs": `
def _impl(ctx):
    ctx.file.write("path.txt", ctx.bin.external_dep("ping", "nodejs"))
    native.create_launcher(ctx.bin.executable, "node", args = ["-p", "JSON.stringify(require('native').id)"])
native.define_binary_rule(name = "custom", implementation = _impl)
custom(name = "probe", deps = ["@npm//native"])`,
      "clash/BUILD.rbs": build(`
nodejs_library(name = "a", srcs = ["a.js"], deps = ["@npm//view1"])
nodejs_binary(name = "b", srcs = ["b.js"], deps = [":a", "@npm//view2"])`),
      "clash/a.js": "",
      "clash/b.js": "",
    });
  });
  afterAll(() => workspace[Symbol.asyncDispose]());

  test("each target has its own versions and peers, and sees only what it declares", async () => {
    expect(await printed(workspace, "old")).toEqual(["core@1.0.0", true]);
    const ofLibrary = ["core@1.0.0", "core@1.1.0", true];
    expect(await printed(workspace, "new")).toEqual([true, "core@2.0.0", "core@1.0.0", ofLibrary, true, true]);
    expect((await workspace.rbs("build", "//clash:b")).stderr).toMatch(
      /`\/\/clash:a` imports `@external:\/\/view1` \(1.0.0\) and/,
    );
  });

  test("optional packages follow the platform, and only allowed scripts run, with no network", async () => {
    const built = { by: "core@2.0.0", network: [], tool: "hello" };
    expect(await printed(workspace, "kinds")).toEqual([
      "native-here@1.0.0",
      true,
      "@team/secret@1.0.0",
      built,
      "unbuilt@1.0.0",
    ]);
    await workspace.succeed("build", "--platforms=//platforms:windows_amd64", "@npm//native");
    expect(workspace.exists(".rbs/external-deps/windows-amd64/nodejs/native-windows")).toBe(true);
    expect(workspace.exists(".rbs/external-deps/windows-amd64/nodejs/native-here")).toBe(false);
  });

  test("a custom rule finds the packages", async () => {
    expect(await printed(workspace, "custom")).toBe("native@1.0.0");
  });

  test("`sync --only` of the hub covers the packages that only others need", async () => {
    const { fetched } = await workspace.json("sync", "--only", "npm");
    expect(fetched.map(({ name }) => name)).toEqual(expect.arrayContaining(["ping", "pong", "native-here"]));
  });

  test("the lock has no address, and serves offline", async () => {
    expect(await workspace.read("rbs.lock")).not.toMatch(/127\.0\.0\.1|http|sesame/);
    await workspace.succeed("shutdown");
    const before = registry.requests.length;
    expect(await printed(workspace, "old", "--offline", "--locked")).toEqual(["core@1.0.0", true]);
    expect(registry.requests).toHaveLength(before);
  });

  test("a changed request keeps the other versions, and --locked refuses it", async () => {
    await workspace.write(
      "WORKSPACE.rbs",
      `${declared.replace('"1.0.0"', '"^1.0.0"')}nodejs_repository(name = "greet")\n`,
    );
    const refused = await workspace.rbs("build", "--locked", "//old:probe");
    expect(refused.stderr).toContain("run the command once without --locked");
    expect(await printed(workspace, "old")).toEqual(["core@1.0.0", true]);
    for (const label of ["@npm//greet:bin", "@external://greet:bin"])
      expect((await workspace.succeed("run", label)).stdout).toBe("hello\n");
  });

  test.each([
    ['name = "nothing"', /no package `nothing`\n {2}WORKSPACE.rbs:4/],
    [
      'name = "core", version = "1.5.0"',
      /`core` has no version that fits `1.5.0`[^]*the nearest are 1.0.0, 1.1.0, 2.0.0/,
    ],
    ['name = "core", version = "one two"', /`one two` is not a version, a range or a tag/],
    ['name = "core@2"', /core@2/],
    ['name = "core", allow_scripts = ["cor"]', /`allow_scripts` has `cor`[^]*did you mean `core`/],
    [
      'name = "core", version = "2")\nnodejs_repository(name = "view", version = "1"',
      /`view@1.0.0` needs `core@\^1`, but 2.0.0 is chosen/,
    ],
    ['name = "core", package = "unbuilt", allow_scripts = True', /the install script of unbuilt failed: exit 1/],
  ])("nodejs_repository(%s) is explained", async (words, message) => {
    await workspace.write("WORKSPACE.rbs", `${TOOLCHAIN}nodejs_repository(${words})\n`);
    await workspace.write(
      "one/BUILD.rbs",
      build('nodejs_binary(name = "one", srcs = ["one.js"], deps = ["@npm//core"])'),
    );
    await workspace.write("one/one.js", "");
    const { status, stderr } = await workspace.rbs("build", "//one");
    expect(stderr).toMatch(message);
    expect(status).toBe(1);
  });
});

/** Gives the path of pnpm's program, in the cache that all tests share. */
async function fetchPnpm() {
  await using workspace = await TestWorkspace.create({
    ...PINS,
    "WORKSPACE.rbs": `${TOOLCHAIN}nodejs_repository(name = "pnpm", version = "10.34.10")\n`,
  });
  const { targets } = await workspace.json("build", "--no-daemon", "@npm//pnpm");
  return realpathSync(workspace.path(`${targets[0].outputs[0]}/pnpm/bin/pnpm.cjs`));
}

const PATCH = `diff --git a/added.js b/added.js
new file mode 100644
--- /dev/null
+++ b/added.js
@@ -0,0 +1 @@
+exports.added = true;
`;

describe.each([
  ["npm", "package-lock.json", "--package-lock-only", "*"],
  ["pnpm", "pnpm-lock.yaml", "--lockfile-only", "workspace:*"],
])("a lock that %s wrote", (manager, lock, flag, sibling) => {
  const manifest = (name, dependencies, rest = {}) => JSON.stringify({ name, version: "1.0.0", dependencies, ...rest });
  const root = { "@team/secret": "1", vendored: "file:vendor/vendored.tgz", renamed: "npm:pong@1" };
  let workspace;
  beforeAll(async () => {
    workspace = await create({
      "WORKSPACE.rbs": `${TOOLCHAIN}npm_lock(name = "js", lock = "//web:${lock}")\n`,
      "web/.npmrc": npmrc,
      "web/pnpm-workspace.yaml": "packages:\n  - packages/*\npatchedDependencies:\n  plugin@1.0.0: plugin.patch\n",
      "web/plugin.patch": PATCH,
      ...probe("web/changed", ["@npm//forked", "@npm//plugin"], 'require("forked").id, missing("plugin/added.js")'),
      "web/vendor/vendored.tgz": await packageTarball("vendored@3.0.0"),
      "web/packages/util/package.json": manifest("@shop/util", { core: "1.0.0", view: "1" }, { main: "util.js" }),
      "web/packages/util/BUILD.rbs": build(
        `nodejs_library(name = "util", srcs = ["util.js"], deps = ["@npm//core", "@npm//view"])`,
      ),
      "web/packages/util/util.js":
        'module.exports = [require("core").id, require("view").load("core") === require("core")];',
      "web/packages/app/package.json": manifest("app", { "@shop/util": sibling, core: "2", plugin: "1", native: "1" }),
      ...probe(
        "web/packages/app",
        ["@shop/util", "core", "plugin", "native", "@team/secret", "vendored", "renamed"].map(
          (name) => `@npm//${name}`,
        ),
        'require("@shop/util"), require("core").id, require("native").load("native-here").id',
        'require("@team/secret").id, require("vendored").id, require("renamed").id, missing("view")',
      ),
    });
    await workspace.write("../forked/package.json", manifest("forked", { greet: "1" }));
    await workspace.write("../forked/index.js", 'exports.id = `fork of ${require("greet").id}`;');
    const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
    for (const words of [["init"], ["add", "."], [...author, "commit", "-m", "Fork"]])
      execFileSync("git", words, { cwd: workspace.path("../forked"), stdio: "ignore" });
    const forked = `git+file://${workspace.path("../forked")}`;
    await workspace.write("web/package.json", manifest("top", { ...root, forked }, { workspaces: ["packages/*"] }));
    await workspace.succeed("build", "@nodejs");
    const cache = workspace.path("../cache");
    // pnpm takes a token from a variable only in the user's own file.
    const own = { npm_config_cache: cache, XDG_CACHE_HOME: cache, npm_config_userconfig: workspace.path(".npmrc") };
    const npm = workspace.path(".rbs/toolchains/nodejs/node-v20.12.2/lib/node_modules/npm/bin/npm-cli.js");
    const words = [manager === "npm" ? npm : await fetchPnpm(), "install", flag, "--ignore-scripts"];
    await promisify(execFile)(process.execPath, words, {
      cwd: workspace.path("web"),
      env: { ...workspace.env, ...own },
    });
  });
  afterAll(() => workspace[Symbol.asyncDispose]());

  /** What a build says while a file has other text. */
  async function errorWith(path, edit) {
    const text = workspace.exists(path) ? await workspace.read(path) : undefined;
    await workspace.write(path, edit(text));
    const { stderr } = await workspace.rbs("build", "//web/packages/app:probe");
    await (text === undefined ? workspace.remove(path) : workspace.write(path, text));
    return stderr;
  }

  test("gives each workspace the versions of its own package.json", async () => {
    const ids = ["core@2.0.0", "native-here@1.0.0", "@team/secret@1.0.0", "vendored@3.0.0", "pong@1.0.0"];
    expect(await printed(workspace, "web/packages/app")).toEqual([["core@1.0.0", true], ...ids, true]);
    await workspace.succeed("build", "@js//core:1.0.0", "@js//core:2.0.0");
    expect(await workspace.read("rbs.lock")).not.toContain("core@");
  });

  test("is fetched again as a whole, in all its versions and without its own projects", async () => {
    const { ok, fetched } = await workspace.json("sync", "--only", "npm");
    expect(ok).toBe(true);
    const cores = fetched.filter(({ name }) => name.startsWith("core")).map(({ version }) => version);
    expect(cores).toEqual(expect.arrayContaining(["1.0.0", "2.0.0"]));
  });

  test("takes a package from git, and applies pnpm's patches", async () => {
    expect(await printed(workspace, "web/changed")).toEqual(["fork of greet@1.0.0", manager === "npm"]);
  });

  test("is refused once it no longer matches, with the command that mends it", async () => {
    const remedy = `run \`${manager} install ${flag}\` in \`web\``;
    const path = "web/packages/app/package.json";
    const cases: [string, (text: string) => string, string][] = [
      [path, (text) => text.replace('"core":"2"', '"core":"1"'), "it has `core` as `2`, not `1`"],
      [path, (text) => text.replace('"core"', '"ping":"1","core"'), "it lacks `ping`"],
      [path, (text) => text.replace('"plugin":"1",', ""), "it still has `plugin`"],
      ["web/packages/new/package.json", () => manifest("new", {}), "it lacks that workspace"],
    ];
    if (manager === "pnpm") cases.push(["web/plugin.patch", (text) => `${text}\n`, "that patch has changed"]);
    for (const [file, edit, problem] of cases) {
      const stderr = await errorWith(file, edit);
      expect(stderr).toContain(`\`web/${lock}\` no longer matches \`${file}\`: ${problem}`);
      expect(stderr).toContain(remedy);
    }
    expect(await errorWith(`web/${lock}`, (text) => text.replace("\n", "\n<<<<<<< ours\n"))).toContain(
      "merge conflict",
    );
  });

  test("names the command that adds a missing package", async () => {
    const { stderr } = await workspace.rbs("build", "@npm//left-pad");
    expect(stderr).toContain(`run \`${manager === "npm" ? "npm install" : "pnpm add"} left-pad\` in \`web\``);
  });

  test("refuses a package whose checksum differs", async () => {
    const stderr = await errorWith(`web/${lock}`, (text) =>
      text.replace(/((?:modules\/plugin"|plugin@1.0.0:\s+resolution)[^]*?sha512-)..../, "$1AAAA"),
    );
    expect(stderr).toContain(`\`plugin@1.0.0\` does not have the checksum that \`web/${lock}\` gives`);
    expect(stderr).toContain(`${manager} install ${flag}`);
  });
});

test("a package with no checksum is pinned, and a user's resolver takes the place of the registry", async () => {
  const packages = { "": { dependencies: { core: "1" } }, "node_modules/core": { version: "1.1.0" } };
  await using workspace = await create({
    "WORKSPACE.rbs": `${TOOLCHAIN}npm_lock()\n`,
    "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages }),
    ...probe("app", ["@npm//core"], 'require("core").id'),
  });
  expect(await printed(workspace, "app")).toEqual(["core@1.1.0"]);
  expect(await workspace.read("rbs.lock")).toMatch(/"core@1.1.0": "sha512-/);

  const resolver = `
def _fetch(package, version, cache_dir, context):
    context.file.write(cache_dir + "/package.json", "{}")
    context.file.write(cache_dir + "/index.js", "exports.id = 'own %s %s'" % (package, version))
    return {"success": True}
native.define_external_dep_resolver(name = "own", ecosystem = "nodejs", implementation = _fetch)
`;
  await workspace.write(
    "WORKSPACE.rbs",
    `${TOOLCHAIN}npm_lock()${resolver}own(name = "mine", packages = {"left": "2"})\n`,
  );
  expect(await printed(workspace, "app")).toEqual(["own core 1.1.0"]);
  await workspace.succeed("build", "@mine//left");
  expect(await workspace.read(".rbs/external-deps/nodejs/left/2/index.js")).toContain("own left 2");

  await workspace.write(
    "WORKSPACE.rbs",
    `${TOOLCHAIN}${resolver}nodejs_repository(name = "unlisted", version = "7.0.0")\n`,
  );
  for (const [path, text] of Object.entries(probe("other", ["@npm//unlisted"], 'require("unlisted").id')))
    await workspace.write(path, text);
  expect(await printed(workspace, "other")).toEqual(["own unlisted 7.0.0"]);
});
