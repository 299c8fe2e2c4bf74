import type { FetchContext, Progress } from "@rbs/base";
import type { PythonBuilder } from "@rbs/external-deps";
import { compileRequirements, hashRequirements } from "@rbs/pip-resolver";
import { defaultCacheDirectory, Store } from "@rbs/store";
import type { Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { Interrupts } from "../interrupts.js";
import { offlineFlag } from "../options/common-flags.js";
import { COMPILE_FLAGS } from "../options/pip-flags.js";
import { compileRequestOf, inputRequestOf, type PipRequest, type PipServices } from "../options/pip-request.js";
import { printAnswer } from "../terminal/outcome.js";
import { ProgressDisplay } from "../terminal/progress.js";

export async function pipCompile(context: Context): Promise<number> {
  const request = await compileRequestOf(context);
  const { result, warnings } = await withProgress(context, request, (fetch) =>
    withServices(request, fetch, (services) => compileRequirements({ ...request, ...services }, fetch)),
  );
  const isQuiet = request.output !== undefined && context.options.get(COMPILE_FLAGS.quiet);
  return printAnswer(context, { ...result, warnings }, isQuiet ? "" : result.text);
}

export async function pipHash(context: Context): Promise<number> {
  const request = await inputRequestOf(context);
  const { result, warnings } = await withProgress(context, request, (fetch) =>
    withServices(request, fetch, (services) => hashRequirements({ ...request, ...services }, fetch)),
  );
  return printAnswer(context, { hash: result, warnings }, `${result}\n`);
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

async function withServices<Result>(
  { jobs, sandbox }: PipRequest,
  { env, signal }: FetchContext,
  work: (services: PipServices) => Promise<Result>,
): Promise<Result> {
  const store = new Store(defaultCacheDirectory(env));
  // Most resolutions build nothing, and loading the executor and the toolchains would be much of their time.
  let loading: Promise<PythonBuilder> | undefined;
  const builder = (): Promise<PythonBuilder> =>
    (loading ??= import("./python-builder.js").then((loaded) => new loaded.PythonBuilder({ store, jobs, sandbox })));
  try {
    return await work({
      store,
      builder: {
        metadata: async (...asked) => (await builder()).metadata(...asked),
        buildRequirements: async (...asked) => (await builder()).buildRequirements(...asked),
      },
      defaultIndex: async (context) => (await builder()).defaultIndex(context),
      readStdin: () => readStdin(signal),
    });
  } finally {
    await (await loading)?.close();
  }
}

async function readStdin(signal: AbortSignal | undefined): Promise<Buffer> {
  const [{ addAbortSignal }, { buffer }] = await Promise.all([import("node:stream"), import("node:stream/consumers")]);
  return buffer(signal ? addAbortSignal(signal, process.stdin) : process.stdin);
}
