/** The page about remote caches and executors. Its servers are BuildBox and nginx on loopback. */
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { REPOSITORY } from "../../e2e/rig.js";
import { systemProgram } from "../../e2e/system-program.js";
import { expectShownJson } from "../output.js";
import { exchangeIn } from "../pages.js";
import { act, check, run, save, standIn, withBlock } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/remote.md";
const FILES = {
  "BUILD.rbs": 'sh_test(name = "test", srcs = ["test.sh"])',
  "test.sh": "true",
};
const CACHED = /"remoteCached": ?1/;

export const REMOTE_WALKS: Walk[] = [
  {
    page,
    about: "gRPC",
    files: FILES,
    steps: [
      standIn("tooling/remote-server", join(REPOSITORY, "tooling/remote-server")),
      run(
        "tooling/remote-server",
        { until: /grpc:\S+\n/ },
        act(async ({ jobs: [server], standIns }) => {
          const [address] = /grpc:\S+/.exec(server!.stdout)!;
          for (const shown of ["grpc://127.0.0.1:PORT", "grpcs://cache.example.org", "grpcs://cluster.example.org"]) {
            standIns.set(shown, address);
          }
          standIns.set("https://cache.example.org", address.replace("grpc", "http"));
        }),
        "1 passed",
        "",
        "(cached)",
      ),
      save("--credential-helper"),
      withBlock("PROGRAM get", async (reader, text) => {
        const { request, response } = exchangeIn(text);
        const helper = `#!/bin/sh\n[ "$*" = get ] && cat > asked.json && echo '${response}'`;
        await reader.workspace.write("tools/credentials", helper);
        await reader.enter("echo >> test.sh && rbs test --config=ci //... && rbs clean --expunge");
        expectShownJson(await reader.workspace.read("asked.json"), request);
      }),
      check("rbs test --json //...", CACHED),
      // BuildBox has one instance, which has no name.
      standIn("instance-name=main", "instance-name="),
      save("build:remote", ".rbsrc"),
      check("echo >> test.sh && rbs test --config=remote --json //...", /"remoteRun": ?1/),
    ],
  },
  {
    page,
    about: "nginx",
    files: FILES,
    needs: ["nginx"],
    steps: [
      withBlock("dav_methods", async (reader, text) => {
        const { startNginx } = await import("../../remote/servers.js");
        await mkdir(reader.workspace.path("../srv"));
        const location = text.replace("/cache/", "/shown/").replace("/srv", reader.workspace.path("../srv"));
        const { address } = reader.keep(await startNginx(systemProgram("nginx")!, { more: location }));
        reader.export({ CACHE: address.replace("/cache", "/shown") });
      }),
      check("rbs test --remote-cache=$CACHE //... && rbs clean --expunge"),
      check("rbs test --remote-cache=$CACHE --json //...", CACHED),
    ],
  },
];
