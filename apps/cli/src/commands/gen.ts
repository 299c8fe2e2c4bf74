import type { GenerateRequest } from "@rbs/workspace";
import type { Command, Context } from "../command.js";
import { switchFlag } from "../options/flag.js";
import { withWorkspace } from "../session.js";
import { checkFlag } from "./fmt.js";

const strictFlag = switchFlag({ name: "strict", description: "Fail if there is a warning" });

const shared = {
  usage: "",
  arguments: { least: 0, most: 0 },
  emptyJson: { changes: [], targets: 0, notes: [], warnings: [] },
};

export const initCommand: Command = {
  ...shared,
  name: "init",
  summary: "Write WORKSPACE.rbs and BUILD files for the projects in this folder",
  flags: [],
  run: (context) => generate(context, "init"),
};

export const genCommand: Command = {
  ...shared,
  name: "gen",
  summary: "Bring BUILD files up to date with the sources and their imports",
  flags: [checkFlag, strictFlag],
  rcSections: ["gen"],
  run: (context) => generate(context, context.options.get(checkFlag) ? "check" : "gen"),
};

/** The code that prints is loaded while the workspace works. */
async function generate(context: Context, mode: GenerateRequest["mode"]): Promise<number> {
  const [{ result }, { report }] = await Promise.all([
    withWorkspace(
      context,
      ({ workspace, request, listener }) => workspace.generate({ ...request, mode }, listener),
      mode === "init" ? { daemon: false, root: context.directory } : {},
    ),
    import("../deferred/gen.js"),
  ]);
  return report(context, result, { mode, strict: context.options.get(strictFlag) ?? false });
}
