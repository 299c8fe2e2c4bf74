import { unlessAborted } from "@rbs/base/internal";
import type { FileMatches, SearchSummary } from "./api.js";
import type { Batch, Candidates, Source } from "./candidates.js";
import { searchError } from "./errors.js";
import { type Client, Overrun, type ThreadPool } from "./threads/pool.js";
import type { SearchReply, SearchTask } from "./threads/protocol.js";

/** A whole search may wait this many deadlines for its threads, however that time is spread over files. */
const DEADLINES_PER_SEARCH = 60;
/** What has been read ahead for a reader that takes this long over one file is let go, and read again later. */
const SLOW_READER_MS = 250;
const SIMPLIFY = "avoid a repetition inside a repetition, as in `(a+)+`, or search fewer files";

export interface Scan {
  readonly pool: ThreadPool;
  readonly candidates: Candidates;
  readonly task: Omit<SearchTask, "paths">;
  /** Any of them stops it. */
  readonly signals: readonly AbortSignal[];
  readonly deadlineMs: number;
  /** The search is cut short once the matches hold about this many characters. */
  readonly maxWeight: number;
  readonly onFile: (file: FileMatches) => void | Promise<void>;
}

interface Flight {
  readonly batch: Batch;
  /** Undefined if it has been let go. */
  reply: Promise<SearchReply> | undefined;
}

/**
 * Has the threads read the candidates, and tells their matches in order. Only a few batches are ahead of `onFile`, so
 * a slow reader holds up its own search and nothing piles up. One that stalls holds only the batch at hand.
 */
export async function scan(options: Scan): Promise<Omit<SearchSummary, "duration">> {
  const { pool, candidates, task, signals, deadlineMs, onFile } = options;
  const controller = new AbortController();
  const client: Client = { signal: controller.signal, deadlineMs };
  const stop = (reason: unknown): void => {
    controller.abort(reason);
    pool.dropAborted();
  };
  const interrupt = (): void => stop(signals.find(({ aborted }) => aborted)?.reason);

  let matches = 0;
  let files = 0;
  let weight = 0;
  let isCut = false;
  let waitedMs = 0;
  const summary = (covered: number, truncated: boolean): Omit<SearchSummary, "duration"> => ({
    total_matches: matches,
    total_files: files,
    files_searched: covered,
    truncated,
  });
  const launch = (batch: Batch): Promise<SearchReply> => {
    const paths = batch.files.map((file) => file.realPath ?? pathOf(file));
    const reply = pool.search({ ...task, paths, maxResults: task.maxResults - matches }, client);
    reply.catch(() => {});
    return reply;
  };
  const flights: Flight[] = [];
  const mostAhead = 3 * pool.size;
  let ahead = mostAhead;
  const waitForReader = async (told: Promise<void>): Promise<void> => {
    const timer = setTimeout(() => {
      ahead = 0;
      for (const flight of flights) flight.reply = undefined;
    }, SLOW_READER_MS);
    await unlessAborted(Promise.resolve(told), controller.signal).finally(() => clearTimeout(timer));
  };

  for (const signal of signals) signal.throwIfAborted();
  for (const signal of signals) signal.addEventListener("abort", interrupt);
  try {
    for (;;) {
      // In a crowd the threads have work enough, and replies would only pile up behind the one that is awaited.
      ahead = pool.isCrowded ? 1 : Math.min(ahead + 1, mostAhead);
      for (const flight of flights.slice(0, ahead)) flight.reply ??= launch(flight.batch);
      while (flights.length < ahead) {
        const batch = await candidates.next();
        if (!batch) break;
        flights.push({ batch, reply: launch(batch) });
      }
      const flight = flights.shift();
      controller.signal.throwIfAborted();
      if (!flight) return summary(candidates.covered, isCut);
      const { batch } = flight;
      const since = performance.now();
      const { done, files: found, failure } = await flight.reply!;
      waitedMs += performance.now() - since;
      if (failure === undefined && done < batch.files.length && found.at(-1)?.cut !== "search limit") {
        const rest = { files: batch.files.slice(done), covered: batch.covered.slice(done) };
        flights.unshift({ batch: rest, reply: ahead > 1 ? launch(rest) : undefined });
      }

      for (const hits of found) {
        const kept = weight > options.maxWeight ? [] : hits.matches.slice(0, task.maxResults - matches);
        const isLast = kept.length < hits.matches.length || hits.cut === "search limit";
        const truncated = isLast || hits.cut !== undefined;
        isCut ||= truncated;
        if (kept.length > 0) {
          matches += kept.length;
          files++;
          weight += hits.weight;
          const told = onFile({ path: pathOf(batch.files[hits.index]!), matches: kept, truncated });
          if (told) await waitForReader(told);
          controller.signal.throwIfAborted();
        }
        if (isLast) return summary(batch.covered[hits.index]!, true);
      }
      if (failure !== undefined) {
        const message = `the regular expression is too complex for \`${pathOf(batch.files[done]!)}\`: ${failure}`;
        throw searchError("INVALID_REGEX", message, { hint: SIMPLIFY });
      }
      if (waitedMs > DEADLINES_PER_SEARCH * deadlineMs && candidates.covered > batch.covered.at(-1)!)
        throw searchError("SEARCH_TIMEOUT", `the search was stopped after ${Math.round(waitedMs / 1000)} s`, {
          hint: SIMPLIFY,
        });
    }
  } catch (error) {
    controller.signal.throwIfAborted();
    if (!(error instanceof Overrun)) throw error;
    const message = `the regular expression took too long on \`${error.path}\` and was stopped`;
    throw searchError("SEARCH_TIMEOUT", message, { hint: SIMPLIFY });
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", interrupt);
    stop(undefined);
  }
}

function pathOf({ folder, name }: Source): string {
  return folder.prefix + name;
}
