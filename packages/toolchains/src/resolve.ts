import { RbsError } from "@rbs/base";
import type { Pins } from "@rbs/store";
import { installPin, treeOf } from "./conda/install.js";
import { type CondaPin, pinAsJson, readPin } from "./conda/pin.js";
import { CONDA_PLATFORMS } from "./conda/platforms.js";
import { solvePin } from "./conda/solve.js";
import { kindOf, type ToolKind } from "./tool-types.js";
import type { ResolvedTool, ToolContext, ToolRequest } from "./tool.js";

const SECTION = "toolchains";

/** The tool as the pins have it, if they do. Uses no network. */
export function pinnedTool(request: ToolRequest, pins: Pins): ResolvedTool | undefined {
  const kind = kindOf(request);
  const pin = pinFor(kind, request, pins);
  return pin && toolOf(kind, request, pin);
}

/** The tool as the pins have it, or else as solved now and then pinned. No package is fetched until `install`. */
export async function resolveTool(request: ToolRequest, context: ToolContext): Promise<ResolvedTool> {
  const { pins } = context;
  const pinned = pinnedTool(request, pins);
  if (pinned !== undefined) return pinned;
  const kind = kindOf(request);
  const { platform } = request;
  const version = request.version.trim() || kind.defaultVersion;
  const title = `${kind.title} ${version}`.trim();
  pins.assertWritable(`${title} on ${platform}`);

  // A team that works on several platforms should get one version from `3.11`, whoever pins it first.
  const preferred = CONDA_PLATFORMS.map((other) => pinFor(kind, { ...request, platform: other }, pins)).find(Boolean);
  const task = { type: "task", id: `resolve:${keyOf(kind, request)}`, description: `Resolving ${title}` } as const;
  context.onProgress?.({ ...task, state: "running" });
  try {
    const { condaPackage: name, variant, companions = [], wishes = [] } = kind;
    const numbers = variant ? version.slice(0, -variant.suffix.length) : version;
    const wanted = { name, title: kind.title, version: numbers, build: variant?.build, preferred: preferred?.version };
    const pin = await solvePin({ ...wanted, platform, companions, wishes }, context);
    await pins.set(SECTION, keyOf(kind, request), pinAsJson(pin));
    return toolOf(kind, request, pin);
  } catch (cause) {
    if (!(cause instanceof RbsError && cause.code === "OFFLINE")) throw cause;
    throw new RbsError("OFFLINE", `${title} is not pinned for ${platform}, and --offline forbids looking it up`, {
      hint: "run the command once without --offline",
      cause,
    });
  } finally {
    context.onProgress?.({ ...task, state: "done" });
  }
}

function keyOf(kind: ToolKind, request: ToolRequest): string {
  return `${kind.key} ${request.version.trim() || "default"} ${request.platform}`;
}

function pinFor(kind: ToolKind, request: ToolRequest, pins: Pins): CondaPin | undefined {
  const key = keyOf(kind, request);
  const value = pins.get(SECTION, key);
  return value === undefined ? undefined : readPin(value, { key, name: kind.condaPackage });
}

function toolOf(kind: ToolKind, { platform }: ToolRequest, pin: CondaPin): ResolvedTool {
  const version = pin.version + (kind.variant?.suffix ?? "");
  const installation = { pin, platform, title: `${kind.title} ${version}`, finish: kind.finish };
  return {
    version,
    tree: treeOf(installation),
    directory: kind.directory(version),
    links: kind.links(version),
    install: (context) => installPin(installation, context),
  };
}
