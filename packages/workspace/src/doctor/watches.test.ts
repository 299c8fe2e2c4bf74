import { expect, test, vi } from "vitest";
import { checkWatches } from "./watches.js";

// The limit belongs to the whole machine, so a test cannot lower it.
vi.mock("@rbs/watch/internal", () => ({ watchBudget: () => 0, isSharedFileSystem: () => false }));

test.runIf(process.platform === "linux")("too few watches give a warning, and a limit that would do", async () => {
  expect(await checkWatches(import.meta.dirname, "/absent")).toMatchObject({
    status: "warning",
    message: expect.stringContaining("RBS may watch 0"),
    hint: "sudo sysctl -w fs.inotify.max_user_watches=524288",
  });
});
