import { existsSync } from "node:fs";
import { mkdir, readdir, symlink } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";

const LANGUAGE_TOOL =
  /^(?:python|pip|java|jar|kotlin|mvn|go(?:fmt)?$|node|np[mx]|pnpm|tsc|protoc|cc$|c\+\+|clang)|g(?:cc|\+\+)/;

/** A folder with the system's programs, but no compiler or runtime. */
async function bareSystem(folder: string): Promise<string> {
  await mkdir(folder);
  for (const system of ["/usr/bin", "/bin"]) {
    for (const name of await readdir(system)) {
      const [program, link] = [join(system, name), join(folder, name)];
      if (!LANGUAGE_TOOL.test(name) && existsSync(program) && !existsSync(link)) await symlink(program, link);
    }
  }
  return folder;
}

test("five languages share one protobuf, with none of them on PATH, and then offline", async () => {
  await using workspace = await TestWorkspace.copy("examples/polyglot");
  const options = { env: { PATH: await bareSystem(workspace.path("../bin")) } };
  const first = await workspace.json(options, "test", "//...");
  expect(first.errors).toEqual([]);
  expect(first.tests.map(({ label, status }) => `${label} ${status}`).sort()).toEqual([
    "//:pipeline_test passed",
    "//discount:discount_test passed",
    "//intake:parse_test passed",
    "//ledger:ledger_test passed",
    "//pricing:price_test passed",
    "//receipt:render_test passed",
  ]);

  // Every language has to compile again, from what was fetched.
  await workspace.succeed(options, "shutdown");
  await workspace.remove(".rbs");
  await workspace.write("proto/order.proto", `${await workspace.read("proto/order.proto")}\nmessage Refund {}\n`);
  const second = await workspace.json(options, "test", "--offline", "--locked", "//...");
  expect(second.status, second.stderr).toBe(0);
  expect(second.executed).toEqual(expect.arrayContaining(["//proto:go", "//proto:java", "//proto:typescript"]));
});
