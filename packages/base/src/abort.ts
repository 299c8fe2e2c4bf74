const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `listener` on abort, and returns the way to take it back. `addEventListener` scans all earlier listeners, which
 * is too slow when thousands of actions wait on one command's signal.
 */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal === undefined) return () => {};
  const set = listeners.get(signal) ?? listenTo(signal);
  set.add(listener);
  return () => set.delete(listener);
}

/** Stops waiting on abort. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    if (signal.aborted) reject(signal.reason);
    const stop = onAbort(signal, () => reject(signal.reason));
    void work.then(resolve, reject).finally(stop);
  });
}

function listenTo(signal: AbortSignal): Set<() => void> {
  const set = new Set<() => void>();
  listeners.set(signal, set);
  signal.addEventListener(
    "abort",
    () => {
      for (const listener of set) listener();
    },
    { once: true },
  );
  return set;
}
