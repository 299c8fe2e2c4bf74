import {
  compareLabels,
  type GraphScope,
  needTarget,
  parsePattern,
  select,
  selectedTargets,
  type Target,
} from "@rbs/graph";
import type { QueryRequest, QueryResult } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import type { WorkspaceHost } from "../host.js";

export async function query(host: WorkspaceHost, request: QueryRequest, expires: boolean): Promise<QueryResult> {
  const read = (scope: GraphScope): Target[] => {
    const { labels, packages } = select(
      scope,
      request.expression
        .trim()
        .split(/\s+/)
        .map((text) => parsePattern(text, request.directory ?? "")),
    );
    return [
      ...labels.map((label) => needTarget(scope, label)),
      ...packages.flatMap((selection) => selectedTargets(scope, selection)),
    ];
  };
  const { value = [], errors } = await attempt(host, read, { expires });
  const targets = value
    .sort((a, b) => compareLabels(a.label, b.label))
    .map((target) => ({
      label: target.label.text,
      kind: target.kind === "rule" ? target.rule.name : target.kind === "source" ? "source file" : "generated file",
    }));
  return { ...(await outcomeOf(host, errors)), targets };
}
