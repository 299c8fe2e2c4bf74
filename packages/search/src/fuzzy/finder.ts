import { extname } from "node:path";
import type { LiveTree, Sighting } from "@rbs/watch";
import type { FindRequest, FindResponse, FoundFile } from "../api.js";
import { startsBinary } from "../binary-check.js";
import { containedPath } from "../containment.js";
import { checkCount, searchError } from "../errors.js";
import { PathFilter } from "../path-filter.js";
import type { File, Filter } from "../trigram-index.js";
import { NameTable } from "./name-table.js";
import { FuzzyQuery, Leaders, type Ranked } from "./ranking.js";

const DEFAULT_MAX = 50;
const LONGEST_QUERY = 1024;

type Admits = ((file: File) => boolean) | undefined;

/** Finds files by name. */
export class Finder {
  #table: NameTable<File> | undefined;
  readonly #isBinary = new WeakMap<Sighting, boolean>();

  constructor(
    private readonly root: string,
    private readonly tree: Pick<LiveTree<Filter>, "files" | "see" | "seeAll" | "sync">,
  ) {}

  async find(request: FindRequest): Promise<Pick<FindResponse, "results" | "total">> {
    const max = checkCount("the number of files", request.max ?? DEFAULT_MAX, 1);
    if (request.query.length > LONGEST_QUERY)
      throw searchError("INVALID_SEARCH", "the query is too long", { hint: `keep it to ${LONGEST_QUERY} characters` });
    const query = new FuzzyQuery(request.query);
    const paths = new PathFilter(request, [containedPath(this.root, request.path ?? "")]);
    const admits = paths.admitsAll ? undefined : (file: File) => paths.admits(file);
    await this.tree.sync();
    if (query.isEmpty) await this.tree.seeAll();

    // Only the leaders are checked for being binary, so more are ranked whenever too many of them are.
    for (let wanted = max + 8; ; wanted *= 4) {
      const { best, total } = query.isEmpty ? this.#newest(wanted, admits) : query.rank(this.#names(), wanted, admits);
      const results: FoundFile[] = [];
      let dropped = 0;
      for (const { file, score } of best) {
        if (results.length === max) break;
        if (this.#isText(file)) results.push(describe(file, query, query.isEmpty ? 0 : score));
        else dropped++;
      }
      if (results.length === max || best.length === total) return { results, total: total - dropped };
    }
  }

  #names(): NameTable<File> {
    if (this.#table?.files !== this.tree.files) this.#table = new NameTable(this.tree.files);
    return this.#table;
  }

  #newest(max: number, admits: Admits): { best: Ranked<File>[]; total: number } {
    const leaders = new Leaders<File>(max);
    const files = admits ? this.tree.files.filter(admits) : this.tree.files;
    for (const file of files) leaders.offer(file, file.seen?.mtimeMs ?? 0);
    return { best: leaders.best(), total: files.length };
  }

  #isText(file: File): boolean {
    const seen = this.tree.see(file);
    if (!seen) return false;
    if (file.note && file.note.length > 0) return true;
    const isBinary = this.#isBinary.get(seen) ?? startsBinary(`${this.root}/${file.path}`);
    this.#isBinary.set(seen, isBinary);
    return !isBinary;
  }
}

function describe(file: File, query: FuzzyQuery, score: number): FoundFile {
  return {
    path: file.path,
    name: file.name,
    directory: file.folder.prefix.slice(0, -1) || ".",
    score: Math.round(score * 1e6) / 1e6,
    ...query.highlight(file),
    is_dir: false,
    extension: extname(file.name),
    mod_time: Math.floor(file.seen!.mtimeMs / 1000),
  };
}
