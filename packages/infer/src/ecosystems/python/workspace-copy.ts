import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { copyForTool } from "../../add/copy.js";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { isWithin } from "../../gen/paths.js";

/** A scratch copy of the files that a Python tool may read, which notes those that change. */
export class WorkspaceCopy {
  readonly directory: string;
  readonly changed = new Set<string>();

  constructor(repository: Repository, host: Host, folders: readonly string[]) {
    this.directory = host.scratch();
    for (const path of repository.files) {
      if (!/\.(?:txt|in|toml)$/.test(path) && !folders.some((folder) => isWithin(folder, path))) continue;
      const origin = joinPlace(host.root, path);
      if (existsSync(origin)) copyForTool(origin, joinPlace(this.directory, path));
    }
  }

  has(path: string): boolean {
    return existsSync(joinPlace(this.directory, path));
  }

  text(path: string): string | undefined {
    return this.has(path) ? readFileSync(joinPlace(this.directory, path), "utf8") : undefined;
  }

  write(path: string, text: string): void {
    writeFileSync(joinPlace(this.directory, path), text);
    this.changed.add(path);
  }
}
