import type { Action } from "@rbs/base";
import { Dict } from "@rbs/dsl";
import { tagsOf } from "../loading/target.js";
import { type Argument, textOf, toEntries } from "../values/convert.js";
import type { File } from "../values/file.js";
import type { RuleContext } from "./rule-context.js";

/**
 * Whether an action's `execution_requirements` offer its program as a persistent worker. One that speaks only Bazel's
 * binary protocol runs alone.
 */
export function offersWorker({ target }: RuleContext, requirements: Argument): boolean {
  if (!(requirements instanceof Dict) || tagsOf(target).includes("no-worker")) return false;
  const values = new Map(toEntries(requirements, "`execution_requirements`"));
  return textOf(values.get("supports-workers")) === "1" && textOf(values.get("requires-worker-protocol")) === "json";
}

/** `files` are the action's executable and tools. */
export function workerOf(files: readonly File[]): Action["worker"] {
  return { program: [...new Set(files.map(({ path }) => path))] };
}
