import type { Command } from "../command.js";
import { offlineFlag, sandboxFlag } from "../options/common-flags.js";
import { environmentOf } from "../options/request.js";

export const doctorCommand: Command = {
  name: "doctor",
  usage: "",
  summary: "Check the sandbox, file watches, cache and registries",
  flags: [],
  arguments: { least: 0, most: 0 },
  emptyJson: { findings: [] },
  async run(context) {
    const { doctor } = await import("../deferred/doctor.js");
    const [offline, sandbox] = [context.options.get(offlineFlag), context.options.get(sandboxFlag)];
    return doctor(context, { env: environmentOf(context), offline, sandbox });
  },
};
