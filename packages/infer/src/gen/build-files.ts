import { isDeepStrictEqual } from "node:util";
import { type BuildFile, readBuildFile } from "./build-file.js";
import type { Files } from "./files.js";
import { join } from "./paths.js";

/** The workspace's BUILD files, each parsed once until it changes. */
export class BuildFiles {
  /** By folder. */
  readonly own = new Map<string, BuildFile>();
  /** The names of files that are not meant for RBS, by folder. A `BUILD.rbs` must hide each. */
  readonly foreign = new Map<string, string>();
  readonly #files: Files;

  constructor(files: Files) {
    this.#files = files;
  }

  /**
   * Reads what is new among `names` or `changed`, and tells whether anything differs that the user wrote. With
   * `besideBazel`, files with Bazel's names are Bazel's.
   */
  refresh(names: ReadonlyMap<string, string>, changed: ReadonlySet<string>, besideBazel: boolean): boolean {
    const foreignBefore = new Map(this.foreign);
    this.foreign.clear();
    let differs = false;
    const put = (folder: string, file: BuildFile | undefined): void => {
      const before = this.own.get(folder);
      differs ||= !isDeepStrictEqual([before?.users, before?.error], [file?.users, file?.error]);
      if (file) this.own.set(folder, file);
      else this.own.delete(folder);
    };
    for (const folder of this.own.keys()) if (!names.has(folder)) put(folder, undefined);
    for (const [folder, name] of names) {
      const path = join(folder, name);
      if (name === "BUILD.rbs" && this.own.get(folder)?.path === path && !changed.has(path)) continue;
      const bytes = this.#files.bytes(path);
      const file = bytes && readBuildFile(path, bytes);
      const isForeign = name !== "BUILD.rbs" && (besideBazel || (name === "BUILD" && file?.error !== undefined));
      if (isForeign) this.foreign.set(folder, name);
      put(folder, isForeign ? undefined : file);
    }
    return differs || !isDeepStrictEqual(foreignBefore, this.foreign);
  }
}
