import type { Browser } from "playwright-core";
import { systemProgram } from "./system-program.js";

/** For `describe.skipIf(!CHROMIUM)`. */
export const CHROMIUM = systemProgram("chromium", { aliases: ["chromium-browser", "google-chrome"] });

/** The system's Chromium: headless, with a fresh profile, and unable to reach any host but this one. */
export async function launchChromium(): Promise<Browser> {
  if (!CHROMIUM) throw new Error("Chromium is not installed: guard the test with `skipIf(!CHROMIUM)`");
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--no-proxy-server",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ],
  });
}
