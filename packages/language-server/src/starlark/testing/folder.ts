import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { openWorkspace, type Workspace } from "@rbs/workspace";

export interface Folder {
  readonly root: string;
  readonly workspace: Workspace;
  write(file: string, text: string): void;
  close(): Promise<void>;
}

/** A real workspace in this process, with an empty cache. */
export function openFolder(files: Readonly<Record<string, string>>): Folder {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rbs-test-")));
  const root = join(folder, "my workspace");
  const write = (file: string, text: string): void => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  for (const [file, text] of Object.entries({ "WORKSPACE.rbs": "", ...files })) write(file, text);
  const workspace = openWorkspace({ root, cacheDirectory: join(folder, "cache"), buildId: "test", watch: false });
  const close = async (): Promise<void> => {
    await workspace.close();
    rmSync(folder, { recursive: true, force: true });
  };
  return { root, workspace, write, close };
}
