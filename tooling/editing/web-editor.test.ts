import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launchChromium } from "../e2e/chromium.js";
import { REPOSITORY, RunningCommand } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";
import { pinnedWorkspace } from "../lsp/session.js";

const FILES = {
  "WORKSPACE.rbs": 'load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")\n',
  "app/BUILD.rbs": 'py_library(name = "app", srcs = ["checkout_page.py"], deps = ["//shop:prices"])\n',
  "app/checkout_page.py": "from shop import prices\nfrom shop import stock\n\n",
  "shop/BUILD.rbs":
    'py_library(name = "prices", srcs = ["prices.py"])\npy_library(name = "stock", srcs = ["stock.py"])\n',
  "shop/prices.py": "DISCOUNT = 3\n",
  "shop/stock.py": "",
  "docs/<b> #1.txt": "first\n😀 <img src=x> needle\n",
};

test.skipIf(!CHROMIUM)("the web editor opens files by fuzzy name, searches and completes", async () => {
  const program = join(REPOSITORY, "examples/web-editor/serve.mjs");
  const site = new RunningCommand(spawn(process.execPath, [program, "--port", "0"]));
  onTestFinished(() => site.kill("SIGTERM"));
  await site.printed("--allowed-origins");
  const [origin] = /http:\S+/.exec(site.stdout)!;
  await using workspace = await pinnedWorkspace(FILES);
  await using server = await Served.start(workspace, ["--allowed-origins", origin]);
  await using browser = await launchChromium();
  const page = await browser.newPage();
  page.setDefaultTimeout(200_000);
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const openByName = async (letters: string, path: string): Promise<void> => {
    await page.getByLabel("Open a file").fill(letters);
    await page.keyboard.press("Enter");
    await page.getByRole("heading", { name: path }).waitFor();
    await page.keyboard.press("Control+End");
  };

  await page.goto(origin);
  await page.getByLabel("Server").fill(server.url);
  await page.getByLabel("Token").fill("wrong");
  await page.keyboard.press("Enter");
  await page.getByRole("status").filter({ hasText: /token/i }).waitFor();
  await page.getByLabel("Token").fill(server.token);
  await page.keyboard.press("Enter");

  await openByName("chkpg", "app/checkout_page.py");
  expect(await page.locator(".cm-lintRange-error").first().textContent()).toBe("stock");
  await page.keyboard.type("prices.DI");
  await page.getByRole("option", { name: "DISCOUNT" }).click();
  expect(await page.locator(".cm-line").last().textContent()).toBe("prices.DISCOUNT");

  await page.getByLabel("Search").fill("needle");
  await page.getByRole("status").filter({ hasText: "1 match" }).waitFor();
  expect(await page.locator("#results span").allTextContents()).toEqual(["😀 <img src=x> needle"]);
  expect((await page.locator("#results mark").allTextContents()).join("")).toBe("needle");
  await page.getByRole("button", { name: "docs/<b> #1.txt:2" }).click();
  await page.getByRole("heading", { name: "docs/<b> #1.txt" }).waitFor();
  await page.keyboard.type("thread");
  expect(await page.locator(".cm-line").nth(1).textContent()).toBe("😀 <img src=x> thread");

  await openByName("app/BUILD", "app/BUILD.rbs");
  await page.keyboard.type('filegroup(srcs = ["//shop:st');
  await page.getByRole("option", { name: /^\/\/shop:stock ?py_library/ }).click();
  expect(await page.locator(".cm-line").last().textContent()).toBe('filegroup(srcs = ["//shop:stock"])');
  expect(errors).toEqual([]);
});
