import { describe, expect, test } from "vitest";
import { checkout } from "../remote/checkouts.js";
import { HAS_BUILDBOX, type Server, useCluster } from "../remote/servers.js";
import { PINS } from "./pins.js";

const FILES = {
  ...PINS,
  "BUILD.rbs": 'postgres_service(name = "db")\nsh_test(name = "test", srcs = ["test.sh"], services = [":db"])',
  "test.sh": '"$PSQL" -Atc "select 6 * 7"',
};

describe.runIf(HAS_BUILDBOX)("on a remote worker", () => {
  let server: Server;
  useCluster((cluster) => ({ server } = cluster));

  test("a test with PostgreSQL is a plain action, and its service's log comes back", async () => {
    const workspace = await checkout(FILES);
    const flags = ["--no-daemon", "--test-output=errors", `--remote-executor=${server.address}`];
    const { status, stderr, actions } = await workspace.json("test", ...flags);
    expect(status, stderr).toBe(0);
    expect(actions.remoteRun).toBe(2);
    expect(await workspace.read(".rbs/testlogs/test/test.log")).toBe("42\n");
    expect(await workspace.read(".rbs/testlogs/test/test.outputs/services/db.log")).toContain("ready to accept");
  }, 600_000);
});

test("an interactive test has its services and the caller's input", async () => {
  const workspace = await checkout({ ...FILES, "test.sh": '"$PSQL" -At' });
  const { stdout } = await workspace.succeed({ input: "select 6 * 7;\n" }, "test", "--interactive", "//:test");
  expect(stdout).toBe("42\n");
}, 600_000);

test.runIf(process.getuid?.() === 0)(
  "PostgreSQL starts for root on a machine without user namespaces",
  async () => {
    const workspace = await checkout({ ...FILES, "bin/unshare": "#!/bin/sh\nexit 1\n" });
    const env = { PATH: `${workspace.path("bin")}:${process.env.PATH}` };
    const { stdout } = await workspace.succeed({ env }, "test", "--no-sandbox", "--test-output=all");
    expect(stdout).toContain("\n42\n");
  },
  600_000,
);
