/** Programs that tests take from the system, and do not install. */
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Servers are installed here, which is often not on the PATH of a user who is not root. */
const SERVER_FOLDERS = ["/usr/local/sbin", "/usr/sbin", "/sbin"];

/**
 * The path of a program. Without it, says so and gives undefined, for `test.skipIf(!path)`; under
 * `RBS_TEST_NO_SKIPS=1` it throws instead.
 */
export function systemProgram(
  name: string,
  { debianPackage = name, aliases = [] as string[] } = {},
): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...SERVER_FOLDERS];
  const found = [name, ...aliases].flatMap((file) => folders.map((folder) => join(folder, file))).find(isProgram);
  return found ?? skipBecause(`\`${name}\` is not installed (on Debian: apt-get install ${debianPackage})`);
}

/** Says what this machine lacks, or under `RBS_TEST_NO_SKIPS=1` throws. */
export function skipBecause(missing: string): undefined {
  if (process.env.RBS_TEST_NO_SKIPS === "1") throw new Error(`${missing}, and RBS_TEST_NO_SKIPS=1 forbids skipping`);
  // Not `console`, whose output the runner drops for a file in which every test is skipped.
  process.stderr.write(`Skipping the tests that need it: ${missing}\n`);
  return undefined;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
