/** Asks a provider's `find_import` who provides a name, and judges the answer by the target's dependencies. */
import { builtin, List, type Value } from "@rbs/dsl";
import type { GraphKey, GraphScope } from "../host.js";
import { isWithin, type Label, pathProblem } from "../label.js";
import { evaluate } from "../loading/evaluation.js";
import { workspaceHubs } from "../loading/repository-names.js";
import { entryAt, readText } from "../loading/sources.js";
import { ownerLabel, type RuleTarget, targetOf } from "../loading/target.js";
import { visibilityBreach } from "../loading/visibility.js";
import { struct, toFlag, toOptionalText, toText, toTexts } from "../values/convert.js";
import type { LspDescription, TargetOffer } from "./info.js";
import { allRules, asLabel, asWritten, namedIn } from "./mentions.js";
import { holdersOf } from "./owners.js";
import type { LspProvider } from "./provider.js";

export interface ImportQuestion {
  readonly provider: LspProvider;
  readonly description: LspDescription;
  readonly owner: Label;
  readonly file: string;
  /** Whether a package has a path in its import root. False for one that has never been fetched. */
  packageHas(ecosystem: string, name: string, path: string): boolean;
  /** The labels of the packages that their hubs know to install a path. */
  packagesHolding(ecosystem: string, path: string): GraphKey<readonly string[]>;
}

export interface Standing {
  readonly status: "declared" | "transitive" | "undeclared" | "unknown";
  readonly labels: readonly string[];
}

const MOST_LABELS = 5;

const offerIndexes = new WeakMap<readonly TargetOffer[], ReadonlyMap<string, readonly string[]>>();

/** The labels that offer each module, each prefix as `*PREFIX`, and each file as `//PATH`. */
function indexOf(offers: readonly TargetOffer[]): ReadonlyMap<string, readonly string[]> {
  const known = offerIndexes.get(offers);
  if (known) return known;
  const index = new Map<string, string[]>();
  for (const { label, modules, prefixes, files } of offers)
    for (const name of [
      ...modules,
      ...prefixes.flatMap((one) => [one, `*${one}`]),
      ...files.map((path) => `//${path}`),
    ])
      index.set(name, [...(index.get(name) ?? []), label]);
  offerIndexes.set(offers, index);
  return index;
}

const isLibrary = ({ rule: { definition } }: RuleTarget): boolean => !["binary", "test"].includes(definition.kind);

function describeLibrary(target: RuleTarget): Value {
  const { label, attributes } = target;
  const srcs = namedIn(target, "srcs").flatMap((written) => asLabel(written, label.package) ?? []);
  const attr = builtin("attr", ["name"], ([name]) => attributes.get(toText(name, "`name`")) ?? null);
  const paths = new List(srcs.map((file) => file.package.file(file.name)));
  return struct({ label: label.text, package: label.package.path, srcs: paths, attr }, "library");
}

/** The `ctx` of `find_import`. */
function contextFor(scope: GraphScope, question: ImportQuestion): Value {
  const { provider, description, file } = question;
  const { ecosystem } = provider;
  const index = indexOf(description.offers);
  const withPath = (name: string, nothing: Value, read: (path: string) => Value): Value =>
    builtin(name, ["path"], ([given]) => {
      const path = toText(given, "`path`");
      return pathProblem(path) || isWithin(path, ".rbs") ? nothing : read(path);
    });
  const libraries = (test: (target: RuleTarget) => boolean): Value => {
    const fitting = scope.need(allRules(undefined)).filter((one) => one.rule.definition.ecosystem === ecosystem);
    return new List(fitting.filter((one) => isLibrary(one) && test(one)).map(describeLibrary));
  };
  const packages = (): Value[] => {
    const hubs = scope.need(workspaceHubs(undefined)).filter((hub) => hub.ecosystem === ecosystem);
    return scope.needSettled(hubs.map(({ name }) => scope.context.hub(name))).flatMap((contents, position) =>
      (contents.ok ? contents.value.packages : []).map((name) => {
        const has = withPath("has", false, (path) => question.packageHas(ecosystem!, name, path));
        return struct({ hub: hubs[position]!.name, name, has }, "package");
      }),
    );
  };
  return struct(
    {
      file,
      data: description.data,
      offering: builtin("offering", ["module", "*", "prefix?"], ([name, prefix]) => {
        const mark = toFlag(prefix, "`prefix`") ? "*" : "";
        return new List([...(index.get(mark + toText(name, "`module`")) ?? [])]);
      }),
      holding: withPath("holding", new List([]), (path) => {
        const offered = index.get(`//${path}`);
        if (offered) return new List([...offered]);
        if (!exists(scope, path)) return new List([]);
        const holders = holdersOf(scope, { path, ecosystem }).filter(({ rule }) => rule.definition.kind !== "test");
        return new List((holders.some(isLibrary) ? holders.filter(isLibrary) : holders).map(({ label }) => label.text));
      }),
      libraries: builtin("libraries", ["*", "with_attr?"], ([attribute]) => {
        const name = toOptionalText(attribute, "`with_attr`");
        return libraries(({ attributes }) => name === undefined || attributes.has(name));
      }),
      packages: builtin("packages", [], () => new List(packages())),
      packages_holding: withPath("packages_holding", new List([]), (path) => {
        return new List(ecosystem === undefined ? [] : [...scope.need(question.packagesHolding(ecosystem, path))]);
      }),
      read: withPath("read", null, (path) => readText(scope, "", path) ?? null),
    },
    "ctx",
  );
}

/** Whether a file is on disk, or is the output of a rule. */
function exists(scope: GraphScope, path: string): boolean {
  if (entryAt(scope, "", path)?.kind === "file") return true;
  const [found] = scope.needSettled([targetOf(ownerLabel(scope, "", path))]);
  return found?.ok === true && found.value?.kind === "output";
}

function judge(scope: GraphScope, { description, owner }: ImportQuestion, texts: readonly string[]): Standing {
  const meaning = (text: string): Label | string => asLabel(text, owner.package) ?? text;
  const found = [...new Set(texts.map(meaning))];
  const offered = description.offers.filter(({ label }) => found.includes(meaning(label)));
  if (found.includes(owner) || offered.some(({ relation }) => relation !== "transitive"))
    return { status: "declared", labels: [] };
  const isHidden = (label: Label | string): boolean => {
    if (typeof label === "string" || label.package.repository !== "") return false;
    const [target] = scope.needSettled([targetOf(label)]);
    return !target?.ok || !target.value || visibilityBreach(scope, target.value, owner) !== undefined;
  };
  const best = offered.length > 0 ? [...new Set(offered.map(({ label }) => meaning(label)))] : found;
  const labels = [...best.filter((label) => !isHidden(label)), ...best.filter(isHidden)]
    .slice(0, MOST_LABELS)
    .map((label) => (typeof label === "string" ? label : asWritten(label, owner.package)));
  return { status: offered.length > 0 ? "transitive" : labels.length > 0 ? "undeclared" : "unknown", labels };
}

/** Undefined if the provider has no `find_import`. */
export async function checkImports(
  scope: GraphScope,
  question: ImportQuestion,
  names: readonly string[],
): Promise<Standing[] | undefined> {
  const { findImport } = question.provider;
  if (!findImport) return undefined;
  const ctx = contextFor(scope, question);
  const check = (name: string): Standing => {
    const answer = evaluate({ scope }, (thread) => thread.call(findImport, [ctx, name]));
    if (answer === true) return { status: "declared", labels: [] };
    return judge(scope, question, toTexts(answer, "what `find_import` returns"));
  };
  return Promise.all(names.map(async (name) => scope.retrying(() => check(name))));
}
