import type { FetchContext } from "@rbs/base";
import type { PythonBuilder } from "@rbs/external-deps";
import {
  type CompileRequest,
  type CompileResult,
  compileRequirements,
  hashRequirements,
  type InputRequest,
} from "@rbs/pip-resolver";
import { defaultCacheDirectory, Store } from "@rbs/store";

type Services = Pick<InputRequest, "store" | "builder" | "defaultIndex" | "readStdin">;

/** A request less what this file adds to it, and with the settings of builds. */
export type PipRequest<Request = InputRequest> = Omit<Request, keyof Services> & {
  readonly jobs: number | undefined;
  readonly sandbox: boolean | undefined;
};

export function compile(request: PipRequest<CompileRequest>, context: FetchContext): Promise<CompileResult> {
  return withServices(request, context, (services) => compileRequirements({ ...request, ...services }, context));
}

export function hash(request: PipRequest, context: FetchContext): Promise<string> {
  return withServices(request, context, (services) => hashRequirements({ ...request, ...services }, context));
}

async function withServices<Result>(
  { jobs, sandbox }: PipRequest,
  { env, signal }: FetchContext,
  work: (services: Services) => Promise<Result>,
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
