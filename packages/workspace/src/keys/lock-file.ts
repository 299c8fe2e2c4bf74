import { defineKey } from "@rbs/engine";
import type { GraphScope } from "@rbs/graph/internal";
import { openPins, type Pins } from "@rbs/store";
import { contextOf } from "../context.js";
import { bytesOf } from "./files.js";

export const LOCK_FILE = "rbs.lock";

const lockFile = defineKey({
  name: "lock file",
  compute(scope: GraphScope, _: undefined): { readonly writable: Pins; readonly locked: Pins } {
    const file = { path: contextOf(scope).graph.absolute(LOCK_FILE), bytes: scope.need(bytesOf(LOCK_FILE)).bytes };
    return {
      writable: openPins({ ...file, locked: false }),
      locked: openPins({ ...file, bytes: undefined, locked: true }),
    };
  },
});

/** `rbs.lock` for one computation, which depends on the file only if it uses a pin. */
export function pinsOf(scope: GraphScope): Pins {
  const { command } = contextOf(scope);
  const pins = () => scope.need(lockFile(undefined));
  const forWriting = (): Pins => (command.locked ? pins().locked : pins().writable);
  return {
    get: (section, key) => pins().writable.get(section, key),
    assertWritable: (what) => forWriting().assertWritable(what),
    async set(section, key, value) {
      if (JSON.stringify(pins().writable.get(section, key)) === JSON.stringify(value)) return;
      command.wroteLockFile = true;
      await forWriting().set(section, key, value);
    },
  };
}
