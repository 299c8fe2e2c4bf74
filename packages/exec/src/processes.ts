import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";

/** A process in uninterruptible sleep cannot be ended, and must not hang the build. */
const PATIENCE_MS = 5000;

export interface Family {
  /** The shell that started the action. It leads a session, and is itself spared. */
  readonly leader: number;
  /** Processes that are known to be none of the action's. */
  readonly spared: ReadonlySet<number>;
  /** Matches the environment of the action's processes, which finds a daemon that has left both parent and session. */
  readonly marker: RegExp | undefined;
}

/** Empty where there is no /proc. */
export function processIds(): number[] {
  try {
    return readdirSync("/proc").map(Number).filter(Number.isInteger);
  } catch {
    return [];
  }
}

/** A negative id names a process group. One that is gone already is no error. */
export function kill(id: number, signal: "SIGKILL" | "SIGSTOP" | "SIGCONT" | "SIGTERM" = "SIGKILL"): void {
  try {
    process.kill(id, signal);
  } catch {
    // It has ended, or it runs as another user.
  }
}

/** Sends SIGTERM to an action's processes, but for the first `wrappers` generations. False if there are none. */
export function warnFamily(family: Family, wrappers: number): boolean {
  const parents = findMembers(family, new Set());
  const isWrapper = (id: number | undefined, within: number): boolean =>
    id !== undefined && within > 0 && (parents.get(id) === family.leader || isWrapper(parents.get(id), within - 1));
  const warned = [...parents.keys()].filter((id) => !isWrapper(id, wrappers));
  // None may act before all are warned: a shell whose child ended first would go on to its next command.
  for (const signal of ["SIGSTOP", "SIGTERM", "SIGCONT"] as const) for (const id of warned) kill(id, signal);
  return warned.length > 0;
}

/** Kills every process of an action that the system shows, and waits until none is left. */
export async function endFamily(family: Family): Promise<void> {
  const members = new Set<number>();
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await delay(1)) {
    // All are stopped first: a child made between the search and its parent's death could not be traced.
    const stopped = new Set<number>();
    for (let known = -1; known !== stopped.size && Date.now() < deadline; ) {
      known = stopped.size;
      for (const id of findMembers(family, members).keys()) {
        kill(id, "SIGSTOP");
        stopped.add(id);
      }
    }
    if (stopped.size === 0) return;
    for (const id of stopped) kill(id);
  }
}

/** Gives each with its parent. It adds to `members`, so that a process is still known after its parent has been killed. */
function findMembers({ leader, spared, marker }: Family, members: Set<number>): Map<number, number> {
  const parents = new Map<number, number>();
  const isLinux = process.platform === "linux";
  for (const { id, state, parent, head } of isLinux ? fromProc(spared) : fromPs()) {
    if (id === leader || spared.has(id) || /^(?:$|[ZX])/.test(state)) continue;
    parents.set(id, parent);
    if (head === leader || (isLinux && marker?.test(readProcessFile(id, "environ")))) members.add(id);
  }
  for (let known = -1; known !== members.size; ) {
    known = members.size;
    for (const [id, parent] of parents) if (parent === leader || members.has(parent)) members.add(id);
  }
  return new Map([...parents].filter(([id]) => members.has(id)));
}

interface Listed {
  readonly id: number;
  readonly state: string;
  readonly parent: number;
  /** Who leads its session, or where the system does not tell that, its group. */
  readonly head: number;
}

function fromProc(skipped: ReadonlySet<number>): Listed[] {
  return processIds().flatMap((id) => {
    if (skipped.has(id)) return [];
    const status = readProcessFile(id, "stat");
    const [state = "", parent, , session] = status.slice(status.lastIndexOf(")") + 2).split(" ");
    return { id, state, parent: Number(parent), head: Number(session) };
  });
}

/** Empty if `ps` cannot be run. */
function fromPs(): Listed[] {
  const columns = ["pid=", "ppid=", "pgid=", "state="].flatMap((column) => ["-o", column]);
  const { stdout } = spawnSync("/bin/ps", ["-A", ...columns], { encoding: "latin1", env: {}, timeout: PATIENCE_MS });
  const rows = [...(stdout ?? "").matchAll(/^ *(\d+) +(\d+) +(\d+) +(\S+)/gm)];
  return rows.map(([, id, parent, group, state = ""]) => ({
    id: Number(id),
    state,
    parent: Number(parent),
    head: Number(group),
  }));
}

function readProcessFile(id: number, name: string): string {
  try {
    return readFileSync(`/proc/${id}/${name}`, "latin1");
  } catch {
    return "";
  }
}
