import { defineConfig } from "vitest/config";

const FULL = "**/*.full.test.ts";
const IGNORED = ["**/node_modules/**", "**/dist/**"];
// Generous, because a test may be the first to download a toolchain. No test asserts on time.
const timeouts = { testTimeout: 300_000, hookTimeout: 600_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { name: "unit", include: ["{packages,apps}/**/*.test.ts"], exclude: [...IGNORED, FULL], ...timeouts } },
      { test: { name: "e2e", include: ["tooling/**/*.test.ts"], exclude: [...IGNORED, FULL], ...timeouts } },
      {
        test: {
          name: "full",
          include: [FULL],
          exclude: IGNORED,
          ...timeouts,
          testTimeout: 3_600_000,
          hookTimeout: 3_600_000,
        },
      },
    ],
  },
});
