import type { Environment } from "@rbs/base";
import type { Requests } from "@rbs/http-api";
import type { Command, Context } from "../command.js";
import { buildCommand } from "../commands/build.js";
import { implicitDepsFlag, queryCommand } from "../commands/query.js";
import { COMMANDS } from "../commands/table.js";
import { testCommand } from "../commands/test.js";
import { selectionOf } from "./build-flags.js";
import { parseCommandLine } from "./command-line.js";
import { Options } from "./flag.js";
import { applyRcFiles } from "./rc-options.js";
import { requestOf } from "./request.js";
import { testingOf } from "./test-flags.js";

/**
 * A client of the server gets what `rbs build` would give at the root: the rc files as they are now, then the flags of
 * `rbs serve`, then its own.
 */
export function servedRequests(context: Context, root: string, env: Environment): Requests {
  const read = (command: Command, words: readonly string[]) => {
    const line = parseCommandLine([command.name, ...words], COMMANDS);
    if (line.error) throw line.error;
    const options = new Options(
      applyRcFiles([...context.options.uses, ...line.flags], { root, command, commands: COMMANDS }).flags,
    );
    return { options, request: requestOf({ options, directory: root }, root, env) };
  };
  return {
    common: requestOf({ options: context.options, directory: root }, root, env),
    query(expression, words) {
      const { options, request } = read(queryCommand, words);
      return { ...request, expression, implicitDeps: options.get(implicitDepsFlag) };
    },
    build(name, patterns, words) {
      const { options, request } = read(name === "test" ? testCommand : buildCommand, words);
      const build = { ...request, ...selectionOf({ ...context, arguments: patterns, options }) };
      if (name === "build") return build;
      return { ...build, testing: { ...testingOf(options, { measuresCoverage: false }), interactive: false } };
    },
  };
}
