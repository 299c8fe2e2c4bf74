import { Executor } from "@rbs/exec";
import type { Store } from "@rbs/store";
import { fetchBubblewrap } from "@rbs/toolchains";

const inUse = new WeakMap<Store, { readonly executor: Executor; users: number }>();

export function startExecutor(store: Store, jobs: number): Executor {
  const executor = new Executor({ store, bubblewrap: (context) => fetchBubblewrap(store, context) });
  executor.begin({ jobs });
  return executor;
}

/** Packages are fetched by commands that run no other action, so their builds share an executor of their own. */
export async function withExecutor<Result>(
  store: Store,
  jobs: number,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  let shared = inUse.get(store);
  if (!shared) {
    shared = { executor: startExecutor(store, jobs), users: 0 };
    inUse.set(store, shared);
  }
  shared.users++;
  try {
    return await work(shared.executor);
  } finally {
    if (--shared.users === 0) {
      inUse.delete(store);
      shared.executor.end();
      await shared.executor.close();
    }
  }
}
