import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { genrule, mainOutput } from "./targets.js";

test("`manual` leaves a target out of wildcards, and `no-cache` runs it for every command", async () => {
  await using workspace = await TestWorkspace.create({
    "BUILD.rbs":
      genrule("shy", "touch $@", { tags: ["manual"] }) +
      genrule("fresh", "echo same > $@", { tags: ["no-cache"] }) +
      genrule("after", "cp $< $@", { srcs: [":fresh"] }),
  });
  expect((await workspace.json("build")).executed).toEqual(["//:after", "//:fresh"]);
  for (const flag of ["--daemon", "--no-daemon", "--no-daemon"])
    expect(await workspace.json("build", flag)).toMatchObject({ executed: ["//:fresh"], actions: { cached: 1 } });
  expect((await workspace.json("build", "//:*")).executed).toEqual(["//:fresh"]);
  expect((await workspace.json("build", "//:all", "//:shy")).executed).toEqual(["//:fresh", "//:shy"]);
});

test("only `requires-network` and `no-sandbox` reach a server, and only `no-sandbox` the disk", async () => {
  const server = createServer((socket) => socket.end("hello\n")).listen(0, "127.0.0.1");
  await once(server, "listening");
  await using workspace = await TestWorkspace.create();
  const command = `(cat < /dev/tcp/127.0.0.1/${server.address().port} || true; ls '${workspace.root}' || true) > $@ 2> /dev/null`;
  const targets = ["plain", "requires-network", "no-sandbox"].map((tag) => genrule(tag, command, { tags: [tag] }));
  await workspace.write("BUILD.rbs", targets.join(""));
  const seen = async (name: string) => mainOutput(workspace, await workspace.json("build", name));
  try {
    expect(await seen("plain")).toBe("");
    expect(await seen("requires-network")).toBe("hello\n");
    expect(await seen("no-sandbox")).toBe("hello\nBUILD.rbs\nWORKSPACE.rbs\n");
  } finally {
    server.close();
  }
});

test("nothing runs beside an `exclusive` action", async () => {
  await using workspace = await TestWorkspace.create();
  const log = workspace.path("../log");
  const targets = Array.from({ length: 9 }, (_, index) => {
    const tags = index % 3 === 1 ? ["no-sandbox", "exclusive"] : ["no-sandbox"];
    const [start, end] = tags.length > 1 ? "[]" : "()";
    return genrule(`t${index}`, `printf '${start}' >> '${log}'; seq 200000 > $@; printf '${end}' >> '${log}'`, {
      tags,
    });
  });
  await workspace.write("BUILD.rbs", targets.join(""));
  await workspace.succeed("build", "-j4");
  const between = (await workspace.read(log)).split("[]");
  expect(between.map((part) => part.split("(").length - part.split(")").length)).toEqual([0, 0, 0, 0]);
});
