/** Installs each tarball of a release, with the checkout that made it gone. */
import { spawn } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { frame } from "../../packages/lsp-proxy/src/framing.js";
import { PythonIndex } from "../e2e/python-index.js";
import { REPOSITORY, RunningCommand, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { HAS_BUILDBOX, startBuildBox } from "../remote/servers.js";
import { expectWorkingInstall, PROJECT, runProgram } from "./installed.js";
import { LibraryProject } from "./library-project.js";
import { LIBRARIES, Release } from "./release.js";

let scratch: TestWorkspace;
let release: Release;

beforeAll(async () => {
  scratch = await TestWorkspace.create();
  release = await Release.pack(scratch.root);
  return () => scratch[Symbol.asyncDispose]();
});

/** Gives the prefix. An app needs nothing from a registry. */
async function installApp(name: string): Promise<string> {
  const prefix = scratch.path(`prefix-${name}`);
  const flags = ["-g", "--offline", "--prefix", prefix, "--cache", scratch.path("empty-cache")];
  await runProgram(["npm", "install", ...flags, release.tarball(name)], scratch.root);
  return prefix;
}

const INFERRED = /"app\/f9\.ts",\s+\],\s+deps = \[\s+":base"/;

/** Enough source text for imports to be read on several threads. */
async function writeLargeProject(workspace: TestWorkspace): Promise<void> {
  await workspace.write("large/package.json", '{"name": "large"}');
  await workspace.write("large/base/base.ts", "export const base = 1;\n");
  for (let index = 0; index < 50; index++)
    await workspace.write(`large/app/f${index}.ts`, `import "../base/base.js";\n// ${"x".repeat(100_000)}${index}\n`);
}

describe("the CLI", () => {
  let prefix: string;
  let installed: { cli: string };
  beforeAll(async () => {
    prefix = await installApp("cli");
    installed = { cli: join(prefix, "bin/rbs") };
  });

  test("has the version of every tarball, and each of its parts works", async () => {
    await using workspace = await TestWorkspace.create(PROJECT);
    expect(release.versions.map((version) => `rbs ${version}\n`)).toEqual([
      (await workspace.succeed(installed, "--version")).stdout,
    ]);
    await expectWorkingInstall(prefix, workspace);
    await writeLargeProject(workspace);
    await workspace.succeed(installed, "init");
    expect(await workspace.read("large/BUILD.rbs")).toMatch(INFERRED);
  });

  const workspaces = readdirSync(join(REPOSITORY, "examples")).filter((name) => name !== "web-editor");
  test.each(workspaces)("builds and tests examples/%s", async (name) => {
    await using workspace = await TestWorkspace.copy(`examples/${name}`);
    const { errors, tests, status } = await workspace.json(installed, "test", "//...");
    expect([errors, tests.filter((one) => one.status !== "passed"), status]).toEqual([[], [], 0]);
  });
});

test("the server installs and runs alone", async () => {
  const prefix = await installApp("server");
  expect(readdirSync(join(prefix, "bin"))).toEqual(["rbs-server"]);
  await using workspace = await TestWorkspace.create(PROJECT);
  await using served = await Served.of(workspace, workspace.spawn({ cli: join(prefix, "bin/rbs-server") }, "--port=0"));
  expect(await served.json("/healthz")).toMatchObject({ version: release.versions[0] });
  expect(await served.json("/api/search?q=hello")).toMatchObject({ total_matches: 1 });
  expect(await (await served.fetch("/ui")).text()).toContain("<script>");
  const built = await served.fetch("/api/build", { json: { targets: ["//:greeting"] } });
  expect(await built.text()).toContain('"ok":true');
});

test("examples/web-editor bundles the packed SDK for a browser", async () => {
  const folder = scratch.path("web-editor");
  const filter = (path: string): boolean => !path.endsWith("node_modules");
  cpSync(join(REPOSITORY, "examples/web-editor"), folder, { recursive: true, filter });
  await runProgram(["npm", "pkg", "set", `dependencies.@rbs/editor-sdk=file:${release.tarball("editor-sdk")}`], folder);
  await runProgram(["npm", "install", "--prefer-offline", "--no-audit", "--ignore-scripts"], folder);
  const site = new RunningCommand(spawn(process.execPath, ["serve.mjs", "--port", "0"], { cwd: folder }));
  onTestFinished(() => site.kill("SIGTERM"));
  await site.printed("--allowed-origins");
  expect(await (await fetch(`${/http:\S+/.exec(site.stdout)![0]}/main.js`)).text()).toContain("RBSSearchClient");
});

async function withIndex(project: LibraryProject): Promise<string> {
  await using index = await PythonIndex.start([{ name: "kit", version: "1.2" }]);
  return await project.runExamples({ env: { PIP_CONFIG_FILE: "/dev/null", PIP_INDEX_URL: index.url } });
}

/** The examples that need more than a folder to run in, and the assets that no example reaches. */
const RUNNERS: Readonly<Record<string, (project: LibraryProject) => Promise<string>>> = {
  "external-deps": withIndex,
  "pip-resolver": withIndex,
  async "editor-sdk"(project) {
    await Served.start(project.workspace);
    return project.runExamples();
  },
  async "lsp-proxy"({ workspace }) {
    const relay = new RunningCommand(spawn(process.execPath, ["example0.mjs"], { cwd: workspace.root }));
    const send = (message: object) => relay.child.stdin.write(frame(JSON.stringify({ jsonrpc: "2.0", ...message })));
    send({ id: 1, method: "initialize", params: { capabilities: {} } });
    await relay.printed("capabilities");
    send({ method: "exit" });
    return (await relay.finished).stdout;
  },
  async remote(project) {
    await using server = await startBuildBox();
    return await project.runExamples({ words: [server.address] });
  },
  async workspace(project) {
    const printed = await project.runExamples();
    await using large = await TestWorkspace.create();
    await writeLargeProject(large);
    await project.workspace.write("init.mjs", readFileSync(join(import.meta.dirname, "testdata/init.mjs")));
    await project.node(["init.mjs", large.root]);
    expect(await large.read("large/BUILD.rbs")).toMatch(INFERRED);
    return printed;
  },
};

const PRINTS: Readonly<Record<string, RegExp>> = {
  base: /hint: did you mean `srcs`\?/,
  daemon: /\/\/:greeting/,
  dsl: /^\["Hello, a", "Hello, b"\]\n$/,
  "editor-sdk": /^src\/main\.py 1$/m,
  engine: /^5\n6\n$/,
  exec: /^false \[[^]*sorted\.txt/,
  "external-deps": /^kit==1\.2/m,
  graph: /^\/\/app:app\ntrue\n\/\/libs\n$/,
  "http-api": /\/\/:greeting[^]*text\/html/,
  infer: /'shop\.cart:2'[^]*deps = \["\/\/shop", "@pip\/\/flask"\]/,
  "language-server": /\/\/src:src/,
  "lsp-proxy": /"id":1,"result":\{"capabilities"/,
  "pip-resolver": /^true\ntrue\ndemo-.*macosx[^]*^kit==1\.2/m,
  query: /^\[ 'app', 'lib' \]\n\[ 'app', 'lib', 'db' \]\n$/,
  remote: /^true \[[^]*sorted\.txt/,
  rules: /genrule/,
  search: /'src\/notes\.ts'[^]*package\.json/,
  store: /^hello\n/,
  testing: /^shard 1 of 2 0\nshard 2 of 2 1\n$/,
  toolchains: /^Python 3\.11\.7\n$/,
  watch: /paths: \[ 'notes\.txt' \]/,
  workspace: /^true \[[^]*greeting\.txt/,
};

test.for(LIBRARIES)("@rbs/%s installs with types, and its README's examples run", async (library, { skip }) => {
  await using project = await LibraryProject.install(library, release);
  await project.checkTypes();
  skip(library === "remote" && !HAS_BUILDBOX);
  expect(await (RUNNERS[library]?.(project) ?? project.runExamples())).toMatch(PRINTS[library]!);
});
