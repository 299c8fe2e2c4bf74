import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "tsup";
import { afterAll, beforeAll, expect } from "vitest";
import type { Job } from "./capped-process.js";

/** Gives a function that runs a job in a process with a heap of so many MiB, and fails on any fault. */
export function useCappedProcess(): (heap: number, job: Job) => Promise<void> {
  const outDir = mkdtempSync(join(tmpdir(), "rbs-capped-"));
  const entry = { main: join(import.meta.dirname, "capped-process.ts") };
  const outExtension = () => ({ js: ".cjs" });
  beforeAll(() =>
    build({
      entry,
      outDir,
      outExtension,
      format: "cjs",
      noExternal: [/./],
      target: "node20",
      config: false,
      silent: true,
    }),
  );
  afterAll(() => rmSync(outDir, { recursive: true }));

  return async (heap, job) => {
    const words = [`--max-old-space-size=${heap}`, "--expose-gc", join(outDir, "main.cjs"), JSON.stringify(job)];
    const { lines, stderr } = await new Promise<{ lines: string[]; stderr: string }>((resolve) => {
      execFile(process.execPath, words, { maxBuffer: 1 << 28 }, (_, stdout, stderr) =>
        resolve({ lines: stdout.trimEnd().split("\n"), stderr }),
      );
    });
    expect(lines.filter((line) => line.startsWith("FAULT"))).toEqual([]);
    expect(lines.at(-1), stderr.slice(0, 2000)).toBe("done");
  };
}
