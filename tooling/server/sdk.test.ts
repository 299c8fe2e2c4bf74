import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as sdk from "../../packages/editor-sdk/src/index.js";
import { addHeldAction, type HeldAction } from "../daemon/held-action.js";
import { CHROMIUM, launchChromium } from "../e2e/chromium.js";
import { isRunning, REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { NGINX, startNginx } from "./nginx.js";
import { PATIENTLY, PROJECT } from "./project.js";
import { buildSdk } from "./sdk-bundle.js";
import { expectWorkingSdk, useSdk } from "./sdk-scenario.js";

/** Its characters cannot stand in a subprotocol as they are. */
const token = "a+token/with,marks==";

let workspace: TestWorkspace;
let held: HeldAction;
let served: Served;
let pages: Awaited<ReturnType<typeof listen>>;
let builder: sdk.RBSBuildClient;
let fileCount = 0;

async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, [Symbol.dispose]: () => server.close().closeAllConnections() };
}

async function createFile(): Promise<string> {
  const path = `new-${fileCount++}.txt`;
  await workspace.write(path, "");
  return path;
}

beforeAll(async () => {
  workspace = await TestWorkspace.create({ ...PROJECT, "../package.json": '{"type": "module"}' });
  held = await addHeldAction(workspace);
  await buildSdk(workspace.path("../sdk"));
  symlinkSync(join(REPOSITORY, "packages/editor-sdk/node_modules"), workspace.path("../sdk/node_modules"));
  pages = await listen(({ url }, response) => {
    if (url !== "/sdk.js") response.setHeader("content-type", "text/html").end("<!doctype html>");
    else response.setHeader("content-type", "text/javascript").end(readFileSync(workspace.path("../sdk/index.js")));
  });
  served = await Served.start(workspace, ["--no-sandbox", "--allowed-origins", pages.url], {
    env: { RBS_TOKEN: token },
  });
  builder = new sdk.RBSBuildClient({ serverUrl: served.url, token });
});
afterAll(async () => {
  pages[Symbol.dispose]();
  await workspace[Symbol.asyncDispose]();
});

test("in Node", async () => {
  expectWorkingSdk(await useSdk(sdk, { serverUrl: served.url, token, createFile }));
});

test.skipIf(!CHROMIUM)("in Chromium, from an allowed origin and from no other", async () => {
  await using browser = await launchChromium();
  const page = await browser.newPage();
  await page.exposeFunction("createFile", createFile);
  const stage = `{ ...${JSON.stringify({ serverUrl: served.url, token })}, createFile }`;
  await page.goto(pages.url);
  expectWorkingSdk(await page.evaluate(`import("/sdk.js").then((sdk) => (${useSdk.toString()})(sdk, ${stage}))`));

  await page.goto(pages.url.replace("127.0.0.1", "localhost"));
  const refusals = await page.evaluate(`import("/sdk.js").then(({ RBSSearchClient }) => {
    const client = new RBSSearchClient(${stage});
    return Promise.all([client.search("TODO"), client.connectWatcher()].map((call) => call.catch(({ name }) => name)));
  })`);
  expect(refusals).toEqual(["RBSConnectionError", "RBSConnectionError"]);
});

test.skipIf(!NGINX)("through nginx with TLS, which holds no event back", async () => {
  await using nginx = await startNginx(workspace.path("../nginx"), served.url);
  await workspace.write(
    "../program.js",
    `import { writeFileSync } from "node:fs";
    import * as sdk from "./sdk/index.js";
    const stage = ${JSON.stringify({ serverUrl: nginx.url, token })};
    const createFile = async () => (writeFileSync("proxied.txt", ""), "proxied.txt");
    console.log(JSON.stringify(await (${useSdk.toString()})(sdk, { ...stage, createFile })));
    await new sdk.RBSBuildClient(stage).build("//held", { onEvent: (event) => console.error(event.label) });`,
  );
  const env = { NODE_EXTRA_CA_CERTS: nginx.certificate };
  const program = workspace.spawn({ cli: workspace.path("../program.js"), env });
  await program.printed("//held");
  await held.started();
  await held.release("done");
  const { status, stdout } = await program.finished;
  expect(status).toBe(0);
  expectWorkingSdk(JSON.parse(stdout));
});

test("searches go on during a build, and aborting it ends its processes", async () => {
  // With a new command, the action has no cached result.
  await workspace.write("held/BUILD.rbs", (await workspace.read("held/BUILD.rbs")).replace('cmd = "', 'cmd = "true; '));
  const aborter = new AbortController();
  const build = builder.build("//held", { signal: aborter.signal }).catch((error: unknown) => error);
  const action = await held.started();
  const client = new sdk.RBSSearchClient({ serverUrl: served.url, token });
  expect((await client.search({ query: "TODO", targets: "//app" })).total_matches).toBe(1);
  aborter.abort("enough");
  expect(await build).toBe("enough");
  await expect.poll(() => isRunning(action), PATIENTLY).toBe(false);
});

test("builds and tests follow the rc files and their options", async () => {
  const outputOf = async (options: sdk.BuildOptions) =>
    workspace.read((await builder.build("//app", options)).targets[0]!.outputs[0]!);
  expect([await outputOf({}), await outputOf({ config: ["loud"] })]).toEqual(["hello\n", "HELLO\n"]);
  await expect(builder.build("//app", { config: ["lout"] })).rejects.toMatchObject({
    status: 400,
    hint: "did you mean `loud`?",
  });

  let printed = "";
  const onEvent = (event: sdk.BuildProgress) => (printed += event.type === "test-output" ? event.text : "");
  const options = { testFilter: "--a b", streamOutput: true, onEvent };
  expect((await builder.test("//app:all", options)).tests).toMatchObject([{ label: "//app:check", status: "passed" }]);
  expect(printed).toBe("checking --a b with no token\n");
  const again = await builder.test("//app:check", { testFilter: "--a b", cacheTestResults: false });
  expect(again.tests).toMatchObject([{ cached: false }]);
  const none = await builder.test("//app:all", { testTagFilters: ["-quick"] });
  expect(none).toMatchObject({ ok: false, errors: [{ code: "NO_TESTS" }] });
});

test("a cancelled stream calls nothing more", async () => {
  const client = new sdk.RBSSearchClient({ serverUrl: served.url, token });
  const calls: unknown[] = [];
  const note = (value: unknown) => calls.push(value);
  client.searchStream("TODO", note, note, note)();
  const noteAndCancel = ({ path }: sdk.FileMatches): void => {
    note(path);
    cancel();
  };
  const cancel = client.searchStream("TODO", noteAndCancel, note, note);
  await expect.poll(() => calls, PATIENTLY).not.toEqual([]);
  for await (const { path } of client.searchEach("FIXME")) note(path);
  expect(calls).toEqual(["app/main.py", "src/Button.tsx"]);
});

test("what is not the server, or not all of its answer, gives a typed error", async () => {
  using impostor = await listen(({ url }, response) => {
    if (url === "/below/api/search") response.writeHead(502).end("<h1>Bad Gateway</h1>");
    else if (url === "/below/api/watcher") response.end("<h1>Welcome</h1>");
    else response.end(': hello\r\n\r\ndata: {"path":\r\ndata:"é"}\r\n\r\n');
  });
  const client = new sdk.RBSSearchClient(`${impostor.url}/below/`);
  await expect(client.search("a")).rejects.toMatchObject({ name: "RBSRequestError", status: 502 });
  await expect(client.watcherInfo()).rejects.toThrow("does not answer as an RBS server");
  const files = client.searchEach("a");
  expect((await files.next()).value).toEqual({ path: "é" });
  await expect(files.next()).rejects.toBeInstanceOf(sdk.RBSConnectionError);
  expect(() => new sdk.RBSSearchClient("localhost:7420")).toThrow("is not a server's address");
});

test("the watcher follows a restart with a new token, and says that it may have missed events", async () => {
  const readToken = async () => (JSON.parse(await workspace.read(".rbs/server.json")) as { token: string }).token;
  const client = new sdk.RBSSearchClient({ serverUrl: served.url, token: readToken });
  const stale = new sdk.RBSSearchClient({ serverUrl: served.url, token });
  const told: string[] = [];
  client.onWatcherState(({ state }) => told.at(-1) !== state && told.push(state));
  client.onMissedEvents((reason) => told.push(`missed: ${reason}`));
  client.onFileChange(({ path }) => told.push(path));
  await Promise.all([client.connectWatcher(), stale.connectWatcher()]);
  const refused = new Promise((resolve) =>
    stale.onWatcherState((change) => change.state === "closed" && resolve(change)),
  );

  await served.stop();
  await expect(stale.search("a")).rejects.toBeInstanceOf(sdk.RBSConnectionError);
  served = await Served.start(workspace, ["--port", new URL(served.url).port]);
  await expect.poll(() => told.at(-1), PATIENTLY).toBe("missed: reconnected");
  const path = await createFile();
  await expect.poll(() => told.at(-1), PATIENTLY).toBe(path);
  client.disconnectWatcher();
  expect(told).toEqual(["connected", "reconnecting", "connected", "missed: reconnected", path, "closed"]);
  expect(await refused).toMatchObject({ error: { status: 401 } });
});
