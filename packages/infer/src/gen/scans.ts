import type { Diagnostic } from "@rbs/base";
import { readImports, type SourceImports } from "../imports/read-imports.js";
import type { Host } from "./ecosystem.js";
import type { Files } from "./files.js";

/** The imports of source files, each read once until it changes. */
export class Scans {
  readonly #files: Files;
  readonly #scans = new Map<string, SourceImports>();

  constructor(files: Files) {
    this.#files = files;
  }

  forget(path: string): void {
    this.#scans.delete(path);
  }

  begin(_files: readonly string[]): void {}

  async of(wanted: ReadonlyMap<string, unknown>, { signal }: Host) {
    const syntaxErrors: Diagnostic[] = [];
    for (const file of wanted.keys()) {
      let scan = this.#scans.get(file);
      signal?.throwIfAborted();
      if (!scan) this.#scans.set(file, (scan = await readImports(this.#files.text(file) ?? "", { file, whole: true })));
      if (scan.syntaxError) {
        syntaxErrors.push({
          code: "SOURCE_SYNTAX",
          message: `\`${file}\` does not parse, so some of its imports may be missed`,
          location: scan.syntaxError,
          hint: `mend it, or leave it out with \`# rbs:exclude ${file}\` in the root's BUILD file`,
        });
      }
    }
    return { scans: this.#scans, syntaxErrors };
  }

  close(): void {}
}
