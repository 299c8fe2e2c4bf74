/** A place in a user's file. Lines and columns count from 1. */
export interface Location {
  /** As the user would write it: relative to the workspace root, or a label. */
  readonly file: string;
  readonly line: number;
  readonly column?: number | undefined;
  /** How many characters to underline. */
  readonly length?: number | undefined;
  /** The text of the line, when it should be shown. */
  readonly text?: string | undefined;
}

/** One level of a Starlark call stack: the function, and where it had got to. */
export interface Frame {
  readonly name: string;
  readonly location: Location;
}

export interface ErrorDetails {
  readonly location?: Location | undefined;
  /** Outermost call first. */
  readonly frames?: readonly Frame[] | undefined;
  /** Text shown as it is below the message: a command's output, the path of a cycle. */
  readonly detail?: string | undefined;
  /** What to do next. */
  readonly hint?: string | undefined;
}

/** An error as plain data, fit for JSON. */
export interface Diagnostic extends ErrorDetails {
  readonly code: string;
  readonly message: string;
}

/** Something that the user can mend. A bug in RBS is a plain `Error`. */
export class RbsError extends Error implements Diagnostic {
  override readonly name: string = "RbsError";
  readonly code: string;
  readonly location: Location | undefined;
  readonly frames: readonly Frame[] | undefined;
  readonly detail: string | undefined;
  readonly hint: string | undefined;

  constructor(code: string, message: string, details: ErrorDetails & { readonly cause?: unknown } = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.location = details.location;
    this.frames = details.frames;
    this.detail = details.detail;
    this.hint = details.hint;
  }

  /** The inverse of `toJSON`. */
  static fromJSON(diagnostic: Diagnostic): RbsError {
    return new RbsError(diagnostic.code, diagnostic.message, diagnostic);
  }

  /** A copy that also has the given details. Those that it has already win. */
  with(details: ErrorDetails): RbsError {
    return new RbsError(this.code, this.message, {
      location: this.location ?? details.location,
      frames: this.frames ?? details.frames,
      detail: this.detail ?? details.detail,
      hint: this.hint ?? details.hint,
      cause: this.cause,
    });
  }

  toJSON(): Diagnostic {
    const { code, message, location, frames, detail, hint } = this;
    return { code, message, location, frames, detail, hint };
  }
}

/** The `code` of a Node system error, such as `ENOENT`. */
export function systemErrorCode(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof RbsError || !("code" in error)) return undefined;
  return typeof error.code === "string" ? error.code : undefined;
}

/** For work that only saves time or keeps a record: undefined if the system refuses it. */
export function leniently<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (systemErrorCode(error) === undefined) throw error;
    return undefined;
  }
}
