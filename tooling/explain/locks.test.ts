import { expect, test } from "vitest";
import { FileServer } from "../e2e/file-server.js";
import { systemProgram } from "../e2e/system-program.js";
import { Project } from "./repository.js";

const BUILD = `genrule(name = "greeting", tools = ["@greet"], outs = ["greeting.txt"], cmd = "$(location @greet) > $@")
genrule(name = "copy", srcs = ["greeting"], outs = ["copy.txt"], cmd = "cat $< > $@")
genrule(name = "apart", outs = ["apart.txt"], cmd = "echo > $@")
`;

test.skipIf(!systemProgram("git"))("a new pin in rbs.lock affects the tool's users, and is why they ran", async () => {
  await using server = await FileServer.start({ "/greet-1.0": "#!/bin/sh\necho one\n" });
  await using project = await Project.create({
    "WORKSPACE.rbs": `http_file(name = "greet", url = "${server.origin}/greet-1.0", executable = True)`,
    "BUILD.rbs": BUILD,
  });
  expect(await project.run("build")).toMatchObject({ errors: [] });
  project.init();
  server.files.set("/greet-1.0", "#!/bin/sh\necho two\n");
  expect(await project.workspace.sync({ env: project.files.env, patterns: [], only: ["greet"] })).toMatchObject({
    errors: [],
  });
  expect(project.git("status", "--short")).toBe("M rbs.lock");

  await project.restart();
  const { targets, executed } = await project.run("build", { changedSince: { ref: "HEAD" } });
  const users = ["//:copy", "//:greeting"];
  expect([targets.map(({ label }) => label).sort(), executed]).toEqual([users, users]);
  const reasonsOf = async (label: string) => (await project.workspace.explain({ label })).actions[0]?.ran?.reasons;
  const tool = { kind: "tool", name: "greet", change: "changed" };
  expect(await reasonsOf("//:greeting")).toMatchObject([tool]);
  expect(await reasonsOf("//:copy")).toMatchObject([{ madeBy: "//:greeting", causes: [tool] }]);
});
