import { defineKey } from "@rbs/engine";
import {
  buildForEditor,
  type Built,
  descriptionOfScope,
  type GraphScope,
  same,
  type ScopeDescription,
  type ScopeSubject,
  serverOfLanguage,
  type ServerProgram,
  subjectId,
  wordsOf,
} from "@rbs/graph/internal";
import { packagesHolding } from "../keys/hubs.js";

/** What was made for one description, or for one server. */
export interface BuiltFor<What> extends Built {
  readonly what: What;
}

const isAsGood = <What>(a: BuiltFor<What>, b: BuiltFor<What>): boolean =>
  a.what === b.what && a.errors.length + b.errors.length === 0 && same(a.places, b.places);

/** A target's generated sources, which a scope can do without for a while. */
export const sourcesOfScope = defineKey({
  name: "generated sources",
  id: subjectId,
  equals: isAsGood<ScopeDescription>,
  async compute(scope: GraphScope, subject: ScopeSubject): Promise<BuiltFor<ScopeDescription>> {
    const what = scope.need(descriptionOfScope(subject));
    return { what, ...(await buildForEditor(scope, [...what.view.values(), ...what.sources])) };
  },
});

/** What a scope's variables name, without which its server cannot start. */
export const variablesOfScope = defineKey({
  name: "scope variables",
  id: subjectId,
  equals: isAsGood<ScopeDescription>,
  async compute(scope: GraphScope, subject: ScopeSubject): Promise<BuiltFor<ScopeDescription>> {
    const what = scope.need(descriptionOfScope(subject));
    return { what, ...(await buildForEditor(scope, wordsOf(what))) };
  },
});

export const builtServer = defineKey({
  name: "built server",
  equals: isAsGood<ServerProgram>,
  async compute(scope: GraphScope, language: string): Promise<BuiltFor<ServerProgram>> {
    const what = scope.need(serverOfLanguage(language));
    const named = what.command.filter((word) => typeof word !== "string");
    return { what, ...(await buildForEditor(scope, [...what.files, ...named])) };
  },
});

export const holdersOfPath = defineKey({
  name: "packages holding",
  id: ([ecosystem, path]: readonly [string, string]) => `${ecosystem} ${path}`,
  equals: same,
  compute: (scope: GraphScope, [ecosystem, path]: readonly [string, string]) => packagesHolding(scope, ecosystem, path),
});
