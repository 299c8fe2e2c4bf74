import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import type { Diagnostic, Location } from "@rbs/base";
import type { Definition, Draft, DraftSymbol, DraftTarget, LabelChoice } from "@rbs/graph";
import {
  checkDraft,
  diskPath,
  draftSymbols,
  findLabel,
  findModule,
  findName,
  type GraphScope,
  labelChoices,
  moduleSymbols,
  parseDisplayName,
  readText,
} from "@rbs/graph/internal";
import type { Listener } from "../api.js";
import { attempt, outcomeOf } from "../attempts.js";
import type { WorkspaceHost } from "../host.js";
import { isAtHand } from "./query-graph.js";

export type { Definition, Draft, DraftSymbol, DraftTarget, LabelChoice } from "@rbs/graph";

export interface DraftReport {
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** Those of a BUILD file, as far as it loads. */
  readonly targets: readonly DraftTarget[];
}

/**
 * Questions about Starlark files as an editor has them, saved or not. Every `file` is relative to the workspace root,
 * also in a definition: a file of the library or of a download is given as a read-only copy. Only `check` reports
 * mistakes; the rest answer as far as they can.
 */
export interface Drafts {
  check(draft: Draft, listener?: Listener): Promise<DraftReport>;
  /** The names that the file's top level has, or those that `module` exports. */
  symbols(draft: Draft, question?: { module?: string }, listener?: Listener): Promise<readonly DraftSymbol[]>;
  labels(
    draft: Draft,
    question: { typed: string; modules: boolean },
    listener?: Listener,
  ): Promise<readonly LabelChoice[]>;
  /** What a label, or the first argument of a `load`, stands for. */
  define(
    draft: Draft,
    question: { text: string; module: boolean },
    listener?: Listener,
  ): Promise<Definition | undefined>;
  /** Where a name gets its value: one that is used at `offset`, or one that `module` exports. */
  locate(
    draft: Draft,
    question: { name: string; offset?: number; module?: string },
    listener?: Listener,
  ): Promise<Location | undefined>;
}

/** Runs work beside any build. `expires` is false while one runs. */
export type ServeReader = <Result>(
  listener: Listener,
  work: (host: WorkspaceHost, expires: boolean) => Promise<Result>,
) => Promise<Result>;

const COPIES = ".rbs/sources";
const COPY = /^\.rbs\/sources\/([^/]+)\/(.*)$/s;
const NOTHING: DraftReport = { errors: [], warnings: [], targets: [] };

export function openDrafts(serve: ServeReader): Drafts {
  const ask = <Result>(
    { file, text }: Draft,
    listener: Listener | undefined,
    read: (scope: GraphScope, draft: Draft, host: WorkspaceHost) => Result | Promise<Result>,
  ): Promise<Result | undefined> =>
    serve(listener ?? {}, async (host, expires) => {
      const draft = { file: file.replace(COPY, "@$1//$2"), text };
      const { value, errors } = await attempt(host, (scope) => read(scope, draft, host), { expires });
      // It throws what is a bug.
      await outcomeOf(host, errors);
      return value;
    });

  return {
    check: async (draft, listener = {}) =>
      draft.file.startsWith(".rbs/") ? NOTHING : serve(listener, (host, expires) => check(host, draft, expires)),
    symbols: async (file, { module } = {}, listener) =>
      (await ask(file, listener, (scope, draft) =>
        module === undefined ? draftSymbols(scope, draft) : moduleSymbols(scope, draft, module),
      )) ?? [],
    labels: async (file, question, listener) =>
      (await ask(file, listener, (scope, draft) =>
        labelChoices(scope, draft, { ...question, mayEnter: gate(scope) }),
      )) ?? [],
    define: (file, { text, module }, listener) =>
      ask(file, listener, async (scope, draft, host) => {
        const found = await (module
          ? scope.retrying(() => findModule(scope, draft, text))
          : findLabel(scope, draft, { text, mayEnter: gate(scope) }));
        return found && { ...found, location: await scope.retrying(() => onDisk(scope, host, found.location)) };
      }),
    locate: (file, question, listener) =>
      ask(file, listener, (scope, draft, host) => onDisk(scope, host, findName(scope, draft, question))),
  };
}

function gate(scope: GraphScope): (repository: string) => Promise<boolean> {
  return (repository) => isAtHand(scope, repository);
}

async function check(host: WorkspaceHost, draft: Draft, expires: boolean): Promise<DraftReport> {
  const { value, errors } = await attempt(host, (scope) => checkDraft(scope, draft, gate(scope)), { expires });
  return {
    errors: (await outcomeOf(host, value?.errors ?? errors)).errors,
    warnings: value?.warnings.map((warning) => warning.toJSON()) ?? [],
    targets: value?.targets ?? [],
  };
}

/** The same place, in a file under the workspace root. */
function onDisk(scope: GraphScope, { graph }: WorkspaceHost, location: Location | undefined): Location | undefined {
  if (!location) return undefined;
  const { repository, path } = parseDisplayName(location.file);
  if (repository === "") return location;
  const text = readText(scope, repository, path);
  if (text === undefined) return undefined;
  const place = diskPath(scope, repository, path);
  if (place !== undefined && !isAbsolute(place) && scope.need(scope.context.text(place)) === text)
    return { ...location, file: place };
  const file = `${COPIES}/${repository}/${path}`;
  const [copy, partial] = [graph.absolute(file), graph.absolute(`${file}.${process.pid}.partial`)];
  graph.makeStateFolder();
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(partial, text, { mode: 0o444 });
  renameSync(partial, copy);
  return { ...location, file };
}
