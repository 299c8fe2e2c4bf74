import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { CLI, REPOSITORY } from "../e2e/rig.js";
import { runProgram } from "../install/installed.js";
import { Folder } from "./folder.js";

test("the packed CLI installs req-compile and req-hash", async () => {
  await using index = await PythonIndex.start([{ name: "a" }]);
  await using folder = await Folder.create({ "in.txt": "a" }, { index });
  const { files } = folder;
  const [source, prefix] = [files.path("../source"), files.path("../prefix")];
  const manifest = JSON.parse(readFileSync(join(REPOSITORY, "apps/cli/package.json"), "utf8")) as object;
  cpSync(dirname(CLI), join(source, "dist"), { recursive: true });
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, devDependencies: undefined }));
  const cache = ["--cache", files.path("../npm-cache")];
  await runProgram(["npm", "pack", source, ...cache], files.root);
  rmSync(source, { recursive: true });
  const tarball = readdirSync(files.root).find((name) => name.endsWith(".tgz"));
  await runProgram(["npm", "install", "-g", "--offline", "--prefix", prefix, ...cache, `./${tarball}`], files.root);

  const run = (program: string): Promise<string> =>
    runProgram([join(prefix, "bin", program), "in.txt"], files.root, files.env);
  expect(await run("req-compile")).toMatch(/^a==1.0 +# in.txt\n$/);
  expect(await run("req-hash")).toMatch(/^[0-9a-f]{64}\n$/);
});
