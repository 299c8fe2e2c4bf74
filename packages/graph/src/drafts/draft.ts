import type { Value } from "@rbs/dsl";
import type { Key, Settled } from "@rbs/engine";
import type { GraphKey, GraphScope, Host } from "../host.js";
import { baseName, folderOf, type Label, PackageId } from "../label.js";
import { Declarations } from "../loading/declarations.js";
import { parseDisplayName } from "../loading/evaluation.js";
import { starlarkKindOf } from "../loading/file-names.js";
import type { FileKind } from "../loading/globals.js";
import { runFile } from "../loading/module.js";
import { PackageBuilder } from "../loading/package-builder.js";
import { type Package, packageOf } from "../loading/package.js";
import { targetOf } from "../loading/target.js";
import type { Rule } from "../values/rule.js";

/** A Starlark file as an editor has it, which may differ from the disk. Nothing made from it stays in the graph. */
export interface Draft {
  /** As messages name it. */
  readonly file: string;
  readonly text: string;
}

export interface Evaluated {
  /** Its globals, and the rules that `define_rule` gave it. */
  readonly values: ReadonlyMap<string, Value>;
  /** Reads the graph as if the draft were saved, as far as its own text and package go. */
  readonly scope: GraphScope;
  readonly package: Package | undefined;
}

export function kindOf({ file }: Draft): FileKind {
  return starlarkKindOf(baseName(file)) ?? "module";
}

export function packageIdOf({ file }: Draft): PackageId {
  const { repository, path } = parseDisplayName(file);
  return PackageId.of(repository, folderOf(path));
}

/** Runs a draft's top level. What a workspace file declares goes into `workspace`. */
export function evaluateDraft(saved: GraphScope, draft: Draft, workspace = new Declarations(undefined)): Evaluated {
  const [kind, id] = [kindOf(draft), packageIdOf(draft)];
  const { file, text: source } = draft;
  const scope = overlay(saved, draft, undefined);
  const builder = kind === "package" ? new PackageBuilder(scope, id) : undefined;
  const defined = new Map<string, Rule>();
  const globals = runFile(
    { scope, defined, quiet: true, ...(builder && { package: builder }), ...(kind === "workspace" && { workspace }) },
    { kind, file, source, package: id },
  );
  const loaded = builder && {
    id,
    file,
    source,
    targets: builder.targets,
    defaultVisibility: builder.defaults?.visibility,
  };
  return { values: new Map([...defined, ...globals]), scope: overlay(saved, draft, loaded), package: loaded };
}

function overlay(saved: GraphScope, draft: Draft, own: Package | undefined): GraphScope {
  const textKey = saved.context.text(draft.file);
  const replaced = (key: Key<unknown, Host>): { value: unknown } | undefined => {
    const { definition, argument } = key;
    if (definition === textKey.definition && argument === textKey.argument) return { value: draft.text };
    if (own && definition === packageOf.definition && argument === own.id) return { value: own };
    if (own && definition === targetOf.definition && (argument as Label).package === own.id)
      return { value: definition.compute(scope, argument) };
    return undefined;
  };
  const need = <Result>(key: GraphKey<Result>): Result => {
    const found = replaced(key);
    return found ? (found.value as Result) : saved.need(key);
  };
  const scope: GraphScope = {
    context: saved.context,
    key: saved.key,
    need,
    needAll: (keys) => keys.map(need),
    needSettled: <Result>(keys: readonly GraphKey<Result>[]) =>
      keys.map((key): Settled<Result> => {
        const found = replaced(key);
        return found ? { ok: true, value: found.value as Result } : saved.needSettled([key])[0]!;
      }),
    get: (key) => saved.get(key),
    all: (keys) => saved.all(keys),
    allSettled: (keys) => saved.allSettled(keys),
    suspend: (work) => saved.suspend(work),
    retrying: (attempt) => saved.retrying(attempt),
    volatile: () => saved.volatile(),
  };
  return scope;
}
