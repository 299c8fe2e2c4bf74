import { resolve } from "node:path";
import { RbsError } from "@rbs/base";
import type { Command } from "../command.js";
import { ExitStatus } from "../exit-status.js";
import { offlineFlag } from "../options/common-flags.js";
import { listFlag, textFlag } from "../options/flag.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { count } from "../terminal/wording.js";

const repositoryFlag = textFlag({
  name: "repository",
  placeholder: "HOST/PATH",
  description: "Where the image goes. It may end in :TAG",
});

const tagFlag = listFlag({ name: "tag", placeholder: "TAGS", description: "Give the image these tags" });

export const pushCommand: Command = {
  name: "push",
  usage: "<layout>",
  summary: "Publish a built image to a registry",
  description: "It is what an oci_push target runs. It uses Docker's saved logins, and prints the image's reference.",
  examples: [["rbs push .rbs/bin/linux-amd64/app/image/image --repository registry.example.org/app:1.0", ""]],
  flags: [repositoryFlag, tagFlag],
  arguments: { least: 1, most: 1, what: "the folder of an OCI image layout" },
  async run({ arguments: [layout = ""], options, directory, env, terminal, json }) {
    const repository = options.get(repositoryFlag);
    if (repository === undefined)
      throw new RbsError("USAGE", "there is no repository to push to", { hint: "pass --repository HOST/PATH" });
    const { pushImage } = await import("../deferred/push-image.js");
    const progress = new ProgressDisplay(terminal, { live: true });
    const pushed = await pushImage(
      { layout: resolve(directory, layout), repository, tags: options.get(tagFlag) ?? [] },
      { env, offline: options.get(offlineFlag) ?? false, onProgress: (event) => progress.handle(event) },
    ).finally(() => progress.close());
    const sent = pushed.layers.filter(({ uploaded }) => uploaded).length;
    const tagged = pushed.tags.length > 0 ? `; tagged ${pushed.tags.join(", ")}` : "";
    terminal.stderr.write(`Pushed ${count(sent, "layer")}, ${pushed.layers.length - sent} already there${tagged}\n`);
    terminal.stdout.write(`${json ? JSON.stringify({ ok: true, ...pushed, errors: [] }) : pushed.reference}\n`);
    return ExitStatus.success;
  },
};
