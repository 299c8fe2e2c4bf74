/** The page about remote caches and executors. Its servers are BuildBox and nginx on loopback. */
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { REPOSITORY } from "../../e2e/rig.js";
import { systemProgram } from "../../e2e/system-program.js";
import { act, check, run, save, standIn, withBlock } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/remote.md";
const FILES = {
  "BUILD.rbs": 'sh_test(name = "test", srcs = ["test.sh"])',
  "test.sh": "true",
  "tools/credentials": `#!/bin/sh\ncat > asked.json\necho '{"headers": {"Authorization": ["Bearer 1"]}, "expires": "2999-01-01T00:00:00Z"}'`,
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
        }),
        "1 passed",
        "",
        "(cached)",
      ),
      save("--credential-helper"),
      check("echo >> test.sh && rbs test --config=ci //... && rbs clean --expunge"),
      check("rbs test --json //... && test -s asked.json", CACHED),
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
