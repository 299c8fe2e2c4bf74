import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, REPOSITORY, TestWorkspace } from "../e2e/rig.js";

const [, RECIPE = ""] = /```sh\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, "docs/ci.md"), "utf8")) ?? [];
const BUILD = 'sh_test(\n    name = "test",\n    srcs = ["test.sh"],\n)\n';

test("the recipe tests what a branch has changed, from a shallow clone", async () => {
  await using job = await TestWorkspace.create({
    "../origin/WORKSPACE.rbs": "",
    "../origin/a/BUILD.rbs": BUILD,
    "../origin/a/test.sh": "#!/bin/sh\n",
    "../origin/b/BUILD.rbs": BUILD,
    "../origin/b/test.sh": "#!/bin/sh\n",
    "../bin/rbs": `#!/bin/sh\nexec '${process.execPath}' '${CLI}' --no-daemon "$@"`,
  });
  const env = {
    ...job.env,
    BASE: "main",
    GIT_CONFIG_GLOBAL: "/dev/null",
    PATH: `${job.path("../bin")}:${process.env.PATH}`,
  };
  const sh = (script: string, cwd: string) =>
    spawnSync("sh", ["-ec", script], { cwd: job.path(cwd), env, encoding: "utf8" });
  const history = `
    git init -q -b main . && git config user.name ci && git config user.email ci@example.org
    git add . && git commit -qm base && git branch change
    echo 'exit 1' >> b/test.sh && git commit -qam 'main moves on'
    git checkout -q change && echo true >> a/test.sh && git commit -qam change
    git clone -q --depth 1 "file://$PWD" ../clone`;
  expect(sh(history, "../origin")).toMatchObject({ status: 0 });

  const { status, stdout, stderr } = sh(RECIPE, "../clone");
  expect(status, stdout + stderr).toBe(0);
  expect(await job.read("../clone/.rbs/testlogs/a/test/test.xml")).toContain("<testcase");
  expect(job.exists("../clone/.rbs/testlogs/b")).toBe(false);
});
