import { spawn } from "node:child_process";
import { type Environment, RbsError } from "@rbs/base";
import { pageLink } from "@rbs/http-api";
import type { Context } from "../command.js";
import { openFlag } from "../commands/ui.js";
import { ExitStatus } from "../exit-status.js";
import { portFlag } from "../options/serve-flags.js";
import { printAnswer } from "../terminal/outcome.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { runServer } from "./serve.js";

export async function ui(context: Context): Promise<number> {
  const [opens, port] = [context.options.get(openFlag) ?? true, context.options.get(portFlag)];
  const { stderr } = context.terminal;
  const root = findWorkspaceRoot(context.directory);
  const show = async (url: string): Promise<void> => {
    printAnswer(context, { url }, `${url}\n`);
    // The browser gets a link of its own, so that the printed one still works.
    if (opens && !(await openBrowser((await pageLink(root)) ?? url, context.env)))
      stderr.write("No browser could be started: open the address in one, or name one in BROWSER\n");
  };

  const existing = await pageLink(root);
  if (existing === undefined) {
    const onListening = async (): Promise<void> => {
      const link = await pageLink(root);
      if (link === undefined)
        throw new RbsError("NO_PAGE", "the server does not answer on its own address", { hint: "check RBS_HOST" });
      await show(link);
      stderr.write("The page follows your builds until Ctrl-C\n");
    };
    return runServer(context, onListening, { isQuiet: true });
  }
  const { origin, port: used } = new URL(existing);
  if (port && port !== Number(used || 80)) {
    throw new RbsError("ALREADY_SERVED", `this workspace already has a server at ${origin}`, {
      hint: "leave out `--port`, or stop that one with `rbs shutdown`",
    });
  }
  await show(existing);
  return ExitStatus.success;
}

function openBrowser(url: string, { RBS_TOKEN: _token, ...env }: Environment): Promise<boolean> {
  const [program, ...words] = browserOf(env);
  if (program === undefined) return Promise.resolve(false);
  const child = spawn(program, [...words, url], { env, detached: true, stdio: "ignore" });
  child.unref();
  return new Promise((resolve) => child.once("spawn", () => resolve(true)).once("error", () => resolve(false)));
}

function browserOf(env: Environment): string[] {
  if (env.BROWSER) return [env.BROWSER];
  if (process.platform === "darwin") return ["open"];
  if (process.platform === "win32") return ["rundll32", "url.dll,FileProtocolHandler"];
  return env.DISPLAY || env.WAYLAND_DISPLAY || env.WSL_DISTRO_NAME ? ["xdg-open"] : [];
}
