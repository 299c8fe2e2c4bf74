import { type Environment, RbsError } from "@rbs/base";
import { parseAddress, redactUrl } from "./address.js";

export interface NetworkSettings {
  /** How long a server may stay silent. */
  readonly timeoutMs: number;
  readonly retries: number;
  /** The pause before the first retry. Each later one is twice as long. */
  readonly backoffMs: number;
  readonly connections: number;
}

export function networkSettings(env: Environment): NetworkSettings {
  return {
    timeoutMs: 1000 * numberFrom(env, "RBS_HTTP_TIMEOUT", { fallback: 30, least: 0.001, whole: false }),
    retries: numberFrom(env, "RBS_HTTP_RETRIES", { fallback: 3, least: 0, whole: true }),
    backoffMs: 1000 * numberFrom(env, "RBS_HTTP_BACKOFF", { fallback: 0.25, least: 0, whole: false }),
    connections: numberFrom(env, "RBS_HTTP_CONNECTIONS", { fallback: 12, least: 1, whole: true }),
  };
}

const MOST = 1_000_000;

function numberFrom(env: Environment, name: string, rule: { fallback: number; least: number; whole: boolean }): number {
  const text = env[name]?.trim();
  if (!text) return rule.fallback;
  const value = Number(text);
  if (value >= rule.least && value <= MOST && (!rule.whole || Number.isInteger(value))) return value;
  throw new RbsError("BAD_SETTING", `${name} is \`${text}\``, {
    hint: `set it to a ${rule.whole ? "whole number" : "number of seconds"} from ${rule.least} to ${MOST}`,
  });
}

/** The addresses to try for `url`, after the rule in `RBS_MIRRORS` that has the longest matching prefix. */
export function mirrorsOf(url: string, env: Environment): URL[] {
  let best: { prefix: string; replacements: string[] } | undefined;
  for (const rule of (env.RBS_MIRRORS ?? "").split(/\s+/).filter(Boolean)) {
    const [, prefix, rest] = /^([^=]+)=(.+)$/.exec(rule) ?? [];
    if (prefix === undefined || rest === undefined) {
      throw new RbsError("BAD_SETTING", `RBS_MIRRORS has \`${redactUrl(rule)}\`, which is not a rule`, {
        hint: "write PREFIX=REPLACEMENT, with commas between several replacements and spaces between rules",
      });
    }
    if (url.startsWith(prefix) && prefix.length > (best?.prefix.length ?? 0)) {
      best = { prefix, replacements: rest.split(",") };
    }
  }
  if (best === undefined) return [parseAddress(url)];
  const { prefix, replacements } = best;
  // A link on a mirror's page leads to the mirror already, even where the mirror lies below the prefix.
  if (replacements.some((mirror) => mirror.length > prefix.length && url.startsWith(mirror)))
    return [parseAddress(url)];
  return replacements.map((mirror) => parseAddress(mirror + url.slice(prefix.length)));
}
