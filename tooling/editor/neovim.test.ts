import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CLI, REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { PYTHON_WORKSPACE, pins } from "./project.js";

const PUBLIC = 'visibility = ["//visibility:public"]';
const BUILD = `# The program.
py_binary(
    name = "app",
    srcs = ["main.py"],
    main = "main.py",
    deps = [
        "//lib:words",  # For greetings.
    ],
)
`;

test("Neovim, set up as the manual says, completes, jumps, and mends an undeclared import", async () => {
  const [, configuration = ""] =
    /```lua\n([^]*?)```/.exec(readFileSync(join(REPOSITORY, "docs/editors.md"), "utf8")) ?? [];
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `${PYTHON_WORKSPACE}conda_tool(name = "nvim", package = "nvim", version = "0.12.2")\n`,
    "rbs.lock": pins(),
    "lib/BUILD.rbs": `py_library(name = "words", srcs = ["words.py"], ${PUBLIC})\npy_library(name = "sums", srcs = ["sums.py"], ${PUBLIC})\n`,
    "lib/words.py": "\ndef greet():\n    pass\n",
    "lib/sums.py": "def total():\n    pass\n",
    "app/BUILD.rbs": BUILD,
    "app/main.py": "from lib import words\nfrom lib import sums\n\nsums.total()\n",
    "../home/.config/nvim/init.lua": configuration,
    "../home/bin/rbs": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
  });
  await workspace.succeed("run", "@nvim", "--", "--version");
  const home = workspace.path("../home");
  const folders = ["CONFIG", "DATA", "STATE"].map((name) => [`XDG_${name}_HOME`, join(home, `.${name.toLowerCase()}`)]);
  const running = promisify(execFile)(
    workspace.path(".rbs/toolchains/custom/nvim-0.12.2/bin/nvim"),
    ["--headless", "-n", "-S", join(import.meta.dirname, "neovim.lua")],
    {
      // Not in the workspace, which the configuration must find.
      cwd: dirname(workspace.root),
      env: {
        ...workspace.env,
        ...Object.fromEntries(folders),
        PATH: join(home, "bin") + delimiter + process.env.PATH,
        FILE: workspace.path("app/main.py"),
      },
    },
  );
  running.child.stdin?.end();
  expect(JSON.parse((await running).stdout)).toEqual({
    completions: ["greet()"],
    definition: [workspace.path("lib/words.py"), "def greet():"],
    diagnostic: expect.stringContaining("//lib:sums"),
    afterwards: expect.arrayContaining(["total()"]),
  });
  expect(await workspace.read("app/BUILD.rbs")).toBe(
    BUILD.replace('        "//lib:words"', '        "//lib:sums",\n$&'),
  );
});
