import { type Platform, RbsError } from "@rbs/base";
import { asTask } from "@rbs/base/internal";
import type { Pins } from "@rbs/store";
import { installPin, treeOf } from "./conda/install.js";
import { badPin, type CondaPin, identify, pinAsJson, readPin } from "./conda/pin.js";
import { CONDA_PLATFORMS } from "./conda/platforms.js";
import { solvePin } from "./conda/solve.js";
import { Unavailable } from "./conda/unavailable.js";
import type { ResolvedTool, ToolContext, ToolRequest } from "./tool.js";
import { kindOf, type ToolKind } from "./tool-types.js";
import { installVendorPin, vendorTreeOf } from "./vendor/install.js";
import { findVendorPin, readVendorPin, type VendorPin, vendorPinAsJson } from "./vendor/pin.js";

const SECTION = "toolchains";

type Pin = CondaPin | VendorPin;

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
  const written = request.version.trim() || kind.defaultVersion;
  const version = kind.respell?.(written) ?? written;
  const title = `${kind.title} ${version}`.trim();
  pins.assertWritable(`${title} on ${platform}`);

  // A team that works on several platforms should get one version from `3.11`, whoever pins it first.
  const preferred = CONDA_PLATFORMS.map((other) => pinFor(kind, { ...request, platform: other }, pins)).find(Boolean);
  const task = { id: `resolve:${keyOf(kind, request)}`, description: `Resolving ${title}` };
  try {
    const series = request.version.trim() ? undefined : kind.defaultSeries;
    const wanted = { version: series ?? version, preferred: series ? version : preferred?.version };
    const pin = await asTask(context, task, () => findPin(kind, { ...wanted, platform }, context));
    await pins.set(SECTION, keyOf(kind, request), "vendor" in pin ? vendorPinAsJson(pin) : pinAsJson(pin));
    return toolOf(kind, request, pin);
  } catch (cause) {
    if (!(cause instanceof RbsError && cause.code === "OFFLINE")) throw cause;
    throw new RbsError("OFFLINE", `${title} is not pinned for ${platform}, and --offline forbids looking it up`, {
      hint: "run the command once without --offline",
      cause,
    });
  }
}

async function findPin(
  kind: ToolKind,
  wanted: { version: string; platform: Platform; preferred: string | undefined },
  context: ToolContext,
): Promise<Pin> {
  const { condaPackage: name, title, vendor, variant, companions = [], wishes = [] } = kind;
  let lack: Unavailable | undefined;
  try {
    const version = variant ? wanted.version.slice(0, -variant.suffix.length) : wanted.version;
    if (name !== undefined) {
      const build = variant?.build;
      const pin = await solvePin({ ...wanted, name, title, version, build, companions, wishes }, context);
      return kind.isAlone ? { ...pin, packages: pin.packages.filter((item) => identify(item).name === name) } : pin;
    }
  } catch (error) {
    if (!(vendor && error instanceof Unavailable)) throw error;
    lack = error;
  }
  if (!vendor) throw new Error(`${title} has no source`);
  return findVendorPin(vendor, { ...wanted, title, lack }, context);
}

function keyOf(kind: ToolKind, request: ToolRequest): string {
  return `${kind.key} ${request.version.trim() || "default"} ${kind.isPortable ? "any" : request.platform}`;
}

function pinFor(kind: ToolKind, request: ToolRequest, pins: Pins): Pin | undefined {
  const key = keyOf(kind, request);
  const value = pins.get(SECTION, key);
  if (value === undefined) return undefined;
  const pin = kind.vendor && readVendorPin(value, key, kind.vendor);
  if (pin) return pin;
  if (kind.condaPackage === undefined) throw badPin(key, `does not have the channel \`${kind.vendor?.channel}\``);
  return readPin(value, { key, name: kind.condaPackage });
}

function toolOf(kind: ToolKind, { platform }: ToolRequest, pin: Pin): ResolvedTool {
  const version = pin.version + (kind.variant?.suffix ?? "");
  const title = `${kind.title} ${version}`;
  const names = { version, directory: kind.directory(version), links: kind.links?.(version) ?? [] };
  if ("vendor" in pin)
    return { ...names, tree: vendorTreeOf(pin), install: (context) => installVendorPin(pin, title, context) };
  const installation = { pin, platform, title, finish: kind.finish };
  return { ...names, tree: treeOf(installation), install: (context) => installPin(installation, context) };
}
