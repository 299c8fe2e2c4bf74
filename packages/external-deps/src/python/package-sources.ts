/** Where a hub looks for packages, and with which variables. */
import { resolve } from "node:path";
import type { Environment } from "@rbs/base";
import { applyIndexOptions, type IndexSettings, PackageFinder, type PipOption, readPipConfig } from "@rbs/pip-resolver";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import { defaultIndex } from "./default-index.js";
import type { HubOptions } from "./hub-options.js";
import { indexOptionsOf, type Lock } from "./lock.js";

export interface Sources {
  readonly settings: IndexSettings;
  readonly finder: PackageFinder;
}

/** The context, with the variables that a hub's options add and take away. */
export function contextFor(options: HubOptions, context: EcosystemContext): EcosystemContext {
  const { isolated, environment, netrc, pip, timeoutSeconds } = options;
  const isKept = ([name]: [string, unknown]): boolean => !name.startsWith("PIP_") || name === "PIP_CONFIG_FILE";
  const inherited = isolated ? Object.fromEntries(Object.entries(context.env).filter(isKept)) : context.env;
  const network = Object.entries(pip.variables).map(([name, value]): [string, string] => [
    name,
    substitute(value, options, context.env),
  ]);
  const patience = timeoutSeconds === undefined ? {} : { RBS_HTTP_TIMEOUT: String(timeoutSeconds) };
  const login = netrc === undefined ? {} : { NETRC: resolve(context.files.root, netrc) };
  return { ...context, env: { ...inherited, ...patience, ...environment, ...Object.fromEntries(network), ...login } };
}

/** Fills in `$NAME`, `${NAME}` and `${NAME:-default}`, for the names in `envsubst`. */
function substitute(text: string, { substituted }: HubOptions, env: Environment): string {
  return text.replace(
    /\$(?:(\w+)|\{(\w+)(?::-([^}]*))?\})/g,
    (whole, bare?: string, braced?: string, fallback = "") => {
      const name = bare ?? braced!;
      return substituted.includes(name) ? env[name] || (fallback as string) : whole;
    },
  );
}

export interface SourcesRequest {
  readonly options: HubOptions;
  readonly lock: Pick<Lock, "options">;
  /** The `labelName` of the one package that is wanted, if it is one. */
  readonly name?: string | undefined;
  readonly toolchain: ToolchainHandle;
  readonly warn: (message: string) => void;
}

/**
 * pip's own settings, then `extra_pip_args`, then the lock's option lines, as pip applies them. The indexes that the
 * hub's attributes name come last. `context` is the caller's, not the result of `contextFor`.
 */
export function sourcesOf(
  { options, lock, name, toolchain, warn }: SourcesRequest,
  context: EcosystemContext,
): Sources {
  const { store, files } = context;
  const own = contextFor(options, context);
  const filled = (option: PipOption): PipOption => ({
    ...option,
    value: substitute(option.value, options, context.env),
  });
  const named: PipOption[] = [
    ...(options.indexUrl === undefined ? [] : [{ name: "--index-url", value: options.indexUrl } as const]),
    ...options.extraIndexUrls.map((value) => ({ name: "--extra-index-url", value }) as const),
  ];
  const homeless = { HOME: undefined, XDG_CONFIG_HOME: undefined, APPDATA: undefined, USERPROFILE: undefined };
  const configured = readPipConfig(options.isolated ? { ...own.env, ...homeless } : own.env);
  const all = [...options.pip.options.map(filled), ...indexOptionsOf(lock, files.root), ...named.map(filled)];
  let settings = applyIndexOptions(
    configured,
    all.filter((option) => option.value !== "" || option.name === "--no-index"),
  );
  const override = name === undefined ? undefined : options.indexOverrides.get(name);
  if (override !== undefined) {
    const indexUrl = substitute(override, options, context.env);
    settings = { ...settings, indexUrl, extraIndexUrls: [], findLinks: [], noIndex: false };
  }
  const secureHosts = [settings.indexUrl ?? "", ...settings.extraIndexUrls, ...settings.findLinks]
    .filter((place) => place.startsWith("https:") && URL.canParse(place))
    .flatMap((place) => [new URL(place).host, new URL(place).hostname]);
  for (const option of [...options.pip.options, ...lock.options]) {
    if (option.name !== "--trusted-host" || !secureHosts.includes(option.value)) continue;
    const advice = "to trust a private one, set `cert` in pip.conf";
    warn(`the certificate of ${option.value} is checked despite \`--trusted-host\`; ${advice}`);
  }
  const finder = new PackageFinder({
    settings,
    store,
    directory: files.root,
    defaultIndex: () => defaultIndex(toolchain, own),
  });
  return { settings, finder };
}
