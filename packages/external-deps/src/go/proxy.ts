/** The module proxy protocol, with the user's settings for the `go` command. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { decodeLeniently, systemErrorCode } from "@rbs/base/internal";
import { minimatch } from "minimatch";
import type { EcosystemContext } from "../ecosystem.js";
import { escapeCase, formatModule, type Module } from "./module.js";

function settingsIn(path: string | undefined): Environment {
  if (path === undefined) return {};
  try {
    const lines = decodeLeniently(readFileSync(path), path).matchAll(/^(\w+)=(.*?)\r?$/gm);
    return Object.fromEntries([...lines].map(([, name = "", value]) => [name, value]));
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
    return {};
  }
}

/** The file that `go env -w` writes. */
function userFile({ GOENV, XDG_CONFIG_HOME, HOME, APPDATA }: Environment): string | undefined {
  if (GOENV) return GOENV === "off" ? undefined : GOENV;
  const folder =
    process.platform === "win32"
      ? APPDATA
      : process.platform === "darwin"
        ? HOME && join(HOME, "Library/Application Support")
        : XDG_CONFIG_HOME || (HOME && join(HOME, ".config"));
  return folder ? join(folder, "go/env") : undefined;
}

export function goSetting(name: string, env: Environment): string | undefined {
  return env[name] || settingsIn(userFile(env))[name] || undefined;
}

async function proxiesFor(path: string, context: EcosystemContext): Promise<string> {
  const setting = (name: string): string | undefined => goSetting(name, context.env);
  const isPrivate = (setting("GONOPROXY") ?? setting("GOPRIVATE") ?? "").split(",").some((typed) => {
    const pattern = typed.trim().replace(/\/$/, "");
    return pattern !== "" && minimatch(path.split("/", pattern.split("/").length).join("/"), pattern);
  });
  if (isPrivate) throw needsVersionControl(path, "GOPRIVATE or GONOPROXY keeps it from every proxy");
  const chosen = setting("GOPROXY");
  if (chosen !== undefined) return chosen;
  const home = await (await context.toolchain("go")).hostDirectory();
  return settingsIn(join(home, "go/go.env")).GOPROXY ?? "direct";
}

function needsVersionControl(path: string, reason: string): RbsError {
  return new RbsError("NO_GO_PROXY", `\`${path}\` would have to come from version control, since ${reason}`, {
    hint: "RBS fetches modules only from proxies: name one in GOPROXY and set GONOPROXY=none, or `replace` the module with a folder",
  });
}

/** Asks each proxy in turn: past a comma if the last had no such thing, and past `|` after any failure. */
async function ask<T>(
  path: string,
  context: EcosystemContext,
  request: (base: string) => Promise<T | undefined>,
): Promise<T | undefined> {
  let failure: RbsError | undefined;
  let wasAsked = false;
  for (const [, entry = "", separator] of (await proxiesFor(path, context)).matchAll(/([^,|\s]+)\s*([,|]?)/g)) {
    if (entry === "off" || entry === "direct") {
      if (wasAsked) break;
      if (entry === "direct") throw needsVersionControl(path, "GOPROXY is `direct`");
      throw new RbsError("NO_GO_PROXY", `\`${path}\` is not in the cache, and GOPROXY is \`off\``, {
        hint: "run `rbs sync` once with a proxy in GOPROXY",
      });
    }
    wasAsked = true;
    try {
      const base = /^[a-z]+:\//i.test(entry) ? entry : `https://${entry}`;
      const found = await request(`${base.replace(/\/+$/, "")}/${escapeCase(path)}`);
      if (found !== undefined) return found;
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      if (error.code === "DOWNLOAD_NOT_FOUND") continue;
      if (separator !== "|" && error.code !== "OFFLINE") throw error;
      failure ??= error;
    }
  }
  if (failure) throw failure;
  return undefined;
}

/** The path of the downloaded file, not yet verified. Nothing if no proxy has it. */
export async function download(
  module: Module,
  ending: "mod" | "zip",
  context: EcosystemContext,
): Promise<string | undefined> {
  const description = formatModule(module) + (ending === "mod" ? "/go.mod" : "");
  const { downloads, vendored } = context.store;
  const fromProxy = () =>
    ask(module.path, context, (base) =>
      downloads.file({ urls: [`${base}/@v/${escapeCase(module.version)}.${ending}`], description }, context),
    );
  return (await vendored.orDownload(`go ${description}`, context, fromProxy))?.path;
}

function page(path: string, rest: string, context: EcosystemContext): Promise<string | undefined> {
  return ask(path, context, async (base) =>
    (await context.store.downloads.page({ url: `${base}/${rest}` }, context))?.body.toString(),
  );
}

export async function listedVersions(path: string, context: EcosystemContext): Promise<string[]> {
  return (await page(path, "@v/list", context))?.match(/^v\S+/gm) ?? [];
}

/** The version that a proxy gives for a branch, a commit or `latest`. */
export async function versionNamed(path: string, name: string, context: EcosystemContext): Promise<string | undefined> {
  const rest = name === "latest" ? "@latest" : `@v/${encodeURIComponent(escapeCase(name))}.info`;
  return /"Version"\s*:\s*"([^"]+)"/.exec((await page(path, rest, context)) ?? "")?.[1];
}
