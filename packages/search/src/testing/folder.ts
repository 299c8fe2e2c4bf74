import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { type FileEvent, type FolderSearch, openSearch, type SearchOptions, type SearchRequest } from "../index.js";

export type Files = Readonly<Record<string, string | Uint8Array>>;

/** A temporary folder and a search of it, both gone when the test ends. */
export class Folder {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "rbs-search-")));
  readonly search: FolderSearch;

  /** `options.root` is a folder inside this one. */
  constructor(files: Files = {}, options: Partial<SearchOptions> = {}) {
    this.write(files);
    this.search = openSearch({ ...options, root: this.at(options.root ?? "") });
    onTestFinished(async () => {
      await this.search.close();
      rmSync(this.root, { recursive: true, force: true });
    });
  }

  at(path: string): string {
    return join(this.root, path);
  }

  write(files: Files): void {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.at(path)), { recursive: true });
      writeFileSync(this.at(path), content);
    }
  }

  async paths(query: string, request: Partial<SearchRequest> = {}): Promise<string[]> {
    return (await this.search.search({ query, ...request })).results.map(({ path }) => path);
  }

  /** Each match as `line:column:text`. */
  async matches(query: string, request: Partial<SearchRequest> = {}): Promise<string[]> {
    const { results } = await this.search.search({ query, ...request });
    return results.flatMap(({ matches }) =>
      matches.map((match) => `${match.line}:${match.column}:${match.match_text}`),
    );
  }

  async indexed(): Promise<void> {
    await this.paths("anything");
    const lacking = async (): Promise<number> => {
      const { files, indexed } = await this.search.searchStatus();
      return files - indexed;
    };
    await expect.poll(lacking, { interval: 10, timeout: 60_000 }).toBe(0);
  }

  /** Gives a function that waits for the next batch of events, each as `type [old path ]path`. */
  async events(): Promise<() => Promise<string[]>> {
    const batches: string[][] = [];
    let wake = (): void => {};
    const describe = ({ type, old_path, path, is_dir }: FileEvent): string =>
      [type, old_path ?? [], path + (is_dir ? "/" : "")].flat().join(" ");
    await this.search.watchFiles((events) => {
      batches.push(events.map(describe));
      wake();
    });
    return async () => {
      if (batches.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      return batches.shift()!;
    };
  }
}
