import { existsSync, readFileSync } from "node:fs";
import { leniently } from "@rbs/base/internal";
import { markOf } from "@rbs/exec/internal";
import { writeFileAtomic } from "@rbs/store/internal";
import type { BuildRecord } from "./api.js";

const FORMAT = "rbs last build 1";

/** One build's record: in memory until the workspace is idle, and from then on in a file. */
export class KeptBuild {
  unsaved: BuildRecord | undefined;

  constructor(private readonly path: string) {}

  get isSaved(): boolean {
    return existsSync(this.path);
  }

  read(): BuildRecord | undefined {
    const text = leniently(() => readFileSync(this.path, "utf8")) ?? "";
    const json = text.slice(text.indexOf("\n") + 1);
    const saved = text.startsWith(`${FORMAT} ${markOf(json)}\n`) ? (JSON.parse(json) as BuildRecord) : undefined;
    return saved && saved.time > (this.unsaved?.time ?? 0) ? saved : this.unsaved;
  }

  save(): void {
    const { unsaved } = this;
    // Another process may have built since.
    if (unsaved && this.read() === unsaved) {
      const json = JSON.stringify(unsaved);
      writeFileAtomic(this.path, `${FORMAT} ${markOf(json)}\n${json}`);
    }
    this.unsaved = undefined;
  }
}
