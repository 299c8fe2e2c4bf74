import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, hostPlatform, type Os, RbsError } from "@rbs/base";
import { decodeText, osOf, systemErrorCode } from "@rbs/base/internal";
import type { IndexSettings } from "./index-settings.js";
import { parseIni } from "./ini.js";
import type { PipOption } from "./pip-options.js";

export interface PipConfigOptions {
  /** Whose usual places to look in. This machine's by default. */
  readonly os?: Os;
  /** Gives nothing for a file that is not there. Reads the disk by default. */
  readonly read?: (path: string) => Uint8Array | undefined;
}

/** From weakest to strongest, whichever file each is in. */
const SECTIONS = ["global", "download", "install"];

/** Values by the setting's long name, each with the file or variable that gave it. */
type Settings = ReadonlyMap<string, { readonly value: string; readonly source: string }>;

/** The variables that stand for pip's network settings, by pip's name for them. */
const NETWORK_VARIABLES = {
  "default-timeout": ["RBS_HTTP_TIMEOUT"],
  timeout: ["RBS_HTTP_TIMEOUT"],
  retries: ["RBS_HTTP_RETRIES"],
  proxy: ["http_proxy", "https_proxy"],
};

/** Where `pip install` would look for packages. */
export function readPipConfig(env: Environment, options: PipConfigOptions = {}): IndexSettings {
  const settings = readSettings(env, options);
  const one = (key: string): string | undefined => settings.get(key)?.value.trim();
  const cert = one("cert");
  return {
    indexUrl: one("index-url") ?? one("pypi-url"),
    extraIndexUrls: listOf(settings, "extra-index-url"),
    findLinks: listOf(settings, "find-links").map((place) => expandHome(place, env)),
    noIndex: isOn(settings, "no-index"),
    cert: cert && expandHome(cert, env),
  };
}

/** The settings by which `pip install` would choose among releases, as options. */
export function readPipPolicy(env: Environment, options: PipConfigOptions = {}): PipOption[] {
  const settings = readSettings(env, options);
  const lists = (["no-binary", "only-binary", "constraint"] as const).flatMap((key) =>
    listOf(settings, key).map((value): PipOption => ({ name: `--${key}`, value: expandHome(value, env) })),
  );
  return isOn(settings, "pre") ? [...lists, { name: "--pre", value: "" }] : lists;
}

/** `env`, with pip's time-out, retries and proxy in the variables that downloads obey. An `RBS_` one that is set wins. */
export function withPipNetwork(env: Environment, options: PipConfigOptions = {}): Environment {
  const settings = readSettings(env, options);
  const added = Object.entries(NETWORK_VARIABLES).flatMap(([key, names]) => {
    const value = settings.get(key)?.value.trim();
    return value ? names.filter((name) => !(name.startsWith("RBS_") && env[name])).map((name) => [name, value]) : [];
  });
  return { ...env, ...(Object.fromEntries(added) as Environment) };
}

/** pip's configuration files, then `PIP_*` variables. */
function readSettings(env: Environment, options: PipConfigOptions): Settings {
  const { os = osOf(hostPlatform()), read = readIfPresent } = options;
  const files = configFiles(env, os, read).flatMap((path) => {
    const bytes = read(path);
    return bytes ? [{ path, sections: parseIni(decodeText(bytes, path), path) }] : [];
  });
  const settings = new Map<string, { value: string; source: string }>();
  const set = (key: string, value: string | undefined, source: string): void => {
    if (value) settings.set(key.toLowerCase().replaceAll("_", "-").replace(/^--/, ""), { value, source });
  };
  for (const name of SECTIONS) {
    // An empty value cancels the same section's value in a weaker file.
    const merged = new Map<string, { value: string; path: string }>();
    for (const { path, sections } of files) {
      for (const [key, value] of sections.get(name) ?? []) {
        merged.set(key.toLowerCase().replaceAll("_", "-"), { value, path });
      }
    }
    for (const [key, { value, path }] of merged) set(key, value, path);
  }
  for (const [name, value] of Object.entries(env)) {
    if (name.startsWith("PIP_")) set(name.slice("PIP_".length), value, name);
  }
  return settings;
}

function listOf(settings: Settings, key: string): string[] {
  return settings.get(key)?.value.match(/\S+/g) ?? [];
}

/** From weakest to strongest. */
function configFiles(env: Environment, os: Os, read: NonNullable<PipConfigOptions["read"]>): string[] {
  const chosen = env.PIP_CONFIG_FILE;
  if (chosen === (os === "windows" ? "nul" : "/dev/null")) return [];
  const { system, user } = usualPlaces(env, os);
  return [...system, ...(chosen && read(chosen) ? [chosen] : user)];
}

function usualPlaces(env: Environment, os: Os): { system: string[]; user: string[] } {
  const under = (folder: string | undefined, path: string): string[] => (folder ? [join(folder, path)] : []);
  if (os === "windows") {
    return {
      system: under(env.ProgramData ?? env.ALLUSERSPROFILE, "pip/pip.ini"),
      user: [...under(env.USERPROFILE, "pip/pip.ini"), ...under(env.APPDATA, "pip/pip.ini")],
    };
  }
  const legacy = under(env.HOME, ".pip/pip.conf");
  const [current] = [...under(env.XDG_CONFIG_HOME, "pip/pip.conf"), ...under(env.HOME, ".config/pip/pip.conf")];
  const user = current ? [...legacy, current] : legacy;
  if (os === "darwin") {
    const support = "Library/Application Support/pip/pip.conf";
    return { system: [`/${support}`], user: [...user, ...under(env.HOME, support)] };
  }
  const shared = (env.XDG_CONFIG_DIRS || "/etc/xdg").split(":").flatMap((folder) => under(folder, "pip/pip.conf"));
  return { system: [...shared, "/etc/pip.conf"], user };
}

function expandHome(path: string, env: Environment): string {
  const home = env.HOME ?? env.USERPROFILE;
  return home && /^~(?:\/|$)/.test(path) ? home + path.slice(1) : path;
}

function isOn(settings: Settings, key: string): boolean {
  const { value = "no", source } = settings.get(key) ?? {};
  if (/^(?:y|yes|t|true|on|1)$/i.test(value)) return true;
  if (/^(?:n|no|f|false|off|0)$/i.test(value)) return false;
  throw new RbsError("INVALID_PIP_CONFIG", `\`${key}\` cannot be \`${value}\`, as \`${source}\` has it`, {
    hint: "use `true` or `false`",
  });
}

function readIfPresent(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    // pip passes over a file that it cannot open, for whatever reason.
    if (systemErrorCode(error)) return undefined;
    throw error;
  }
}
