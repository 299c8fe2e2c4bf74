/** npm's own settings: its defaults, `npm_config_*` variables, and the project's, user's and global `.npmrc`. */
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import definitions from "@npmcli/config/lib/definitions/index.js";
import Config from "@npmcli/config/lib/index.js";
import { type Environment, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import ini from "ini";
import { type Fields, textOf } from "./fields.js";

export interface NpmSettings {
  /** As npm hands them to its libraries. */
  readonly options: Fields;
  /** Of the registry that npm uses when none is set. */
  readonly defaultHost: string;
  /** The caller's variables, with those that stand for npm's proxy and certificates. */
  readonly env: Environment;
}

/** npm would search upwards for a `package.json`, perhaps out of the workspace. */
class ProjectConfig extends Config {
  override async loadLocalPrefix(): Promise<void> {
    this.localPrefix = this.cwd;
  }
}

const LEVELS = ["project", "user", "global"] as const;

/** npm takes every file for UTF-8, and so finds no setting in one that PowerShell's `>` wrote. */
function readAgainIfUtf16(config: Config, level: string): void {
  const { source = "", data = {}, raw = {} } = config.data.get(level) ?? {};
  if (!Object.keys(raw).some((key) => key.includes("\0"))) return;
  for (const key of Object.keys(data)) delete data[key];
  for (const [key, value] of Object.entries(ini.parse(decodeText(readFileSync(source), source))))
    config.set(String(config.parseField(key, "")), config.parseField(value, key), level);
}

export async function readNpmSettings(project: string, env: Environment): Promise<NpmSettings> {
  const config = new ProjectConfig({
    ...definitions,
    npmPath: join(project, ".rbs"),
    env: { ...env },
    argv: ["node", "npm"],
    cwd: project,
    warn: false,
  });
  try {
    await config.load();
    for (const level of LEVELS) readAgainIfUtf16(config, level);
    const setting = (name: string): string | undefined => textOf(config.get(name));
    const [proxy, authorities] = [setting("https-proxy") ?? setting("proxy"), setting("cafile")];
    const own = {
      ...(proxy && { https_proxy: proxy, http_proxy: proxy }),
      ...(textOf(config.flat.noProxy) && { no_proxy: textOf(config.flat.noProxy) }),
      ...(authorities && { CURL_CA_BUNDLE: resolve(project, authorities) }),
    };
    const defaultHost = new URL(String(config.defaults.registry)).host;
    return { options: config.flat, defaultHost, env: { ...env, ...own } };
  } catch (cause) {
    if (cause instanceof RbsError) throw cause;
    throw new RbsError("BAD_SETTING", "npm's settings cannot be read", { hint: "check `npm config list`", cause });
  }
}
