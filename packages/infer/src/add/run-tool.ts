import { RbsError } from "@rbs/base";
import type { Host } from "../gen/ecosystem.js";

const MOST_LINES = 30;

/** Gives what the tool printed. Its failure is an error that shows its last words. */
export async function runTool(
  host: Host,
  tool: { name: string; argv: readonly string[]; cwd: string; env?: Readonly<Record<string, string>> },
): Promise<string> {
  const { status, stdout, stderr } = await host.run(tool.argv, tool);
  if (status === 0) return stdout;
  throw new RbsError("ADD_FAILED", `\`${tool.name}\` failed, and nothing was changed`, {
    detail: `${stdout}${stderr}`.trim().split("\n").slice(-MOST_LINES).join("\n"),
    hint: host.offline ? "it may need the network: leave out `--offline`" : "check each package's name and version",
  });
}
