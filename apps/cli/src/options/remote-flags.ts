import { resolve } from "node:path";
import { didYouMean } from "@rbs/base";
import type { BuildRequest } from "@rbs/workspace";
import type { Context } from "../command.js";
import { usageError } from "../exit-status.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { badValue, type Flag, type Options, switchFlag, textFlag } from "./flag.js";

type Pair = readonly [name: string, value: string];

const DOWNLOADS = ["all", "toplevel", "minimal"] as const;
const SECONDS = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86400 };
const PROTOCOL_HEADER = /^(?:connection|content-length|content-type|keep-alive|te|transfer-encoding|upgrade)(?==)/i;
/** A timer holds no more. */
const LONGEST_SECONDS = 24 * SECONDS.d;

/** No message repeats the address, since it may hold a login. An empty one takes back an rc file's. */
function addressFlag(name: string, schemes: readonly string[], description: string): Flag<string> {
  return {
    name,
    placeholder: "URL",
    description,
    fold(text) {
      if (text === "" || /^unix:(?:\/\/)?\/[^/]/.test(text)) return text;
      const address = text.includes("://") ? text : `grpcs://${text}`;
      const url = URL.canParse(address) ? new URL(address) : undefined;
      const hasPath = url?.protocol.startsWith("grpc") && url.pathname.length > 1;
      if (url?.hostname && schemes.includes(url.protocol.slice(0, -1)) && !hasPath) return url.href;
      const forms = `${schemes.map((scheme) => `${scheme}://HOST:PORT`).join(", ")} or unix:/PATH`;
      throw usageError(`\`--${name}\` is not given an address that it can use`, {
        hint: hasPath ? "give an instance with `--remote-instance-name`, not as a path" : `write ${forms}`,
      });
    },
  };
}

function pairFlag(name: string, description: string, form: RegExp, rule: string): Flag<readonly Pair[]> {
  return {
    name,
    placeholder: "NAME=VALUE",
    description,
    fold(text, previous = []) {
      const [, key, value = ""] = form.exec(text) ?? [];
      if (key === undefined) throw usageError(`\`--${name}\` takes NAME=VALUE`, { hint: rule });
      return [...previous, [key, value]];
    },
  };
}

function headerFlag(name: string, description: string): Flag<readonly Pair[]> {
  const rule = "a name has letters, digits, `-`, `_` and `.`, and a value is ASCII";
  const flag = pairFlag(name, description, /^([\w.-]+)=([ -~]*)$/, rule);
  return {
    ...flag,
    fold(text, previous) {
      const [own] = PROTOCOL_HEADER.exec(text) ?? [];
      if (own === undefined) return flag.fold(text, previous);
      throw usageError(`\`--${name}\` cannot set \`${own}\``, { hint: "leave it out: the protocol sets it" });
    },
  };
}

const fileFlag = (name: string, description: string): Flag<string> =>
  textFlag({ name, placeholder: "FILE", description });

const cacheFlag = addressFlag("remote-cache", ["grpc", "grpcs", "http", "https"], "Share results through this cache");
const executorFlag = addressFlag("remote-executor", ["grpc", "grpcs"], "Run actions on this cluster");
const instanceFlag = textFlag({
  name: "remote-instance-name",
  placeholder: "NAME",
  description: "The server's instance",
});
const everyHeaderFlag = headerFlag("remote-header", "Send this header with every remote call");
const cacheHeaderFlag = headerFlag("remote-cache-header", "Send this header to the cache");
const executorHeaderFlag = headerFlag("remote-exec-header", "Send this header to the executor");
const propertiesFlag = pairFlag(
  "remote-default-exec-properties",
  "A platform property that workers must have",
  /^([^=]+)=(.*)$/s,
  "for example, OSFamily=linux",
);
const acceptFlag = switchFlag({
  name: "remote-accept-cached",
  onByDefault: true,
  description: "Take no results from the remote cache",
});
const uploadFlag = switchFlag({
  name: "remote-upload-local-results",
  onByDefault: true,
  description: "Send the remote cache no results made here",
});
const fallbackFlag = switchFlag({ name: "remote-local-fallback", description: "Run here what the executor fails to" });

const downloadsFlag: Flag<(typeof DOWNLOADS)[number]> = {
  name: "remote-download-outputs",
  placeholder: "WHICH",
  choices: DOWNLOADS,
  description: "Download all outputs, those of the requested targets (toplevel, the default), or minimal",
  fold(text) {
    const choice = DOWNLOADS.find((word) => word === text);
    if (choice) return choice;
    throw badValue("remote-download-outputs", text, didYouMean(text, DOWNLOADS) ?? "choose all, toplevel or minimal");
  },
};
const downloadSwitches = DOWNLOADS.map((choice) =>
  switchFlag({ name: `remote-download-${choice}`, description: `Short for --remote-download-outputs=${choice}` }),
);

const timeoutFlag: Flag<number> = {
  name: "remote-timeout",
  placeholder: "SECONDS",
  description: "Give up a remote call after this long with no progress (default: 60)",
  fold(text) {
    const [, amount, unit = "s"] = /^(\d*\.?\d+)(ms|s|m|h|d)?$/.exec(text) ?? [];
    const seconds = Number(amount) * SECONDS[unit as keyof typeof SECONDS];
    if (seconds > 0) return Math.min(seconds, LONGEST_SECONDS);
    throw badValue("remote-timeout", text, "give a time such as 30, 500ms or 10m");
  },
};

const retriesFlag: Flag<number> = {
  name: "remote-retries",
  placeholder: "N",
  description: "Try a remote call again this often after a passing fault (default: 3)",
  fold(text) {
    if (/^\d+$/.test(text)) return Number(text);
    throw badValue("remote-retries", text, "give a whole number");
  },
};

const authorityFlag = fileFlag("tls-certificate", "Trust servers that this certificate signed");
const certificateFlag = fileFlag("tls-client-certificate", "Show servers this certificate");
const keyFlag = fileFlag("tls-client-key", "The key of --tls-client-certificate");

const helperFlag: Flag<readonly { readonly scope: string; readonly program: string }[]> = {
  name: "credential-helper",
  placeholder: "[HOST=]PROGRAM",
  description: "Ask this program for the headers of remote calls",
  fold(text, previous = []) {
    const [, scope = "", program] = /^(?:((?:\*\.)?[\w.-]+)=)?(.+)$/s.exec(text) ?? [];
    if (program && !program.endsWith("=")) return [...previous, { scope: scope.toLowerCase(), program }];
    throw usageError("`--credential-helper` names no program", {
      hint: "write PROGRAM, HOST=PROGRAM or *.DOMAIN=PROGRAM",
    });
  },
};

export const REMOTE_FLAGS: readonly Flag[] = [
  cacheFlag,
  executorFlag,
  instanceFlag,
  everyHeaderFlag,
  cacheHeaderFlag,
  executorHeaderFlag,
  propertiesFlag,
  acceptFlag,
  uploadFlag,
  downloadsFlag,
  ...downloadSwitches,
  timeoutFlag,
  retriesFlag,
  fallbackFlag,
  authorityFlag,
  certificateFlag,
  keyFlag,
  helperFlag,
];

/** Undefined unless a server is named. Relative paths start at the workspace root, as they do in Bazel. */
export function remoteOf({ options, directory }: Pick<Context, "options" | "directory">): BuildRequest["remote"] {
  const [cache, executor] = [options.get(cacheFlag) || undefined, options.get(executorFlag) || undefined];
  if (!cache && !executor) return undefined;
  if (executor && cache?.startsWith("http")) {
    throw usageError("`--remote-executor` cannot be used with an HTTP cache", {
      hint: "leave out `--remote-cache`, or give the gRPC cache that the cluster reads",
    });
  }
  if (!options.get(certificateFlag) !== !options.get(keyFlag)) {
    throw usageError("`--tls-client-certificate` and `--tls-client-key` go together", {
      hint: "give both, or neither",
    });
  }
  const root = findWorkspaceRoot(directory);
  const place = (path: string): string => resolve(root, path.replace(/^%workspace%/, "."));
  const file = (flag: Flag<string>): string | undefined => (options.get(flag) ? place(options.get(flag)!) : undefined);
  const headers = (own: Flag<readonly Pair[]>): Pair[] =>
    [everyHeaderFlag, own].flatMap((flag) => options.get(flag) ?? []);
  return {
    cache,
    executor,
    instanceName: options.get(instanceFlag),
    cacheHeaders: headers(cacheHeaderFlag),
    executorHeaders: headers(executorHeaderFlag),
    properties: Object.fromEntries(options.get(propertiesFlag) ?? []),
    acceptCached: options.get(acceptFlag),
    uploadLocalResults: options.get(uploadFlag),
    downloads: downloadsOf(options),
    timeoutSeconds: options.get(timeoutFlag),
    retries: options.get(retriesFlag),
    localFallback: options.get(fallbackFlag),
    tlsCertificate: file(authorityFlag),
    tlsClientCertificate: file(certificateFlag),
    tlsClientKey: file(keyFlag),
    // A bare name is looked for on PATH.
    credentialHelpers: options
      .get(helperFlag)
      ?.map(({ scope, program }) => ({ scope, program: program.includes("/") ? place(program) : program })),
  };
}

function downloadsOf(options: Options): (typeof DOWNLOADS)[number] | undefined {
  const last = options.lastOf(downloadsFlag, ...downloadSwitches);
  return DOWNLOADS.find((_, index) => downloadSwitches[index] === last) ?? options.get(downloadsFlag);
}
