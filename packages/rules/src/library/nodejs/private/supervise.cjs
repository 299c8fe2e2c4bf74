// Runs a command, and passes signals on to all that it has started. A shell would die and leave its children running.
const { execFileSync, spawn } = require("node:child_process");
const { readdirSync, readFileSync } = require("node:fs");
const { constants } = require("node:os");

/** Each process as its id, its parent's, and its state. */
function processes() {
  if (process.platform !== "linux") {
    const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,state="], { encoding: "utf8" }).trim().split("\n");
    return lines.map((line) => line.trim().split(/\s+/));
  }
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const stat = /^\d+$/.test(pid) ? readFileSync(`/proc/${pid}/stat`, "utf8") : undefined;
      const [state, parent] = stat?.slice(stat.lastIndexOf(")") + 2).split(" ") ?? [];
      return stat ? [[pid, parent, state]] : [];
    } catch {
      return [];
    }
  });
}

const [program, ...words] = process.argv.slice(2);
const signalled = new Set();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    const all = processes();
    signalled.add(String(child.pid));
    for (const pid of signalled) for (const [other, parent] of all) if (parent === pid) signalled.add(other);
    for (const pid of signalled) {
      try {
        process.kill(Number(pid), signal);
      } catch {
        // It has ended already.
      }
    }
  });
}
const child = spawn(program, words, { stdio: "inherit" });
child.on("exit", function finish(status, signal) {
  const isBusy = signalled.size > 0 && processes().some(([pid, , state]) => signalled.has(pid) && state[0] !== "Z");
  if (isBusy) setTimeout(finish, 10, status, signal);
  else process.exit(signal ? 128 + constants.signals[signal] : status);
});
