import type { BuildRequest, BuildResult, Listener, TargetResult, WorkspaceCommands } from "@rbs/workspace";

export interface ReportRequest {
  readonly command: "build" | "test";
  readonly request: BuildRequest;
  /** Leave the targets out if there are more than this. Default: no limit. */
  readonly mostTargets?: number | undefined;
}

/** A `BuildResult` whose cost to a client does not grow with the workspace unless the client wants every target. */
export interface BuildReport extends Omit<BuildResult, "targets"> {
  readonly targetCount: number;
  /** `targets` as JSON, ready to print. Empty if they were left out. */
  readonly targetsJson: Buffer;
}

export interface BuildReporter {
  report(request: ReportRequest, listener?: Listener): Promise<BuildReport>;
}

const encoded = new WeakMap<readonly TargetResult[], Buffer>();

export async function reportBuild(
  commands: WorkspaceCommands,
  { command, request, mostTargets = Infinity }: ReportRequest,
  listener?: Listener,
): Promise<BuildReport> {
  const { targets, ...rest } = await commands[command](request, listener);
  const targetsJson = targets.length > mostTargets ? Buffer.alloc(0) : encodeTargets(targets);
  return { ...rest, targetCount: targets.length, targetsJson };
}

function encodeTargets(targets: readonly TargetResult[]): Buffer {
  const bytes = encoded.get(targets) ?? Buffer.from(JSON.stringify(targets));
  encoded.set(targets, bytes);
  return bytes;
}
