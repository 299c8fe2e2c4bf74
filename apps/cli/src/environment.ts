import type { Environment } from "@rbs/base";

/**
 * A plain copy of a process's variables. Windows ignores the case of their names and a copy does not, so there they
 * are put in capitals: its `Path` is what all the rest calls `PATH`.
 */
export function copyEnvironment(env: Environment, system: NodeJS.Platform): Environment {
  if (system !== "win32") return { ...env };
  return Object.fromEntries(Object.entries(env).map(([name, value]) => [name.toUpperCase(), value]));
}
