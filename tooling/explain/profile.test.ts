import { expect, test } from "vitest";
import { FileServer } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";

interface TraceEvent {
  readonly name: string;
  readonly cat?: string;
  readonly ph: string;
  readonly tid: number;
  readonly ts: number;
  readonly dur: number;
}

const BUILD = `
genrule(name = "first", srcs = ["@data//file"], outs = ["first.txt"], cmd = "cat $< > $@")
genrule(name = "second", srcs = ["first"], outs = ["second.sh"], cmd = "echo '#!/bin/sh' > $@", executable = True)
genrule(name = "broken", srcs = ["second"], outs = ["broken.txt"], cmd = "exit 3")
[genrule(name = "side%d" % i, outs = ["side%d.txt" % i], cmd = "echo > $@") for i in range(6)]
`;

test("--profile writes a trace whose slices nest, and prints the critical path, also after a failure", async () => {
  await using server = await FileServer.start({ "/data.txt": "data" });
  const declaration = `http_file(name = "data", urls = ["${server.origin}/data.txt"])`;
  await using workspace = await TestWorkspace.create(
    { "BUILD.rbs": BUILD, "WORKSPACE.rbs": declaration },
    { cache: "empty" },
  );
  const flags = ["--no-sandbox", "--jobs=2"];
  const failed = await workspace.rbs("build", "//:broken", "--profile", "out/profile.json", ...flags);
  expect(failed.status).toBe(1);
  expect(failed.stderr).toMatch(
    /Critical path: .*\n.*data\.txt.*\n.*\/\/:first.*\n.*\/\/:second.*\n.*\/\/:broken.*\(failed\)\n/,
  );
  const eventsIn = async (path: string) =>
    (JSON.parse(await workspace.read(path)) as { traceEvents: TraceEvent[] }).traceEvents;
  const categories = new Set((await eventsIn("out/profile.json")).flatMap(({ cat }) => cat ?? []));
  expect([...categories].sort()).toEqual(["action", "analysis", "command", "critical path", "fetch", "loading"]);

  await workspace.succeed("build", "//...", "-//:broken", "--profile=wide.json", "--no-daemon", ...flags);
  const slices = (await eventsIn("wide.json")).filter(({ ph }) => ph === "X");
  const actions = slices.filter(({ cat }) => cat === "action");
  expect(actions).toHaveLength(6);
  expect(new Set(actions.map(({ tid }) => tid)).size).toBeLessThanOrEqual(2);
  for (const [index, a] of slices.entries()) {
    for (const b of slices.slice(index + 1).filter(({ tid }) => tid === a.tid)) {
      const isWithin = a.cat !== "action" && b.ts >= a.ts && b.ts + b.dur <= a.ts + a.dur;
      expect(b.ts >= a.ts + a.dur || isWithin, `${a.name} and ${b.name}`).toBe(true);
    }
  }

  const ran = await workspace.succeed("run", "--profile=run.json", ...flags, "//:second");
  expect(ran.stderr).toContain("Critical path: empty, since nothing ran\nWrote the profile to run.json\n");
  const refused = await workspace.rbs("build", "--profile=out");
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot write `out`: it is a folder") });
});
