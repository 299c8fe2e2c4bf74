import type { Command } from "../command.js";

export const doctorCommand: Command = {
  name: "doctor",
  usage: "",
  summary: "Check the sandbox, file watches, cache and registries",
  flags: [],
  arguments: { least: 0, most: 0 },
  emptyJson: { findings: [] },
  run: async (context) => (await import("../deferred/doctor.js")).doctor(context),
};
