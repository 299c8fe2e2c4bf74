import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, launchChromium } from "../e2e/chromium.js";
import { TestWorkspace } from "../e2e/rig.js";
import { type OpenedPage, openPage, rowsOf, visit } from "./opened-page.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const REPORT = `<testsuite><testcase name="adds" time="0.5"/><testcase name="&lt;b>bold"><failure message="&lt;script>alert(2)&lt;/script>"/></testcase></testsuite>`;

test("a `--watch` goes on when `rbs ui` takes its daemon's place", async () => {
  await using workspace = await TestWorkspace.create({ "BUILD.rbs": 'filegroup(name = "a")' });
  const watch = workspace.spawn("build", "--watch");
  await watch.printed("Watching for changes");
  await workspace.spawn("ui", "--no-open", "--port", "0").printed("http://");
  await workspace.write("BUILD.rbs", 'filegroup(name = "b")');
  await watch.printed("//:b");
});

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  let workspace: TestWorkspace;
  let browser: Browser;
  let opened: OpenedPage;

  beforeAll(async () => {
    workspace = await TestWorkspace.create({
      [`lib/${MARKUP}.txt`]: "one",
      "lib/BUILD.rbs": `genrule(name = "lib", srcs = glob(["*.txt"]), outs = ["lib.out"], cmd = "cat lib/*.txt > $@", visibility = ["//visibility:public"])`,
      "app/BUILD.rbs": `
genrule(name = "app", srcs = ["//lib"], outs = ["app.out"], cmd = "cat $< > $@")
sh_test(name = "test", srcs = ["test.sh"], data = [":app"])
filegroup(name = "${MARKUP}", srcs = [":app"])`,
      "app/test.sh": `#!/bin/sh
printf '\\033[31m%s\\033[0m\\033]0;title\\007\\033[2J\\n' '${MARKUP}'
seq 500000
echo '${REPORT}' > "$XML_OUTPUT_FILE"
exit 1`,
      "many/BUILD.rbs": `filegroup(name = "base")\n[filegroup(name = "t%d" % i, srcs = [":base"]) for i in range(10000)]`,
      "broken/BUILD.rbs": "filegroup(",
    });
    browser = await launchChromium();
    opened = await openPage(workspace, browser);
  });
  afterEach(() => expect(opened.mishaps).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await workspace[Symbol.asyncDispose]();
  });

  const text = (selector: string) => expect.poll(() => opened.page.locator(selector).allTextContents().then(String));

  test("the link leaves no secret in the address, and works once", async () => {
    const { page, link, server } = opened;
    await page.getByRole("listbox", { name: "Targets" }).waitFor();
    expect(page.url()).toMatch(/\/ui#targets$/);
    const { token } = JSON.parse(await workspace.read(".rbs/server.json")) as { token: string };
    expect(JSON.stringify([server.stdout, server.stderr, await page.context().storageState()])).not.toContain(token);

    const stranger = await browser.newPage();
    const response = await stranger.goto(link);
    expect(response?.headers()["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'sha256-[^' ]+';/);
    await stranger.getByText("This page needs a new link").waitFor();
    await stranger.close();
  });

  test("10,000 targets and their fan-in are listed a few at a time, and reached by keyboard", async () => {
    const { page } = opened;
    await text(".tally").toBe("10,005 targets");
    await text(".faults").toContain("broken/BUILD.rbs:1");
    await text(".drawing").toContain("9,993 more");
    expect(await page.locator("*").count()).toBeLessThan(800);
    await page.getByRole("link", { name: "9,993 more" }).click();
    await text(".tally").toBe("10,001 targets");
    await page.getByRole("listbox", { name: "Dependents" }).press("End");
    await expect.poll(async () => (await rowsOf(page, "Dependents")).at(-1)).toContain("//many:t9999");
    await page.keyboard.press("Enter");
    await text("h1").toBe("//many:t9999");
  });

  test("a search or a query leads to a target, whose names stay text", async () => {
    const { page } = opened;
    await visit(page, "targets");
    await text(".tally").toBe("10,005 targets");
    await page.keyboard.press("/");
    await page.keyboard.type("lib gen");
    await expect.poll(() => rowsOf(page, "Targets")).toEqual(["//lib:libgenrule"]);
    await page.keyboard.press("Enter");
    await text(".heading").toContain("Declared at lib/BUILD.rbs:1:1");
    await text(".attributes").toContain(`//lib:${MARKUP}.txt`);
    await page
      .getByRole("group", { name: "Graph" })
      .getByRole("link", { name: `//app:${MARKUP}` })
      .click();
    await text("h1").toBe(`//app:${MARKUP}`);
    await page.goBack();
    await text("h1").toBe("//lib:lib");

    await page.getByRole("searchbox").fill("tests(//app:all)");
    await page.getByRole("searchbox").press("Enter");
    await expect.poll(() => rowsOf(page, "Targets")).toEqual(["//app:testsh_test"]);
    await visit(page, "targets?run=dpes(//app)&label=//app:absent");
    await text("aside > [role=alert]").toContain("did you mean deps");
    await text("main [role=alert]").toContain("absent");
  });

  test("it follows builds, with their critical path and reasons", async () => {
    const { page } = opened;
    await visit(page, "build?show=critical");
    await page.getByText("Nothing has been built yet").waitFor();
    await workspace.succeed("build", "//app");
    await text("h1").toBe("rbs build //app");
    await workspace.write(`lib/${MARKUP}.txt`, "two");
    expect((await workspace.rbs("test", "//app:test", "--test-output=summary")).status).toBe(3);
    await text("h1").toBe("rbs test //app:test");
    await text("[role=option] .label").toBe("//lib:lib,//app:app,//app:test");
    await text(".reasons").toContain(`lib/${MARKUP}.txt changed`);

    const timeline = page.getByRole("img", { name: /^Timeline/ });
    const whole = await timeline.getAttribute("aria-label");
    await timeline.press("+");
    await expect.poll(() => timeline.getAttribute("aria-label")).not.toBe(whole);
    const picture = () => timeline.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const light = await picture();
    await page.emulateMedia({ colorScheme: "dark" });
    await expect.poll(async () => (await picture()) === light).toBe(false);

    await visit(page, "targets?label=//lib");
    await text(".occasion").toContain(`lib/${MARKUP}.txt changed`);
  });

  test("a test shows its cases and a long log, as text, also after a plain build", async () => {
    const { page } = opened;
    await workspace.write(`lib/${MARKUP}.txt`, "three");
    await workspace.succeed("build", "//lib");
    await visit(page, "tests?label=//app:test");
    await page.reload();
    await expect.poll(() => rowsOf(page, "Cases")).toEqual(["<b>bold", "adds500 ms"]);
    await text("[role=note]").toBe("<script>alert(2)</script>");
    await text(".log [data-number]:first-child").toBe(MARKUP);
    await text(".log .ansi-1").toBe(MARKUP);
    await page.getByRole("searchbox", { name: "Find in the log" }).fill("432109");
    await page.keyboard.press("Enter");
    await text(".log .found").toBe("432109");
    await page.getByRole("button", { name: "End" }).click();
    await text(".log").toContain("499999500000");
  });

  test("a second `rbs ui` uses the server, and gives the browser a link of its own", async () => {
    await workspace.write("../browser", '#!/bin/sh\necho "$1" > ../partial && mv ../partial ../opened');
    const { url } = await workspace.json<{ url: string }>({ env: { BROWSER: workspace.path("../browser") } }, "ui");
    await expect.poll(() => workspace.exists("../opened")).toBe(true);
    const links = [opened.link, url, (await workspace.read("../opened")).trim()];
    expect(new Set(links).size).toBe(3);
    expect(new Set(links.map((link) => link.replace(/=\w+$/, ""))).size).toBe(1);
  });

  test("it says when the server has stopped", async () => {
    opened.server.kill("SIGINT");
    expect((await opened.server.finished).status).toBe(0);
    await text(".latest").toContain("The server has stopped");
  });
});
