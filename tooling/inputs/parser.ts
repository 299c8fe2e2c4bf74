import { RbsError } from "../../packages/base/src/index.js";

/** A parser, as the fuzzer drives it. */
export interface Parser {
  /** Valid inputs, which between them use most of the format. */
  readonly samples: readonly string[];
  /** Throws an RbsError for bad input. It also asserts what must hold of any input that it accepts. */
  readonly read: (text: string) => unknown;
}

export type Parsers = Readonly<Record<string, Parser>>;

/** What went wrong, unless the text was read or properly refused. */
export async function faultOf({ read }: Parser, text: string): Promise<string | undefined> {
  try {
    await read(text);
    return undefined;
  } catch (error) {
    return error instanceof RbsError ? undefined : String(error).slice(0, 200);
  }
}

/** For a property: input that a parser has itself written must not be refused. */
export function mustRead<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof RbsError && error.code.endsWith("_LIMIT")) throw error;
    throw new Error(`its own output is refused: ${String(error)}`, { cause: error });
  }
}
