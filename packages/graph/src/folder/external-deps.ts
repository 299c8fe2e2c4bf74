import { RbsError } from "@rbs/base";
import { List, namespace, type Value } from "@rbs/dsl";
import { AnalysedTarget } from "../analysis/analysed-target.js";
import { analysisOf } from "../analysis/analysis.js";
import { configuredClosure, EXTERNAL_FOLDER, type ExternalPackage, externalClosure } from "../analysis/externals.js";
import { contextFunction, type RuleContext } from "../analysis/rule-context.js";
import { ANY_HUB, Label, parseLabel } from "../label.js";
import { preludeTable } from "../loading/library.js";
import {
  canonicalLabel,
  ecosystemOf,
  externalLabels,
  findExternal,
  needExternal,
  workspaceHubs,
} from "../loading/repository-names.js";
import { placed } from "../steps/step.js";
import { type Argument, toFlag, toItems, toOptionalText, toText } from "../values/convert.js";
import type { File } from "../values/file.js";
import { writablePath } from "./paths.js";

function ecosystemMeant({ scope, target }: RuleContext, language: Argument): string | undefined {
  const typed = toOptionalText(language, "the ecosystem");
  return typed === undefined
    ? ecosystemOf(scope, target.rule.definition)
    : (preludeTable(scope, "TOOL_ALIASES")[typed] ?? typed);
}

/** The package that a name or label means, first, and all that it needs. Nothing if there is none. */
function findClosure(context: RuleContext, given: Argument, language: Argument, required: boolean): ExternalPackage[] {
  const { scope, key } = context;
  const ecosystem = ecosystemMeant(context, language);
  const written =
    given instanceof AnalysedTarget
      ? given.label
      : given instanceof Label
        ? given
        : toText(given, "the package's name");
  const parsed =
    typeof written !== "string"
      ? written
      : /^(@[^/]*\/\/|@[^/]*$|:|\/\/)/.test(written)
        ? parseLabel(written, key.label.package)
        : undefined;
  const name = !parsed ? (written as string) : parsed.package.repository === ANY_HUB ? parsed.name : undefined;
  const label =
    name === undefined
      ? canonicalLabel(scope, parsed!)
      : (required ? needExternal : findExternal)(scope, name, ecosystem);
  const hub = scope.need(workspaceHubs(undefined)).find((one) => one.name === label?.package.repository);
  const isListed = label && hub && scope.need(scope.context.hub(hub.name)).packages.includes(label.package.path);
  if (!isListed && required) throw new RbsError("NO_SUCH_PACKAGE", `\`${label?.text}\` is not an external package`);
  return isListed ? use(context, configuredClosure(context, label, required)) : [];
}

function useClosure(context: RuleContext, hub: string, name: string): ExternalPackage[] {
  return use(
    context,
    externalClosure(context.scope, { hub, name, platform: context.key.configuration.values.platform }),
  );
}

function use(context: RuleContext, packages: ExternalPackage[]): ExternalPackage[] {
  context.externals.push(...packages);
  context.mentioned.push(...packages.flatMap(({ root, cacheDirectory }) => [...new Set([root, cacheDirectory])]));
  return packages;
}

/** Where a package's import root is. For a name that is no external package, a path at which nothing exists. */
export function externalPath(context: RuleContext, name: Argument, ecosystem: Argument): string {
  const [found] = findClosure(context, name, ecosystem, false);
  const nominal = (
    name instanceof AnalysedTarget ? name.label.name : name instanceof Label ? name.name : toText(name, "`name`")
  ).replace(/[^\w-]/g, "_");
  return (
    found?.root.path ??
    `${EXTERNAL_FOLDER}/${context.key.configuration.values.platform}/${toOptionalText(ecosystem, "`ecosystem`") ?? "any"}/${nominal}`
  );
}

/** One shared tree with the import roots of the packages laid together. */
export function mergedRoots({ plan }: RuleContext, packages: readonly ExternalPackage[], at: string): File {
  const inputs = packages.map(({ root }) => placed(root, ""));
  return plan.prepare([at], { operation: { kind: "share", output: at }, inputs, overlay: false }, true)[0]!;
}

export function externalDepsModule(): Value {
  return namespace("external_deps", {
    exists: contextFunction(
      "exists",
      ["name", "ecosystem?"],
      (context, [name, ecosystem]) => findClosure(context, name, ecosystem, false).length > 0,
    ),
    get: contextFunction(
      "get",
      ["name", "ecosystem?"],
      (context, [name, ecosystem]) => findClosure(context, name, ecosystem, true)[0] ?? null,
    ),
    closure: contextFunction(
      "closure",
      ["hub", "name"],
      (context, [hub, name]) => new List(useClosure(context, toText(hub, "`hub`"), toText(name, "`name`"))),
    ),
    targets: contextFunction(
      "targets",
      ["name", "ecosystem?", "exec?", "hub?"],
      (context, [name, language, exec, hub]) => {
        const { scope, key } = context;
        const configuration = toFlag(exec, "`exec`") ? key.configuration.exec : key.configuration;
        const only = hub === undefined || hub === null ? undefined : toText(hub, "`hub`");
        const names = name instanceof List ? toItems(name, "`name`") : [name];
        const ecosystem = ecosystemMeant(context, language);
        const labels = names.flatMap((one) => externalLabels(scope, toText(one, "`name`"), ecosystem, only));
        const results = scope.needSettled(labels.map((label) => analysisOf(configuration.key(label))));
        return new List(
          results.flatMap((result) => {
            if (result.ok) return [result.value];
            // The hub has it only in the locks of other configurations.
            if (result.error instanceof RbsError && result.error.code === "NOT_IN_LOCK") return [];
            throw result.error;
          }),
        );
      },
    ),
    copy: contextFunction(
      "copy",
      ["dependencies", "destination", "language?"],
      (context, [names, destination, language]) => {
        const isLocal = (name: Value): boolean =>
          name instanceof AnalysedTarget
            ? name.label.package.repository === ""
            : typeof name === "string" && /^(:|\/\/)/.test(name);
        const packages = toItems(names, "`dependencies`").flatMap((name) =>
          isLocal(name) ? [] : findClosure(context, name, language, true),
        );
        const at = writablePath(context, destination, "`destination`");
        context.plan.write(mergedRoots(context, packages, at), at);
        return at;
      },
    ),
  });
}
