import { type Action, type Content, type Digest, type Platform, sha256 } from "@rbs/base";
import { compareText } from "@rbs/base/internal";

/** Changes whenever an action that is described alike could give another result: a new fixed variable, say. */
const VERSION = 1;

type Pairs<Value> = readonly (readonly [name: string, value: Value])[];

/** Everything that can change an action's result, in a fixed order, with nothing that belongs to one checkout. */
export interface ActionDescription {
  readonly argv: readonly string[];
  readonly env: Pairs<string>;
  readonly pathEnv: Pairs<readonly string[]>;
  readonly cwd: string;
  readonly inputs: Pairs<string>;
  readonly outputs: Pairs<string>;
  readonly platform: Platform;
  readonly tools: readonly string[];
  readonly network: boolean;
  readonly timeoutSeconds: number | null;
}

/** The one source of an action's key. Comparing two descriptions gives the reason for a rebuild. */
export function describeAction(action: Action): ActionDescription {
  return {
    argv: action.argv,
    env: byName(Object.entries(action.env)),
    pathEnv: byName(Object.entries(action.pathEnv)),
    cwd: action.cwd,
    inputs: action.inputs.map(({ path, content }) => [path, describeContent(content)]),
    outputs: byName(action.outputs.map(({ path, kind, optional }) => [path, optional ? `optional ${kind}` : kind])),
    platform: action.platform,
    tools: action.tools.toSorted(),
    network: action.policy.network,
    timeoutSeconds: action.policy.timeoutSeconds ?? null,
  };
}

/** A result made outside the sandbox may have read anything, so it has a key of its own. */
export function actionKey(action: Action, sandboxed: boolean): Digest {
  return sha256(JSON.stringify([VERSION, sandboxed, describeAction(action)]));
}

function describeContent(content: Content): string {
  switch (content.kind) {
    case "file":
      return `${content.executable ? "executable" : "file"} ${content.keyedAs ?? content.digest}`;
    case "tree":
      return `tree ${content.tree}/${content.subpath}`;
    case "symlink":
      return `symlink ${content.target}`;
    case "directory":
      return "directory";
  }
}

function byName<Value>(pairs: [string, Value][]): Pairs<Value> {
  return pairs.sort(([a], [b]) => compareText(a, b));
}
