import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** The resident megabytes of each of some process groups. One that the system does not tell of is left out. */
export function weighGroups(groups: ReadonlySet<number | undefined>): Map<number | undefined, number> {
  const weights = new Map<number | undefined, number>();
  for (const [group, kilobytes] of process.platform === "linux" ? fromProc(groups) : fromPs())
    if (groups.has(group)) weights.set(group, (weights.get(group) ?? 0) + kilobytes / 1024);
  return weights;
}

type Member = [group: number, kilobytes: number];

function fromProc(groups: ReadonlySet<number | undefined>): Member[] {
  return unlessRefused(() =>
    readdirSync("/proc")
      .filter((name) => /^\d+$/.test(name))
      .flatMap((pid) =>
        unlessRefused(() => {
          const group = Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ")[2]);
          const status = groups.has(group) ? readFileSync(`/proc/${pid}/status`, "utf8") : "";
          return [[group, Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0)]];
        }),
      ),
  );
}

function fromPs(): Member[] {
  return unlessRefused(() => {
    const table = execFileSync("/bin/ps", ["-A", "-o", "pgid=", "-o", "rss="], { encoding: "utf8", timeout: 2000 });
    return [...table.matchAll(/(\d+) +(\d+)/g)].map(([, group, kilobytes]) => [Number(group), Number(kilobytes)]);
  });
}

/** A process may end while it is read, and a system may have neither way. */
function unlessRefused(read: () => Member[]): Member[] {
  try {
    return read();
  } catch {
    return [];
  }
}
