import type { Provider } from "../../gen/ecosystem.js";
import { artifactOf, isCompiledAgainst, nameable } from "./class-path.js";
import type { Model } from "./model.js";
import { libraryOf, type Planned } from "./plan.js";
import type { SourceSet } from "./sources.js";

/** What comes with Kotlin's compiler. */
const WITH_KOTLIN = /^(?:kotlin(?!\.test\b)|org\.jetbrains\.annotations|org\.intellij\.lang)\./;

/** Tells where imports lead. Most need nothing, since the POM's dependencies are declared anyway. */
export class Providers {
  readonly #classes = new Map<string, Set<SourceSet>>();
  readonly #packages = new Map<string, Set<SourceSet>>();
  readonly #jars = new Map<string, Set<string>>();
  readonly #jdk: ReadonlySet<string>;
  readonly #answers = new Map<string, Provider[]>();
  readonly #nameable = new Map<SourceSet, Set<string>>();

  constructor(
    private readonly model: Model,
    private readonly plans: readonly Planned[],
    private readonly jdk: number,
  ) {
    const add = <Item>(index: Map<string, Set<Item>>, name: string, item: Item): void =>
      void index.set(name, (index.get(name) ?? new Set<Item>()).add(item));
    for (const set of plans.flatMap(({ main, test }) => [main, test])) {
      for (const facts of set.files.values()) {
        add(this.#packages, facts.package, set);
        for (const type of facts.types) add(this.#classes, `${facts.package}.${type}`, set);
      }
    }
    for (const [jar, { packages = [] }] of Object.entries(model.jars))
      for (const name of packages) add(this.#jars, name, jar.slice(0, jar.lastIndexOf(":")));
    this.#jdk = new Set(model.jdkPackages);
  }

  of(name: string, plan: Planned, set: SourceSet): Provider[] {
    const key = `${set.id} ${name}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.#find(name, plan, set));
    return this.#answers.get(key)!;
  }

  #find(name: string, plan: Planned, set: SourceSet): Provider[] {
    const parts = name.split(".");
    const capital = parts.findIndex((part) => /^\p{Lu}/u.test(part));
    const prefix = (length: number): string => parts.slice(0, length).join(".");
    const packages = [...new Set([prefix(capital > 0 ? capital : -1), prefix(-1)])];
    const isClass = (one: string): boolean => this.#classes.has(one);
    const exact = [...(this.#classes.get(parts.map((_, index) => prefix(index + 1)).find(isClass) ?? "") ?? [])];
    const inPackage = packages.flatMap((one) => [...(this.#packages.get(one) ?? [])]);
    const owners = exact.length > 0 ? exact : inPackage.filter((one) => one.hasKotlin || capital < 0);
    if (owners.some((one) => one === set || one === plan.main)) return [];

    const members = [...plan.classPath.members.values()].filter(({ scope }) => isCompiledAgainst(scope, set.side));
    const nodeOf = ({ id }: SourceSet) => members.find((node) => node.module && libraryOf(node) === id);
    const visible = owners.filter(nodeOf);
    const targets = (sets: readonly SourceSet[]): Provider[] => sets.map(({ id }) => ({ kind: "target", id }));
    if (visible.length > 1 && exact.length > 1) return [{ kind: "ambiguous", candidates: targets(visible) }];
    if (!this.#nameable.has(set)) this.#nameable.set(set, nameable(plan.classPath, set.side));
    const declared = this.#nameable.get(set)!;
    if (visible.length > 0) return targets(visible.filter((one) => !declared.has(nodeOf(one)!.key)));

    if (this.#isBuiltIn(name, packages, set)) return [];
    const holds = (key: string): boolean => packages.some((one) => this.#jars.get(one)?.has(key));
    const jars = members.filter(({ key }) => holds(key));
    const hidden = jars.filter(({ key }) => !declared.has(key));
    if (jars.length > 0) return hidden.map(({ key }) => ({ kind: "label", label: plan.hub.labelOf(key) }));

    const others = [...new Set(owners)].filter(({ side }) => side === "main");
    if (others.length > 1) return [{ kind: "ambiguous", candidates: targets(others) }];
    if (others.length === 1) return targets(others);
    const near = this.plans.filter((other) => other === plan || nodeOf(other.main));
    const mayBeMade = near.some(
      (other) =>
        other.generates && [other.main, other.test].some((one) => inPackage.includes(one) || one.templates.length > 0),
    );
    const isUnread = members.some(
      ({ key, version, module }) => !module && !key.includes(":pom") && !this.model.jars[`${key}:${version}`]?.packages,
    );
    if (mayBeMade || isUnread) return [];
    const narrower = [...plan.classPath.members.values()].find(({ key }) => holds(key));
    const hint = narrower
      ? `\`${artifactOf(narrower.key)}\` has it, but with the scope \`${narrower.scope}\`: widen that in ${plan.module.path}`
      : `add the dependency that has it to ${plan.module.path}, as \`rbs add GROUP:ARTIFACT\` does`;
    return [{ kind: "missing", hint }];
  }

  #isBuiltIn(name: string, packages: readonly string[], set: SourceSet): boolean {
    if (name.startsWith("java.") || packages.some((one) => this.#jdk.has(one))) return true;
    if (set.hasKotlin && WITH_KOTLIN.test(name) && !/^kotlin\.reflect\.(?:full|jvm)\./.test(name)) return true;
    // The packages that are known are those of one JDK, and others have more.
    const isElsewhere = packages.some((one) => this.#jars.has(one));
    return !isElsewhere && (this.jdk < 11 ? /^(?:javax|sun|com\.sun|jdk|org\.omg)\./ : /^jdk\./).test(name);
  }
}
