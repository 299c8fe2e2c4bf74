import { execFileSync } from "node:child_process";

const IDENTITY = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];

/** Runs git in a folder, as someone who may commit, and gives what it printed. */
export function gitIn(folder: string, ...words: string[]): string {
  return execFileSync("git", [...IDENTITY, ...words], { cwd: folder, encoding: "utf8" }).trim();
}
