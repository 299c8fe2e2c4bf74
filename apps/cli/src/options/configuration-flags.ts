import type { ConfigurationFlags } from "@rbs/workspace";
import { usageError } from "../exit-status.js";
import { badValue, type Flag, type Options, switchFlag, textFlag } from "./flag.js";

type Pairs = readonly (readonly [name: string, value: string])[];

const platformsFlag = textFlag({
  name: "platforms",
  placeholder: "PLATFORM",
  description: "Build for this platform, given by name or label",
});

const cpuFlag = textFlag({ name: "cpu", placeholder: "CPU", description: "Build for this processor" });

const defineFlag: Flag<Pairs> = {
  name: "define",
  placeholder: "NAME=VALUE",
  description: "Set a variable for select() and $(NAME)",
  fold: (text, previous = []) => [...previous, splitPair(text)],
};

const MODES = ["fastbuild", "dbg", "opt"];

const modeFlag: Flag<string> = {
  name: "compilation-mode",
  short: "c",
  placeholder: "MODE",
  choices: MODES,
  description: "fastbuild (the default), dbg or opt",
  fold(text) {
    if (MODES.includes(text)) return text;
    throw badValue("compilation-mode", text, `use one of: ${MODES.join(", ")}`);
  },
};

/** Stands for every flag whose name is a label. It is folded with `LABEL=VALUE`. */
export const settingFlag: Flag<Pairs> = {
  name: "//PACKAGE:FLAG",
  placeholder: "VALUE",
  description: "Set a build setting; --//PACKAGE:FLAG and --no//PACKAGE:FLAG set a boolean one",
  fold: (text, previous = []) => [...previous, splitPair(text)],
};

const stampFlag = switchFlag({ name: "stamp", description: "Put build information into the targets that ask for it" });

const embedLabelFlag: Flag<string> = {
  name: "embed-label",
  placeholder: "TEXT",
  description: "The value of the status key BUILD_EMBED_LABEL",
  fold(text) {
    if (!/[\r\n]/.test(text)) return text;
    throw usageError("`--embed-label` takes one line of text", { hint: "remove the line break" });
  },
};

const statusCommandFlag = textFlag({
  name: "workspace-status-command",
  placeholder: "COMMAND",
  description: "A command that prints further status keys, as lines of KEY value",
});

const explicitInitFlag: Flag<true> = {
  name: "incompatible-default-to-explicit-init-py",
  description: "Generate no __init__.py, which is always so",
  fold(text) {
    if (text === "true") return true;
    throw usageError("RBS never generates `__init__.py`", { hint: "add the files that your packages need" });
  },
};

export const CONFIGURATION_FLAGS: readonly Flag[] = [
  platformsFlag,
  cpuFlag,
  modeFlag,
  defineFlag,
  settingFlag,
  stampFlag,
  embedLabelFlag,
  statusCommandFlag,
  explicitInitFlag,
];

export function configurationOf(options: Options): ConfigurationFlags {
  const mode = options.get(modeFlag);
  const defines = [...(options.get(defineFlag) ?? []), ...(mode ? [["COMPILATION_MODE", mode] as const] : [])];
  return {
    platforms: options.get(platformsFlag) || undefined,
    cpu: options.get(cpuFlag) || undefined,
    defines: defines.length > 0 ? Object.fromEntries(defines) : undefined,
    settings: options.get(settingFlag),
    stamp: options.get(stampFlag) || undefined,
    embedLabel: options.get(embedLabelFlag) || undefined,
    statusCommand: options.get(statusCommandFlag) || undefined,
  };
}

function splitPair(text: string): [string, string] {
  const equals = text.indexOf("=");
  if (equals < 1) throw usageError(`\`${text}\` is not of the form NAME=VALUE`);
  return [text.slice(0, equals), text.slice(equals + 1)];
}
