import { type Location, parsePlatform, RbsError } from "@rbs/base";
import { builtin, type Callable, type Kwargs, type Thread, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { pathProblem } from "../label.js";
import { type Argument, toFunction, toOptionalText, toText, toTexts } from "../values/convert.js";
import type { Rule, Workspacewide } from "../values/rule.js";
import { locateSite, userCallSite } from "./blame.js";
import { evaluationOf } from "./evaluation.js";
import { defineRule } from "./rule-functions.js";
import { declarationOf, workspaceRules } from "./workspace-file.js";
import { packagesFunction } from "./workspace-functions.js";

/** A user's way to fetch the packages of an ecosystem. Calling its name in the workspace file declares a hub of them. */
export class Resolver implements Workspacewide {
  readonly name: string;
  readonly ecosystem: string;
  readonly implementation: Callable;
  /** The folders of a package that hold what is imported, in order of precedence. None means its top. */
  readonly libraryDirs: readonly string[];
  /** The endings of the files that stand for a package. */
  readonly fileExtensions: readonly string[];
  /** A package's folder below `.rbs/external-deps`, with `{package}` and `{version}` to fill in. */
  readonly cacheStructure: string;
  readonly location: Location;

  constructor([name, ecosystem, implementation, folders, endings, structure]: Argument[], location: Location) {
    this.name = toText(name, "`name`");
    this.ecosystem = toText(ecosystem, "`ecosystem`");
    if (!/^\w[\w.+-]*$/.test(this.ecosystem))
      throw invalid(`\`${this.ecosystem}\` cannot be an ecosystem's name`, "use letters, digits, `_`, `-` and `.`");
    this.implementation = toFunction(implementation, "`implementation`");
    this.libraryDirs = toTexts(folders, "`library_dirs`").map(checkedFolder);
    this.fileExtensions = toTexts(endings, "`file_extensions`");
    this.cacheStructure = checkedStructure(
      toOptionalText(structure, "`cache_structure`") ?? `${this.ecosystem}/{package}/{version}`,
    );
    this.location = location;
  }

  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value {
    return packagesFunction(this.name, this.ecosystem).call(thread, args, kwargs);
  }

  reachedByPackage(scope: GraphScope): void {
    if (scope.need(workspaceRules(undefined)).has(this.name)) return;
    scope.context.warn(`the resolver \`${this.name}\` is not used: load \`${this.location.file}\` in WORKSPACE.rbs`);
  }
}

function invalid(message: string, hint: string): RbsError {
  return new RbsError("INVALID_ARGUMENT", message, { hint });
}

function checkedFolder(text: string): string {
  const path = text.replace(/^\.(\/|$)|\/$/g, "");
  const problem = path === "" ? undefined : pathProblem(path);
  if (problem) throw invalid(`\`${text}\` cannot be in \`library_dirs\`: ${problem}`, "name a folder of `cache_dir`");
  return path;
}

function checkedStructure(text: string): string {
  const unknown = /\{(?!package\}|version\})[^}]*\}?/.exec(text)?.[0];
  const problem =
    pathProblem(text) ??
    (unknown && `\`${unknown}\` is not filled in`) ??
    (text.includes("{package}") ? undefined : "it lacks `{package}`") ??
    (parsePlatform(text.split("/")[0]!) && "a folder named after a platform holds the links to import roots");
  if (!problem) return text;
  throw invalid(`\`cache_structure\` cannot be \`${text}\`: ${problem}`, 'write it like "lua/{package}/{version}"');
}

const PARAMETERS = ["name", "ecosystem", "implementation", "library_dirs?", "file_extensions?", "cache_structure?"];

/** It is kept among a file's rules, and so reaches the workspace file through any `load`, as they do. */
export function defineResolverFunction(): Value {
  return builtin("define_external_dep_resolver", PARAMETERS, (values, thread): Rule => {
    if (evaluationOf(thread).package) {
      throw new RbsError("WRONG_PHASE", "a resolver serves the whole workspace, so a BUILD file cannot define one", {
        hint: "move it to WORKSPACE.rbs, or to a file that it loads",
      });
    }
    const resolver = new Resolver(values, userCallSite(thread));
    return defineRule([resolver.name], thread, resolver);
  });
}

/** The resolver that fetches a hub's packages in place of RBS's own code, if there is one. */
export const resolverOf = defineKey({
  name: "resolver",
  compute(scope: GraphScope, hub: string): Resolver | undefined {
    const declaration = scope.need(declarationOf(hub));
    if (declaration?.kind !== "hub") return undefined;
    const [first, second] = [...scope.need(workspaceRules(undefined)).values()]
      .map(({ workspacewide }) => workspacewide)
      .filter((found) => found instanceof Resolver)
      .filter(({ name, ecosystem }) => ecosystem === declaration.ecosystem && name === (declaration.resolver ?? name));
    if (!first || !second) return first;
    throw new RbsError(
      "AMBIGUOUS_RESOLVER",
      `both \`${first.name}\` and \`${second.name}\` are resolvers for the ${declaration.ecosystem} packages of \`@${hub}\``,
      { location: locateSite(scope, second.location), hint: "keep one of them" },
    );
  },
});
