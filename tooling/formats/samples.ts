import { join } from "node:path";
import { TestWorkspace, type WorkspaceOptions } from "../e2e/rig.js";

export const samplePath = (path: string): string => join(import.meta.dirname, "testdata", path);

export const copySample = (name: string, options?: WorkspaceOptions): Promise<TestWorkspace> =>
  TestWorkspace.copy(samplePath(name), options);
