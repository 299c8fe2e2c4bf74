import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";

const FIXTURE = "tooling/java/workspace";
export const JAVA = ".rbs/toolchains/java/jdk-17.0.11/bin/java";
export const RULES = 'load("@rbs//java/rules.rbs", "java_binary", "java_import", "java_library", "java_test")\n';
export const DEPENDENCIES = 'load("@rbs//java/dependencies.rbs", "java_repository")\n';

const { toolchains } = JSON.parse(readFileSync(join(import.meta.dirname, "workspace/rbs.lock"), "utf8")) as {
  toolchains: Record<string, unknown>;
};

/** An `rbs.lock` that pins the fixture's toolchains, as declared there and as defaults, so that nothing is solved. */
export const TOOLCHAIN_PINS = JSON.stringify({
  version: 1,
  toolchains: { ...toolchains, "java default linux-amd64": toolchains["java 17.0.11 linux-amd64"] },
});

/** No test may turn to a vendor's own site. */
export const NO_VENDOR = { RBS_JAVA_MIRROR: pathToFileURL(join(import.meta.dirname, "no-vendor")).href };

export function copyFixture(options: WorkspaceOptions = {}): Promise<TestWorkspace> {
  return TestWorkspace.copy(FIXTURE, { ...options, env: { ...NO_VENDOR, ...options.env } });
}

/** The ids of the processes that hold a workspace's workers. */
export function workersOf({ cacheDirectory }: TestWorkspace): number[] {
  const isWorker = (id: string): boolean => {
    try {
      const command = readFileSync(`/proc/${id}/cmdline`, "utf8");
      return command.includes("--persistent_worker") && command.includes(cacheDirectory);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc").filter(isWorker).map(Number);
}
