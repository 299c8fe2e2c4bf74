import { readdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { SHOP } from "./project.js";

const MORE = `
npm_script(name = "small", script = "small", script_args = ["--minify"], srcs = glob(["index.html", "src/**"]), out_dir = "out", excludes = ["cache"])
npm_dev_server(name = "live", script = "bundle")
npm_script(name = "broken", script = "broken")
npm_script(name = "bun", script = "esbuild")
npm_script(name = "recursive", script = "all")
npm_script(name = "misnamed", script = "biuld")
npm_script(name = "elsewhere", script = "bundle", srcs = ["src/main.ts"], script_args = ["--outdir=other"])
npm_script(name = "escaping", out_dir = "../..")
npm_script(name = "short", script = "bundle", srcs = ["src/main.ts"], deps = ["@npm//esbuild", "//money"])
`;

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.create({
    ...SHOP,
    "web/BUILD.rbs": `${String(SHOP["web/BUILD.rbs"])}${MORE}`,
    // As in vite's own templates. It reads all of these, though none is in `srcs`.
    "web/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "web/tsconfig.app.json": '{ "extends": "./tsconfig.base.json", "include": ["src"] }',
    "web/tsconfig.base.json": "{}",
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

async function build(...words: string[]): Promise<{ executed: readonly string[]; files: string[]; text: string }> {
  const { errors, executed, targets } = await workspace.json("build", ...words);
  expect(errors).toEqual([]);
  const folder = targets[0]!.outputs[0]!;
  const files = readdirSync(workspace.path(folder), { recursive: true, encoding: "utf8" }).filter((one) =>
    one.includes("."),
  );
  const texts = await Promise.all(files.map((file) => workspace.read(`${folder}/${file}`)));
  return { executed, files: files.sort(), text: texts.join("\n") };
}

test("vite bundles raw and compiled workspace packages, and runs again only after an edit to what it read", async () => {
  const first = await build("//web:site");
  for (const part of ["raw-word", "built-euro", "set-mood", "#123456", "<title>Shop"])
    expect(first.text).toContain(part);
  expect(first.executed).toEqual(["//money:money", "//web:site"]);
  expect(["web/dist", "web/node_modules", "node_modules"].filter((path) => workspace.exists(path))).toEqual([]);

  await workspace.write("web/notes.md", "Not in srcs.");
  expect((await build("//web:site")).executed).toEqual([]);
});

test("a script has its pre and post scripts, arguments, and other scripts through another manager", async () => {
  const { files, text } = await build("//web:small");
  expect(files).toEqual(["main.css", "main.js", "note.txt", "page.html"]);
  for (const part of ["1.2.3 presmall", "body{color:#123456}", "<title>Shop"]) expect(text).toContain(part);
  await workspace.write("ui/src/word.ts", `export const word: string = "new-word";\n`);
  expect((await build("//web:small")).text).toContain("new-word");
  // esbuild for that platform could not run here.
  expect((await build("//web:small", "--platforms=darwin_arm64")).text).toContain("new-word");
});

test.each([
  ["broken", /no luck/],
  ["bun", /^\d+\.\d+\.\d+\n[^]*cannot run `bun build src\/main.ts`/m],
  ["recursive", /cannot run `pnpm -r build`[^]*an npm_script of its own/],
  ["misnamed", /has no script `biuld`[^]*name one of these: build, dev/],
  ["elsewhere", /did not make the folder `dist`[^]*set `out_dir`/],
  ["escaping", /cannot be the folder that the script fills/],
  ["short", /Could not resolve "@shop\/ui"/],
])("the mistake in %s is explained", async (name, message) => {
  const { status, stderr } = await workspace.rbs("build", `//web:${name}`);
  expect(stderr).toMatch(message);
  expect(status).toBe(1);
});

test("the folder is Python's data", async () => {
  await workspace.write("api/BUILD.rbs", `py_binary(name = "show", srcs = ["show.py"], data = ["//web:small"])`);
  await workspace.write(
    "api/show.py",
    `from pathlib import Path\nprint((Path(__file__).parents[1] / "web/out/note.txt").read_text())`,
  );
  expect((await workspace.succeed("run", "//api:show")).stdout).toContain("1.2.3");
});

test("the dev server serves live sources with the caller's environment, and leaves nothing running", async () => {
  await workspace.write("web/node_modules/left/index.js", "");
  const refused = await workspace.rbs("run", "//web:dev");
  expect(refused.stderr).toContain("would overwrite `web/node_modules`, which RBS did not make");
  await workspace.remove("web/node_modules");

  const env = { VITE_MOOD: "callers-mood", NO_COLOR: "1" };
  const server = workspace.spawn({ env }, "run", "//web:dev", "--host", "127.0.0.1", "--port", "0");
  await server.printed(/Local: .*\n/);
  const origin = /http:\/\/[\d.:]+/.exec(server.stdout)![0];
  const get = async (path: string): Promise<string> => (await fetch(origin + path)).text();
  const main = await get("/src/main.ts");
  expect(main).toContain("callers-mood");
  expect(main).toContain(workspace.path("ui/src/index.ts"));
  const [, money = ""] = /currency } from "([^"]+)"/.exec(main)!;
  expect(await get(money)).toContain("built-euro");
  expect(await get(`/@fs${workspace.path("ui/src/index.ts")}`)).toMatch(/deps\/ms\.js/);

  // Vite begins to watch a file outside its root only some time after it has read it, and misses a save in between.
  const saveAndLoad = async (): Promise<string> => {
    await workspace.write("ui/src/word.ts", `export const word: string = "live-word";\n`);
    return get(`/@fs${workspace.path("ui/src/word.ts")}`);
  };
  await expect.poll(saveAndLoad, { interval: 250 }).toContain("live-word");
  server.kill("SIGTERM");
  await server.finished;
  await expect(get("/")).rejects.toThrow("fetch failed");
  expect((await workspace.json("query", "//...")).ok).toBe(true);
});

test("a workspace package may be what its own script makes, in a build and on live sources", async () => {
  const manifest = JSON.parse(await workspace.read("money/package.json")) as object;
  const scripts = { build: `mkdir lib && echo 'export const currency = "scripted-euro";' > lib/index.js` };
  await workspace.write("money/package.json", JSON.stringify({ ...manifest, scripts }));
  await workspace.write(
    "money/BUILD.rbs",
    `npm_script(name = "lib", out_dir = "lib")
nodejs_library(name = "money", srcs = [":lib"], visibility = ["//visibility:public"])`,
  );
  expect((await build("//web:small")).text).toContain("scripted-euro");
  const { stdout } = await workspace.succeed("run", "//web:live", "--loader:.css=empty");
  for (const part of ["scripted-euro", "live-word"]) expect(stdout).toContain(part);
});

test("a Python dev server and its children import live sources, beside generated ones", async () => {
  await workspace.write("app/__init__.py", "");
  await workspace.write("app/text.py", "WORD = 'first'\n");
  await workspace.write(
    "app/main.py",
    `import os, subprocess, sys
from app import made, text
print(text.WORD, made.WORD, os.environ["MOOD"], os.getcwd(), text.__file__, flush=True)
if sys.stdin.readline():
    subprocess.run([sys.executable, __file__], stdin=subprocess.DEVNULL)
`,
  );
  await workspace.write(
    "app/BUILD.rbs",
    `write_file(name = "made", out = "made.py", content = ["WORD = 'made'"])
py_library(name = "app", srcs = ["__init__.py", "text.py", "made.py"])
py_dev_server(name = "dev", srcs = ["main.py"], deps = [":app"])
py_dev_server(name = "module", module = "app.main", deps = [":app"])`,
  );
  const server = workspace.spawn({ env: { MOOD: "calm" } }, "run", "//app:dev");
  await server.printed(`first made calm ${workspace.path("app")} ${workspace.path("app/text.py")}`);
  await workspace.write("app/text.py", "WORD = 'second'\n");
  server.child.stdin.end("reload\n");
  expect((await server.finished).stdout).toContain("second made calm");
  expect((await workspace.succeed({ env: { MOOD: "calm" } }, "run", "//app:module")).stdout).toContain("second made");
  expect(readdirSync(workspace.path("app")).sort()).toEqual(["BUILD.rbs", "__init__.py", "main.py", "text.py"]);
});
