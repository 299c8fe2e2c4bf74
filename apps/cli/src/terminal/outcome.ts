import type { Outcome } from "@rbs/workspace";
import type { Context } from "../command.js";
import { ExitStatus } from "../exit-status.js";

type Printing = Pick<Context, "json" | "terminal">;

/** Prints the errors, and under `--json` the result too. */
export function printOutcome<Result extends Outcome>({ json, terminal }: Printing, outcome: Result): void {
  terminal.printErrors(outcome.errors);
  if (json) terminal.stdout.write(`${JSON.stringify(outcome)}\n`);
}

/** Prints a success: its `fields` under `--json`, and otherwise its `text`. Gives the exit status. */
export function printAnswer(context: Printing, fields: object, text: string): number {
  printOutcome(context, { ok: true, ...fields, errors: [] });
  if (!context.json) context.terminal.stdout.write(text);
  return ExitStatus.success;
}
