import { RbsError } from "@rbs/base";
import { append } from "@rbs/base/internal";
import type { Catalog } from "../candidates/catalog.js";
import type { Dependencies } from "../candidates/dependencies.js";
import type { Project, Release } from "../candidates/project.js";
import { hideLogins } from "../login.js";
import { EVERYWHERE, type MarkerSet } from "../markers/marker-set.js";
import type { ExtraName, ProjectName } from "../name.js";
import type { IndexFile } from "../simple-api.js";
import type { Version } from "../version.js";
import { Agenda } from "./agenda.js";
import type { ResolveRequest } from "./api.js";
import { Chooser } from "./chooser.js";
import { conditionBehind, type Fact, type Package, type PackageTerm, type Rule, type Subject } from "./facts.js";
import { divergence, type Need, Needs } from "./needs.js";
import { Prefetcher } from "./prefetcher.js";
import { earliest, PubGrub, Variable } from "./pubgrub.js";
import type { Scope, Split } from "./scope.js";
import { ANY_VERSION, allowsAbsence, complement, contains, exactly, intersection, isSubset } from "./version-set.js";
import { describeRequester, locationOf } from "./wording.js";

/** What the attempts of one resolution share. */
export interface Search {
  readonly request: ResolveRequest;
  readonly catalog: Catalog;
  readonly offline: boolean;
  /** Called before each release is tried. The solver waits for a promise, if it gives one. */
  readonly onTry: (release: Release) => Promise<void> | undefined;
  readonly warn: (message: string) => void;
}

export interface Choice {
  readonly release: Release;
  readonly dependencies: Dependencies;
  /** Those that the region can install, the best first. */
  readonly files: readonly IndexFile[];
}

export interface Solved {
  readonly kind: "solved";
  readonly scope: Scope;
  readonly needs: Needs;
  readonly choices: ReadonlyMap<ProjectName, Choice>;
}

export interface Failed {
  readonly kind: "failed";
  readonly proof: Rule;
  readonly chooser: Chooser;
  /** Those that the solver looked at. */
  readonly projects: ReadonlyMap<ProjectName, Project>;
}

/** A project turned out to have an address after its other sources had been used. */
export interface Restart {
  readonly kind: "restart";
  readonly addresses: ReadonlyMap<ProjectName, Need>;
}

export type Outcome = Solved | Failed | Split | Restart;

/**
 * One run of PubGrub over one region. A need that applies in a part of the region is taken to apply in all of it; the
 * run ends with a `Split` where that is plainly the wrong thing to assume.
 */
export class Attempt {
  private readonly agenda = new Agenda();
  private readonly solver = new PubGrub<Subject, Fact>((lesson, loser) => this.agenda.noteConflict(lesson, loser));
  private readonly needs: Needs;
  private readonly chooser: Chooser;
  private readonly prefetcher: Prefetcher | undefined;
  private readonly addresses: Map<ProjectName, Need>;
  private readonly packages = new Map<string, Package>();
  private readonly switches = new Map<Package, Package[]>();
  private readonly projects = new Map<ProjectName, Project>();
  /** The last release that was tried for each project. It stands only while the project has a decision. */
  private readonly choices = new Map<Package, Choice>();
  private readonly tries = new Map<Package, number>();
  private readonly stated = new Set<readonly Need[]>();

  constructor(
    private readonly search: Search,
    private readonly scope: Scope,
    known: {
      readonly addresses: ReadonlyMap<ProjectName, Need>;
      readonly siblings: ReadonlyMap<ProjectName, readonly Version[]>;
    },
  ) {
    this.addresses = new Map(known.addresses);
    this.needs = new Needs(search.request, scope);
    this.chooser = new Chooser(search.request, scope, this.needs, known.siblings);
    const hasAddress = (name: ProjectName): boolean => this.addressOf(name) !== undefined;
    this.prefetcher = search.offline ? undefined : new Prefetcher(search.catalog, this.needs, this.chooser, hasAddress);
  }

  async run(): Promise<Outcome> {
    try {
      let outcome = this.start();
      while (!outcome) {
        for (const demoted of this.agenda.takeDemoted()) this.solver.reconsider(demoted);
        const switched = this.findUnstatedExtra();
        const next = switched ? undefined : this.agenda.next();
        if (switched) outcome = this.stateExtra(...switched);
        else outcome = next ? await this.decide(next) : this.finish();
      }
      return outcome;
    } finally {
      this.prefetcher?.stop();
    }
  }

  private start(): Outcome | undefined {
    for (const [name, limits] of this.needs.constraints) {
      for (const need of limits.filter(({ where }) => where === EVERYWHERE)) {
        const set = intersection(ANY_VERSION, complement(need.versions));
        this.solver.add([{ variable: this.packageOf(name), set }], { kind: "limit", need });
      }
    }
    const roots = [...this.needs.inputs, ...this.needs.solvedConstraints];
    const rules = this.state(roots, []);
    if (!Array.isArray(rules)) return rules;
    this.prefetcher?.follow(roots);
    const impossible = rules.find(({ terms }) => terms.length === 0);
    if (impossible) return this.failure(impossible);
    for (const variable of this.packages.values()) {
      const failed = this.propagate(variable);
      if (failed) return failed;
    }
    return undefined;
  }

  private async decide(variable: Package): Promise<Outcome | undefined> {
    const { name } = variable.subject;
    const { catalog } = this.search;
    const split = this.splitBeforeChoosing(variable);
    if (split) return { kind: "split", on: split };

    const address = this.addressOf(name)?.requirement;
    const only = catalog.localProject(name) ?? (address && catalog.directProject(address, address.url!));
    let project = only && (await only);
    if (!project) {
      project = catalog.solvedProject(name);
      const solved = project && this.chooser.choose(project, variable.allowed);
      // What outranks it is from a lock that gives only versions, so its release has to be looked up.
      if (!project || !solved || this.chooser.isOutranked(solved, variable.allowed))
        project = await catalog.listedProject(name);
    }
    this.projects.set(name, project);
    const release = this.chooser.choose(project, variable.allowed);
    if (!release) {
      const versions = variable.allowed;
      this.solver.add([{ variable, set: versions }], { kind: "no-release", project, versions });
      return this.propagate(variable);
    }
    const choice = await this.examine(variable, release, project);
    if (!choice || "kind" in choice) return choice;

    this.choices.set(variable, choice);
    let isDoomed = false;
    const active = (this.switches.get(variable) ?? []).filter(({ allowed }) => !allowsAbsence(allowed));
    for (const extra of [undefined, ...active]) {
      const rules = this.stateRelease(variable, choice, extra);
      if (!Array.isArray(rules)) return rules;
      const clash = rules.find(({ terms }) =>
        terms.every((term) => isSubset(term.variable === variable ? release.span : term.variable.allowed, term.set)),
      );
      if (clash && !isDoomed) this.agenda.noteConflict(clash, variable);
      isDoomed ||= clash !== undefined;
    }
    if (!isDoomed) {
      this.solver.decide(variable, exactly(release.version));
      for (const extra of [undefined, ...active]) this.prefetcher?.follow(this.needsOf(choice, extra));
    }
    return this.propagate(variable);
  }

  private splitBeforeChoosing(variable: Package): MarkerSet | undefined {
    const { name } = variable.subject;
    const { pins, split } = this.chooser.kept(name);
    const partialLimit = this.needs.constraints.get(name)?.find(({ where }) => where !== EVERYWHERE);
    if (split || partialLimit) return split ?? partialLimit?.where;
    const kept = pins[0]?.version;
    if (!kept || this.scope.region === EVERYWHERE || contains(variable.allowed, kept.key)) return undefined;
    // An earlier pin is not given up everywhere for the sake of a need that applies only somewhere.
    return conditionBehind([earliest(variable, (allowed) => !contains(allowed, kept.key)).cause!]);
  }

  /** Gives nothing if the release's metadata rules it out. */
  private async examine(variable: Package, release: Release, project: Project): Promise<Choice | Split | undefined> {
    const verdict = this.chooser.verdict(release, project);
    if (verdict.kind !== "usable") return verdict.kind === "split" ? verdict : undefined;
    const known = this.choices.get(variable);
    if (known?.release === release) return known;
    const pause = this.search.onTry(release);
    if (pause) await pause;
    const { files } = verdict;
    if (release.dependencies) return { release, dependencies: release.dependencies, files };

    const reading = this.search.catalog.metadata.read(this.chooser.metadataFile(release, files));
    this.tries.set(variable, (this.tries.get(variable) ?? 0) + 1);
    this.prefetcher?.runAhead(release, project, this.tries.get(variable)!);
    const dependencies = await reading;
    if ("broken" in dependencies) {
      this.search.warn(`${release.name} ${release.version.text} was passed over: ${dependencies.broken}`);
      this.chooser.ruleOut(release, { kind: "unusable", reason: `cannot be used: ${dependencies.broken}` });
      return undefined;
    }
    const python = this.scope.checkPython(dependencies.requiresPython);
    if (python?.kind !== "unusable") return python ?? { release, dependencies, files };
    this.chooser.ruleOut(release, python);
    return undefined;
  }

  /** An extra that was turned on after its project had been decided. */
  private findUnstatedExtra(): [Package, Package] | undefined {
    for (const [variable, switches] of this.switches) {
      if (!variable.decision) continue;
      const choice = this.choices.get(variable)!;
      for (const extra of switches) {
        if (!allowsAbsence(extra.allowed) && !this.stated.has(this.needsOf(choice, extra))) return [variable, extra];
      }
    }
    return undefined;
  }

  private stateExtra(variable: Package, extra: Package): Outcome | undefined {
    const choice = this.choices.get(variable)!;
    const rules = this.stateRelease(variable, choice, extra);
    if (!Array.isArray(rules)) return rules;
    this.prefetcher?.follow(this.needsOf(choice, extra));
    return this.propagate(extra);
  }

  private needsOf({ release, dependencies }: Choice, extra: Package | undefined): readonly Need[] {
    return this.needs.of(release, dependencies, extra?.subject.extra);
  }

  private stateRelease(variable: Package, choice: Choice, extra: Package | undefined): Rule[] | Split | Restart {
    const { release } = choice;
    const needs = this.needsOf(choice, extra);
    if (this.stated.has(needs)) return [];
    this.stated.add(needs);
    const own = { variable, set: release.span };
    return this.state(needs, extra ? [own, { variable: extra, set: ANY_VERSION }] : [own], release);
  }

  /** Tells the solver that the needs must be met whenever all of `when` holds. */
  private state(needs: readonly Need[], when: readonly PackageTerm[], maker?: Release): Rule[] | Split | Restart {
    const split = divergence(needs);
    if (split) return { kind: "split", on: split };
    const rules: Rule[] = [];
    for (const need of needs) {
      const { name, url, extras } = need.requirement;
      const detour = url === undefined ? undefined : this.noteAddress(need, when, maker);
      if (detour) return detour;
      const variable = this.packageOf(name);
      const isAlone = this.addressOf(name) !== undefined || this.search.catalog.isLocal(name);
      this.agenda.add(variable, isAlone ? "onlyRelease" : "ordinary");
      const fact = { kind: "need", need } as const;
      rules.push(this.solver.add([...when, { variable, set: complement(need.versions) }], fact));
      for (const extra of extras) {
        rules.push(
          this.solver.add([...when, { variable: this.packageOf(name, extra), set: complement(ANY_VERSION) }], fact),
        );
      }
    }

    return rules;
  }

  private noteAddress(
    need: Need,
    when: readonly PackageTerm[],
    maker: Release | undefined,
  ): Split | Restart | undefined {
    const { name, url } = need.requirement;
    const { catalog } = this.search;
    const isTheUsers = !maker || need.override !== undefined;
    const isFromSolution = !isTheUsers && maker.source.kind === "solution";
    if (catalog.isLocal(name) || (isFromSolution && catalog.solvedProject(name))) return undefined;
    const known = this.addressOf(name);
    if (known && hideLogins(known.requirement.url!) === hideLogins(url!)) return undefined;
    const split = conditionBehind([{ terms: when, fact: undefined, premises: [], refutedBy: undefined }]);
    if (split) return { kind: "split", on: split };
    if (known) throw twoAddresses(known, need);
    if (!isTheUsers && maker.source.kind === "index") throw addressFromIndex(need);
    this.addresses.set(name, need);
    return this.projects.has(name) ? { kind: "restart", addresses: this.addresses } : undefined;
  }

  private addressOf(name: ProjectName): Need | undefined {
    const isAddress = ({ requirement, where }: Need): boolean => requirement.url !== undefined && where === EVERYWHERE;
    return this.addresses.get(name) ?? this.needs.constraints.get(name)?.find(isAddress);
  }

  private packageOf(name: ProjectName, extra?: ExtraName): Package {
    const key = extra === undefined ? name : `${name}[${extra}]`;
    let variable = this.packages.get(key);
    if (!variable) {
      this.packages.set(key, (variable = new Variable({ name, extra })));
      if (extra !== undefined) append(this.switches, this.packageOf(name), variable);
    }
    return variable;
  }

  private propagate(variable: Package): Failed | undefined {
    const proof = this.solver.propagate(variable);
    return proof && this.failure(proof);
  }

  private failure(proof: Rule): Failed {
    return { kind: "failed", proof, chooser: this.chooser, projects: this.projects };
  }

  private finish(): Solved {
    const standing = [...this.choices].filter(([variable]) => variable.decision);
    const choices = new Map(standing.map(([{ subject }, choice]) => [subject.name, choice]));
    return { kind: "solved", scope: this.scope, needs: this.needs, choices };
  }
}

function twoAddresses(first: Need, second: Need): RbsError {
  const lines = [first, second].map(
    (need) => `   ${describeRequester(need)} requires ${hideLogins(need.requirement.url!)}`,
  );
  const heading = `No version of ${first.requirement.name} could satisfy the following requirements:`;
  return new RbsError("NO_SOLUTION", [heading, ...lines].join("\n"), {
    location: locationOf(second) ?? locationOf(first),
    hint: "a project comes from one address; choose it with `--override`",
  });
}

function addressFromIndex(need: Need): RbsError {
  const line = `${need.requirement.name} @ ${hideLogins(need.requirement.url!)}`;
  return new RbsError("UNDECLARED_ADDRESS", `${describeRequester(need)} requires \`${line}\`, which no input names`, {
    hint: "a package from an index cannot bring in an address; if you trust it, add that line to an input or a constraint",
  });
}
