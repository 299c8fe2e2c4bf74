import { RbsError } from "@rbs/base";
import type { Value } from "@rbs/dsl";
import { isWithin } from "../label.js";
import { placed } from "../steps/step.js";
import { innerPath, toEntries, toText, toTextRecord } from "../values/convert.js";
import { toFile } from "../values/file.js";
import { contextFunction, type RuleContext } from "./rule-context.js";

const OUTPUT = "out";

/**
 * `ctx.content.built_tree`. Its action has no path of the target or the configuration, so all that ask for the same
 * tree get one. `unplaced` gives a new path for the File.
 */
export function builtTree(unplaced: (context: RuleContext) => string): Value {
  const parameters = ["command", "*", "inputs", "description", "env?"];
  return contextFunction("built_tree", parameters, (context, [command, files, description, env]) => {
    const inputs = toEntries(files, "`inputs`").map(([path, file]) => {
      if (isWithin(path, OUTPUT))
        throw new RbsError("INVALID_PATH", `an input cannot be at \`${path}\`, since \`${OUTPUT}\` is the result`);
      return placed(toFile(file, "each of `inputs`"), innerPath(path, "the path of an input"));
    });
    const action = {
      argv: ["bash", "-c", toText(command, "`command`")],
      env: toTextRecord(env, "`env`"),
      pathEnv: {},
      cwd: "",
      outputs: [{ path: OUTPUT, kind: "directory" as const }],
      policy: { sandbox: true, network: false, cache: true, exclusive: false },
    };
    const tree = unplaced(context);
    const operation = { kind: "run", action, description: toText(description, "`description`"), tree } as const;
    return context.plan.prepare([tree], { operation, inputs, overlay: false }, true)[0]!;
  });
}
