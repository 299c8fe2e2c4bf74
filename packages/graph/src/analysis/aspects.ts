import { didYouMean, type Location, RbsError } from "@rbs/base";
import type { Value } from "@rbs/dsl";
import type { AspectId } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { ROOT_PACKAGE } from "../label.js";
import { moduleLabel, moduleOf } from "../loading/module.js";
import { OUTPUT_GROUP_INFO } from "../values/core-providers.js";
import { Depset } from "../values/depset.js";
import { Info } from "../values/provider.js";
import { Aspect } from "../values/rule.js";
import { AnalysedTarget } from "./analysed-target.js";

export function aspectIdOf({ id }: Aspect, location?: Location): AspectId {
  if (id) return id;
  throw new RbsError("UNNAMED_ASPECT", "an aspect must be a global of a file that is loaded", {
    location,
    hint: "write `my_aspect = aspect(...)` in a .rbs file",
  });
}

/** The aspect, after those that it requires. `valueOf` reads an attribute of the target that asks for it. */
export function aspectIdsOf(aspect: Aspect, valueOf: (name: string) => Value | undefined): AspectId[] {
  const { attributes, requires } = aspect.definition;
  const given = [...attributes].flatMap(([name, attribute]) => {
    const value = name.startsWith("_") || attribute.holdsLabels ? undefined : valueOf(name);
    const isPlain = typeof value === "string" || typeof value === "number" || typeof value === "boolean";
    if (!isPlain) return [];
    attribute.accept(value, ROOT_PACKAGE, `\`${name}\`, which goes to aspect ${aspectIdOf(aspect).name},`);
    return [[name, value] as const];
  });
  const id = given.length === 0 ? aspectIdOf(aspect) : { ...aspectIdOf(aspect), parameters: Object.fromEntries(given) };
  return [...requires.flatMap((required) => aspectIdsOf(required, valueOf)), id];
}

export function loadAspect(scope: GraphScope, { module, name }: AspectId): Aspect {
  const { exports } = scope.need(moduleOf(module));
  const aspect = exports.get(name);
  if (aspect instanceof Aspect) return aspect;
  const known = [...exports].filter(([, value]) => value instanceof Aspect).map(([other]) => other);
  throw new RbsError("NO_SUCH_ASPECT", `\`${module.text}\` has no aspect \`${name}\``, {
    hint: didYouMean(name, known),
  });
}

/** Reads `<file>%<name>`, as `--aspects` takes it. */
export function findAspect(scope: GraphScope, text: string): AspectId {
  const [, file, name] = /^(.+)%(\w+)$/.exec(text) ?? [];
  if (!file || !name)
    throw new RbsError("NO_SUCH_ASPECT", `\`${text}\` names no aspect`, {
      hint: "write it as `//path:file.rbs%aspect_name`",
    });
  const label = /^[/@:]/.test(file) ? file : `//${file}`;
  return aspectIdOf(loadAspect(scope, { module: moduleLabel({ scope }, label, ROOT_PACKAGE), name }));
}

/** A target as seen through aspects: the first item is the target, and each other what one aspect added to it. */
export function withAspects([base, ...added]: readonly AnalysedTarget[]): AnalysedTarget {
  if (added.length === 0) return base!;
  const providers = new Map(base!.providers);
  for (const [id, info] of added.flatMap((result) => [...result.providers])) {
    const present = providers.get(id);
    if (present && present !== info && id !== OUTPUT_GROUP_INFO.id) {
      throw new RbsError(
        "DUPLICATE_PROVIDER",
        `\`${base!.label.text}\` gets ${info.provider.name} from an aspect, but has it already`,
      );
    }
    providers.set(id, present && present !== info ? uniteGroups(present, info) : info);
  }
  const { label, defaults, steps, outputs, folder, externals, launch, incompatible } = base!;
  return new AnalysedTarget(label, { defaults, steps, outputs, folder, externals, launch, incompatible, providers });
}

function uniteGroups(a: Info, b: Info): Info {
  const groups = new Map<string, Value>(a.fields);
  for (const [name, files] of b.fields)
    groups.set(name, new Depset([], [(groups.get(name) ?? Depset.empty) as Depset, files as Depset]));
  return new Info(OUTPUT_GROUP_INFO, groups);
}
