import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { decodeLeniently, systemErrorCode } from "@rbs/base/internal";
import { isMissing } from "../files.js";

interface Machine {
  /** Undefined for the `default` entry. */
  readonly host: string | undefined;
  login?: string;
  password?: string;
}

/** An `Authorization` value from the user's `.netrc`, if it has an entry for the host. */
export function netrcLogin(hostname: string, env: Environment, options: { useDefault: boolean }): string | undefined {
  const machines = parseNetrc(readNetrc(env));
  const machine =
    machines.find(({ host }) => host === hostname.replace(/^\[|\]$/g, "")) ??
    (options.useDefault ? machines.find(({ host }) => host === undefined) : undefined);
  if (machine?.login === undefined && machine?.password === undefined) return undefined;
  return `Basic ${Buffer.from(`${machine.login ?? ""}:${machine.password ?? ""}`).toString("base64")}`;
}

function readNetrc(env: Environment): string {
  const home = env.HOME || env.USERPROFILE;
  for (const path of env.NETRC ? [env.NETRC] : home ? [join(home, ".netrc"), join(home, "_netrc")] : []) {
    // This runs for every request, and most users have no such file: an exception each time would be costly.
    if (!env.NETRC && !existsSync(path)) continue;
    try {
      return decodeLeniently(readFileSync(path), path);
    } catch (error) {
      if (error instanceof RbsError) throw error;
      if (isMissing(error) || !env.NETRC) continue;
      throw new RbsError("BAD_SETTING", `cannot read \`${path}\`, which NETRC names (${systemErrorCode(error)})`);
    }
  }
  return "";
}

export function parseNetrc(text: string): Machine[] {
  const token = /\s*(?:"((?:[^"\\]|\\.)*)"|(\S+))/sy;
  const next = (): string | undefined => {
    const match = token.exec(text);
    if (match === null) token.lastIndex = text.length;
    return match?.[1]?.replace(/\\(.)/gs, "$1") ?? match?.[2];
  };
  const skipTo = (end: RegExp): void => {
    const distance = text.slice(token.lastIndex).search(end);
    token.lastIndex = distance === -1 ? text.length : token.lastIndex + distance;
  };
  const machines: Machine[] = [];
  for (let word = next(); word !== undefined; word = next()) {
    if (word.startsWith("#")) skipTo(/\n/);
    else if (word === "macdef") skipTo(/\n\r?\n/);
    else if (word === "machine") machines.push({ host: next()?.toLowerCase() ?? "" });
    else if (word === "default") machines.push({ host: undefined });
    else if (word === "account") next();
    else if (word === "login" || word === "password") {
      const value = next();
      const machine = machines.at(-1);
      if (machine !== undefined && value !== undefined) machine[word] = value;
    }
  }
  return machines;
}
