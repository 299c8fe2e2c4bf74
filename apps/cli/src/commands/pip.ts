import type { FetchContext, Progress } from "@rbs/base";
import type { Command, Context } from "../command.js";
import type { PipRequest } from "../deferred/pip.js";
import { ExitStatus, usageError } from "../exit-status.js";
import { Interrupts } from "../interrupts.js";
import { jobsFlag, lockedFlag, offlineFlag, sandboxFlag } from "../options/common-flags.js";
import { COMPILE_FLAGS, INPUT_FLAGS } from "../options/pip-flags.js";
import { printOutcome } from "../terminal/outcome.js";
import { ProgressDisplay } from "../terminal/progress.js";

const INPUTS =
  "An input is a requirements file, a project's folder, pyproject.toml, setup.cfg or setup.py, or - for stdin.";

export const pipCompileCommand: Command = {
  name: "pip compile",
  usage: "[inputs..]",
  summary: "Pin Python requirements and all that they need",
  description: `Also installed as req-compile. It needs no workspace. ${INPUTS}`,
  examples: [
    ["req-compile requirements.in -o requirements.txt", "Pin, keeping the pins that the output has"],
    ["req-compile . --group dev --universal -o pylock.toml", "Lock this project for every platform"],
    ["req-compile app.txt --constraints tests.txt", "Ship the versions that the tests can run with"],
  ],
  flags: [...Object.values(INPUT_FLAGS), ...Object.values(COMPILE_FLAGS)],
  arguments: { least: 0, most: Infinity },
  emptyJson: { pins: [] },
  async run(context) {
    const { options, json, terminal } = context;
    const flags = COMPILE_FLAGS;
    const written = options.get(flags.outputFile);
    const output = written === "-" || written === "/dev/stdout" ? undefined : written;
    const request = {
      ...(await inputRequest(context)),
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
    const { compile } = await import("../deferred/pip.js");
    const { result, warnings } = await withProgress(context, request, (fetch) => compile(request, fetch));
    const outcome = { ok: true, ...result, warnings, errors: [] };
    printOutcome(context, outcome);
    if (!json && !(output !== undefined && options.get(flags.quiet))) terminal.stdout.write(result.text);
    return ExitStatus.success;
  },
};

export const pipHashCommand: Command = {
  name: "pip hash",
  usage: "[inputs..]",
  summary: "Print a digest of Python requirements, merged",
  description: `Also installed as req-hash. Order, spelling, comments and repeats do not change it. ${INPUTS}`,
  flags: Object.values(INPUT_FLAGS),
  arguments: { least: 0, most: Infinity },
  async run(context) {
    const request = await inputRequest(context);
    const { hash } = await import("../deferred/pip.js");
    const { result, warnings } = await withProgress(context, request, (fetch) => hash(request, fetch));
    const outcome = { ok: true, hash: result, warnings, errors: [] };
    printOutcome(context, outcome);
    if (!context.json) context.terminal.stdout.write(`${result}\n`);
    return ExitStatus.success;
  },
};

async function inputRequest({ arguments: words, options, directory }: Context): Promise<PipRequest> {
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

/** Shows the progress and the warnings of `work`, and turns Ctrl-C into an orderly stop. */
async function withProgress<Result>(
  { options, terminal, env }: Context,
  { inputs }: PipRequest,
  work: (context: FetchContext) => Promise<Result>,
): Promise<{ result: Result; warnings: string[] }> {
  const quiet = options.get(COMPILE_FLAGS.quiet);
  const warnings: string[] = [];
  // Someone may be typing the input, so with stdin nothing is drawn before there is a task to show.
  let display = quiet || inputs.includes("-") ? undefined : new ProgressDisplay(terminal);
  const interrupts = new Interrupts(() => process.exit(ExitStatus.interrupted));
  const { signal } = interrupts;
  const onProgress = (event: Progress): void => {
    if (event.type === "notice" && event.severity === "warning") {
      if (warnings.includes(event.message)) return;
      warnings.push(event.message);
      if (quiet) terminal.printWarnings([{ code: "WARNING", message: event.message }]);
    }
    if (!quiet && !signal.aborted) (display ??= new ProgressDisplay(terminal)).handle(event);
  };
  try {
    const offline = options.get(offlineFlag) ?? false;
    return { result: await work({ env, offline, signal, onProgress }), warnings };
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    interrupts.release();
    interrupts.abort();
    display?.close();
  }
}
