import { resolve } from "node:path";
import { pushImage } from "@rbs/store";
import type { Context } from "../command.js";
import { repositoryFlag, tagFlag } from "../commands/push.js";
import { usageError } from "../exit-status.js";
import { offlineFlag } from "../options/common-flags.js";
import { printAnswer } from "../terminal/outcome.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { count } from "../terminal/wording.js";

export async function push(context: Context): Promise<number> {
  const { options, directory, env, terminal } = context;
  const [layout = ""] = context.arguments;
  const repository = options.get(repositoryFlag);
  if (repository === undefined)
    throw usageError("there is no repository to push to", { hint: "pass --repository HOST/PATH" });
  const progress = new ProgressDisplay(terminal, { live: true });
  const pushed = await pushImage(
    { layout: resolve(directory, layout), repository, tags: options.get(tagFlag) ?? [] },
    { env, offline: options.get(offlineFlag) ?? false, onProgress: (event) => progress.handle(event) },
  ).finally(() => progress.close());
  const sent = pushed.layers.filter(({ uploaded }) => uploaded).length;
  const tagged = pushed.tags.length > 0 ? `; tagged ${pushed.tags.join(", ")}` : "";
  terminal.stderr.write(`Pushed ${count(sent, "layer")}, ${pushed.layers.length - sent} already there${tagged}\n`);
  return printAnswer(context, pushed, `${pushed.reference}\n`);
}
