/** The examples of the specification's page on search, read in place, and those of our own manual. */
import { execFile } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type FileEvent, RBSSearchClient, type SearchResponse } from "../../packages/editor-sdk/src/index.js";
import { CLI, REPOSITORY, type RunningCommand, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { systemProgram } from "../e2e/system-program.js";
import { PATIENTLY, PROJECT } from "./project.js";
import { buildSdk } from "./sdk-bundle.js";

const PAGE = join(REPOSITORY, "../shared/seeds/004_search-sdk.txt");
const CURL = systemProgram("curl");
const SKIPPED = ".git .hg .svn node_modules vendor __pycache__ .venv venv .env dist build target .idea .vscode .rbs";

let workspace: TestWorkspace;
let served: Served;
let client: RBSSearchClient;

beforeAll(async () => {
  workspace = await TestWorkspace.create({
    ...PROJECT,
    ...Object.fromEntries(SKIPPED.split(" ").map((folder) => [`${folder}/skipped.py`, "TODO"])),
    ".gitignore": "ignored.py\n",
    "ignored.py": "TODO",
    "image.png": "TODO\0",
    "test_app.py": "pass\n",
    "../package.json": '{"type": "module"}',
    "../node_modules/@rbs/editor-sdk/package.json": '{"type": "module", "exports": "./dist/index.js"}',
  });
  served = await Served.start(workspace, ["--no-sandbox"]);
  client = new RBSSearchClient({ serverUrl: served.url, token: served.token });
  await buildSdk(workspace.path("../node_modules/@rbs/editor-sdk/dist"));
  symlinkSync(join(REPOSITORY, "packages/editor-sdk/node_modules/ws"), workspace.path("../node_modules/ws"));
});
afterAll(() => workspace[Symbol.asyncDispose]());

const pathsOf = ({ results }: { results: readonly { path: string }[] }): string[] => results.map(({ path }) => path);
const keysOf = (value: unknown): string[] => Object.keys(value as object).sort();
const environment = () => ({ ...workspace.env, RBS_TOKEN: served.token, no_proxy: "127.0.0.1" });

async function shell(script: string): Promise<string> {
  const words = ["-ec", `rbs() { "$NODE" "$CLI" "$@"; }\n${script}`];
  const env = { ...environment(), NODE: process.execPath, CLI };
  return (await promisify(execFile)("sh", words, { cwd: workspace.root, env })).stdout;
}

async function node(program: string): Promise<RunningCommand> {
  await workspace.write("../program.js", program);
  return workspace.spawn({ cli: workspace.path("../program.js"), env: environment() });
}

describe.skipIf(!existsSync(PAGE))("the specification (skipped without ../shared)", () => {
  const lines = (first: number, last = first): string =>
    readFileSync(PAGE, "utf8")
      .split("\n")
      .slice(first - 1, last)
      .join("\n")
      .replaceAll("https://your-project.rbs.dev", served.url);
  const json = <Value = Record<string, unknown>>(first: number, last: number) =>
    JSON.parse(lines(first, last)) as Value;
  const get = (line: number) => served.fetch(lines(line).replace("GET ", ""));

  test("rbs search", async () => {
    const filesOf = async (line: number) => (await shell(lines(line))).match(/^[^:]+/gm);
    expect(await filesOf(14)).toEqual(["app/main.py", "src/utils/helper.ts", "src/utils/helper_test.ts"]);
    expect(await filesOf(16)).toEqual(["app/main.py"]);
    expect(await filesOf(18)).toEqual(["src/main.go"]);
    const { results } = JSON.parse(await shell(`${lines(14)} --json`)) as SearchResponse;
    expect(results).toEqual((await client.search("TODO")).results);
  });

  test("POST and GET /api/search", async () => {
    const answer = await served.json<SearchResponse>("/api/search", json(21, 32));
    const shown = json<SearchResponse>(47, 70);
    expect(keysOf(answer)).toEqual(keysOf(shown));
    expect(answer).toMatchObject({ total_matches: 2, total_files: 2, files_searched: 3, truncated: false });
    expect(answer.duration).toMatch(/^\d+ms$/);
    // The page has lost the indentation of its lines.
    const found = JSON.parse(JSON.stringify(answer.results[1]).replaceAll("  ", " ")) as unknown;
    expect(found).toEqual({ ...shown.results[0], matches: [{ ...shown.results[0]!.matches[0], line: 3 }] });

    const quick = (await (await get(73)).json()) as SearchResponse;
    expect(pathsOf(quick)).toEqual(["src/utils/helper.ts", "src/utils/helper_test.ts"]);
    expect(quick.results[0]).toEqual(answer.results[1]);
  });

  test("the stream", async () => {
    const response = await get(87);
    expect(response.headers.get("content-type")).toMatch(/^text\/event-stream/);
    const parse = (text: string) => JSON.parse(text.slice("data: ".length)) as object;
    const [first, second, done] = (await response.text()).trim().split("\n\n").map(parse);
    expect(first).toMatchObject(parse(lines(89)));
    expect(second).toMatchObject({ path: "error.log" });
    expect(done).toMatchObject({ type: "done", total_matches: 2, total_files: 2 });
    expect(keysOf(done)).toEqual(keysOf(parse(lines(91))));
  });

  test("fuzzy search, and refreshing its index", async () => {
    const shown = json<{ results: object[] }>(102, 119);
    const any = expect.any(Number);
    expect(await (await get(95)).json()).toEqual({
      ...shown,
      // The page's highlights pick the wrong letters.
      results: [{ ...shown.results[0], highlights: [0, 2, 3, 7, 8], score: any, mod_time: any }],
      duration: expect.stringMatching(/^\d+ms$/),
      cached: expect.any(Boolean),
    });
    for (const row of lines(132, 136).split("\n")) {
      const [query = "", name] = row.split(" | ");
      const { results } = await client.fuzzySearch(query, { path: "src" });
      expect([query, results[0]?.name]).toEqual([query, name]);
    }
    utimesSync(workspace.path("error.log"), 4e9, 4e9);
    expect((await client.fuzzySearch("")).results[0]).toMatchObject({ path: "error.log", mod_time: 4e9 });
    const [method, path] = lines(139).split(" ") as [string, string];
    const { total } = await client.fuzzySearch("");
    expect(await (await served.fetch(path, { method })).json()).toEqual({ ...json(140, 143), files_count: total });
  });

  test("the globs, and what is skipped", async () => {
    const globs = lines(197, 200).match(/^\S+/gm)!;
    const found = await Promise.all(
      globs.map((includeGlob) => client.search({ query: "^", isRegex: true, includeGlob })),
    );
    expect(found.map(pathsOf)).toEqual([
      ["app/main.py", "test_app.py"],
      ["src/Button.tsx", "src/server.ts", "src/utils/helper.ts", "src/utils/helper_test.ts"],
      ["test_app.py"],
      ["src/main.go"],
    ]);
    expect(await client.watcherInfo()).toEqual({
      websocket: "/ws/watcher",
      workspace: workspace.root,
      debounce_ms: 100,
      ignored: expect.arrayContaining(lines(186, 190).replace(" directories", "").split(/,?\s/)),
    });
  });

  test.skipIf(!CURL)("curl", async () => {
    expect(pathsOf(JSON.parse(await shell(lines(227, 230))) as SearchResponse)).toEqual(["app/main.py"]);
    expect(pathsOf(JSON.parse(await shell(lines(232, 233))) as SearchResponse)).toEqual(["app.log", "error.log"]);
    expect(pathsOf(JSON.parse(await shell(lines(235, 236))) as SearchResponse)).toContain("src/main.go");
    expect(await shell(lines(238, 239))).toMatch(/^data: \{"path".*"type":"done","total_matches":3,/s);
    expect(JSON.parse(await shell(lines(241, 242)))).toMatchObject({ running: true, clients: 0 });
  });

  test("the SDK's program", async () => {
    const program = await node(lines(203, 225));
    for (const text of ["Found 2 matches", "Found in app.log", "Done: 2 matches", "'src/server.ts'"]) {
      await program.printed(text);
    }
    await expect.poll(async () => (await client.watcherStatus()).clients, PATIENTLY).toBe(1);
    await workspace.write("src/app.ts", "");
    await program.printed("create: src/app.ts");
    program.kill("SIGTERM");
  });

  test("the watcher's events", async () => {
    await workspace.write("src/app.ts", "old");
    await workspace.write("src/old-name.ts", "");
    const events: FileEvent[] = [];
    await client.connectWatcher();
    client.onFileChange((event) => events.push(event));
    const timestamp = expect.closeTo(Date.now() / 1000, -3);
    const expectEvent = async (event: object): Promise<void> => {
      await expect.poll(() => events, PATIENTLY).toContainEqual({ ...event, timestamp });
    };
    await workspace.write("node_modules/quiet.ts", "");
    await workspace.write("src/app.ts", "new");
    await expectEvent(json(161, 167));
    renameSync(workspace.path("src/old-name.ts"), workspace.path("src/new-name.ts"));
    await expectEvent(json(169, 176));
    chmodSync(workspace.path("src/app.ts"), 0o755);
    await workspace.remove("src/new-name.ts");
    mkdirSync(workspace.path("folder"));
    await expectEvent({ ...json(161, 167), type: "chmod" });
    await expectEvent({ type: "remove", path: "src/new-name.ts", name: "new-name.ts", is_dir: false });
    await expectEvent({ type: "create", path: "folder", name: "folder", is_dir: true });
    expect(events.filter(({ name }) => name === "quiet.ts")).toEqual([]);
    client.disconnectWatcher();
  });
});

test("the SDK's manual and README", async () => {
  const exampleOf = (file: string): string =>
    /```js\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, file), "utf8"))![1]!;
  const manual = await node(exampleOf("docs/sdk.md").replaceAll("http://127.0.0.1:7420", served.url));
  expect(await manual.finished).toMatchObject({ status: 0, stdout: "2 matches\nbuilt\n" });
  const readme = await node(exampleOf("packages/editor-sdk/README.md"));
  expect((await readme.finished).stdout).toContain("app/main.py 1\n");
});
