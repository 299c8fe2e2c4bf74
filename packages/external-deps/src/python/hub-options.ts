import { parsePlatform, RbsError } from "@rbs/base";
import type { Attributes } from "../attributes.js";
import type { HostPython } from "./host-python.js";
import { labelName } from "./label-name.js";
import { type PipArguments, parsePipArguments } from "./pip-arguments.js";

/** How one call wants its packages fetched and installed. */
export interface HubOptions {
  readonly pythonVersion: string | undefined;
  /** The name of the toolchain that `python_interpreter_target` belongs to. */
  readonly toolchain: string | undefined;
  /** The name or path of a Python of this machine, and what that is once it has been found. */
  readonly interpreter: string | undefined;
  readonly host?: HostPython | undefined;
  readonly pip: PipArguments;
  readonly indexUrl: string | undefined;
  readonly extraIndexUrls: readonly string[];
  /** The one index of a package, by `labelName`. */
  readonly indexOverrides: ReadonlyMap<string, string>;
  /** The variables that may stand in addresses and arguments. */
  readonly substituted: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly netrc: string | undefined;
  /** Absent unless the call says: the hub is then isolated, but the caller's mirror stands in for pip's default index. */
  readonly isolated: boolean | undefined;
  readonly parallel: boolean;
  readonly wheelsOnly: boolean;
  readonly excludedData: readonly string[];
  /** Sets of packages, by `labelName`, of which each needs all the others. */
  readonly clusters: readonly (readonly string[])[];
  readonly timeoutSeconds: number | undefined;
  readonly quiet: boolean;
  /** It asks for generated `__init__.py` files. */
  readonly wantsInitFiles: boolean;
}

export const OPTION_ATTRIBUTES = [
  "download_only",
  "enable_implicit_namespace_pkgs",
  "environment",
  "envsubst",
  "experimental_extra_index_urls",
  "experimental_index_url",
  "experimental_index_url_overrides",
  "experimental_requirement_cycles",
  "experimental_target_platforms",
  "extra_pip_args",
  "isolated",
  "netrc",
  "parallel_download",
  "pip_data_exclude",
  "python_interpreter",
  "python_interpreter_target",
  "python_version",
  "quiet",
  "requirement_clusters",
  "timeout",
];

export function parseOptions(attributes: Attributes): HubOptions {
  const pip = pipArgumentsOf(attributes);
  checkTargetPlatforms(attributes);
  const overrides = Object.entries(attributes.textsByName("experimental_index_url_overrides"));
  const toolchain = attributes.text("python_interpreter_target");
  const written = attributes.text("python_interpreter");
  // `python3` is rules_python's default, which every vendored file spells out.
  const interpreter = toolchain || /^python3?(?:\.exe)?$/.test(written ?? "") ? undefined : written;
  return {
    pip,
    toolchain,
    interpreter,
    pythonVersion: pythonVersionOf(attributes, pip, interpreter),
    indexUrl: attributes.text("experimental_index_url"),
    extraIndexUrls: attributes.texts("experimental_extra_index_urls") ?? [],
    indexOverrides: new Map(overrides.map(([name, url]) => [labelName(name), url])),
    substituted: attributes.texts("envsubst") ?? [],
    environment: attributes.textsByName("environment"),
    netrc: attributes.text("netrc"),
    isolated: pip.isolated || attributes.flag("isolated"),
    parallel: attributes.flag("parallel_download") ?? true,
    wheelsOnly: attributes.flag("download_only") ?? false,
    excludedData: attributes.texts("pip_data_exclude") ?? [],
    clusters: ["experimental_requirement_cycles", "requirement_clusters"]
      .flatMap((name) => Object.values(attributes.listsByName(name)))
      .map((members) => members.map(labelName)),
    timeoutSeconds: attributes.count("timeout"),
    quiet: !pip.verbose && (attributes.flag("quiet") ?? true),
    wantsInitFiles: attributes.flag("enable_implicit_namespace_pkgs") === false,
  };
}

function pipArgumentsOf(attributes: Attributes): PipArguments {
  const words = attributes.texts("extra_pip_args") ?? [];
  try {
    return parsePipArguments(words);
  } catch (error) {
    throw error instanceof RbsError ? attributes.invalid(`in \`extra_pip_args\`, ${error.message}`, error.hint) : error;
  }
}

/** `3.12` for `3.12.4` and for `3.12t`. */
export function seriesOf(version: string): string {
  return /^\d+\.\d+/.exec(version)?.[0] ?? version;
}

function pythonVersionOf(attributes: Attributes, pip: PipArguments, interpreter = ""): string | undefined {
  const named = /^python(3\.\d+t?)(?:\.exe)?$/.exec(interpreter)?.[1];
  const [first, ...others] = [attributes.text("python_version"), pip.pythonVersion, named].flatMap((v) => v ?? []);
  const other = others.find((version) => seriesOf(version) !== seriesOf(first!));
  if (other) throw attributes.invalid(`it asks for both Python ${first} and Python ${other}`);
  return first && (others.some((version) => version.endsWith("t")) ? first.replace(/t?$/, "t") : first);
}

/** Every platform is served in any case, so the list can only be wrong. */
function checkTargetPlatforms(attributes: Attributes): void {
  for (const written of attributes.texts("experimental_target_platforms") ?? []) {
    const name = written.replace(/^cp3\d+t?_|_freethreaded$/g, "");
    if (["all", "host", "*"].includes(name)) continue;
    if (parsePlatform(name.replace(/^\*/, "linux").replace(/\*$/, "x86_64"))) continue;
    const hint = "write names such as `linux_x86_64`, `cp312_osx_aarch64` or `windows_*`";
    throw attributes.invalid(`\`experimental_target_platforms\` has \`${written}\`, which is not a platform`, hint);
  }
}
