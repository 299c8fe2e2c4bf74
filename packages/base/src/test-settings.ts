import type { ActionPolicy } from "./action.js";

export const TEST_SIZES = ["small", "medium", "large", "enormous"] as const;
/** In the order of the sizes that imply them. */
export const TEST_TIMEOUTS = ["short", "moderate", "long", "eternal"] as const;

/** What a test's attributes say about running it. */
export interface TestSettings {
  readonly policy: ActionPolicy;
  readonly size: string;
  /** One of `TEST_TIMEOUTS`, or seconds. */
  readonly timeout: string | number;
  /** 1 if it is not sharded. */
  readonly shardCount: number;
  readonly flaky: boolean;
  /** Its working folder, relative to the workspace root in its runfiles. "" is that root. */
  readonly chdir: string;
  /** The programs of its `services`. Each is started with the rest, and then the test, as its arguments. */
  readonly services?: readonly string[] | undefined;
  /** The paths of its own `srcs`. */
  readonly sources: readonly string[];
}
