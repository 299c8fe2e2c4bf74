import { RbsError } from "@rbs/base";
import { type Label, parsePattern } from "@rbs/graph";
import { type GraphScope, Survey } from "@rbs/graph/internal";
import { attempt, outcomeOf } from "../attempts.js";
import { isAtHand } from "../commands/query-graph.js";
import type { WorkspaceHost } from "../host.js";
import { actionLogOf } from "../live-graph.js";
import type { ActionLog } from "./action-log.js";
import type { ExplainedAction, ExplainRequest, Explanation } from "./api.js";
import type { ActionRecord } from "./recorder.js";

/** It reads the log by itself, since a build may be writing to it. */
export async function explain(host: WorkspaceHost, request: ExplainRequest, expires: boolean): Promise<Explanation> {
  const log = actionLogOf(host.graph.root);
  try {
    const { value, errors } = await attempt(host, (scope) => answer(scope, log, request), { expires });
    return { ...(await outcomeOf(host, errors)), label: request.label, actions: [], ...value };
  } finally {
    log.close();
  }
}

async function answer(scope: GraphScope, log: ActionLog<ActionRecord>, request: ExplainRequest) {
  const pattern = parsePattern(request.label, request.directory ?? "");
  if (pattern.kind === "wildcard" || pattern.negative) {
    throw new RbsError("INVALID_PATTERN", `\`${request.label}\` does not name one target`, {
      hint: "explain takes a label, such as `//app:server`",
    });
  }
  const isRecorded = ({ text }: Label): boolean => log.stubsOf(text).length > 0;
  // Its BUILD file may be broken just now.
  if (pattern.kind === "label" && isRecorded(pattern.label))
    return { label: pattern.label.text, actions: latestOf(log, [pattern.label]) };

  const options = { configuration: undefined, implicitDeps: true, mayEnter: (name: string) => isAtHand(scope, name) };
  const [label] = await new Survey(scope, { ...options, keepGoing: false }).match([pattern]);
  const survey = new Survey(scope, { ...options, keepGoing: true, mayEnter: async (name) => name === "" });
  const seen = new Set(await survey.match([pattern]));
  for (let level = [...seen]; level.length > 0; ) {
    const below = await survey.dependencies(level.filter((one) => !isRecorded(one)));
    level = below.flat().filter((one) => seen.size !== seen.add(one).size);
  }
  return { label: label?.text ?? request.label, actions: latestOf(log, [...seen]) };
}

function latestOf(log: ActionLog<ActionRecord>, labels: readonly Label[]): ExplainedAction[] {
  const actions = labels.flatMap(({ text: label }) =>
    log.stubsOf(label).flatMap((stub): ExplainedAction[] => {
      const record = log.read(stub);
      return record ? [{ label, description: record.description, ran: record.ran, cached: record.cached }] : [];
    }),
  );
  const latest = (part: "ran" | "cached"): number =>
    actions.reduce((time, action) => Math.max(time, action[part]?.time ?? 0), 0);
  const [ran, cached] = [latest("ran"), latest("cached")];
  return actions.filter((action) => action.ran?.time === ran || (cached > ran && action.cached?.time === cached));
}
