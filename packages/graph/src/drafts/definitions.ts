import type { Location } from "@rbs/base";
import { type Expression, type Span, type Statement, type SyntaxFile, walk } from "@rbs/dsl";
import { StarlarkFunction } from "@rbs/dsl/internal";
import type { GraphScope } from "../host.js";
import { type Label, PackageId, parseLabel } from "../label.js";
import { locateTarget } from "../loading/blame.js";
import { displayName } from "../loading/evaluation.js";
import { rootFilesIn } from "../loading/file-names.js";
import { preludeTable } from "../loading/library.js";
import { moduleLabel, moduleOf } from "../loading/module.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { listFolder, readText } from "../loading/sources.js";
import { needTarget } from "../loading/target.js";
import { declarationOf } from "../loading/workspace-file.js";
import { describeValue, membersOf } from "../reference/describe.js";
import { type Draft, packageIdOf } from "./draft.js";
import { hubHas, type MayEnter } from "./repositories.js";
import { evaluateWhatRuns, orNothing, parseWhatParses } from "./salvage.js";

/** What a label or a loaded file's name stands for. */
export interface Definition {
  /** The label in full. */
  readonly label: string;
  /** A rule's name, `source file`, `generated file`, `external package` or `module`. */
  readonly kind: string;
  /** Markdown: the text of a target's rule, or a module's docstring. */
  readonly doc: string;
  /** A folder has none. */
  readonly location: Location | undefined;
}

const MOST_FILES = 200;

export async function findLabel(
  saved: GraphScope,
  draft: Draft,
  { text, mayEnter }: { text: string; mayEnter: MayEnter },
): Promise<Definition | undefined> {
  const label = await saved.retrying(() =>
    orNothing(() => canonicalLabel(saved, parseLabel(text, packageIdOf(draft)))),
  );
  if (!label) return undefined;
  const { repository } = label.package;
  const isOpen = repository === "" || (await mayEnter(repository));
  return saved.retrying(() =>
    orNothing(() => {
      const declaration = repository === "" ? undefined : saved.need(declarationOf(repository));
      if (declaration?.kind === "hub" && !hubHas(saved, label.package)) return undefined;
      if (declaration && (declaration.kind === "hub" || !isOpen))
        return { label: label.text, kind: "external package", doc: "", location: declaration.location };
      const isOwn = label.package === packageIdOf(draft);
      return describeTarget((isOwn && evaluateWhatRuns(saved, draft).evaluated?.scope) || saved, label);
    }),
  );
}

function describeTarget(scope: GraphScope, label: Label): Definition {
  const target = needTarget(scope, label);
  if (target.kind === "source") {
    const file = displayName(label.package.repository, label.package.file(label.name));
    return {
      label: label.text,
      kind: "source file",
      doc: "",
      location: target.isDirectory ? undefined : { file, line: 1 },
    };
  }
  const location = locateTarget(scope, label);
  if (target.kind === "output")
    return { label: label.text, kind: "generated file", doc: `Made by \`${target.generator.text}\`.`, location };
  return { label: label.text, kind: target.rule.name, doc: describeValue(target.rule)!.doc, location };
}

interface Visited {
  readonly syntax: SyntaxFile;
  readonly package: PackageId;
  readonly label?: Label;
}

function openModule(scope: GraphScope, text: string, base: PackageId): Visited | undefined {
  return orNothing(() => {
    const label = moduleLabel({ scope }, text, base);
    const [{ repository }, path] = [label.package, label.package.file(label.name)];
    const source = readText(scope, repository, path);
    if (source === undefined) return undefined;
    return {
      syntax: parseWhatParses({ file: displayName(repository, path), text: source }),
      package: label.package,
      label,
    };
  });
}

export function findModule(scope: GraphScope, draft: Draft, text: string): Definition | undefined {
  const module = openModule(scope, text, packageIdOf(draft));
  if (!module) return undefined;
  const { source, statements } = module.syntax;
  const [first] = statements;
  const doc = first?.kind === "expression" && first.expression.kind === "string" ? first.expression.value.trim() : "";
  return { label: module.label!.text, kind: "module", doc, location: { file: source.file, line: 1 } };
}

/** Where a name that is used at `offset`, or that the file `module` exports, gets its value. Loads are followed. */
export function findName(
  scope: GraphScope,
  draft: Draft,
  { name: dotted, offset = -1, module }: { name: string; offset?: number | undefined; module?: string | undefined },
): Location | undefined {
  const [name = "", member] = dotted.replace(/^native\./, "").split(".");
  const here = { syntax: parseWhatParses(draft), package: packageIdOf(draft) };
  const search = (start: Visited | undefined) => start && follow(scope, start, name, member, new Set());
  if (module !== undefined) return search(openModule(scope, module, here.package));

  const around = [...walk(here.syntax.statements)].filter(({ start, end }) => start <= offset && offset <= end);
  for (const node of around.reverse()) {
    const parameters = node.kind === "def" || node.kind === "lambda" ? node.parameters.map((one) => one.name) : [];
    const loops =
      node.kind === "comprehension" ? node.clauses.map((one) => (one.kind === "for" ? one.target : undefined)) : [];
    const local =
      binderIn([...parameters, ...loops], name) ?? (node.kind === "def" ? bindingIn(node.body, name) : undefined);
    if (local) return member === undefined ? here.syntax.source.locate(local) : undefined;
  }
  const roots = rootFilesIn(listFolder(scope, "", "")).map((file) => `//:${file}`);
  const shipped = preludeTable(scope, "BUILTINS")[name];
  return (
    search(here) ??
    roots.map((file) => search(openModule(scope, file, PackageId.of("", "")))).find(Boolean) ??
    search(shipped === undefined ? undefined : openModule(scope, shipped, PackageId.of("rbs", "")))
  );
}

/** `onlyRules`: the file was loaded for other names, and so gives only what `define_rule` made. */
function follow(
  scope: GraphScope,
  file: Visited,
  name: string,
  member: string | undefined,
  seen: Set<string>,
  onlyRules = false,
): Location | undefined {
  const { source, statements } = file.syntax;
  const visit = `${source.file}\0${name}\0${onlyRules}`;
  if (seen.has(visit) || seen.add(visit).size > MOST_FILES) return undefined;
  const loads = statements.filter((statement) => statement.kind === "load");
  const into = (module: string, wanted: string, rules: boolean): Location | undefined => {
    const next = openModule(scope, module, file.package);
    return next && follow(scope, next, wanted, member, seen, rules);
  };

  if (!onlyRules) {
    const { label } = file;
    const value =
      label && member !== undefined ? orNothing(() => scope.need(moduleOf(label)).exports.get(name)) : undefined;
    const inner = membersOf(name, value ?? null).find(([full]) => full === `${name}.${member}`)?.[1];
    if (inner instanceof StarlarkFunction) return inner.location;

    const bound = bindingIn(statements, name);
    const alias = statements.find((one) => one.kind === "assign" && one.target === bound);
    const other = alias?.kind === "assign" && alias.value.kind === "identifier" ? alias.value.name : undefined;
    if (bound)
      return (other === undefined ? undefined : follow(scope, file, other, member, seen)) ?? source.locate(bound);
    for (const { module, names } of loads) {
      const loaded = names.find(({ local }) => local.name === name);
      if (loaded) return into(module.value, loaded.original.value, false) ?? source.locate(loaded);
    }
  }
  const defined = definedRule(statements, name);
  if (defined) return source.locate(defined);
  for (const { module } of loads) {
    const found = into(module.value, name, true);
    if (found) return found;
  }
  return undefined;
}

function binderIn(targets: readonly (Expression | undefined)[], name: string): Span | undefined {
  for (const target of targets) {
    if (target?.kind === "identifier" && target.name === name) return target;
    const parts = target?.kind === "tuple" || target?.kind === "list" ? target.elements : [];
    const inner = binderIn(target?.kind === "parenthesized" ? [target.inner] : parts, name);
    if (inner) return inner;
  }
  return undefined;
}

/** The first place where a block binds a name, other than by `load`. */
function bindingIn(statements: readonly Statement[], name: string): Span | undefined {
  for (const statement of statements) {
    const { kind } = statement;
    const target = kind === "def" ? statement.name : kind === "assign" || kind === "for" ? statement.target : undefined;
    const inner = kind === "for" ? statement.body : kind === "if" ? statement.branches.flatMap(({ body }) => body) : [];
    const found = binderIn([target], name) ?? bindingIn(inner, name);
    if (found) return found;
  }
  return undefined;
}

/** The name's literal in a call such as `native.define_rule(name = "...")`. */
function definedRule(statements: readonly Statement[], name: string): Span | undefined {
  for (const node of walk(statements)) {
    if (node.kind !== "call" || node.callee.kind !== "dot" || !node.callee.name.name.startsWith("define_")) continue;
    const given = (node.args.find((argument) => argument.name?.name === "name") ?? node.args[0])?.value;
    if (given?.kind === "string" && given.value === name) return given;
  }
  return undefined;
}
