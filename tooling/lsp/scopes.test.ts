/** What a workspace tells editors, in this process. No server is started. */
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { hostPlatform } from "../../packages/base/src/index.js";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  openWorkspace,
  type Workspace,
  type WorkspaceEditor,
  type WorkspaceEvent,
} from "../../packages/workspace/src/index.js";
import { addHeldAction } from "../daemon/held-action.js";
import { PythonIndex } from "../e2e/python-index.js";
import type { Files, TestWorkspace } from "../e2e/rig.js";
import { startRegistry } from "../nodejs/registry.js";
import { pinnedWorkspace } from "./session.js";

const RULES = `
def _nothing(ctx):
    pass

native.define_library_rule(name = "ml_library", implementation = _nothing, attrs = {"data": attr.string_list()})
native.define_binary_rule(name = "ml_binary", implementation = _nothing)
native.define_test_rule(name = "ml_test", implementation = _nothing)
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")
`;

const provider = (more = "", server = "sh") =>
  `${RULES}native.lsp_provider(name = "ml", language = "ml", file_extensions = [".ml"], server = "${server}", ${more})\n`;

const SPECIFIED = provider(`
    server_args = ["--stdio", "\${RESOLVED_PATHS}"],
    resolve_paths = """
def resolve(ctx):
    paths = []
    for dep in ctx.target.deps:
        paths.append(ctx.get_dep_path(dep))
    return paths
""",
    initialization_options = {"my.option": True, "list": "\${RESOLVED_PATHS}", "in": {"text": "-I\${RESOLVED_PATHS}"}},
    root_markers = ["my_project.json"],
`);

const APP = `ml_test(name = "a_test", srcs = ["main.ml", "shared.ml", "check.ml"])
ml_binary(name = "app", srcs = ["main.ml", "shared.ml"], deps = ["//libs/text", "@pip//flask"])
ml_library(name = "z", srcs = ["shared.ml"], data = ["check.ml"])
ml_library(name = "y", srcs = ["shared.ml", ":group", "//libs:far.ml"])
filegroup(name = "group", srcs = glob(["grouped/*.ml"]))
`;

const FILES: Files = {
  "WORKSPACE.rbs": SPECIFIED,
  "requirements.txt": "flask==1.0\nwerkzeug==1.0\nserver==1.0\npyyaml==1.0\nodd-name==1.0\n",
  "src/my_project.json": "",
  "src/app/BUILD.rbs": APP,
  ...Object.fromEntries(["main", "shared", "check", "stray", "grouped/one"].map((name) => [`src/app/${name}.ml`, ""])),
  "libs/BUILD.rbs": 'exports_files(["far.ml"])\nml_library(name = "base", srcs = ["base.ml"])',
  "libs/text/BUILD.rbs": 'ml_library(name = "text", srcs = ["text.ml"], deps = ["//libs:base"])',
  ...Object.fromEntries(["far", "base", "text/text"].map((name) => [`libs/${name}.ml`, ""])),
};

const FLASK = `.rbs/external-deps/${hostPlatform()}/python/flask`;

let index: PythonIndex;
let folder: TestWorkspace;
let workspace: Workspace;
let editor: WorkspaceEditor;
beforeAll(async () => {
  index = await PythonIndex.start([
    // New in each run, so that it is downloaded.
    { name: "flask", requires: ["werkzeug"], files: { "flask/__init__.py": `# ${randomUUID()}\n` } },
    { name: "flask", version: "2.0" },
    { name: "werkzeug" },
    { name: "pyyaml", files: { "yaml/__init__.py": "" } },
    { name: "odd-name", files: { "cloud/storage/__init__.py": "" } },
    {
      name: "server",
      requires: ["werkzeug"],
      entryPoints: "[console_scripts]\nserve = server:main\n",
      files: { "server.py": "import sys, werkzeug\ndef main(): print(sys.argv[1:])\n" },
    },
  ]);
  folder = await pinnedWorkspace(FILES, {
    PIP_INDEX_URL: index.url,
    PIP_EXTRA_INDEX_URL: undefined,
    PIP_CONFIG_FILE: "/dev/null",
  });
  workspace = openWorkspace({ root: folder.root, cacheDirectory: folder.cacheDirectory, buildId: "test", watch: true });
  editor = workspace.openEditor({ env: folder.env });
});
afterAll(async () => {
  await workspace.close();
  await folder[Symbol.asyncDispose]();
  await index[Symbol.asyncDispose]();
});

const scopeOf = async (file: string) => (await editor.scopeOf(file))!;

/** Runs a test with some files changed. */
async function withFiles(files: Record<string, string>, body: () => Promise<void>): Promise<void> {
  for (const [path, text] of Object.entries(files)) await folder.write(path, text);
  await body().finally(async () => {
    for (const path of Object.keys(files))
      await (path in FILES ? folder.write(path, FILES[path]!) : folder.remove(path));
  });
}

function rescoped(file: string): Promise<void> {
  return new Promise((resolve) => {
    const stop = editor.onChange((change) => change.rescoped.includes(file) && resolve(stop()));
  });
}

test("a file's owner is a library, else a binary, else a test, and then the first by label", async () => {
  const owners = {
    "src/app/shared.ml": "//src/app:y",
    "src/app/main.ml": "//src/app:app",
    "src/app/check.ml": "//src/app:a_test",
    "src/app/grouped/one.ml": "//src/app:y",
    "libs/far.ml": "//src/app:y",
    "src/app/stray.ml": undefined,
    "no/such.ml": undefined,
  };
  for (const [file, label] of Object.entries(owners)) expect((await editor.ownerOf(file))?.label, file).toBe(label);
  await expect(editor.ownerOf("../outside.ml")).rejects.toMatchObject({ code: "INVALID_PATH" });
  expect(index.downloads).toEqual([]);
});

test("the specification's provider gets its paths, synced on demand", async () => {
  const events: WorkspaceEvent[] = [];
  const scope = (await editor.scopeOf("src/app/main.ml", { onEvent: (event) => events.push(event) }))!;
  expect(scope).toMatchObject({
    target: { name: "app", package: "//src/app", kind: "ml_binary", deps: ["//libs/text", "@pip//flask"] },
    paths: ["libs/text", FLASK],
    notice: undefined,
  });
  const paths = scope.paths.map((path) => folder.path(path));
  expect(scope.launch).toMatchObject({
    command: [expect.stringMatching(/^\/.*\/sh$/), "--stdio", ...paths],
    root: folder.path("src"),
    initializationOptions: { "my.option": true, list: paths, in: { text: `-I${paths.join(":")}` } },
  });
  expect(folder.exists(`${FLASK}/flask/__init__.py`)).toBe(true);
  expect(events.some((event) => event.type === "task" && event.description.includes("flask"))).toBe(true);
  expect(await editor.scopeOf("src/app/main.ml")).toBe(scope);
  expect(await editor.scopeOf("README.md")).toBeUndefined();
});

test("`resolve` sees its target, and without one all dependencies count", async () => {
  const facts =
    '[ctx.workspace + "/x", ctx.platform, ctx.target.name] + ctx.target.srcs + ctx.target.transitive_deps[2:]';
  await withFiles({ "WORKSPACE.rbs": provider(`resolve_paths = 'def resolve(ctx): return ${facts}'`) }, async () => {
    const { paths } = await scopeOf("src/app/main.ml");
    expect(paths).toEqual(["x", hostPlatform(), "app", "src/app/main.ml", "src/app/shared.ml", "/libs:base"]);
  });
  await withFiles({ "WORKSPACE.rbs": provider() }, async () => {
    const { paths } = (await editor.resolve("src/app/main.ml"))!;
    expect(paths).toEqual(["libs/text", FLASK, "libs", FLASK.replace("flask", "werkzeug")]);
  });
});

test("dependents come nearest first", async () => {
  expect((await editor.dependentsOf("libs/base.ml")).map(({ id }) => id)).toEqual([
    "//libs/text:text",
    "//src/app:app",
  ]);
});

test("saving a lock is noticed, and the other version is fetched", async () => {
  const before = await scopeOf("src/app/main.ml");
  const noticed = rescoped("src/app/main.ml");
  await withFiles({ "requirements.txt": "flask==2.0\n" }, async () => {
    await noticed;
    expect((await scopeOf("src/app/main.ml")).readable).not.toEqual(before.readable);
    expect(await folder.read(`${FLASK}/flask/__init__.py`)).toContain('"2.0"');
  });
});

test("once it has caught up, a write has been reported", async () => {
  const reported: string[] = [];
  const stop = editor.onChange(({ rescoped: files }) => reported.push(...files));
  await scopeOf("src/app/main.ml");
  await withFiles({ "src/app/BUILD.rbs": APP.replace('"//libs/text", ', "") }, async () => {
    await editor.catchUp();
    expect(reported).toContain("src/app/main.ml");
  }).finally(stop);
});

test("a broken BUILD file, or the loss of its owner, leaves a file its last good scope", async () => {
  const { launch } = await scopeOf("src/app/main.ml");
  await withFiles({ "src/app/BUILD.rbs": "ml_binary(name = " }, async () => {
    const notice = expect.stringMatching(/last good scope: src\/app\/BUILD.rbs:1/);
    expect(await scopeOf("src/app/main.ml")).toMatchObject({ launch, notice, target: { name: "app" } });
    expect(await scopeOf("src/app/check.ml")).toMatchObject({
      paths: [],
      notice: expect.stringContaining("are not known"),
    });
  });
  await withFiles({ "WORKSPACE.rbs": "load(" }, async () => {
    expect(await scopeOf("src/app/main.ml")).toMatchObject({
      launch,
      notice: expect.stringContaining("WORKSPACE.rbs:1"),
    });
    expect(await editor.providers()).toHaveLength(1);
  });
  await withFiles({ "src/app/BUILD.rbs": "" }, async () => {
    expect(await scopeOf("src/app/main.ml")).toMatchObject({
      launch,
      target: null,
      notice: expect.stringContaining("no target"),
    });
    expect(await editor.resolve("src/app/main.ml")).toMatchObject({ target: null, paths: [] });
  });
  expect(await scopeOf("src/app/main.ml")).toMatchObject({ launch, notice: undefined });
});

const generating = (command: string) => ({
  "libs/text/BUILD.rbs": `ml_library(name = "text", srcs = [":made"])
genrule(name = "made", srcs = ["text.ml"], outs = ["made.ml"], cmd = "${command}")`,
});

test("generated sources are built and kept up to date, and a failure only leaves them out", async () => {
  await withFiles({ ...generating("cat $< > $@"), "libs/text/text.ml": "one" }, async () => {
    const made = `${(await scopeOf("src/app/main.ml")).paths[0]}/made.ml`;
    await expect.poll(() => folder.exists(made), { timeout: 60_000 }).toBe(true);
    await scopeOf("src/app/main.ml");
    const noticed = rescoped("src/app/main.ml");
    await folder.write("libs/text/text.ml", "two");
    await noticed;
    await scopeOf("src/app/main.ml");
    await expect.poll(() => folder.read(made), { timeout: 60_000 }).toBe("two");
  });
  await withFiles(generating("exit 3"), async () => {
    const notice = async () => (await scopeOf("src/app/main.ml")).notice;
    await expect.poll(notice, { timeout: 60_000 }).toMatch(/generated sources are missing.*exit status 3/);
    expect((await scopeOf("src/app/main.ml")).paths).toContain(FLASK);
  });
});

test("a running build holds up neither answers nor generated sources", async () => {
  const held = await addHeldAction(folder);
  const build = workspace.build({ patterns: ["//held"], env: folder.env, jobs: 2 });
  await held.started();
  await withFiles(generating("echo beside > $@"), async () => {
    const made = `${(await scopeOf("src/app/main.ml")).paths[0]}/made.ml`;
    await expect.poll(() => folder.read(made), { timeout: 60_000 }).toBe("beside\n");
  }).finally(() => held.release("done"));
  expect(await build).toMatchObject({ ok: true });
});

describe("a server", () => {
  const output = async () => {
    const [program, ...words] = (await scopeOf("libs/base.ml")).launch.command;
    return execFileSync(program!, words, { encoding: "utf8" }).trim();
  };
  const args = 'server_args = ["--stdio"]';

  test("may be a Python package", () =>
    withFiles({ "WORKSPACE.rbs": provider(args, "@pip//server") }, async () =>
      expect(await output()).toBe("['--stdio']"),
    ));

  test("may be a target, which is built", () => {
    const files = {
      "WORKSPACE.rbs": provider(args, "//tools:server"),
      "tools/BUILD.rbs": 'sh_binary(name = "server", srcs = ["server.sh"])',
      "tools/server.sh": '#!/bin/sh\necho "built $1"',
    };
    return withFiles(files, async () => expect(await output()).toBe("built --stdio"));
  });

  test("may be an npm package", async () => {
    const cli = "#!/usr/bin/env node\nconsole.log('node', process.argv[2]);";
    await using registry = await startRegistry({ "@acme/server@1.0.0": { bin: { server: "cli" }, files: { cli } } });
    const files = {
      ".npmrc": `@acme:registry=${registry.origin}`,
      "WORKSPACE.rbs": `nodejs_repository(name = "server", package = "@acme/server")\n${provider(args, "@npm//server")}`,
    };
    await withFiles(files, async () => expect(await output()).toBe("node --stdio"));
  });

  test("may be a package of a user's resolver", () => {
    const declared = `
def _fetch(package, version, cache_dir, context):
    context.file.write(cache_dir + "/bin/" + package, '#!/bin/sh\\necho "fetched $1"', is_executable = True)
    return {"success": True}

native.define_external_dep_resolver(name = "opam", ecosystem = "ml", implementation = _fetch)
opam(name = "custom", packages = {"my-lsp-server": "1"})
${provider(args, "@custom//my-lsp-server")}`;
    return withFiles({ "WORKSPACE.rbs": declared }, async () => expect(await output()).toBe("fetched --stdio"));
  });

  test("that RBS ships needs no declaration, and is confined as shipped only for the same files", async () => {
    const declared = provider('settings = {"pylsp": {"mine": 1}}', "@pip//python-lsp-server");
    await withFiles({ "WORKSPACE.rbs": declared }, async () => {
      const { launch } = await scopeOf("libs/base.ml");
      expect([launch.command, launch.root]).toEqual([[expect.stringMatching(/bin\/pylsp$/)], folder.root]);
    });
    await withFiles({ "WORKSPACE.rbs": declared.replace(".ml", ".py"), "loose.py": "" }, async () => {
      const { launch } = await scopeOf("loose.py");
      expect(launch.settings).toMatchObject({ pylsp: { mine: 1, plugins: { mccabe: { enabled: false } } } });
      expect(launch.root).toContain(".rbs/lsp");
    });
  });

  test("may be a toolchain", () => {
    const declared = `python_toolchain(name = "snake")\n${provider('server_args = ["-V"]', ":snake")}`;
    return withFiles({ "WORKSPACE.rbs": declared }, async () => expect(await output()).toBe("Python 3.11.7"));
  });
});

test.each([
  [provider("", "no-such-server"), "`no-such-server`, the server of the LSP provider `ml`, is not on PATH"],
  [provider("", "@pip//werkzeug"), "no console script"],
  [provider("", "@custom//server"), "no repository `@custom` is declared"],
  [provider('resolve_paths = "def resolve(ctx)"'), "`resolve_paths`, line 1"],
  [provider('resolve_paths = "x = 1"'), "it defines no `resolve`"],
  [
    provider('resolve_paths = "def resolve(ctx): pass"'),
    "what `resolve` returns must be a list of strings, but it is None",
  ],
  [provider(`resolve_paths = "def resolve(ctx): return [ctx.get_dep_path(':nope')]"`), "`:nope` is not a dependency"],
  [provider().replace(".ml", "ml"), "`file_extensions` cannot hold `ml`"],
  [provider('pinned_server = {"sorce": "conda"}'), "`pinned_server` has no key `sorce`"],
])("a mistake in a provider is explained: %#", (text, message) =>
  withFiles({ "WORKSPACE.rbs": text }, async () => {
    const fresh = workspace.openEditor({ env: folder.env });
    const [problem] = await fresh.scopeOf("libs/base.ml").then(
      (scope) => scope!.errors,
      (error: Error) => [error],
    );
    await fresh.close();
    expect(problem).toMatchObject({ message: expect.stringContaining(message) });
  }),
);

test("an aspect that the workspace file defines is refused, at the provider", () =>
  withFiles({ "WORKSPACE.rbs": provider("scope = aspect(implementation = lambda target, ctx: [])") }, async () => {
    const fresh = workspace.openEditor({ env: folder.env });
    const problem = await fresh.scopeOf("libs/base.ml").catch((error: Error) => error);
    await fresh.close();
    expect(problem).toMatchObject({ code: "UNNAMED_ASPECT", location: { file: "WORKSPACE.rbs", line: 9 } });
  }));

test("a user's aspect gives a view, which goes with the editor", () => {
  const files = {
    "WORKSPACE.rbs": `load("//:scope.rbs", "scope")\n${provider('scope = scope, root = "${VIEW}", env = {"OWNER": "${OWNER}", "HOME": None}')}`,
    "scope.rbs": `
def _scope(target, ctx):
    view = {"top/" + file.short_path: file for file in ctx.rule.files.srcs} | {"config": ctx.content.text("plain")}
    return [LspInfo(view = view, mirror = "top", variables = {"OWNER": ctx.label.name})]

scope = aspect(implementation = _scope)
`,
  };
  return withFiles(files, async () => {
    const own = workspace.openEditor({ env: folder.env });
    const scope = (await own.scopeOf("src/app/main.ml"))!;
    const { root, env } = scope.launch;
    expect([env.OWNER, env.HOME, readFileSync(`${root}/config`, "utf8")]).toEqual(["app", undefined, "plain"]);
    expect(readdirSync(`${root}/top/src/app`)).toEqual(["main.ml", "shared.ml"]);
    expect(scope.toServer(folder.path("src/app/main.ml"))).toBe(`${root}/top/src/app/main.ml`);
    expect(own.toWorkspace(`${root}/top/src/app/main.ml`)).toBe(folder.path("src/app/main.ml"));
    const stray = (await own.scopeOf("src/app/stray.ml"))!;
    expect(readdirSync(`${stray.view}/top/src/app`)).toEqual(["stray.ml"]);

    await folder.remove(".rbs/lsp");
    const { view } = (await own.scopeOf("src/app/main.ml"))!;
    expect(existsSync(`${view}/config`)).toBe(true);
    await own.close();
    expect(existsSync(view!)).toBe(false);
  });
});

test("who provides a Python import", () => {
  const files = {
    "WORKSPACE.rbs": `load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")\n${RULES}`,
    "py/BUILD.rbs": `py_binary(name = "main", srcs = ["main.py"], deps = [":near", "@pip//flask"])
py_library(name = "near", srcs = ["near.py", "__init__.py"], deps = [":deep"])
py_library(name = "deep", srcs = ["deep.py"])
py_library(name = "other", srcs = ["other.py"], deps = ["@pip//odd_name"])
py_library(name = "rooted", srcs = ["src/kit/tool.py"], imports = ["src"])`,
    ...Object.fromEntries(
      ["main", "near", "__init__", "deep", "other", "src/kit/tool"].map((name) => [`py/${name}.py`, ""]),
    ),
  };
  return withFiles(files, async () => {
    await editor.resolve("py/other.py");
    const expected = {
      "os.path": "declared",
      sys: "declared",
      "flask.app.Flask": "declared",
      "py.near.thing": "declared",
      "py.thing": "declared",
      ".near": "declared",
      "py.deep": "transitive :deep",
      werkzeug: "transitive @pip//werkzeug",
      "py.other": "undeclared :other",
      "other.thing": "undeclared :other",
      ".other": "undeclared :other",
      "kit.tool": "undeclared :rooted",
      yaml: "undeclared @pip//pyyaml",
      "cloud.storage.Client": "undeclared @pip//odd_name",
      nowhere: "unknown",
    };
    const standings = (await editor.checkImports("py/main.py", Object.keys(expected)))!;
    const found = standings.map(({ status, labels }, at) => [Object.keys(expected)[at], [status, ...labels].join(" ")]);
    expect(Object.fromEntries(found)).toEqual(expected);
    expect(await editor.offersOf("py/main.py")).toContainEqual(
      expect.objectContaining({ label: "@pip//flask", relation: "direct", prefixes: ["flask"] }),
    );

    await folder.write("py/BUILD.rbs", files["py/BUILD.rbs"].replace('":near"', '":near", ":misspelt"'));
    expect(await editor.checkImports("py/main.py", ["py.near", "py.other"])).toEqual([
      { status: "declared", labels: [] },
      { status: "undeclared", labels: [":other"] },
    ]);
  });
});
