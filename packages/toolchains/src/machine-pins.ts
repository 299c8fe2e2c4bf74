import { existsSync, readFileSync } from "node:fs";
import { openPins, type Pins } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";

/** Pins that belong to the machine and to no workspace. Their file is in the cache, so a damaged one is made again. */
export function machinePins(path: string): Pins {
  try {
    return openPins({ path, bytes: existsSync(path) ? readFileSync(path) : undefined, locked: false });
  } catch {
    removeTree(path);
    return openPins({ path, bytes: undefined, locked: false });
  }
}
