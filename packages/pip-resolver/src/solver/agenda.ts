import type { Package, Rule } from "./facts.js";
import { allowsAbsence, isSingle } from "./version-set.js";

/** Lower ranks are decided first. Within a rank, the project that was named first goes first. */
const RANKS = { onlyRelease: 0, pinned: 1, promoted: 2, ordinary: 3, demoted: 4 } as const;

/** How often one project's version may cost another a release before the two change places. */
const PATIENCE = 5;

/**
 * The order in which projects are decided. Whichever goes first gets its newest version, so a project that keeps losing
 * releases to an earlier decision is moved ahead of it. That stops the search from sinking to a very old release.
 */
export class Agenda {
  private readonly ranks = new Map<Package, number>();
  private readonly losses = new Map<Package, Map<Package, number>>();
  private readonly toReconsider: Package[] = [];

  add(project: Package, kind: "onlyRelease" | "ordinary"): void {
    if (kind === "onlyRelease" || !this.ranks.has(project)) this.ranks.set(project, RANKS[kind]);
  }

  /** The project to decide now. Nothing when all that are needed have a version. */
  next(): Package | undefined {
    let best: Package | undefined;
    let bestRank = Infinity;
    this.ranks.forEach((standing, project) => {
      if (project.decision || allowsAbsence(project.allowed)) return;
      const rank = isSingle(project.allowed) ? Math.min(standing, RANKS.pinned) : standing;
      if (rank >= bestRank) return;
      best = project;
      bestRank = rank;
    });
    return best;
  }

  noteConflict({ terms }: Rule, loser: Package): void {
    const loserRank = this.ranks.get(loser);
    if (loserRank === undefined) return;
    for (const { variable: winner } of terms) {
      if (winner === loser || !winner.decision || this.ranks.get(winner) !== RANKS.ordinary) continue;
      if (isSingle(winner.assignments.at(-2)!.allowed)) continue;
      const counts = this.losses.get(loser) ?? new Map<Package, number>();
      const count = (counts.get(winner) ?? 0) + 1;
      this.losses.set(loser, counts.set(winner, count));
      if (count < PATIENCE) continue;
      if (loserRank === RANKS.ordinary) this.ranks.set(loser, RANKS.promoted);
      this.ranks.set(winner, RANKS.demoted);
      this.toReconsider.push(winner);
    }
  }

  /** The projects that have been moved back since the last call. Each is moved once at most. */
  takeDemoted(): Package[] {
    return this.toReconsider.splice(0);
  }
}
