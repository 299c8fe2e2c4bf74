import type { Diagnostic } from "@rbs/base";
import type { SourceImports } from "../imports/read-imports.js";
import { type Claims, claimsOf } from "./claims.js";
import { cyclesOf } from "./cycles.js";
import type { Survey } from "./ecosystem.js";
import { type Ground, Layout } from "./layout.js";
import { type Needs, needsOf, type Surroundings } from "./needs.js";
import type { Wanted } from "./print.js";
import { isUnit, type Unit, Units } from "./units.js";

/** The targets that the surveys and the imports come to. An edit redoes only the targets that scan the file. */
export class Plan {
  readonly units: Units;
  readonly #ground: Ground;
  readonly #claims: Claims;
  readonly #modules: Surroundings["modules"];
  readonly #needs: Needs[] = [];
  readonly #stale: Set<Unit>;
  readonly #targets = new Map<string, readonly Wanted[]>();
  #layout: Layout | undefined;
  #merged = "";
  #cycleProblems: Diagnostic[] = [];

  /** `packages` are the folders that have a BUILD file now. */
  constructor(surveys: readonly Survey[], ground: Ground, packages: ReadonlySet<string>) {
    this.#ground = ground;
    this.#claims = claimsOf(ground.users, packages, ground.files);
    this.units = new Units(surveys, this.#claims);
    this.#stale = new Set(this.units.all);
    const modules = [...ground.users].map(([folder, { directives }]) => [folder, directives.modules] as const);
    this.#modules = new Map(modules.filter(([, list]) => list.length > 0));
  }

  noteChange(path: string): void {
    for (const unit of this.units.byScanned.get(path) ?? []) this.#stale.add(unit);
  }

  /** `scans` has the imports of all that the units scan. */
  update(scans: ReadonlyMap<string, SourceImports>): Layout {
    const { units } = this;
    if (this.#layout && this.#stale.size === 0) return this.#layout;
    for (const unit of this.#stale) {
      this.#needs[unit.index] = needsOf(unit, { units, scans, modules: this.#modules });
      if (this.#layout) this.#targets.delete(this.#layout.folderOf(unit));
    }
    this.#stale.clear();
    const cycles = cyclesOf(this.#needs.map(({ edges }) => edges)).map((cycle) => cycle.map((at) => units.all[at]!));
    const merges = (cycle: readonly Unit[]): boolean =>
      cycle.every(({ target }) => target.merges !== false && target.rule === cycle[0]!.target.rule);
    this.#cycleProblems = cycles.filter((cycle) => !merges(cycle)).map((cycle) => this.#report(cycle));
    const merged = cycles.filter(merges);
    const key = merged.map((cycle) => cycle.map(({ index }) => index).join()).join(";");
    if (!this.#layout || key !== this.#merged) {
      this.#layout = new Layout(units, merged, this.#ground, this.#claims.mentioned);
      this.#merged = key;
      this.#targets.clear();
    }
    return this.#layout;
  }

  /** The same array for as long as it holds. */
  targetsOf(folder: string): readonly Wanted[] {
    let targets = this.#targets.get(folder);
    if (!targets) this.#targets.set(folder, (targets = this.#layout!.targetsOf(folder, this.#needs)));
    return targets;
  }

  get problems(): Diagnostic[] {
    return [...this.units.problems, ...this.#needs.flatMap(({ problems }) => problems), ...this.#cycleProblems];
  }

  #report(cycle: readonly Unit[]): Diagnostic {
    const imports = cycle.flatMap(({ index }) => [...this.#needs[index]!.lists.values()].flatMap((list) => [...list]));
    return {
      code: "IMPORT_CYCLE",
      message: "these targets need each other, and cannot become one",
      location: imports.find(([to]) => isUnit(to) && cycle.includes(to))?.[1],
      detail: cycle.map(({ target }) => `${target.rule} //${target.package}:${target.name}`).join("\n"),
      hint: "move what they share into a module of its own, or pass over an import with `# rbs:ignore MODULE`",
    };
  }
}
