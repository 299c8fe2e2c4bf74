import { Executor } from "@rbs/exec";
import type { Store } from "@rbs/store";
import { fetchBubblewrap } from "@rbs/toolchains";

const inUse = new WeakMap<Store, { readonly executor: Executor; users: number }>();

/** Packages are fetched by commands that run no other action, so their builds share an executor of their own. */
export async function withExecutor<Result>(
  store: Store,
  jobs: number,
  work: (executor: Executor) => Promise<Result>,
): Promise<Result> {
  let shared = inUse.get(store);
  if (!shared) {
    shared = { executor: new Executor({ store, bubblewrap: (context) => fetchBubblewrap(store, context) }), users: 0 };
    shared.executor.begin({ jobs });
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
