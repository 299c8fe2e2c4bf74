import { existsSync } from "node:fs";
import type { Generator } from "@rbs/infer";
import type { WorkspaceOptions } from "../api.js";
import type { WorkspaceHost } from "../host.js";
import { LOCK_FILE } from "../keys/lock-file.js";
import type { GenerateRequest, GenerateResult } from "./api.js";

export const NOTHING_GENERATED = { changes: [], targets: 0, notes: [], warnings: [] };

/** `rbs init` and `rbs gen`. Their code is loaded at the first use. */
export class Generating {
  private generator: Generator | undefined;

  constructor(private readonly options: WorkspaceOptions) {}

  async generate(host: WorkspaceHost, { mode }: GenerateRequest): Promise<GenerateResult> {
    const [{ Generator }, { withInferHost }] = await Promise.all([import("@rbs/infer"), import("./host.js")]);
    const generator = (this.generator ??= new Generator(this.options));
    const mayPin = mode === "gen" || (mode === "init" && !existsSync(host.graph.absolute(LOCK_FILE)));
    return withInferHost(host, mode === "init" ? "init" : "gen", async (inferHost, savePins) => {
      const result = await generator.run(inferHost, { check: mode === "check" });
      if (mayPin) await savePins();
      return { ok: result.errors.length === 0 && (mode !== "check" || result.changes.length === 0), ...result };
    });
  }

  close(): void {
    this.generator?.close();
  }
}
