import { RbsError } from "@rbs/base";

export const STOP_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

/** Turns Ctrl-C and its like into an orderly stop, until `release`. */
export class Interrupts extends AbortController {
  /** The signal that came last. */
  last: NodeJS.Signals | undefined;

  /** `onRepeat` is for a user who will not wait for that stop. */
  constructor(
    private readonly onRepeat: () => void,
    private readonly names = STOP_SIGNALS,
  ) {
    super();
    for (const name of names) process.on(name, this.interrupt);
  }

  release(): void {
    for (const name of this.names) process.off(name, this.interrupt);
  }

  private readonly interrupt = (name: NodeJS.Signals): void => {
    this.last = name;
    if (this.signal.aborted) this.onRepeat();
    this.abort(new RbsError("INTERRUPTED", "interrupted"));
  };
}
