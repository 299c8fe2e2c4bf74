import { expect, test } from "vitest";
import { buildWheel, PythonIndex } from "../e2e/python-index.js";
import { repository, say } from "./python-project.js";

test("`add` keeps a file of hashed pins one, whether it adds, upgrades or names an installer", async () => {
  const [old, next, kept, installer] = await Promise.all([
    buildWheel({ name: "core" }),
    buildWheel({ name: "core", version: "2.0" }),
    buildWheel({ name: "kept" }),
    buildWheel({ name: "wheel" }),
  ]);
  const pin = ({ filename, sha256 }: typeof old): string =>
    `${filename.split("-", 2).join("==")} \\\n    --hash=sha256:${sha256}\n`;
  await using index = await PythonIndex.start([old, next, kept, installer]);
  await using workspace = await repository({ "requirements.txt": pin(old) + pin(kept) }, index);
  await workspace.write("WORKSPACE.rbs", 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n');

  await workspace.succeed("add", "core==2.0");
  expect(await workspace.read("requirements.txt")).toBe(pin(next) + pin(kept));
  expect(await say(workspace, "add", "--dev", "wheel")).toContain("no file of requirements for development");
  expect(await workspace.read("requirements.txt")).toBe(pin(next) + pin(kept) + pin(installer));
});
