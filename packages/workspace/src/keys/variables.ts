import { defineKey } from "@rbs/engine";
import type { GraphScope } from "@rbs/graph/internal";
import { contextOf } from "../context.js";

/** One of the caller's environment variables. */
export const variableOf = defineKey({
  name: "variable",
  compute: (scope: GraphScope, name: string): string | undefined => contextOf(scope).command.env[name],
});

/** Read by a result that was made outside the sandbox, which must not answer a command that wants the sandbox. */
export const sandboxFlag = defineKey({
  name: "sandbox flag",
  compute: (scope: GraphScope, _: undefined): boolean => contextOf(scope).command.sandbox,
});
