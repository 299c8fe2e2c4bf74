import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { Store } from "@rbs/store";
import { expect, test } from "vitest";
import { newFolder } from "../../test/resolving.js";
import { compileRequirements } from "../compile/compile.js";

const CACHE = process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test");
const SETS = JSON.parse(
  readFileSync(new URL("../../../../tooling/bench/resolver-sets.json", import.meta.url), "utf8"),
) as {
  name: string;
  requirements: string[];
}[];
const PRINT_INDEX = `from pip._internal.commands import create_command
print(create_command("download").parse_args([])[0].index_url)`;

const CASES = [
  ...SETS.map((set) => ({ ...set, kind: "for this machine" })),
  { ...SETS[0]!, kind: "for all platforms" },
];

test.skipIf(process.platform !== "linux" || process.arch !== "x64").each(CASES)(
  "pip installs the lock of $name $kind by its hashes, and finds it consistent",
  async ({ requirements, kind }) => {
    const folder = newFolder();
    const env = { ...process.env, PIP_CACHE_DIR: join(CACHE, "pip"), PIP_FIND_LINKS: undefined };
    const run = async (program: string, ...words: string[]): Promise<string> =>
      (await promisify(execFile)(program, words, { cwd: folder, env })).stdout.trim();
    await run("python3", "-m", "venv", "venv");
    const python = join(folder, "venv", "bin", "python");
    // Older pips, such as 23.2, do not match a pin with extras to a requirement without them when checking hashes.
    await run(python, "-m", "pip", "install", "--quiet", "--upgrade", "pip");
    const version = await run(python, "-c", "import platform; print(platform.python_version())");

    writeFileSync(join(folder, "in.txt"), requirements.join("\n"));
    const universal = kind !== "for this machine";
    const request = { directory: folder, inputs: ["in.txt"], output: "lock.txt", generateHashes: true, universal };
    const defaultIndex = (): Promise<string> => run(python, "-c", PRINT_INDEX);
    await compileRequirements(
      { ...request, pythonVersion: universal ? "3.10" : version, store: new Store(CACHE), defaultIndex },
      { env, offline: false },
    );
    await run(python, "-m", "pip", "install", "--quiet", "--no-compile", "--require-hashes", "-r", "lock.txt");
    expect(await run(python, "-m", "pip", "check")).toBe("No broken requirements found.");
  },
);
