import type { Environment } from "@rbs/base";
import { usageError } from "../exit-status.js";
import { readFlag } from "./flag-reader.js";
import { badValue, type Flag, listFlag, Options, switchFlag, textFlag } from "./flag.js";

const hostFlag = textFlag({
  name: "host",
  placeholder: "ADDRESS",
  description: "Listen on this address (default: 127.0.0.1)",
});

export const portFlag: Flag<number> = {
  name: "port",
  placeholder: "N",
  description: "Listen on this port; 0 picks a free one (default: 7420, or the next that is free)",
  fold(text) {
    if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
    throw badValue("port", text, "give a whole number from 0 to 65535");
  },
};

const tokenFlag = textFlag({
  name: "token",
  placeholder: "TOKEN",
  description: "What clients must send (default: a random one). Other users can see a flag, so prefer RBS_TOKEN",
});

const authFlag = switchFlag({ name: "auth", onByDefault: true, description: "Ask for no token; only on loopback" });

const hostsFlag = listFlag({
  name: "allowed-hosts",
  placeholder: "NAMES",
  description: "Also answer to these names; .example.org stands for all below it",
});

const originsFlag = listFlag({
  name: "allowed-origins",
  placeholder: "ORIGINS",
  description: "Let pages from these origins call the server",
});

const readOnlyFlag = switchFlag({ name: "read-only", description: "Refuse to build or test for clients of the port" });

export const SERVE_FLAGS: readonly Flag[] = [
  hostFlag,
  portFlag,
  tokenFlag,
  authFlag,
  hostsFlag,
  originsFlag,
  readOnlyFlag,
];

export interface ServeSettings {
  readonly host: string;
  readonly port: number | undefined;
  readonly needsToken: boolean;
  readonly token: string | undefined;
  readonly allowedHosts: readonly string[];
  readonly allowedOrigins: readonly string[];
  readonly readOnly: boolean;
}

export function serveSettingsOf(options: Options, env: Environment): ServeSettings {
  const setting = <Value>(flag: Flag<Value>): Value | undefined => options.get(flag) ?? fromVariable(flag, env);
  const trimmed = (items: readonly string[] = []): string[] => items.map((item) => item.trim()).filter(Boolean);
  const needsToken = options.get(authFlag) ?? true;
  if (!needsToken && options.get(tokenFlag) !== undefined) {
    throw usageError("`--no-auth` and `--token` contradict each other", { hint: "give one or the other" });
  }
  return {
    host: setting(hostFlag) ?? "127.0.0.1",
    port: setting(portFlag),
    needsToken,
    token: setting(tokenFlag)?.trim(),
    allowedHosts: trimmed(setting(hostsFlag)),
    allowedOrigins: trimmed(setting(originsFlag)),
    readOnly: setting(readOnlyFlag) ?? false,
  };
}

/** `RBS_READ_ONLY` stands for `--read-only`, and so on. An empty variable is not set. */
function fromVariable<Value>(flag: Flag<Value>, env: Environment): Value | undefined {
  const name = `RBS_${flag.name.toUpperCase().replaceAll("-", "_")}`;
  if (!env[name]) return undefined;
  const reading = readFlag(`--${flag.name}=${env[name]}`, undefined, [flag]);
  if (reading.kind === "invalid") {
    const { message, hint } = reading.error;
    throw usageError(message.replace(`--${flag.name}`, name), { hint });
  }
  return reading.kind === "flags" ? new Options(reading.uses).get(flag) : undefined;
}
