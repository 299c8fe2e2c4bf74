/** The import paths of a target: what its provider's `resolve_paths` says, or else those of all that it depends on. */
import { posix } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { builtin, type Callable, compile, List, type Thread, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import { Attributes, type Dependency } from "../analysis/attributes.js";
import type { ExternalPackage } from "../analysis/externals.js";
import { TargetKey } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { locateSite } from "../loading/blame.js";
import { evaluate } from "../loading/evaluation.js";
import { workspaceHubs } from "../loading/repository-names.js";
import { diskPath } from "../loading/sources.js";
import { needTarget } from "../loading/target.js";
import { struct, toFunction, toItems, toText, wrongType } from "../values/convert.js";
import type { File } from "../values/file.js";
import { same } from "../values/same.js";
import { asLabel, asWritten } from "./mentions.js";
import { inResolvePaths, type LspProvider, RESOLVE_PATHS } from "./provider.js";

interface Dep {
  readonly written: string;
  /** Absent for an external package, which `externals` covers. */
  readonly key: TargetKey | undefined;
  /** Its own first. None for a package that is not for this platform. */
  readonly externals: readonly ExternalPackage[];
}

interface Parts {
  readonly kind: string;
  readonly srcs: readonly File[];
  readonly deps: readonly Dep[];
  /** Where others find its files. */
  readonly path: string;
}

function depOf(scope: GraphScope, user: TargetKey, { written, target, configuration }: Dependency): Dep {
  const { label } = target;
  const isExternal = scope.need(workspaceHubs(undefined)).some(({ name }) => name === label.package.repository);
  const all = isExternal ? (target.externals.toArray() as readonly ExternalPackage[]) : [];
  const isOwn = ({ fetched }: ExternalPackage): boolean => `${label.package.path}/`.startsWith(`${fetched.name}/`);
  const own = target.externals.direct.length > 0 ? target.externals.direct[0] : all.findLast(isOwn);
  return {
    written: typeof written === "string" ? written : asWritten(written, user.label.package),
    key: isExternal ? undefined : configuration.key(label),
    externals: [...all.filter((one) => one === own), ...all.filter((one) => one !== own)],
  };
}

/** It analyses the target's dependencies, and not the target. */
const partsOf = defineKey({
  name: "editor parts",
  equals: same,
  compute(scope: GraphScope, key: TargetKey): Parts {
    const target = needTarget(scope, key.label);
    const { repository, path: folder } = key.label.package;
    const home = (diskPath(scope, repository, folder) ?? folder) || ".";
    if (target.kind !== "rule") return { kind: "", srcs: [], deps: [], path: home };
    const { attributes: schemas } = target.rule.definition;
    const attributes = new Attributes(scope, { target, configuration: key.configuration, schemas });
    const srcs = schemas.has("srcs") ? attributes.files("srcs") : [];
    const deps = attributes.dependencies.filter(({ attribute }) => attribute === "deps");
    const [first] = srcs;
    const isGenerated = first !== undefined && srcs.every(({ origin }) => origin instanceof TargetKey);
    return {
      kind: target.rule.name,
      srcs,
      deps: deps.map((dep) => depOf(scope, key, dep)),
      path: isGenerated ? (first.origin as TargetKey).directory : home,
    };
  },
});

export interface ImportPaths {
  /** Relative to the workspace root, or absolute. */
  readonly paths: readonly string[];
  readonly srcs: readonly File[];
  /** The sources and external packages of all that it depends on. */
  readonly below: readonly File[];
}

/** `root` is the workspace's absolute path. */
export function importPaths(scope: GraphScope, provider: LspProvider, key: TargetKey, root: string): ImportPaths {
  const own = scope.need(partsOf(key));
  const pathOf = (dep: Dep): string | undefined =>
    dep.key ? scope.need(partsOf(dep.key)).path : dep.externals[0]?.root.path;
  const all: Dep[] = [];
  const seen = new Set<TargetKey>();
  const below = new Set<File>();
  for (let level = own.deps; level.length > 0; ) {
    for (const dep of level) all.push(dep);
    const keys = level.flatMap((dep) => (dep.key && seen.size !== seen.add(dep.key).size ? [dep.key] : []));
    const parts = scope.needAll(keys.map((next) => partsOf(next)));
    for (const file of parts.flatMap(({ srcs }) => srcs)) below.add(file);
    level = parts.flatMap(({ deps }) => deps);
  }
  const externals = [...new Set(all.flatMap((dep) => dep.externals.map((one) => one.root)))];
  const paths = provider.resolvePaths
    ? resolvePaths(scope, provider, contextFor({ key, own, all, root, pathOf }))
    : [...all.flatMap((dep) => pathOf(dep) ?? []), ...externals.map(({ path }) => path)];
  const tidy = (path: string): string => {
    const whole = posix.resolve(root, path);
    return `${whole}/`.startsWith(`${root}/`) ? whole.slice(root.length + 1) || "." : whole;
  };
  return { paths: [...new Set(paths.map(tidy))], srcs: own.srcs, below: [...below, ...externals] };
}

interface Subject {
  readonly key: TargetKey;
  readonly own: Parts;
  readonly all: readonly Dep[];
  readonly root: string;
  pathOf(this: void, dep: Dep): string | undefined;
}

/** The `ctx` of `resolve`. */
function contextFor({ key: { label, configuration }, own, all, root, pathOf }: Subject): Value {
  const named = new Map<string, Dep>(own.deps.map((dep) => [dep.written, dep]));
  for (const dep of all.slice(own.deps.length)) {
    const text = dep.key ? asWritten(dep.key.label, label.package) : dep.written;
    if (!named.has(text)) named.set(text, dep);
  }
  const getDepPath = builtin("get_dep_path", ["dep"], ([given]) => {
    const text = toText(given, "`dep`");
    const meant = asLabel(text, label.package);
    const dep = named.get(text) ?? all.find((one) => one.key !== undefined && one.key.label === meant);
    if (!dep) {
      throw new RbsError("NO_SUCH_TARGET", `\`${text}\` is not a dependency of \`${label.text}\``, {
        hint: didYouMean(text, named.keys()) ?? "give an item of `ctx.target.deps`",
      });
    }
    const path = pathOf(dep);
    return path === undefined ? null : posix.resolve(root, path);
  });
  const target = {
    name: label.name,
    package: label.package.text,
    label: label.text,
    kind: own.kind,
    deps: new List(own.deps.map(({ written }) => written)),
    transitive_deps: new List([...named.keys()]),
    srcs: new List(own.srcs.map(({ path }) => path)),
  };
  const { platform } = configuration.values;
  return struct({ target: struct(target, "target"), workspace: root, platform, get_dep_path: getDepPath }, "ctx");
}

function resolveFunction(thread: Thread, text: string): Callable {
  const load = (): never => {
    throw new RbsError("UNSUPPORTED", "it cannot `load`", { hint: "pass a function in place of the text" });
  };
  const found = compile(text, { file: RESOLVE_PATHS }).execute(thread, { load }).get("resolve");
  if (found === undefined)
    throw new RbsError("UNDEFINED_NAME", "it defines no `resolve`", { hint: "write `def resolve(ctx):`" });
  return toFunction(found, "`resolve`");
}

function resolvePaths(scope: GraphScope, { resolvePaths: given, location }: LspProvider, ctx: Value): string[] {
  try {
    return evaluate({ scope }, (thread) => {
      const result = thread.call(typeof given === "string" ? resolveFunction(thread, given) : given!, [ctx]);
      const what = "what `resolve` returns";
      if (result === null) throw wrongType(what, "a list of strings", result);
      const paths = toItems(result, what, "a list of strings").filter((item) => item !== null);
      return paths.map((path) => toText(path, `each item of ${what}`));
    });
  } catch (error) {
    if (!(error instanceof RbsError) || (error.location && error.location.file !== RESOLVE_PATHS)) throw error;
    throw inResolvePaths(error).with({ location: locateSite(scope, location, "resolve_paths") });
  }
}
