/** Where a hub looks for packages, and with which variables. */
import { resolve } from "node:path";
import { type Environment, RbsError } from "@rbs/base";
import { type IndexSettings, PackageFinder, readPipConfig } from "@rbs/pip-resolver";
import { applyIndexOptions, hideLogins, type PipOption, withPipNetwork } from "@rbs/pip-resolver/internal";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import { defaultIndex } from "./default-index.js";
import type { HubOptions } from "./hub-options.js";
import type { Lock } from "./lock.js";
import { indexOptionsOf } from "./lock-options.js";

export interface Sources {
  readonly settings: IndexSettings;
  readonly finder: PackageFinder;
}

type Surroundings = { readonly env: Environment; readonly files: { readonly root: string } };

/** The codes of errors that another index might have spared. */
const FRUITLESS = ["NO_SUCH_PACKAGE", "NO_SUCH_VERSION", "NO_WHEEL", "NO_SOLUTION", "INDEX_FAILED"];

/** Without these, pip finds no configuration file of the user's. */
const HOMELESS = { HOME: undefined, XDG_CONFIG_HOME: undefined, APPDATA: undefined, USERPROFILE: undefined };

function homeOf(env: Environment): Environment {
  return Object.fromEntries(Object.keys(HOMELESS).map((name) => [name, env[name]]));
}

/** As under `pip --isolated`, the file that `PIP_CONFIG_FILE` names is still read. */
function withoutPipVariables(env: Environment): Environment {
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !name.startsWith("PIP_") || name === "PIP_CONFIG_FILE"),
  );
}

/** rules_python's variable wins over what the hub says. */
function isolationOf({ isolated }: HubOptions, env: Environment): boolean | undefined {
  const forced = env.RULES_PYTHON_PIP_ISOLATED;
  return forced ? !/^(?:0|false)$/i.test(forced) : isolated;
}

/** What pip's configuration and the hub's own index options come to. `own` is the result of `contextFor`. */
function settingsOf(options: HubOptions, named: readonly PipOption[], own: Environment): IndexSettings {
  const isolation = isolationOf(options, own);
  const everything = readPipConfig(own);
  if (isolation === false) return applyIndexOptions(everything, named);
  const machine = readPipConfig({ ...withoutPipVariables(own), ...HOMELESS, ...options.environment });
  const settings = applyIndexOptions({ ...machine, cert: own.PIP_CERT ?? machine.cert }, named);
  if (isolation) return settings;
  const hasIndex = settings.noIndex || named.some(({ name }) => name === "--index-url");
  const { indexUrl, noIndex, cert } = everything;
  if (hasIndex || options.environment.PIP_INDEX_URL) return { ...settings, cert };
  // pip's default index may be out of reach, so what the caller has in its place stands in for it.
  const findLinks = [...new Set([...settings.findLinks, ...(noIndex ? everything.findLinks : [])])];
  return { ...settings, indexUrl, noIndex, findLinks, cert };
}

/** The context, with the variables that a hub's options add and take away. */
export function contextFor<Context extends Surroundings>(options: HubOptions, context: Context): Context {
  const { environment, netrc, pip, timeoutSeconds } = options;
  const isStrict = isolationOf(options, context.env) === true;
  const heeded = isStrict ? withoutPipVariables(context.env) : context.env;
  const inherited = { ...withPipNetwork(isStrict ? { ...heeded, ...HOMELESS } : heeded), ...homeOf(heeded) };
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

/** `extra_pip_args`, then the lock's option lines, as pip applies them, and last the indexes of the hub's attributes. */
function namedOptions({ options, lock }: Pick<SourcesRequest, "options" | "lock">, context: Surroundings) {
  const filled = (option: PipOption): PipOption => ({
    ...option,
    value: substitute(option.value, options, context.env),
  });
  const named: PipOption[] = [
    ...(options.indexUrl === undefined ? [] : [{ name: "--index-url", value: options.indexUrl } as const]),
    ...options.extraIndexUrls.map((value) => ({ name: "--extra-index-url", value }) as const),
  ];
  const all = [...options.pip.options.map(filled), ...indexOptionsOf(lock, context.files.root), ...named.map(filled)];
  return all.filter((option) => option.value !== "" || option.name === "--no-index");
}

/** The indexes that a hub's own attributes name. */
export function declaredIndexes(options: HubOptions, context: Surroundings): string[] {
  const named = namedOptions({ options, lock: { options: [] } }, context);
  const overrides = [...options.indexOverrides.values()].map((url) => substitute(url, options, context.env));
  return [...named.filter(({ name }) => name.endsWith("index-url")).map(({ value }) => value), ...overrides];
}

function placesOf({ noIndex, indexUrl, extraIndexUrls, findLinks }: IndexSettings): string[] {
  return [...(noIndex ? [] : [indexUrl ?? [], extraIndexUrls]), findLinks].flat();
}

/** Adds to the error of a search that came to nothing the places of the caller's that pip would have tried too. */
export function explainIsolation(
  error: RbsError,
  request: Pick<SourcesRequest, "options" | "lock">,
  context: EcosystemContext,
): RbsError {
  const isFruitless = (one: unknown): boolean =>
    one instanceof RbsError && (FRUITLESS.includes(one.code) || isFruitless(one.cause));
  if (!isFruitless(error)) return error;
  const named = namedOptions(request, context);
  const used = placesOf(settingsOf(request.options, named, contextFor(request.options, context).env));
  const pips = applyIndexOptions(readPipConfig({ ...context.env, ...request.options.environment }), named);
  const ignored = placesOf(pips).filter((place) => !used.includes(place));
  if (ignored.length === 0) return error;
  const line = `  not looked in, as the hub is isolated from your pip settings: ${ignored.map(hideLogins).join(", ")}`;
  const remedy = "those places count only with `isolated = False`, or if the hub names them in `extra_pip_args`";
  return new RbsError(error.code, error.message, {
    location: error.location,
    detail: [error.detail, line].filter(Boolean).join("\n"),
    hint: [error.hint, remedy].filter(Boolean).join("; "),
    cause: error,
  });
}

/** pip's own settings, and then the hub's. `context` is the caller's, not the result of `contextFor`. */
export function sourcesOf(
  { options, lock, name, toolchain, warn }: SourcesRequest,
  context: EcosystemContext,
): Sources {
  const { store, files } = context;
  const own = contextFor(options, context);
  let settings = settingsOf(options, namedOptions({ options, lock }, context), own.env);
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
