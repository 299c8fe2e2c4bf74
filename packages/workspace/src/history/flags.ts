import { type Marks, markOf } from "@rbs/exec/internal";
import type { RunFlags } from "@rbs/testing";
import type { ConfigurationFlags } from "../api.js";

type Flags = readonly (readonly [name: string, value: unknown])[];

function marksOf(flags: Flags): Marks {
  return flags.flatMap(([name, value]) => {
    const text = JSON.stringify(value);
    return value === undefined || value === false || text === "[]" ? [] : [[name, markOf(text)] as const];
  });
}

/** The flags that are set, as the command line spells them. */
export function configurationMarks(flags: ConfigurationFlags): Marks {
  const { COMPILATION_MODE: mode, ...defines } = flags.defines ?? {};
  return marksOf([
    ["--platforms", flags.platforms],
    ["--cpu", flags.cpu],
    ["--compilation-mode", mode],
    ["--stamp", flags.stamp],
    ["--embed-label", flags.embedLabel],
    ["--workspace-status-command", flags.statusCommand],
    ...Object.entries(defines).map(([name, value]) => [`--define ${name}`, value] as const),
    ...(flags.settings ?? []).map(([label, value]) => [`--${label}`, value] as const),
  ]);
}

/** Only those that go into a test's action. */
export function testMarks(flags: RunFlags): Marks {
  return marksOf([
    ["--test-filter", flags.filter],
    ["--test-arg", flags.args],
    ["--test-timeout", flags.timeouts],
    ["--runs-per-test", flags.runs],
    ["--update", flags.update],
    ...(flags.env ?? []).map(([name, value = true]) => [`--test-env ${name}`, value] as const),
  ]);
}
