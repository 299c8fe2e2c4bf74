import type { Entry } from "@rbs/base";
import type { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { type Argument, toText } from "../values/convert.js";
import type { File } from "../values/file.js";
import type { RuleContext } from "./rule-context.js";
import { needToolChoice } from "./tool-choice.js";
import { needTool } from "./tools.js";

interface WantedHome {
  readonly name: string;
  readonly output: string;
}

/** Plans a toolchain's home at `output`. Unlike `ctx.tools.get`, it fetches nothing until a step needs the folder. */
export function plannedHome({ scope, plan }: RuleContext, toolchain: Argument, output: string): File {
  const name = toText(toolchain, "`toolchain`");
  needToolChoice(scope, name);
  return plan.prepare([output], { operation: { kind: "tool", name, output }, inputs: [], overlay: false }, true)[0]!;
}

export async function fetchedHome(scope: GraphScope, key: TargetKey, { name, output }: WantedHome): Promise<Entry[]> {
  const { execPlatform } = key.configuration.values;
  const { content } = await scope.retrying(() => needTool(scope, needToolChoice(scope, name), execPlatform));
  return [{ path: output, content }];
}
