import { type Platform, RbsError } from "@rbs/base";
import { parseCpu } from "@rbs/base/internal";
import { defaultSystem, type TargetSystem } from "@rbs/pip-resolver";
import { type PipOption, parsePipOptions, splitWords } from "@rbs/pip-resolver/internal";

export interface ForcedPlatform {
  readonly platform: Platform;
  readonly system: TargetSystem;
}

/** What `extra_pip_args` asks for. */
export interface PipArguments {
  /** Those that a requirements file may hold too. */
  readonly options: readonly PipOption[];
  /** From `--platform`. */
  readonly platforms: readonly ForcedPlatform[];
  /** From `--python-version` and `--abi`. It ends in `t` for a free-threaded Python. */
  readonly pythonVersion: string | undefined;
  /** Network settings, as the variables that downloads obey. */
  readonly variables: Readonly<Record<string, string>>;
  readonly isolated: boolean;
  readonly bytecode: boolean;
  readonly verbose: boolean;
}

const NETWORK_VARIABLES: Readonly<Record<string, readonly string[]>> = {
  "--cert": ["PIP_CERT"],
  "--proxy": ["http_proxy", "https_proxy"],
  "--retries": ["RBS_HTTP_RETRIES"],
  "--timeout": ["RBS_HTTP_TIMEOUT"],
  "--default-timeout": ["RBS_HTTP_TIMEOUT"],
};
const WITH_VALUE = ["--platform", "--python-version", "--abi", "--implementation", ...Object.keys(NETWORK_VARIABLES)];
/** These ask for what a hub does in any case. */
const ALWAYS = ["--no-deps", "--no-input", "--disable-pip-version-check", "--use-pep517", "--quiet", "-q"];
const SWITCHES = ["--isolated", "--compile", "--no-compile", "--verbose", "-v", ...ALWAYS];

const ONLY_THE_LOCK = "a hub's packages come from its lock, so put the line there";
const REFUSED: Readonly<Record<string, string>> = {
  "--constraint": ONLY_THE_LOCK,
  "--editable": ONLY_THE_LOCK,
  "--hash": ONLY_THE_LOCK,
  "--requirement": ONLY_THE_LOCK,
  "--no-build-isolation": "a build sees only its own requirements; add to them with an annotation's `build_requires`",
  "--no-cache-dir": "every download is kept in the cache of RBS, under its digest",
  "--cache-dir": "downloads go to the cache of RBS, which `RBS_CACHE_DIR` moves",
  "--prefer-binary": "a pin's wheel is always preferred to its sdist; to rule sdists out, use `--only-binary`",
  "--use-feature": "it turns on a part of pip, and RBS does not run pip",
  "--use-deprecated": "it turns on a part of pip, and RBS does not run pip",
};

export function parsePipArguments(written: readonly string[]): PipArguments {
  // An option and its value may share one item, with a space between them.
  const words = written.flatMap((word) => (/^-[\w-]+\s/.test(word) ? splitWords(word) : word));
  const own: [name: string, value: string][] = [];
  const others: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const [name = "", attached] = words[index]!.split(/=(.*)/s);
    refuse(name);
    if (SWITCHES.includes(words[index]!)) own.push([name, ""]);
    else if (!WITH_VALUE.includes(name)) others.push(words[index]!);
    else own.push([name, (attached ?? words[++index]) || invalid(`\`${name}\` needs a value`)]);
  }
  const options = parsePipOptions(others);
  for (const { name } of options) refuse(name);
  const values = (...names: string[]): string[] => own.filter(([name]) => names.includes(name)).map((pair) => pair[1]);
  const other = values("--implementation").find((name) => name !== "cp" && name !== "py");
  if (other) invalid(`\`--implementation\` cannot be \`${other}\`: every managed Python is CPython`);
  return {
    options,
    platforms: values("--platform").map(platformOfTag),
    pythonVersion: pythonOf(values("--python-version").at(-1), values("--abi")),
    variables: Object.fromEntries(
      own.flatMap(([name, value]) => (NETWORK_VARIABLES[name] ?? []).map((variable) => [variable, value])),
    ),
    isolated: values("--isolated").length > 0,
    bytecode: own.findLast(([name]) => name.endsWith("compile"))?.[0] !== "--no-compile",
    verbose: values("--verbose", "-v").length > 0,
  };
}

function refuse(name: string): void {
  if (Object.hasOwn(REFUSED, name)) invalid(`the option \`${name}\` is not supported: ${REFUSED[name]}`);
}

function pythonOf(written: string | undefined, abis: readonly string[]): string | undefined {
  let version = written?.replace(/^3(?=\d)/, "3.");
  for (const abi of abis.filter((name) => name !== "none" && name !== "abi3")) {
    const [, minor, flag] = /^cp3(\d+)([mt]?)$/.exec(abi) ?? invalid(`\`${abi}\` is not an ABI of CPython 3`);
    version ??= `3.${minor}`;
    if (Number.parseInt(version.split(".")[1] ?? "") !== Number(minor)) invalid(`\`${abi}\` is not for ${version}`);
    if (flag === "t" && !version.endsWith("t")) version += "t";
  }
  return version;
}

const OLD_MANYLINUX: Readonly<Record<string, string>> = { "1": "2_5", "2010": "2_12", "2014": "2_17" };

/** The oldest system that can install a wheel with this platform tag. */
function platformOfTag(tag: string): ForcedPlatform {
  const modern = tag
    .replace(/^manylinux(1|2010|2014)_/, (_, year: string) => `manylinux_${OLD_MANYLINUX[year]}_`)
    .replace(/^win32$/, "win_x86");
  const [, family, major, minor, arch = ""] =
    /^(manylinux|musllinux|macosx|linux|win)(?:_(\d+)_(\d+))?_(.+)$/.exec(modern) ?? [];
  const cpu = parseCpu(arch === "universal2" ? "arm64" : arch);
  if (!cpu) invalid(`\`${tag}\` is not a platform tag such as \`manylinux_2_28_x86_64\` or \`macosx_13_0_arm64\``);
  const platform: Platform = `${family === "macosx" ? "darwin" : family === "win" ? "windows" : "linux"}-${cpu}`;
  const usual = defaultSystem(platform);
  if (major === undefined || usual.os === "windows") return { platform, system: usual };
  const version = [Number(major), Number(minor)] as const;
  if (usual.os === "macos") return { platform, system: { ...usual, version } };
  return { platform, system: { ...usual, libc: family === "musllinux" ? "musl" : "glibc", libcVersion: version } };
}

function invalid(message: string): never {
  throw new RbsError("INVALID_PIP_OPTION", message);
}
