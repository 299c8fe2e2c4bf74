import { join } from "node:path";
import { type Digest, type FetchContext, hostPlatform } from "@rbs/base";
import type { Version } from "@rbs/pip-resolver";
import type { Store } from "@rbs/store";
import { machinePins } from "@rbs/toolchains/internal";

/** A Python that is in the store and runs on this machine. */
export interface ManagedPython {
  /** Exact. It ends in `t` if the build is free-threaded. */
  readonly version: string;
  readonly tree: Digest;
}

/** Gives the Python of a series such as `3.12`, or with "" the default one. */
export type ProvidePython = (series: string, context: FetchContext) => Promise<ManagedPython>;

const OLDEST_MINOR = 8;
/** The series of the default toolchain, which most machines have fetched already. */
export const DEFAULT_SERIES = "3.11";

/** The series that builds for a target: its own, or the oldest that backends still run on. */
export function seriesFor({ release: [major, minor = 0] }: Version): string {
  return `3.${Number(major) < 3 ? OLDEST_MINOR : Math.max(Number(minor), OLDEST_MINOR)}`;
}

/** Pythons that belong to the machine and to no workspace. Each series is solved once, and pinned in the store. */
export function machinePythons(store: Store): ProvidePython {
  const found = new Map<string, Promise<ManagedPython>>();
  const obtain = async (version: string, context: FetchContext): Promise<ManagedPython> => {
    const { resolveTool } = await import("@rbs/toolchains");
    const tools = { ...context, store, pins: machinePins(join(store.directory, "python.lock")) };
    const tool = await resolveTool({ type: "python", version, platform: hostPlatform() }, tools);
    await tool.install(tools);
    return tool;
  };
  return (series, context) => {
    const version = series === DEFAULT_SERIES ? "" : series;
    if (!found.has(version)) found.set(version, obtain(version, context));
    return found.get(version)!;
  };
}
