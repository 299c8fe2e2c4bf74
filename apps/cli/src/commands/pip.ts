import type { Command } from "../command.js";
import { COMPILE_FLAGS, INPUT_FLAGS } from "../options/pip-flags.js";

const INPUTS =
  "An input is a requirements file, a project's folder, pyproject.toml, setup.cfg or setup.py, or - for stdin.";

export const pipCompileCommand: Command = {
  name: "pip compile",
  usage: "[inputs..]",
  summary: "Pin Python requirements and all that they need",
  description: `Also installed as req-compile. It needs no workspace. ${INPUTS}`,
  examples: [
    ["req-compile requirements.in -o requirements.txt", "Pin, keeping the pins that the output has"],
    ["req-compile . --group dev --universal -o pylock.toml", "Lock this project for every platform"],
    ["req-compile app.txt --constraints tests.txt", "Ship the versions that the tests can run with"],
  ],
  flags: [...Object.values(INPUT_FLAGS), ...Object.values(COMPILE_FLAGS)],
  arguments: { least: 0, most: Infinity },
  emptyJson: { pins: [] },
  run: async (context) => (await import("../deferred/pip.js")).pipCompile(context),
};

export const pipHashCommand: Command = {
  name: "pip hash",
  usage: "[inputs..]",
  summary: "Print a digest of Python requirements, merged",
  description: `Also installed as req-hash. Order, spelling, comments and repeats do not change it. ${INPUTS}`,
  flags: Object.values(INPUT_FLAGS),
  arguments: { least: 0, most: Infinity },
  run: async (context) => (await import("../deferred/pip.js")).pipHash(context),
};
