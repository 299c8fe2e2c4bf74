import { type Location, RbsError } from "@rbs/base";
import { Thread } from "@rbs/dsl";
import type { RuleContext } from "../analysis/rule-context.js";
import type { GraphScope } from "../host.js";
import { folderOf, PackageId, ROOT_PACKAGE } from "../label.js";
import type { Rule } from "../values/rule.js";
import type { Declarations } from "./declarations.js";
import type { PackageBuilder } from "./package-builder.js";

/** What a Starlark thread is doing, for the built-ins that it calls. */
export interface Evaluation {
  readonly scope: GraphScope;
  /** While a file's top level runs: the rules that it, or a file that it loads, made with `define_rule`. */
  readonly defined?: Map<string, Rule>;
  readonly workspace?: Declarations;
  readonly package?: PackageBuilder;
  readonly context?: RuleContext;
  /** Drops what is printed. */
  readonly quiet?: boolean;
}

export function evaluationOf(thread: Thread): Evaluation {
  return thread.host as Evaluation;
}

/** Runs Starlark. What it prints is shown only if the run is not abandoned, or it would be shown again. */
export function evaluate<Result>(evaluation: Evaluation, run: (thread: Thread) => Result): Result {
  const printed: [string, Location][] = [];
  const show = (): void => {
    if (!evaluation.quiet) for (const [message, location] of printed) evaluation.scope.context.print(message, location);
  };
  try {
    const result = run(
      new Thread({ host: evaluation, print: (message, location) => printed.push([message, location]) }),
    );
    show();
    return result;
  } catch (error) {
    if (error instanceof RbsError) show();
    throw error;
  }
}

/** How messages name a file: by its path in the main repository, and as `@name//path` in another. */
export function displayName(repository: string, path: string): string {
  return repository === "" ? path : `@${repository}//${path}`;
}

export function parseDisplayName(file: string): { repository: string; path: string } {
  const [, repository = "", path = file] = /^@([^/]+)\/\/(.*)$/s.exec(file) ?? [];
  return { repository, path };
}

export function isShipped(file: string): boolean {
  return file.startsWith("@rbs//");
}

/** The folder of the file whose code is running. Labels that are written there start from it. */
export function packageOfCaller(thread: Thread): PackageId {
  const frame = thread.frames().at(-1);
  if (!frame) return ROOT_PACKAGE;
  const { repository, path } = parseDisplayName(frame.location.file);
  return PackageId.of(repository, folderOf(path));
}
