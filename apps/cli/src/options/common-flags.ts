import { availableParallelism } from "node:os";
import { isAbsolute, join } from "node:path";
import { badValue, type Flag, switchFlag, textFlag } from "./flag.js";

const MOST_JOBS = 5000;

export const directoryFlag: Flag<string> = {
  name: "directory",
  short: "C",
  placeholder: "DIR",
  description: "Work as if started in DIR",
  commandLineOnly: true,
  fold: (text, previous) => (previous === undefined || isAbsolute(text) ? text : join(previous, text)),
};

export const jobsFlag: Flag<number> = {
  name: "jobs",
  short: "j",
  placeholder: "N",
  description: "Run at most N actions at once (default: one for each processor)",
  fold(text) {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_JOBS) return Number(text);
    const [isRelative, operator, operand] = /^(?:auto|HOST_CPUS)(?:([*-])(\d*\.?\d+))?$/.exec(text) ?? [];
    if (!isRelative) {
      throw badValue(
        "jobs",
        text,
        `give a whole number from 1 to ${MOST_JOBS}, \`auto\`, or a form such as \`HOST_CPUS-1\``,
      );
    }
    const count = availableParallelism();
    const scaled = operator === "*" ? count * Number(operand) : count - Number(operand ?? 0);
    return Math.min(MOST_JOBS, Math.max(1, Math.round(scaled)));
  },
};

export const keepGoingFlag = switchFlag({
  name: "keep-going",
  short: "k",
  description: "After an error, go on with all that does not depend on it",
});
export const offlineFlag = switchFlag({ name: "offline", description: "Use only what is on this machine" });
export const lockedFlag = switchFlag({ name: "locked", description: "Fail rather than change rbs.lock" });
/** A folder of this name in the workspace's root needs no flag. */
export const VENDOR_FOLDER = "rbs-vendor";
export const vendorDirectoryFlag = textFlag({
  name: "vendor-dir",
  placeholder: "DIR",
  description: "The folder of `rbs vendor`, from the workspace's root",
});
export const daemonFlag = switchFlag({ name: "daemon", onByDefault: true, description: "Do the work in this process" });
export const sandboxFlag = switchFlag({ name: "sandbox", onByDefault: true, description: "Run actions unsandboxed" });
export const jsonFlag = switchFlag({ name: "json", description: "Print the result as one JSON object" });
export const helpFlag = switchFlag({ name: "help", short: "h", commandLineOnly: true, description: "Show help" });
export const versionFlag = switchFlag({ name: "version", commandLineOnly: true, description: "Show the version" });

/** `applyRcFiles` replaces each use with the flags that it stands for. */
export const configFlag = textFlag({
  name: "config",
  placeholder: "NAME",
  description: "Add the flags that the rc files list under NAME",
});

export const ignoreRcFlag = switchFlag({
  name: "ignore-all-rc-files",
  commandLineOnly: true,
  description: "Take no flags from .bazelrc and .rbsrc",
});

export const COMMON_FLAGS: readonly Flag[] = [
  directoryFlag,
  jobsFlag,
  keepGoingFlag,
  offlineFlag,
  lockedFlag,
  vendorDirectoryFlag,
  daemonFlag,
  sandboxFlag,
  jsonFlag,
  helpFlag,
  versionFlag,
];
