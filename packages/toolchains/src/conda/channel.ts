import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, type FetchContext, RbsError } from "@rbs/base";
import { decodeLeniently, leniently } from "@rbs/base/internal";
import { redactUrl } from "@rbs/store/internal";
import { CHANNEL } from "./pin.js";
import { withSolver } from "./solver.js";

let defaultAddress: Promise<string> | undefined;

/** Where conda-forge is, ending in `/`: as the user has set it, or else where rattler would look. */
export async function channelAddress({ env }: FetchContext): Promise<string> {
  if (env.RBS_CONDA_CHANNEL) return folderAddress(env.RBS_CONDA_CHANNEL, "RBS_CONDA_CHANNEL");
  const [custom, alias] = await readCondaSettings(env);
  const fromVariable = env.CONDA_CHANNEL_ALIAS
    ? { value: env.CONDA_CHANNEL_ALIAS, source: "CONDA_CHANNEL_ALIAS" }
    : undefined;
  const parent = custom ?? fromVariable ?? alias;
  if (parent !== undefined) return `${folderAddress(parent.value, parent.source)}${CHANNEL}/`;
  defaultAddress ??= askRattler().catch((error: unknown) => {
    defaultAddress = undefined;
    throw error;
  });
  return defaultAddress;
}

export function folderAddress(text: string, source: string): string {
  if (URL.canParse(text) && /^(?:https?|file):/i.test(text.trim())) return text.trim().replace(/\/*$/, "/");
  throw new RbsError("BAD_SETTING", `${source} is \`${redactUrl(text)}\`, which is not a full address`, {
    hint: "it must start with https://, http:// or file://",
  });
}

/** Starts a solve and notes the first address that it wants, which is never fetched. */
async function askRattler(): Promise<string> {
  let note: (url: string) => void = () => {};
  const asked = new Promise<string>((resolve) => (note = resolve));
  const fetchPage = async (url: string): Promise<undefined> => {
    note(url);
    return undefined;
  };
  const problem = { specs: ["tzdata"], channel: CHANNEL, subdirs: ["noarch"], virtualPackages: {} };
  const first = await withSolver({ fetchPage }, (solve) => Promise.race([asked, solve(problem)]));
  if (typeof first !== "string") throw new Error("rattler did not ask for the channel's index");
  return new URL("..", first).href;
}

interface Setting {
  readonly value: string;
  readonly source: string;
}

/** `custom_channels` and `channel_alias`, each from the first of conda's files that has it. */
async function readCondaSettings(env: Environment): Promise<[Setting | undefined, Setting | undefined]> {
  const home = env.HOME || env.USERPROFILE;
  const inHome = [".mambarc", ".condarc", ".conda/.condarc", ".conda/condarc"].map((name) => home && join(home, name));
  const configuration = env.XDG_CONFIG_HOME || (home && join(home, ".config"));
  const inConfiguration = [".condarc", "condarc"].map((name) => configuration && join(configuration, "conda", name));
  let custom: Setting | undefined;
  let alias: Setting | undefined;
  for (const path of [env.CONDARC, ...inHome, ...inConfiguration, "/etc/conda/.condarc", "/etc/conda/condarc"]) {
    const settings = path ? await readSettingsFile(path) : undefined;
    const setting = (value: unknown, name: string): Setting | undefined =>
      typeof value === "string" && value !== ""
        ? {
            value: value.replace(/\$\{(\w+)\}/g, (whole, key: string) => env[key] ?? whole),
            source: `${name} in ${path}`,
          }
        : undefined;
    custom ??= setting(settings?.custom_channels?.[CHANNEL], "custom_channels");
    alias ??= setting(settings?.channel_alias, "channel_alias");
  }
  return [custom, alias];
}

interface SettingsFile {
  readonly channel_alias?: unknown;
  readonly custom_channels?: Partial<Record<string, unknown>> | null;
}

async function readSettingsFile(path: string): Promise<SettingsFile | undefined> {
  const bytes = leniently(() => readFileSync(path));
  const text = bytes ? decodeLeniently(bytes, path) : "";
  if (!/channel_alias|custom_channels/.test(text)) return undefined;
  const { default: yaml } = await import("yaml");
  const document = yaml.parseDocument(text, { uniqueKeys: false });
  const [error] = document.errors;
  if (error === undefined) return (document.toJS() as SettingsFile | null) ?? undefined;
  // The parser's own message quotes the line, which may hold a login.
  throw new RbsError("BAD_SETTING", `\`${path}\` is not valid YAML`, {
    location: { file: path, line: error.linePos?.[0].line ?? 1 },
    hint: "mend it, or set RBS_CONDA_CHANNEL",
  });
}
