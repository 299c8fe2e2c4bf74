import type { Diagnostic } from "@rbs/base";
import { append } from "@rbs/base/internal";
import { languageOf } from "../imports/languages.js";
import { type Claims, providersAmong } from "./claims.js";
import type { Survey, Target } from "./ecosystem.js";
import { join } from "./paths.js";

/** A target that an ecosystem wants, before cycles are merged and names given. */
export interface Unit {
  readonly index: number;
  readonly survey: Survey;
  readonly target: Target;
  readonly sources: readonly string[];
  readonly scanned: readonly string[];
}

/** Another unit, a full label, or a file that nothing owns. */
export type Destination = Unit | string | { readonly file: string };

export const isUnit = (to: Destination | undefined): to is Unit => typeof to === "object" && "index" in to;

/** All the surveys' targets, less what the user has written by hand. */
export class Units {
  readonly all: Unit[] = [];
  readonly problems: Diagnostic[] = [];
  /** Every target's sources, even those that a hand-written one has taken. */
  readonly code = new Set<string>();
  readonly byScanned = new Map<string, Unit[]>();
  readonly #claims: Claims;
  readonly #bySource = new Map<string, Unit[]>();
  readonly #byId = new Map<Survey, Map<string, Unit | string | undefined>>();
  readonly #byWish = new Map<string, Unit>();

  constructor(surveys: readonly Survey[], claims: Claims) {
    this.#claims = claims;
    const refused = new Set<string>();
    const isFree = (path: string): boolean => !claims.owners.has(path);
    for (const survey of surveys) {
      const ids = new Map<string, Unit | string | undefined>();
      this.#byId.set(survey, ids);
      for (const target of survey.targets) {
        const id = target.id ?? `${target.package}:${target.name}`;
        const { sources: wished = [] } = target;
        const sources = wished.filter(isFree);
        if (sources.length === 0 && wished.length > 0) {
          for (const path of wished) this.code.add(path);
          ids.set(id, wished.flatMap((path) => providersAmong(claims.owners.get(path)!))[0]);
          continue;
        }
        const refusal = this.#refusalOf(target.package);
        if (refusal) {
          if (!refused.has(target.package)) this.problems.push(refusal);
          refused.add(target.package);
          continue;
        }
        const scanned = (target.scanned?.filter((path) => isFree(path) || !wished.includes(path)) ?? sources).filter(
          languageOf,
        );
        const unit: Unit = { index: this.all.length, survey, target, sources, scanned };
        this.all.push(unit);
        ids.set(id, unit);
        this.#byWish.set(`//${target.package}:${target.name}`, unit);
        for (const path of wished) this.code.add(path);
        for (const path of sources) append(this.#bySource, path, unit);
        for (const path of scanned) append(this.byScanned, path, unit);
      }
    }
  }

  byId(survey: Survey, id: string): Unit | string | undefined {
    return this.#byId.get(survey)!.get(id);
  }

  /** The unit that a label in a directive most likely means. */
  byLabel(label: string): Destination {
    return this.#byWish.get(label) ?? label;
  }

  /** What `importer` must depend on to have a file. Several are the user's to choose from. */
  ownersOf(path: string, importer: Unit): Destination[] {
    const claimants = this.#claims.owners.get(path);
    const units = this.#bySource.get(path);
    if (units?.includes(importer)) return [importer];
    const owners = claimants
      ? providersAmong(claimants)
      : units?.filter(({ survey }) => survey === importer.survey).slice(0, 1);
    return owners?.length ? owners : [{ file: path }];
  }

  #refusalOf(folder: string): Diagnostic | undefined {
    const refuse = (reason: string, hint: string): Diagnostic => ({
      code: "NO_PACKAGE",
      message: `\`${folder}\` gets no targets: ${reason}`,
      hint: `${hint}, or leave it out with \`# rbs:exclude ${folder}\` in the root's BUILD file`,
    });
    if (/:|(?:^|\/)\.\.\.$/.test(folder)) return refuse("a package's name cannot hold `:` or be `...`", "rename it");
    const reach = this.#claims.reached.get(folder);
    if (!reach) return undefined;
    return refuse(
      `a hand-written target of \`//${reach.from}\` uses \`${reach.path}\`, which a BUILD file there would take from it`,
      `move that file's target to \`${join(folder, "BUILD.rbs")}\`, or give it the folder's other files`,
    );
  }
}
