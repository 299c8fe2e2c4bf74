import { type Digest, RbsError } from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import { removeTree } from "@rbs/store/internal";
import type { StoreContext } from "./tool.js";

/** Ensures a tool's tree. If the store lacks it, `fill` makes it in `prefix`, with the empty folder `work` to spare. */
export async function installTree(
  { tree, title }: { tree: Digest; title: string },
  context: StoreContext,
  fill: (prefix: string, work: string) => Promise<void>,
): Promise<void> {
  const task = { id: `install:${tree}`, description: `Installing ${title}` };
  const make = async (prefix: string): Promise<void> => {
    const work = context.store.scratch();
    try {
      await asTask(context, task, () => fill(prefix, work));
    } catch (cause) {
      if (!(cause instanceof RbsError && cause.code === "OFFLINE")) throw cause;
      throw new RbsError("OFFLINE", `${title} is not in the cache, and --offline forbids downloading it`, {
        hint: "run the command once without --offline",
        cause,
      });
    } finally {
      removeTree(work);
    }
  };
  await context.store.trees.ensure(tree, make, { signal: context.signal });
}
