import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { removeTree } from "../files.js";
import { LogMap } from "../log-map.js";
import { factsOf, ifReadable, namesIn } from "./inventory.js";
import { workspacesAtWork } from "./leases.js";
import { CLAIMS, USAGE_LOG } from "./records.js";

const CLOCK_SLACK_MS = 60_000;
const FAR_BACK_MS = 1e15;

/**
 * A time in the future is from before the clock was put back. Such times keep their order, behind all others, so that
 * a clock which was once wrong keeps nothing for ever.
 */
export function believable(time: number): number {
  return time > Date.now() + CLOCK_SLACK_MS ? time - FAR_BACK_MS : time;
}

/** When entries were last used, by the log and the claims of all processes. */
export class History {
  /** Claimed by a workspace whose programs are running. */
  readonly running = new Set<string>();
  readonly #log: LogMap<unknown>;
  readonly #claimed = new Map<string, number>();
  /** Claims that nobody will renew. */
  readonly #spent: { readonly path: string; readonly marks: readonly string[] }[] = [];

  constructor(directory: string) {
    this.#log = new LogMap(join(directory, USAGE_LOG));
    const atWork = workspacesAtWork();
    for (const name of namesIn(directory, CLAIMS).filter((found) => /^[0-9a-f]{64}(?:-[0-9a-f]{6})?$/.test(found))) {
      const path = join(directory, CLAIMS, name);
      const time = believable(Math.floor(factsOf(path)?.mtimeMs ?? 0));
      const [first = "", ...marks] = ifReadable(() => readFileSync(path, "utf8").split("\n")) ?? [];
      const root = rootIn(first);
      for (const mark of marks) this.#claimed.set(mark, Math.max(time, this.#claimed.get(mark) ?? -Infinity));
      if (atWork.has(root)) for (const mark of marks) this.running.add(mark);
      else if (name.includes("-") || !existsSync(root)) this.#spent.push({ path, marks });
    }
  }

  lastUse(mark: string): number {
    const logged = this.#log.get(mark);
    return Math.max(typeof logged === "number" ? believable(logged) : -Infinity, this.#claimed.get(mark) ?? -Infinity);
  }

  /** Moves spent claims into the log, and forgets all entries but those that `remain`. */
  async tidy(remain: ReadonlySet<string>): Promise<void> {
    for (const { marks } of this.#spent) for (const mark of marks) this.#log.set(mark, this.lastUse(mark));
    for (const mark of this.#log.keys()) if (!remain.has(mark)) this.#log.delete(mark);
    await this.#log.compact({ eagerly: true });
    for (const { path } of this.#spent) removeTree(path);
  }
}

function rootIn(line: string): string {
  try {
    return String(JSON.parse(line));
  } catch {
    return "";
  }
}
