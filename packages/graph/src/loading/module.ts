import { didYouMean, RbsError } from "@rbs/base";
import { Callable, compile, type Kwargs, type Thread, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName, folderOf, type Label, PackageId, parseLabel } from "../label.js";
import { Provider } from "../values/provider.js";
import { Aspect, Rule } from "../values/rule.js";
import { same } from "../values/same.js";
import type { Declarations } from "./declarations.js";
import { displayName, type Evaluation, evaluate, evaluationOf, isShipped } from "./evaluation.js";
import { globalsFor, type FileKind } from "./globals.js";
import { builtInRepositoriesOf, libraryFile, preludeTable, preludeValue } from "./library.js";
import { repositoryForLoad } from "./repository-names.js";
import { listFolder, readText } from "./sources.js";
import { workspaceRules } from "./workspace-file.js";

/** A file that `load` can read. */
export interface Module {
  readonly exports: ReadonlyMap<string, Value>;
  readonly defined: ReadonlyMap<string, Rule>;
}

export const moduleOf = defineKey({
  name: "module",
  compute: (scope: GraphScope, label: Label): Module => evaluateModule({ scope }, label),
});

function evaluateModule(evaluation: Evaluation, label: Label): Module {
  const { scope } = evaluation;
  const { repository } = label.package;
  const path = label.package.file(label.name);
  const source = readText(scope, repository, path);
  if (source === undefined) throw missingFile(scope, repository, path);
  const file = displayName(repository, path);
  const defined = new Map<string, Rule>();
  const globals = runFile({ ...evaluation, defined }, { kind: "module", file, source, package: label.package });
  for (const [name, value] of globals) {
    if (value instanceof Rule || value instanceof Provider) value.exportAs(name, file);
    else if (value instanceof Aspect) value.id ??= { module: label, name };
  }
  return { exports: new Map([...defined, ...globals]), defined };
}

/** What a file loads, as it is written. A file that does not parse is reported when it is evaluated. */
const loadsOf = defineKey({
  name: "loads",
  equals: same,
  compute(scope: GraphScope, { package: id, name }: Label): readonly string[] {
    const source = readText(scope, id.repository, id.file(name)) ?? "";
    try {
      return compile(source, { file: name }).loads.map(({ module }) => module);
    } catch (error) {
      if (error instanceof RbsError) return [];
      throw error;
    }
  },
});

/**
 * Whether a file loads, directly or not, from a hub that is complete only at the end of the workspace file. Files that
 * load each other give false, so that the cycle is found and reported as any other.
 */
function awaitsWorkspace(evaluation: Evaluation, soFar: Declarations, first: Label): boolean {
  const { scope } = evaluation;
  const builtIn = builtInRepositoriesOf(scope.context);
  const [open, done] = [new Set<string>(), new Set<string>()];
  let [awaits, isCyclic] = [false, false];
  const visit = (label: Label): void => {
    isCyclic ||= open.has(label.text);
    if (isCyclic || done.has(label.text) || builtIn.has(label.package.repository)) return;
    open.add(label.text);
    for (const text of scope.need(loadsOf(label))) {
      const typed = /^@@?([^/]+)\/\//.exec(text)?.[1] ?? "";
      // A name that nothing declares may stand for a hub, as `@pip` does.
      const isDeclared = typed === "" || soFar.repositories.has(typed) || builtIn.has(typed);
      const standIn = isDeclared ? soFar.repositories.get(repositoryForLoad(scope, typed, soFar)) : undefined;
      const owner = standIn?.kind === "hub" ? standIn.attributes.part_of : undefined;
      if (!isDeclared || (typeof owner === "string" && soFar.repositories.get(owner)?.kind === "hub")) awaits = true;
      else visit(moduleLabel(evaluation, text, label.package));
    }
    open.delete(label.text);
    done.add(label.text);
  };
  visit(first);
  return awaits && !isCyclic;
}

export interface StarlarkFile {
  readonly kind: FileKind;
  readonly file: string;
  readonly source: string;
  readonly package: PackageId;
}

/** Evaluates a file's top level, and gives its globals. */
export function runFile(
  evaluation: Evaluation & { defined: Map<string, Rule> },
  { kind, file, source, package: base }: StarlarkFile,
) {
  const { defined } = evaluation;
  const host = evaluation.scope.context;
  const globals = globalsFor(kind);
  // The library names all that it uses, so the order in which its own files load never matters.
  const lateBinding = !isShipped(file);
  let suggestions: Iterable<string> = [];
  const program = compile(source, { file });
  if (lateBinding && host.library.size > 0) suggestions = Object.keys(preludeTable(evaluation.scope, "BUILTINS"));
  return evaluate(evaluation, (thread) =>
    program.execute(thread, {
      lateBinding,
      freeze: kind !== "package",
      lookup: lookupIn(defined, globals, kind, lateBinding),
      names: namesIn(defined, globals, suggestions),
      load: loadInto(defined, base),
    }),
  );
}

// A file's functions keep these three closures alive, so they are made where they can capture no evaluation.

function lookupIn(
  defined: ReadonlyMap<string, Rule>,
  globals: ReadonlyMap<string, Value>,
  kind: FileKind,
  late: boolean,
) {
  return (name: string, thread: Thread): Value | undefined => {
    const own = defined.get(name) ?? globals.get(name);
    if (own !== undefined || !late) return own;
    const found = findRule(evaluationOf(thread), name);
    // The answer may be remembered for as long as this module lives, which is longer than the workspace's rules do.
    return found instanceof Rule && kind === "module" ? new LateRule(name) : found;
  };
}

function namesIn(defined: ReadonlyMap<string, Rule>, globals: ReadonlyMap<string, Value>, others: Iterable<string>) {
  return (): string[] => [...defined.keys(), ...globals.keys(), ...others];
}

function loadInto(defined: Map<string, Rule>, base: PackageId) {
  return (text: string, thread: Thread): ReadonlyMap<string, Value> => {
    const module = loadModule(evaluationOf(thread), text, base);
    for (const [name, rule] of module.defined) defined.set(name, rule);
    return module.exports;
  };
}

function findRule({ scope, defined, package: building }: Evaluation, name: string): Value | undefined {
  return (
    defined?.get(name) ?? (building && scope.need(workspaceRules(undefined)).get(name)) ?? preludeValue(scope, name)
  );
}

/** A rule that a macro names without loading it. It is looked up for each package that calls the macro. */
class LateRule extends Callable {
  readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }

  get typeName(): string {
    return "rule";
  }

  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value {
    const rule = findRule(evaluationOf(thread), this.name);
    if (rule === undefined) throw new RbsError("UNDEFINED_NAME", `\`${this.name}\` is not defined`);
    return thread.call(rule, args, kwargs);
  }
}

/** `text` is a file's label, as written in package `base`. A last part with no `:` before it is the file's name. */
export function moduleLabel({ scope, workspace }: Evaluation, text: string, base: PackageId): Label {
  const label = parseLabel(text, base);
  const isPath = text.includes("//") && !text.includes(":");
  const repository = repositoryForLoad(scope, label.package.repository, workspace);
  const named = PackageId.of(repository, isPath ? folderOf(label.package.path) : label.package.path).label(label.name);
  return builtInRepositoriesOf(scope.context).has(repository) ? libraryFile(scope, named) : named;
}

export function loadModule(evaluation: Evaluation, text: string, base: PackageId): Module {
  const { scope, workspace } = evaluation;
  const label = moduleLabel(evaluation, text, base);
  // Such a file is evaluated for the workspace file alone, and sees the repositories that are declared so far.
  if (workspace && awaitsWorkspace(evaluation, workspace, label)) return evaluateModule(evaluation, label);
  return scope.need(moduleOf(label));
}

/**
 * As `loadModule`, for a module file's `use_extension`. A rule set's manual may leave its own name out of the label, so
 * a file that the workspace lacks is taken from the built-in repository that has it.
 */
export function loadExtension(evaluation: Evaluation, text: string, base: PackageId): Module {
  const { scope } = evaluation;
  const label = moduleLabel(evaluation, text, base);
  const path = label.package.file(label.name);
  const isMissing = text.startsWith("//") && readText(scope, label.package.repository, path) === undefined;
  const [owner] = [...builtInRepositoriesOf(scope.context)].find(([, files]) => files.has(path)) ?? [];
  return loadModule(evaluation, isMissing && owner ? `@${owner}${text}` : text, base);
}

function missingFile(scope: GraphScope, repository: string, path: string): RbsError {
  const shipped = builtInRepositoriesOf(scope.context).get(repository);
  const siblings = listFolder(scope, repository, folderOf(path))?.map(({ name }) => name) ?? [];
  const hint = shipped
    ? didYouMean(path, shipped.keys(), (found) => displayName(repository, found))
    : didYouMean(baseName(path), siblings);
  return new RbsError("NO_SUCH_FILE", `cannot load \`${displayName(repository, path)}\`: there is no such file`, {
    hint: hint ?? (shipped && `\`@${repository}\` is built into RBS, which has only the files that its manual lists`),
  });
}
