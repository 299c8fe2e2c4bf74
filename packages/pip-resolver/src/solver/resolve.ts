import { setImmediate } from "node:timers/promises";
import type { FetchContext } from "@rbs/base";
import { append } from "@rbs/base/internal";
import { Catalog } from "../candidates/catalog.js";
import { oldestPython } from "../markers/axes.js";
import { EVERYWHERE, type MarkerSet, outside, splits } from "../markers/marker-set.js";
import { markerOfSet } from "../markers/write-set.js";
import type { ProjectName } from "../name.js";
import { compareVersions, type Version } from "../version.js";
import type { Resolution, ResolveRequest } from "./api.js";
import { Attempt, type Failed, type Outcome, type Restart, type Search, type Solved } from "./attempt.js";
import { factsBehind } from "./facts.js";
import { collectPins } from "./pins.js";
import { conflictError } from "./report.js";
import type { Scope } from "./scope.js";
import { TargetScope } from "./target-scope.js";
import { UniversalScope } from "./universal-scope.js";

/** With a warm cache the solver never waits, so it stops this often to let signals and timers through. */
const TRIES_BETWEEN_PAUSES = 256;

/**
 * Chooses a version of every project that the requirements lead to. `README.md` beside this file explains how. When
 * nothing fits it throws an RbsError with the code `NO_SOLUTION`, whose message is the whole report.
 */
export async function resolveRequirements(request: ResolveRequest, context: FetchContext): Promise<Resolution> {
  const { environment } = request;
  const whole = environment.kind === "target" ? new TargetScope(environment.target) : UniversalScope.whole(environment);
  const catalog = new Catalog(request, context);
  const warnings = new Set<string>();
  let tried = 0;
  const search: Search = {
    request,
    catalog,
    offline: context.offline,
    onTry({ name, version }) {
      context.signal?.throwIfAborted();
      tried++;
      request.onProgress?.({ name, version, tried });
      return tried % TRIES_BETWEEN_PAUSES === 0 ? setImmediate() : undefined;
    },
    warn: (message) => warnings.add(message),
  };
  try {
    const pins = collectPins(search, whole, await solveRegions(search, whole));
    return { pins, warnings: [...warnings].sort() };
  } finally {
    catalog.close();
  }
}

/** Solves the whole scope, dividing it until each part has a solution of its own. */
async function solveRegions(search: Search, whole: Scope): Promise<Solved[]> {
  const solved: Solved[] = [];
  const pending = [whole];
  for (let scope = pending.pop(); scope; scope = pending.pop()) {
    const outcome = await solveRegion(search, scope, solved);
    if (outcome.kind === "solved") {
      solved.push(outcome);
      continue;
    }
    const edge = outcome.kind === "split" ? outcome.on : partialNeedIn(outcome);
    if (!edge && outcome.kind === "failed") throw conflictError(outcome, markerOfSet(scope.region, whole.region));
    if (!edge || !(scope instanceof UniversalScope) || !splits(edge, scope.region)) {
      throw new Error("a split must divide its region");
    }
    const parts = [scope.within(outside(edge)), scope.within(edge)];
    // The part with the newer Pythons is solved first: its versions may suit the other, but not the reverse.
    pending.push(...(oldestPython(parts[0]!.region) > oldestPython(parts[1]!.region) ? parts.reverse() : parts));
  }
  return solved;
}

async function solveRegion(
  search: Search,
  scope: Scope,
  earlier: readonly Solved[],
): Promise<Exclude<Outcome, Restart>> {
  const siblings = new Map<ProjectName, Version[]>();
  for (const { scope: other, choices } of earlier) {
    if (oldestPython(other.region) < oldestPython(scope.region)) continue;
    for (const [name, { release }] of choices) append(siblings, name, release.version);
  }
  for (const versions of siblings.values()) versions.sort((a, b) => compareVersions(b, a));
  for (let addresses: Restart["addresses"] = new Map(); ; ) {
    const outcome: Outcome = await new Attempt(search, scope, { addresses, siblings }).run();
    if (outcome.kind !== "restart") return outcome;
    addresses = outcome.addresses;
  }
}

/** A proof that uses a need which applies only in part of the region may not hold in either part. */
function partialNeedIn({ proof }: Failed): MarkerSet | undefined {
  const needs = factsBehind(proof).flatMap((fact) => (fact.kind === "no-release" ? [] : fact.need));
  return needs.find(({ where }) => where !== EVERYWHERE)?.where;
}
