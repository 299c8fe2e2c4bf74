import type { FileContent } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "@rbs/graph/internal";
import { contextOf } from "../context.js";

/** Downloads an output for a rule that reads it. Starlark cannot wait for anything but a key. */
export const arrivalOf = defineKey({
  name: "arrival",
  id: ({ digest }: FileContent) => digest,
  async compute(scope: GraphScope, content: FileContent): Promise<true> {
    const { graph, command } = contextOf(scope);
    await graph.executor.download([{ content }], command);
    return true;
  },
});
