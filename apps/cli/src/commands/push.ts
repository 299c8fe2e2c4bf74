import type { Command } from "../command.js";
import { listFlag, textFlag } from "../options/flag.js";

export const repositoryFlag = textFlag({
  name: "repository",
  placeholder: "HOST/PATH",
  description: "Where the image goes. It may end in :TAG",
});

export const tagFlag = listFlag({ name: "tag", placeholder: "TAGS", description: "Give the image these tags" });

export const pushCommand: Command = {
  name: "push",
  usage: "<layout>",
  summary: "Publish a built image to a registry",
  description: "It is what an oci_push target runs. It uses Docker's saved logins, and prints the image's reference.",
  examples: [["rbs push .rbs/bin/linux-amd64/app/image/image --repository registry.example.org/app:1.0", ""]],
  flags: [repositoryFlag, tagFlag],
  arguments: { least: 1, most: 1, what: "the folder of an OCI image layout" },
  run: async (context) => (await import("../deferred/push.js")).push(context),
};
