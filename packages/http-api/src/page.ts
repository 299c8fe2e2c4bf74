import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import type { TicketResponse } from "@rbs/editor-sdk/schemas";
import { RECORD_FILE, readServerRecord } from "./server-record.js";

export const PAGE_PATH = "/ui";
const ANSWER_TIMEOUT_MS = 60_000;

/** The page is one file with no data in it. `page/bundle.mjs` makes it, and each build puts it beside this module. */
export function sendPage(response: ServerResponse): void {
  const html = readFileSync(new URL("page.html", import.meta.url), "utf8");
  const only = (tag: string): string => {
    const content = html.slice(html.indexOf(`<${tag}>`) + tag.length + 2, html.lastIndexOf(`</${tag}>`));
    return `${tag}-src 'sha256-${createHash("sha256").update(content).digest("base64")}'`;
  };
  const policy = [
    "default-src 'none'",
    only("script"),
    only("style"),
    "connect-src 'self'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ];
  response.writeHead(200, {
    "Content-Type": "text/html; charset=utf-8",
    "Content-Security-Policy": policy.join("; "),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
  });
  response.end(html);
}

/** An address that lets one browser into the page of a workspace's server. Undefined if it has no server. */
export async function pageLink(root: string): Promise<string | undefined> {
  const record = readServerRecord(root);
  if (!record || !isLive(root, record.pid)) return undefined;
  const { url, token, pid } = record;
  const response = await fetch(`${url}/api/ui/ticket`, {
    method: "POST",
    headers: { authorization: `Bearer ${token}` },
    redirect: "error",
    signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS),
  }).catch(() => undefined);
  if (response?.status === 404) {
    throw new RbsError("NO_PAGE", `the server at ${url} (pid ${pid}) is of an RBS that has no page`, {
      hint: "stop it with `rbs shutdown`",
    });
  }
  if (!response?.ok) return undefined;
  const { ticket } = (await response.json()) as TicketResponse;
  return `${url}${PAGE_PATH}${token === "" ? "" : `#?ticket=${ticket}`}`;
}

/** A server leaves its record behind when it is killed, and one that came with a checkout is readable by all. */
function isLive(root: string, pid: number): boolean {
  try {
    const isPrivate = process.platform === "win32" || (statSync(join(root, RECORD_FILE)).mode & 0o077) === 0;
    return isPrivate && pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}
