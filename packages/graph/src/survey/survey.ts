import { formatLocation, type Location, RbsError } from "@rbs/base";
import { List } from "@rbs/dsl";
import { possibleEdges } from "../analysis/edges.js";
import type { Configuration } from "../configuration.js";
import type { GraphScope, Plain } from "../host.js";
import { compareLabels, type Label } from "../label.js";
import { blame } from "../loading/blame.js";
import { displayName } from "../loading/evaluation.js";
import { packageOf } from "../loading/package.js";
import { needTarget, type RuleTarget, type Target } from "../loading/target.js";
import { isTestSuite, withoutSuites } from "../loading/test-suites.js";
import { visibilityBreach } from "../loading/visibility.js";
import type { Pattern } from "../pattern.js";
import { attributeTexts, configured, labelsOfAttribute, plainAttributes } from "./attribute-values.js";
import { matchPatterns } from "./matching.js";
import { findOwners } from "./owners.js";
import { allTargetsOf, dependenciesOf, edgesOfPackage } from "./package-edges.js";
import { Reader } from "./reader.js";

export interface SurveyOptions {
  /** Decides each `select`. Without it, all branches count. */
  readonly configuration: Configuration | undefined;
  /** Whether the defaults of attributes give edges. */
  readonly implicitDeps: boolean;
  /** Leave out what fails, and collect the errors. */
  readonly keepGoing: boolean;
  /** Whether an edge may be followed into another repository. If not, it ends at an `unfetched target`. */
  mayEnter(repository: string): Promise<boolean>;
}

export interface TargetDetails {
  readonly location: string | undefined;
  readonly attributes: Readonly<Record<string, Plain>>;
  readonly deps: readonly string[];
}

const NOTHING: readonly Label[] = [];
const KINDS = { source: "source file", output: "generated file" } as const;

/** Answers one query's questions about targets as they are declared. It runs no rule but those of conditions. */
export class Survey {
  private readonly scope: GraphScope;
  private readonly options: SurveyOptions;
  private readonly reader: Reader;
  /** Every label that it has come to. Undefined in a repository that it may not enter. */
  private readonly targets = new Map<Label, Target | undefined>();
  private readonly edges = new Map<Label, readonly Label[]>();
  private readonly entered = new Map<string, boolean>([["", true]]);

  constructor(scope: GraphScope, options: SurveyOptions) {
    this.scope = scope;
    this.options = options;
    this.reader = new Reader(scope, options.keepGoing);
  }

  /** What failed while it kept going. */
  get errors(): unknown[] {
    return [...this.reader.errors];
  }

  /** The name of the target's rule, or two words for what is no rule. */
  kindOf(label: Label): string {
    const target = this.targets.get(label);
    return !target ? "unfetched target" : target.kind === "rule" ? target.rule.name : KINDS[target.kind];
  }

  async match(patterns: readonly Pattern[]): Promise<Label[]> {
    return this.remember(await matchPatterns(this.reader, patterns));
  }

  async dependencies(labels: readonly Label[]): Promise<(readonly Label[])[]> {
    return this.follow(labels, await this.edgesOf(labels));
  }

  async named(labels: readonly Label[], attribute: string): Promise<Label[]> {
    const lists = await this.eachRule(labels, (target) => labelsOfAttribute(this.scope, target, attribute));
    return (await this.follow(labels, lists)).flat();
  }

  attribute(labels: readonly Label[], name: string): Promise<(readonly string[])[]> {
    return this.eachRule(labels, (target) => attributeTexts(this.scope, target, name));
  }

  async packages(labels: readonly Label[]): Promise<Label[][]> {
    const ids = new Set(labels.filter((label) => this.targets.get(label)).map((label) => label.package));
    const members = await this.reader.each([...ids], (id) => allTargetsOf(this.scope, id));
    return members.map((targets = []) => this.remember(targets));
  }

  /** The tests among the targets and in their suites. An alias in a suite stands for its target. */
  async tests(labels: readonly Label[]): Promise<Label[]> {
    const found = new Set(labels.filter((label) => this.kindOf(label) !== "alias"));
    for (let level = [...found]; level.length > 0; ) {
      const aliases = level.filter((label) => this.kindOf(label) === "alias");
      const next = [...(await this.membersOf(level)), ...(await this.named(aliases, "actual"))];
      level = next.filter((label) => found.size !== found.add(label).size);
    }
    return [...found].filter((label) => {
      const target = this.targets.get(label);
      return target?.kind === "rule" && target.rule.definition.kind === "test";
    });
  }

  /** Those whose rule makes a program, and is no test. */
  executables(labels: readonly Label[]): Label[] {
    return labels.filter((label) => {
      const target = this.targets.get(label);
      return target?.kind === "rule" && target.rule.definition.kind === "binary";
    });
  }

  /** Paths start from the workspace root. */
  async owners(paths: readonly string[]): Promise<Label[]> {
    const labels = await findOwners(this.reader, paths);
    return this.remember(await this.reader.gather(labels, (label) => [this.targetFor(label)]));
  }

  visible(users: readonly Label[], labels: readonly Label[]): Promise<Label[]> {
    const onePerPackage = [...new Map(users.map((user) => [user.package, user])).values()];
    return this.reader.gather(labels, (label) => {
      const target = this.targets.get(label);
      return target && onePerPackage.some((user) => visibilityBreach(this.scope, target, user)) ? [] : [label];
    });
  }

  async details(labels: readonly Label[]): Promise<TargetDetails[]> {
    const edges = await this.edgesOf(labels);
    const attributes = await this.eachRule(labels, (target) => [plainAttributes(this.scope, target)]);
    const locations = await this.reader.each(labels, (label) => this.locationOf(label));
    return labels.map((_, index) => ({
      location: locations[index],
      attributes: attributes[index]![0] ?? {},
      deps: edges[index]!.toSorted(compareLabels).map(({ text }) => text),
    }));
  }

  /** What the suites among the targets hold directly: other suites, and the tests that their tags let through. */
  private async membersOf(labels: readonly Label[]): Promise<Label[]> {
    const suites = labels.flatMap((label) => this.targets.get(label) ?? []).filter((target) => isTestSuite(target));
    const users = suites.map(({ label }) => label);
    const written = await this.eachRule(users, (suite) => labelsOfAttribute(this.scope, suite, "tests"));
    const named = await this.follow(users, written);
    const members = await this.reader.gather([...suites.entries()], ([index, suite]) => {
      const targets = named[index]!.flatMap((label) => this.targets.get(label) ?? []);
      const inner = targets.filter((target) => isTestSuite(target));
      const own = targets.filter((target) => !isTestSuite(target)).map(({ label }) => label);
      if (own.length === 0 && written[index]!.length > 0) return inner;
      const flat = { ...suite, attributes: new Map(suite.attributes).set("tests", new List(own)) };
      return [...inner, ...withoutSuites(this.scope, [flat])];
    });
    return this.remember(members);
  }

  private locationOf(label: Label): string | undefined {
    const target = this.targets.get(label);
    if (!target) return undefined;
    const { package: id, name } = label;
    if (target.kind === "source") return `${displayName(id.repository, id.file(name))}:1:1`;
    return formatLocation(this.scope.need(packageOf(id))!.targets.get(name)!.site as Location);
  }

  private remember(targets: readonly Target[]): Label[] {
    for (const target of targets) this.targets.set(target.label, target);
    return targets.map(({ label }) => label);
  }

  private configure(target: RuleTarget): RuleTarget {
    const { configuration } = this.options;
    return configuration ? configured(this.scope, target, configuration) : target;
  }

  private async eachRule<Item>(labels: readonly Label[], read: (target: RuleTarget) => readonly Item[]) {
    const lists = await this.reader.each(labels, (label) => {
      const target = this.targets.get(label);
      return target?.kind === "rule" ? read(this.configure(target)) : undefined;
    });
    return lists.map((list) => list ?? []);
  }

  /** What the targets name, none of it loaded yet. */
  private async edgesOf(labels: readonly Label[]): Promise<(readonly Label[])[]> {
    const targets = labels.map((label) => this.targets.get(label));
    const unread = targets.filter((target) => target?.kind === "rule" && !this.edges.has(target.label));
    const homes = unread.map((target) => target!.label.package);
    for (const { ofRule, files } of await this.reader.prepare(homes, edgesOfPackage)) {
      ofRule.forEach((dependencies, label) => this.edges.set(label, dependencies));
      for (const file of files) this.targets.set(file.label, file);
    }
    const lists = await this.reader.each(targets, (target) => {
      if (target?.kind !== "rule") return target?.kind === "output" ? [target.generator] : NOTHING;
      const decided = this.configure(target);
      if (!this.options.implicitDeps)
        return dependenciesOf(this.scope, decided, ({ attribute }) => target.attributes.has(attribute));
      return (decided === target && this.edges.get(target.label)) || dependenciesOf(this.scope, decided);
    });
    return lists.map((list) => list ?? NOTHING);
  }

  /** Loads what each of `users` names in its list, and drops from the lists what fails. */
  private async follow(users: readonly Label[], lists: (readonly Label[])[]): Promise<(readonly Label[])[]> {
    const fresh = new Map<Label, Label>();
    lists.forEach((list, index) => {
      for (const label of list) if (!this.targets.has(label) && !fresh.has(label)) fresh.set(label, users[index]!);
    });
    if (fresh.size === 0) return lists;
    const open: Label[] = [];
    for (const label of fresh.keys()) {
      const { repository } = label.package;
      if (!this.entered.has(repository)) this.entered.set(repository, await this.options.mayEnter(repository));
      if (this.entered.get(repository)) open.push(label);
      else this.targets.set(label, undefined);
    }
    await this.reader.prepare(
      open.map((label) => label.package),
      packageOf,
    );
    const loaded = await this.reader.each(open, (label) => {
      try {
        return this.targets.set(label, this.targetFor(label));
      } catch (error) {
        throw error instanceof RbsError ? this.atMention(error, fresh.get(label)!, label) : error;
      }
    });
    return loaded.includes(undefined) ? lists.map((list) => list.filter((label) => this.targets.has(label))) : lists;
  }

  /** As `needTarget`, but a rule or an output leaves no key of its own in the engine. */
  private targetFor(label: Label): Target {
    const declared = this.scope.need(packageOf(label.package))?.targets.get(label.name)?.target;
    return declared && declared.kind !== "source" ? declared : needTarget(this.scope, label);
  }

  private atMention(error: RbsError, user: Label, label: Label): RbsError {
    const edge = possibleEdges(this.scope, this.targets.get(user)!).find((candidate) => candidate.label === label);
    return blame(this.scope, error, user, edge?.attribute, edge?.written);
  }
}
