import { closeSync, openSync, statSync } from "node:fs";

/** Tells whether a path still names the folder that it named at first. */
export class RootGuard {
  private readonly identity: string | undefined;
  /** Held open so that a folder made in its place cannot get the same inode. Windows does not reuse them at once. */
  private readonly descriptor: number | undefined;

  constructor(private readonly root: string) {
    this.descriptor = process.platform === "win32" ? undefined : openSync(root, "r");
    this.identity = this.identify();
  }

  holds(): boolean {
    return this.identify() === this.identity;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private identify(): string | undefined {
    try {
      const { dev, ino } = statSync(this.root, { bigint: true });
      return `${dev}:${ino}`;
    } catch {
      return undefined;
    }
  }
}
