import { RbsError } from "@rbs/base";
import { builtin } from "@rbs/dsl";
import { innerPath, struct, toInt, toOptionalText, toText } from "./convert.js";
import { type Info, Provider } from "./provider.js";

/** Under `--debug`, this define holds the absolute path of the workspace. */
export const DEBUG_VARIABLE = "RBS_DEBUG";

/** How a program is made to wait for a debugger's client. */
export interface Debugging {
  /** What messages call the debugger. */
  readonly debugger: string;
  /** Where it listens, unless the user chooses. */
  readonly port: number;
  /** The variable from which the program learns its port. */
  readonly variable: string;
  /** Started in place of the target's program. A path from the top of its runfiles. */
  readonly program: string | undefined;
}

const bind = builtin("DebugInfo", ["debugger", "port", "variable?", "program?"], ([name, usual, given, program]) => {
  const port = toInt(usual, "`port`");
  if (port < 1 || port > 65_535)
    throw new RbsError("INVALID_ARGUMENT", `\`port\` cannot be ${port}`, { hint: "give a number from 1 to 65535" });
  const variable = toOptionalText(given, "`variable`") ?? "RBS_DEBUG_PORT";
  if (!/^[a-z_]\w*$/i.test(variable))
    throw new RbsError("INVALID_ARGUMENT", `\`${variable}\` cannot be the name of a variable`, {
      hint: "use letters, digits and `_`",
    });
  const path = toOptionalText(program, "`program`");
  return struct({
    debugger: toText(name, "`debugger`"),
    port,
    variable,
    program: path === undefined ? null : innerPath(path, "`program`"),
  });
});

export const DEBUG_INFO = new Provider({
  name: "DebugInfo",
  init: (thread, args, kwargs) => new Map((bind.call(thread, args, kwargs) as Info).fields),
});

export function readDebugInfo({ fields }: Info): Debugging {
  return {
    debugger: toText(fields.get("debugger"), "`debugger`"),
    port: toInt(fields.get("port"), "`port`"),
    variable: toText(fields.get("variable"), "`variable`"),
    program: toOptionalText(fields.get("program"), "`program`"),
  };
}
