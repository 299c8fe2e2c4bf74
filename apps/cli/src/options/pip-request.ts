/** What the flags of `rbs pip` ask for. */
import type { CompileRequest, InputRequest } from "@rbs/pip-resolver";
import type { Context } from "../command.js";
import { usageError } from "../exit-status.js";
import { jobsFlag, lockedFlag, sandboxFlag } from "./common-flags.js";
import { COMPILE_FLAGS, INPUT_FLAGS } from "./pip-flags.js";

/** The part of a request that no flag decides. */
export type PipServices = Pick<InputRequest, "store" | "builder" | "defaultIndex" | "readStdin">;

/** The rest of it, with the settings of builds. */
export type PipRequest<Request = InputRequest> = Omit<Request, keyof PipServices> & {
  readonly jobs: number | undefined;
  readonly sandbox: boolean | undefined;
};

export async function compileRequestOf(context: Context): Promise<PipRequest<CompileRequest>> {
  const { options } = context;
  const flags = COMPILE_FLAGS;
  const written = options.get(flags.outputFile);
  const output = written === "-" || written === "/dev/stdout" ? undefined : written;
  return {
    ...(await inputRequestOf(context)),
    constraints: options.get(flags.constraints),
    overrides: options.get(flags.override),
    sources: options.get(flags.source),
    excludedSources: options.get(flags.excludeSource),
    removeSource: options.get(flags.removeSource),
    solutions: options.get(flags.solution),
    pythonPlatform: options.get(flags.pythonPlatform),
    universal: options.get(flags.universal),
    preReleases: options.get(flags.pre),
    onlyBinary: options.get(flags.onlyBinary),
    noBinary: options.get(flags.noBinary),
    excludeNewer: options.get(flags.excludeNewer),
    upgrade: options.get(flags.upgrade),
    upgradePackages: options.get(flags.upgradePackage),
    output,
    locked: options.get(lockedFlag),
    format: options.get(flags.format),
    generateHashes: options.get(flags.generateHashes),
    stripExtras: options.get(flags.stripExtras),
    wheelDirectory: options.get(flags.wheelDir),
  };
}

export async function inputRequestOf({ arguments: words, options, directory }: Context): Promise<PipRequest> {
  const flags = INPUT_FLAGS;
  const groups = options.get(flags.group);
  const readsStdin = words.length === 0 && !groups;
  if (readsStdin && (await import("node:tty")).isatty(0)) {
    throw usageError("there is no input", { hint: "name a requirements file or a project's folder, or `-` for stdin" });
  }
  return {
    directory,
    inputs: readsStdin ? ["-"] : words,
    extras: options.get(flags.allExtras) ? "all" : options.get(flags.extra),
    groups,
    pythonVersion: options.get(flags.pythonVersion),
    indexUrls: options.get(flags.indexUrl),
    extraIndexUrls: options.get(flags.extraIndexUrl),
    findLinks: options.get(flags.findLinks),
    noIndex: options.get(flags.noIndex),
    jobs: options.get(jobsFlag),
    sandbox: options.get(sandboxFlag),
  };
}
