import { RbsError } from "@rbs/base";
import { configurationOf, type GraphScope, Survey } from "@rbs/graph/internal";
import { evaluateQuery, parseQuery, type Query } from "@rbs/query";
import { EffectWithheld } from "../actions.js";
import type { ConfigurationFlags, QueriedTarget, QueryRequest, QueryResult } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import { type Changes, changesOf, keepAffected } from "../changes/changed-since.js";
import type { WorkspaceHost } from "../host.js";
import { isAtHand, queryGraphOf } from "./query-graph.js";

interface Answer {
  readonly targets: QueriedTarget[];
  readonly errors: readonly unknown[];
}

export async function query(host: WorkspaceHost, request: QueryRequest, expires: boolean): Promise<QueryResult> {
  let parsed: Query;
  let changes: Changes | undefined;
  try {
    parsed = parseQuery(request.expression);
    changes = request.changedSince && (await changesOf(host, request.changedSince));
  } catch (error) {
    host.command.throwIfInterrupted();
    return { ...(await outcomeOf(host, [error])), targets: [] };
  }
  const { value, errors } = await attempt(host, (scope) => answer(scope, host, { parsed, changes }, request), {
    expires,
    errorsOf: (found: Answer) => found.errors,
  });
  return { ...(await outcomeOf(host, errors.map(explainWithheld))), targets: value?.targets ?? [] };
}

async function answer(
  scope: GraphScope,
  host: WorkspaceHost,
  { parsed, changes }: { parsed: Query; changes: Changes | undefined },
  request: QueryRequest,
): Promise<Answer> {
  const { configuration: flags = {}, directory = "" } = request;
  const survey = new Survey(scope, {
    configuration: isGiven(flags) ? await scope.retrying(() => configurationOf(scope, flags)) : undefined,
    implicitDeps: request.implicitDeps ?? true,
    keepGoing: host.command.keepGoing,
    mayEnter: (repository) => isAtHand(scope, repository),
  });
  try {
    const selected = await evaluateQuery(parsed, queryGraphOf(scope, survey, directory));
    const labels = changes ? await keepAffected(scope, host, changes, selected) : selected;
    const details = request.details ? await survey.details(labels) : [];
    const targets = labels.map((label, index) => ({
      label: label.text,
      kind: survey.kindOf(label),
      ...details[index],
    }));
    return { targets, errors: survey.errors };
  } catch (error) {
    // What was left out on the way may be why `some` found nothing.
    if (survey.errors.length > 0 && error instanceof RbsError)
      return { targets: [], errors: [...survey.errors, error] };
    throw error;
  }
}

function isGiven({ platforms, cpu, defines = {}, settings = [] }: ConfigurationFlags): boolean {
  return platforms !== undefined || cpu !== undefined || Object.keys(defines).length + settings.length > 0;
}

function explainWithheld(error: unknown): unknown {
  if (!(error instanceof EffectWithheld)) return error;
  return new RbsError(
    "NEEDS_BUILD",
    "a condition or flag depends on an action or a request, and a query runs neither",
    {
      hint: "leave out the configuration flags to follow every branch of a select()",
    },
  );
}
