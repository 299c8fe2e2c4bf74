import type { Environment } from "@rbs/base";
import { Store } from "@rbs/store";
import { checkCache } from "./cache.js";
import type { Finding } from "./finding.js";
import { checkRegistries } from "./registries.js";
import { checkSandbox } from "./sandbox.js";
import { checkWatches } from "./watches.js";
import { readWorkspaceFile } from "./workspace-file.js";

export interface DoctorOptions {
  /** Without a workspace, only the machine is checked. */
  readonly root?: string | undefined;
  readonly cacheDirectory: string;
  readonly env: Environment;
  readonly offline?: boolean | undefined;
  /** False skips the sandbox. */
  readonly sandbox?: boolean | undefined;
}

/** Tries each thing that builds need of the machine. A broken workspace does not stop it. */
export async function examine({ root, cacheDirectory, env, ...options }: DoctorOptions): Promise<Finding[]> {
  const store = new Store(cacheDirectory);
  // Someone is waiting, and a registry that fails once is worth knowing of.
  const impatient = {
    ...env,
    RBS_HTTP_RETRIES: env.RBS_HTTP_RETRIES || "1",
    RBS_HTTP_TIMEOUT: env.RBS_HTTP_TIMEOUT || "10",
  };
  const fetch = { env: impatient, offline: options.offline ?? false };
  const cache = checkCache(store, cacheDirectory);
  const skipped = (message: string): Finding => ({ check: "sandbox", status: "skipped", message });
  const declared = root === undefined ? undefined : await readWorkspaceFile({ root, cacheDirectory }, env);
  const [sandbox, watches, registries] = await Promise.all([
    options.sandbox === false
      ? skipped("turned off by --no-sandbox")
      : cache.status === "error"
        ? skipped("it needs the cache")
        : checkSandbox(store, fetch),
    checkWatches(root, cacheDirectory),
    checkRegistries(root ?? store.directory, fetch, declared?.hubs ?? []),
  ]);
  return [sandbox, watches, cache, ...registries, ...(declared ? [declared.rest] : [])];
}
