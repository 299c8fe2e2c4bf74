import { dirname } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { together } from "@rbs/base/internal";
import { isPylockName } from "../inputs/pylock-file.js";
import { hideLogins } from "../login.js";
import { formatMarker } from "../marker.js";
import { withPipNetwork } from "../pip-config.js";
import type { Demand } from "../solver/api.js";
import { type LockedPin, lockPin } from "./lock.js";
import { OutputFile } from "./output-file.js";
import { digestOfPinFile, fetchPinFile } from "./pin-files.js";
import { type Problem, readProblem, UPGRADE_ORIGIN } from "./problem.js";
import { describeDemands } from "./provenance.js";
import { pylockText } from "./pylock-text.js";
import type { CompiledPin, CompileRequest, CompileResult } from "./request.js";
import { requirementsText } from "./requirements-text.js";
import { repeatedLines } from "./settings.js";
import { solve } from "./solve.js";
import { fillWheelDirectory } from "./wheel-directory.js";

/**
 * Reads the inputs, resolves them, and gives the lock. It writes `output` and `wheelDirectory` if the request has them.
 * Warnings go to the context's `onProgress`.
 */
export async function compileRequirements(request: CompileRequest, given: FetchContext): Promise<CompileResult> {
  const context = { ...given, env: withPipNetwork(given.env) };
  const warn = (message: string): void => context.onProgress?.({ type: "notice", severity: "warning", message });
  const { directory, store, wheelDirectory, universal = false, stripExtras = false } = request;
  const output = request.output === undefined ? undefined : new OutputFile(request.output, directory);
  const isPylock = request.format ? request.format === "pylock.toml" : isPylockName(request.output ?? "");
  checkOutput(request, isPylock);

  const problem = await readProblem(request, { output, isPylock, warn }, context);
  const { sources } = problem;
  const { pins, warnings } = await solve(problem, context);
  warnings.forEach(warn);
  for (const name of problem.solver.upgrade === "all" ? [] : (problem.solver.upgrade ?? [])) {
    if (!pins.some((pin) => pin.name === name)) warn(`\`--upgrade-package\` names \`${name}\`, which nothing needs`);
  }

  const needsHashes =
    isPylock || request.generateHashes || sources.lines.some(({ name }) => name === "--require-hashes");
  const options = { ...problem, needsHashes, needsFiles: isPylock || wheelDirectory !== undefined };
  const shown = pins.filter(({ source }) => !(request.removeSource && source.kind === "local"));
  const locked = await together(shown, (pin) => lockPin(pin, options, context));
  const pinned = new Set(pins.map(({ name }) => name));
  const commentOf = ({ pin }: LockedPin): string =>
    describeDemands(pin.demands.filter(isLasting), { directory, pinned });
  if (!isPylock) warnOfPipLimits(locked, { needsHashes, warn });
  const text = isPylock
    ? await pylockOf(locked, { problem, request, directory: output ? dirname(output.path) : directory }, context)
    : requirementsText(locked, { header: repeatedLines(sources.lines), stripExtras, commentOf });

  if (output && request.locked && !output.holds(text)) {
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${output.shown}\` is out of date, and --locked forbids changing it`, {
      hint: `run the command once without --locked, and commit \`${output.shown}\``,
    });
  }
  if (wheelDirectory !== undefined) {
    await fillWheelDirectory(locked, { shown: wheelDirectory, directory, store, sources, universal, warn }, context);
  }
  context.signal?.throwIfAborted();
  output?.write(text);
  return { text, pins: locked.map((entry) => summaryOf(entry, commentOf(entry))) };
}

function checkOutput({ output, locked }: CompileRequest, isPylock: boolean): void {
  if (locked && output === undefined) {
    throw new RbsError("USAGE", "`--locked` checks the output file, and there is none", { hint: "add `-o FILE`" });
  }
  if (output?.endsWith(".toml") && !(isPylock && isPylockName(output))) {
    throw new RbsError("USAGE", `\`${output}\` cannot name this lock`, {
      hint: "a lock in TOML is called `pylock.toml` or `pylock.NAME.toml`, and one in pip's format does not end in `.toml`",
    });
  }
}

function isLasting({ by }: Demand): boolean {
  return by.kind === "release" || by.origin.file !== UPGRADE_ORIGIN;
}

function warnOfPipLimits(
  locked: readonly LockedPin[],
  { needsHashes, warn }: { needsHashes: boolean; warn: (message: string) => void },
): void {
  for (const { pin, source, hashes } of locked) {
    if (needsHashes && hashes.length === 0) {
      warn(`\`${pin.name}\` is a folder or a repository, which has no hash, so pip will refuse this lock`);
    }
    if (pin.marker && source.kind === "place" && source.place.editable) {
      warn(`\`${pin.name}\` is editable, so its line cannot have the marker \`${formatMarker(pin.marker)}\``);
    }
  }
}

function pylockOf(
  locked: readonly LockedPin[],
  { problem, request, directory }: { problem: Problem; request: CompileRequest; directory: string },
  context: FetchContext,
): Promise<string> {
  const { solver, sources } = problem;
  const written = sources.lines.filter(({ unexpanded }) => unexpanded === undefined).map(({ value }) => value);
  return pylockText(locked, {
    directory,
    environment: solver.environment,
    namedIndexes: [...written, ...(request.indexUrls ?? []), ...(request.extraIndexUrls ?? [])].map(hideLogins),
    sha256Of: (file) => digestOfPinFile(file, "sha256", () => fetchPinFile(file, solver, context)),
  });
}

function summaryOf({ pin, source }: LockedPin, via: string): CompiledPin {
  const { name, version, extras, marker } = pin;
  const url = source.kind === "place" ? source.place.text : undefined;
  return { name, version: version.text, extras, marker: marker && formatMarker(marker), url, via };
}
