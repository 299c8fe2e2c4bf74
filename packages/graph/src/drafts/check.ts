import { didYouMean, RbsError } from "@rbs/base";
import { compile, type Position, type Statement } from "@rbs/dsl";
import { resolve, UNIVERSE } from "@rbs/dsl/internal";
import type { GraphScope } from "../host.js";
import { folderOf } from "../label.js";
import { rootFilesIn } from "../loading/file-names.js";
import { globalsFor } from "../loading/globals.js";
import { preludeTable } from "../loading/library.js";
import { listFolder } from "../loading/sources.js";
import type { RuleTarget } from "../loading/target.js";
import { workspaceRules } from "../loading/workspace-file.js";
import { Reader } from "../survey/reader.js";
import { type Draft, type Evaluated, kindOf } from "./draft.js";
import { edgesOf, mentionsOf, placed, problemOf } from "./mentions.js";
import type { MayEnter } from "./repositories.js";
import { evaluateWhatRuns, type Mistake, orNothing, parseWhatParses, tolerating } from "./salvage.js";

export interface DraftTarget {
  readonly name: string;
  /** The call that declares it, a macro's if there is one. */
  readonly site: Position;
  /** The labels in its `deps`, over all branches of a `select`. */
  readonly deps: readonly string[];
}

export interface DraftCheck {
  /** What a build would report. */
  readonly errors: readonly RbsError[];
  /** What is wrong only if some function runs. */
  readonly warnings: readonly RbsError[];
  readonly targets: readonly DraftTarget[];
}

const MOST_REPORTS = 100;

/** Loads a draft, and looks up the labels of its targets. It analyses nothing. */
export async function checkDraft(saved: GraphScope, draft: Draft, mayEnter: MayEnter): Promise<DraftCheck> {
  const compiled = tolerating(() => compile(draft.text, { file: draft.file }));
  if (compiled instanceof RbsError) return { errors: [compiled], warnings: [], targets: [] };
  if (await saved.retrying(() => isInOtherWorkspace(saved, draft))) return { errors: [], warnings: [], targets: [] };

  const { evaluated, mistakes } = await saved.retrying(() => evaluateWhatRuns(saved, draft));
  const errors = trusted(mistakes)
    .filter((mistake) => !awaitsSaving(mistake))
    .map(({ error }) => error);
  if (!evaluated) return { errors, warnings: [], targets: [] };
  const isWhole = mistakes.length === 0;
  const warnings = isWhole ? await saved.retrying(() => undefinedNames(draft, evaluated)) : [];
  // Without a variable, later targets may have other attributes than the user means.
  if (!mistakes.every(({ statement }) => bindsNothing(statement))) return { errors, warnings, targets: [] };

  const { scope } = evaluated;
  const reader = new Reader(scope, true);
  const declared = [...(evaluated.package?.targets.values() ?? [])].flatMap(({ target, site }) =>
    target.kind === "rule" ? [{ target, site }] : [],
  );
  const uses = await reader.gather(
    declared.flatMap(({ target }) => mentionsOf(target)),
    (mention) => edgesOf(scope, mention).map((edge) => ({ target: mention.target, edge })),
  );
  const closed = new Set<string>();
  for (const repository of new Set(uses.map(({ edge }) => edge.label.package.repository)))
    if (repository !== "" && !(await mayEnter(repository))) closed.add(repository);
  const open = uses.filter(
    ({ target, edge: { label } }) =>
      !closed.has(label.package.repository) && (isWhole || label.package !== target.label.package),
  );
  const faults = await reader.gather(open, (use) => {
    const problem = problemOf(scope, use);
    return problem ? [{ ...use, problem }] : [];
  });
  // Placing one parses the file.
  errors.push(...faults.slice(0, MOST_REPORTS).map(({ problem, ...use }) => placed(scope, use, problem)));
  for (const error of reader.errors) {
    if (!(error instanceof RbsError)) throw error;
    errors.push(error);
  }

  const deps = new Map<RuleTarget, string[]>(declared.map(({ target }) => [target, []]));
  for (const { target, edge } of uses) if (edge.attribute === "deps") deps.get(target)!.push(edge.label.text);
  const targets = declared.map(({ target, site }) => ({ name: target.label.name, site, deps: deps.get(target)! }));
  return { errors, warnings, targets };
}

function isInOtherWorkspace(scope: GraphScope, { file }: Draft): boolean {
  for (let folder = folderOf(file); folder !== ""; folder = folderOf(folder))
    if (rootFilesIn(listFolder(scope, "", folder)).length > 0) return true;
  return false;
}

function bindsNothing(statement: Statement | undefined): boolean {
  if (statement?.kind !== "expression") return false;
  const { expression } = statement;
  const callee = expression.kind === "call" ? expression.callee : undefined;
  return callee?.kind !== "dot" || !callee.name.name.startsWith("define_");
}

/** The mistakes that do not follow from leaving out an earlier statement. */
function trusted(mistakes: readonly Mistake[]): readonly Mistake[] {
  const last = mistakes.findIndex(({ statement }) => !bindsNothing(statement));
  return last === -1 ? mistakes : mistakes.slice(0, last + 1);
}

/** Repositories are made from the saved workspace file, so one that only the draft declares cannot be loaded from. */
function awaitsSaving({ error, statement, declared }: Mistake): boolean {
  const name = statement?.kind === "load" ? /^@@?([^/]+)/.exec(statement.module.value)?.[1] : undefined;
  return error.code === "UNKNOWN_REPOSITORY" && name !== undefined && declared.repositories.has(name);
}

/** Names are looked up late, so a function's typo would otherwise show only when it runs. */
function undefinedNames(draft: Draft, { scope, values }: Evaluated): RbsError[] {
  const syntax = parseWhatParses(draft);
  const { unbound, globals } = resolve(syntax);
  const known = new Set([
    ...UNIVERSE.keys(),
    ...globalsFor(kindOf(draft)).keys(),
    ...values.keys(),
    ...globals.map(({ name }) => name),
    ...Object.keys(preludeTable(scope, "BUILTINS")),
    ...(orNothing(() => scope.need(workspaceRules(undefined)))?.keys() ?? []),
  ]);
  return [...unbound]
    .filter(([{ name }]) => !known.has(name))
    .slice(0, MOST_REPORTS)
    .map(
      ([use, block]) =>
        new RbsError("STARLARK_UNDEFINED", `\`${use.name}\` is not defined`, {
          location: syntax.source.locate(use),
          hint: didYouMean(use.name, [...(block?.names.keys() ?? []), ...known]),
        }),
    );
}
