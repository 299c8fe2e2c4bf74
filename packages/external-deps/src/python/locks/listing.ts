import type { Hashes, Requirement, Specifier } from "@rbs/pip-resolver";

/** What a project's lock says of a package, beyond what a line of a requirements file can. */
export interface LockListing {
  /** The Pythons that the whole lock is for. */
  readonly requiresPython: readonly Specifier[];
  /** Its wheels and its sdist, if the lock has their addresses. */
  readonly files?: readonly ListedFile[] | undefined;
  /** The only index that it may come from. */
  readonly index?: string | undefined;
  /** Stands for its metadata's `Requires-Dist`, to which the locking tool may have made changes. */
  readonly requires?: readonly Requirement[] | undefined;
  /** It has dependencies, but is not a package itself. */
  readonly virtual?: boolean | undefined;
  /** It is the project that the lock was made for, and is not in the lock itself. */
  readonly unlisted?: boolean | undefined;
}

export interface ListedFile {
  readonly filename: string;
  /** An address, or a path from the workspace root. */
  readonly place: string;
  readonly hashes: Hashes;
}
