import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { AddResult } from "../../packages/workspace/src/api.js";
import type { FileServer } from "../e2e/file-server.js";
import { FORMS } from "../inputs/forms.js";
import { startRegistry } from "../nodejs/registry.js";
import { goFile, goMod, goRepository } from "./go-project.js";

const MODULES = {
  "example.org/words@v1.0.0": { "go.mod": goMod("example.org/words"), "hi/hi.go": goFile("hi", [], 'const Hi = "hi"') },
};
const FILES = ["go.mod", "go.sum", "package.json", "package-lock.json", "rbs.lock"];

let registry: FileServer;
let repository: Awaited<ReturnType<typeof goRepository>>;
beforeAll(async () => {
  registry = await startRegistry({ "left@1.0.0": { scripts: { postinstall: "exit 1" } } });
  repository = await goRepository(MODULES, () => ({
    "go.mod": goMod("example.org/app"),
    "package.json": '{\n\t"name": "app"\n}\n',
    "package-lock.json": '{"name":"app","lockfileVersion":3,"packages":{"":{"name":"app"}}}\n',
    "sub/note.txt": "",
  }));
  await repository.workspace.write(
    "WORKSPACE.rbs",
    'go_toolchain(version = "1.21.5")\ngo_modules()\nnodejs_toolchain(name = "nodejs", version = "20.12.2")\nnpm_lock(name = "npm", lock = "//:package-lock.json")\n',
  );
});
afterAll(async () => {
  await repository[Symbol.asyncDispose]();
  await registry[Symbol.asyncDispose]();
});

function settings() {
  const { workspace } = repository;
  return {
    GOMODCACHE: workspace.path("../modules"),
    npm_config_cache: workspace.path("../npm"),
    npm_config_registry: registry.origin,
    NPM_CONFIG_REGISTRY: undefined,
  };
}

const add = (...words: string[]) =>
  repository.workspace.json<AddResult>({ cwd: "sub", env: settings() }, "add", ...words);
const texts = (paths = FILES) =>
  Promise.all(paths.map(async (path) => repository.workspace.exists(path) && repository.workspace.read(path)));

test("a refused request changes no file", async () => {
  const before = await texts();
  const { errors } = await add("left");
  expect(errors).toMatchObject([{ code: "AMBIGUOUS_PROJECT", detail: expect.stringContaining("--ecosystem go") }]);
  expect(await add("--ecosystem=og", "left")).toMatchObject({ status: 2 });
  expect(await add("--ecosystem=go", "example.org/absent")).toMatchObject({ errors: [{ code: "ADD_FAILED" }] });
  expect(await texts()).toEqual(before);
});

test("Go: the module is in go.mod and go.sum, unless the command is offline or locked", async () => {
  const { workspace, proxy } = repository;
  const words = ["--ecosystem=go", "example.org/words/hi@v1.0.0"];
  const requests = proxy.requests.length;
  expect(await add("--offline", ...words)).toMatchObject({ status: 1 });
  expect(proxy.requests).toHaveLength(requests);
  expect(await add("--locked", ...words)).toMatchObject({ status: 1 });
  expect(await texts(["go.mod", "go.sum"])).toEqual([goMod("example.org/app"), false]);

  const label = "@go_deps//example.org/words/hi";
  expect(await add(...words)).toMatchObject({ errors: [], added: [{ version: "v1.0.0", label }] });
  await workspace.write("main.go", goFile("main", ["example.org/words/hi"], "func main() { print(hi.Hi) }"));
  const env = {
    ...settings(),
    GOROOT: undefined,
    GOFLAGS: "-mod=readonly -modcacherw",
    GOCACHE: workspace.path("../built"),
  };
  const listed = await workspace.succeed({ env }, "run", "@go", "--", "list", "-C", workspace.root, "-deps", ".");
  expect(listed.stdout).toContain("example.org/words/hi\n");
});

test("npm: only the manifest and the lock change, and npm alone installs from them", async () => {
  const { workspace } = repository;
  const result = await add("--ecosystem=nodejs", "--dev", "left");
  expect(result).toMatchObject({ errors: [], added: [{ name: "left", version: "^1.0.0", label: "@npm//left" }] });
  expect(await workspace.read("package.json")).toContain('\t"devDependencies": {\n\t\t"left": "^1.0.0"');
  expect(workspace.exists("node_modules")).toBe(false);
  const env = { PATH: process.env.PATH, HOME: workspace.path(".."), ...settings() };
  const flags = ["--ignore-scripts", "--no-audit", "--no-update-notifier"];
  await promisify(execFile)("npm", ["ci", ...flags], { cwd: workspace.root, env });
  expect(await workspace.read("node_modules/left/index.js")).toContain("left@1.0.0");
});

test("npm: files in UTF-16 with CRLF stay so", async () => {
  const { workspace } = repository;
  const save = FORMS["UTF-16LE with CRLF"]!;
  const files = { "package.json": "", "package-lock.json": "" };
  const names = Object.keys(files) as (keyof typeof files)[];
  for (const name of names) await workspace.write(name, save((files[name] = await workspace.read(name))));
  try {
    expect(await add("--ecosystem=nodejs", "other@npm:left")).toMatchObject({
      errors: [],
      changed: expect.arrayContaining(names),
    });
    for (const name of names)
      expect(await readFile(workspace.path(name), "utf16le")).toMatch(/^\ufeff\{\r\n.*"other"/s);
  } finally {
    for (const name of names) await workspace.write(name, files[name]);
  }
});

test("when RBS cannot fetch what the tool added, the files are put back", async () => {
  const { workspace } = repository;
  await workspace.write("go.mod", goMod("example.org/app"));
  await workspace.write("WORKSPACE.rbs", `${await workspace.read("WORKSPACE.rbs")}fail("broken")\n`);
  const before = await texts();
  const { errors } = await add("--ecosystem=go", "example.org/words@v1.0.0");
  expect(errors).toMatchObject([{ message: expect.stringContaining("broken") }]);
  expect(await texts()).toEqual(before);
});
