import { randomUUID } from "node:crypto";
import { mkdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { ActionResult } from "../../packages/base/src/index.js";
import type { ExecuteOptions } from "../../packages/exec/src/index.js";
import { type Recipe, Rig } from "../../packages/exec/test/rig.js";
import { RemoteSession, type RemoteSettings } from "../../packages/remote/src/index.js";
import { SHARED_CACHE } from "../e2e/rig.js";

/** An executor in this process, with an empty cache and one command's session with servers. */
export class RemoteRig extends Rig {
  readonly session: RemoteSession;

  constructor(settings: RemoteSettings) {
    super(true);
    // Making the sandbox's system afresh would take most of a test's time.
    mkdirSync(join(SHARED_CACHE, "v1/trees"), { recursive: true });
    mkdirSync(this.store.directory, { recursive: true });
    if (statSync(SHARED_CACHE).dev === statSync(this.base).dev)
      symlinkSync(join(SHARED_CACHE, "v1/trees"), join(this.store.directory, "trees"));
    const onProgress = this.options.fetch.onProgress!;
    this.session = new RemoteSession({
      settings,
      store: this.store,
      jobs: 256,
      cwd: this.base,
      env: process.env,
      onProgress,
    });
    onTestFinished(() => this.session.close());
  }

  /** Also downloads the outputs. */
  override async run(script: string, recipe?: Recipe, options?: Partial<ExecuteOptions>): Promise<ActionResult> {
    const result = await super.run(script, recipe, { remote: this.session, ...options });
    await this.executor.download(result.outputs, { remote: this.session, signal: new AbortController().signal });
    return result;
  }
}

/** A script that writes `out`, and that no server has seen. */
export function fresh(more = ""): { readonly script: string; readonly text: string; readonly recipe: Recipe } {
  const text = randomUUID();
  return { script: `${more}\ncat in >out`, text, recipe: { inputs: { in: text }, outputs: ["out"] } };
}
