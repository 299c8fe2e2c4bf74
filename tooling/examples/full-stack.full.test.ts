import { afterAll, beforeAll, expect, test } from "vitest";
import { CHROMIUM, launchChromium } from "../e2e/chromium.js";
import { CLI, type RunningCommand, TestWorkspace } from "../e2e/rig.js";

let workspace: TestWorkspace;
beforeAll(async () => {
  workspace = await TestWorkspace.copy("examples/full-stack", { env: { NO_COLOR: "1" } });
});
afterAll(() => workspace[Symbol.asyncDispose]());

const withDatabase = (...words: string[]): RunningCommand =>
  workspace.spawn("run", "//api:db", "--", process.execPath, CLI, "run", ...words);

async function originOf(server: RunningCommand, lead: string): Promise<string> {
  const line = new RegExp(`${lead} +(http://127\\.0\\.0\\.1:\\d+)\\S*\\n`);
  await server.printed(line);
  return line.exec(server.stdout + server.stderr)![1]!;
}

async function stop(server: RunningCommand): Promise<void> {
  process.kill(-server.child.pid!, "SIGINT");
  await server.finished;
}

test("the API passes its tests against PostgreSQL, with the lock as committed", async () => {
  const { errors, tests } = await workspace.json("test", "--locked", "//...");
  expect(errors).toEqual([]);
  expect(tests).toMatchObject([{ label: "//api:app_test", status: "passed" }]);
});

test("the linters pass, and find a mistake in each language", async () => {
  await workspace.succeed("lint", "--locked");
  const [heading, app] = [await workspace.read("web/src/heading.ts"), await workspace.read("api/app.py")];
  await workspace.write("web/src/heading.ts", `${heading}export const count: number =   "1";\n`);
  await workspace.write("api/app.py", `${app}print(missing)\n`);
  const { status, stdout, stderr } = await workspace.rbs("lint");
  await workspace.write("web/src/heading.ts", heading);
  await workspace.write("api/app.py", app);
  expect(status).not.toBe(0);
  for (const part of ["F821", "TS2322", "prettier"]) expect(stdout + stderr).toContain(part);
});

test("the image builds", async () => {
  const { errors, targets } = await workspace.json("build", "--locked", "//api:image");
  expect(errors).toEqual([]);
  expect(JSON.parse(await workspace.read(`${targets[0]!.outputs[0]}/index.json`))).toMatchObject({ manifests: [{}] });
});

test.skipIf(!CHROMIUM)("the server gives a browser the built frontend, which signs the book", async () => {
  const server = withDatabase("//api:server", "--port=0");
  await using browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(await originOf(server, "Serving on"));
  await page.getByLabel("Message").fill("<b>Hello</b>");
  await page.getByRole("button").click();
  expect(await page.getByRole("listitem").textContent()).toBe("<b>Hello</b>");
  await stop(server);
});

test.skipIf(!CHROMIUM)("edits appear through vite's hot reload and Flask's reloader", async () => {
  const api = withDatabase("//api:dev", "--port=0");
  const apiOrigin = await originOf(api, "Running on");
  const web = workspace.spawn({ env: { API_URL: apiOrigin } }, "run", "//web:dev", "--host=127.0.0.1", "--port=0");
  await using browser = await launchChromium();
  const page = await browser.newPage();
  const connected = page.waitForEvent("console", {
    predicate: (line) => line.text().includes("connected"),
    timeout: 0,
  });
  await page.goto(await originOf(web, "Local:"));
  await connected;
  await page.getByLabel("Message").fill("Still here");

  const heading = await workspace.read("web/src/heading.ts");
  await workspace.write("web/src/heading.ts", heading.replace("Sign our guestbook", "Leave a note"));
  await page.getByRole("heading", { name: "Leave a note" }).waitFor();
  // A reload would have emptied the field.
  await page.getByRole("button").click();
  expect(await page.getByRole("listitem").textContent()).toBe("Still here");

  await workspace.write(
    "api/app.py",
    `${await workspace.read("api/app.py")}\n\n@app.get("/new")\ndef new():\n    return "fresh"\n`,
  );
  await expect.poll(async () => (await fetch(`${apiOrigin}/new`)).text(), { timeout: 60_000 }).toBe("fresh");
  await Promise.all([stop(web), stop(api)]);
});
