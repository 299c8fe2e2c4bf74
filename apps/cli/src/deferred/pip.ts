import { addAbortSignal } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { FetchContext } from "@rbs/base";
import { PythonBuilder } from "@rbs/external-deps";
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
  const builder = new PythonBuilder({ store, jobs, sandbox });
  try {
    return await work({
      store,
      builder,
      defaultIndex: (context) => builder.defaultIndex(context),
      readStdin: () => buffer(signal ? addAbortSignal(signal, process.stdin) : process.stdin),
    });
  } finally {
    await builder.close();
  }
}
