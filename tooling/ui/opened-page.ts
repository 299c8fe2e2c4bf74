import type { Browser, Page } from "playwright-core";
import type { RunningCommand, TestWorkspace } from "../e2e/rig.js";

export interface OpenedPage {
  readonly page: Page;
  readonly server: RunningCommand;
  readonly link: string;
  /** Exceptions, dialogs, breaches of the page's policy, and requests to other hosts. */
  readonly mishaps: string[];
}

/** Starts `rbs ui`, and follows the link that it prints. */
export async function openPage(workspace: TestWorkspace, browser: Browser): Promise<OpenedPage> {
  const server = workspace.spawn("ui", "--no-open", "--port", "0");
  await server.printed(/^http.*\n/);
  const link = server.stdout.trim();
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const mishaps: string[] = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("dialog", (dialog) => mishaps.push(dialog.message()));
  page.on("console", (message) => /Content Security|Trusted/.test(message.text()) && mishaps.push(message.text()));
  page.on("request", (request) => request.url().startsWith(new URL(link).origin) || mishaps.push(request.url()));
  await page.goto(link);
  return { page, server, link, mishaps };
}

/** The texts of the rows that a list has rendered. */
export function rowsOf(page: Page, name: string): Promise<string[]> {
  return page.getByRole("listbox", { name, exact: true }).getByRole("option").allTextContents();
}

export async function visit(page: Page, place: string): Promise<void> {
  await page.goto(new URL(`#${place}`, page.url()).href);
}
