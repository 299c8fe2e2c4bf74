import type { Engine } from "@rbs/engine";
import { type GraphKey, type Host, outputsOf, type StepKey } from "@rbs/graph/internal";
import { pieceOf } from "./keys/tests.js";

export interface Tally {
  /** The actions whose results stand until an input changes. */
  readonly actions: number;
  /** Whether the goal depends on anything that the next command must do again. */
  readonly isVolatile: boolean;
}

/** Counts the actions behind a goal. The count is kept while the graph keeps its shape, so a small edit walks nothing. */
export class ActionTally {
  private readonly engine: Engine<Host>;
  private readonly actionSteps = new Set<StepKey>();
  private readonly known = new Map<string, Tally>();
  private shape = -1;

  constructor(engine: Engine<Host>) {
    this.engine = engine;
  }

  note(step: StepKey, isAction: boolean): void {
    if (this.actionSteps.has(step) === isAction) return;
    if (isAction) this.actionSteps.add(step);
    else this.actionSteps.delete(step);
    this.known.clear();
  }

  of(id: string, goal: GraphKey<unknown>): Tally {
    if (this.shape !== this.engine.shape) this.known.clear();
    this.shape = this.engine.shape;
    const mayBeKept = !this.engine.hasVolatile;
    const known = mayBeKept ? this.known.get(id) : undefined;
    if (known) return known;
    const tally = { actions: 0, isVolatile: false };
    this.engine.walk(goal, ({ definition, argument }, isVolatile) => {
      if (isVolatile) tally.isVolatile = true;
      else if (definition === pieceOf.definition) tally.actions++;
      else if (definition === outputsOf.definition && this.actionSteps.has(argument as StepKey)) tally.actions++;
    });
    if (mayBeKept) this.known.set(id, tally);
    return tally;
  }
}
