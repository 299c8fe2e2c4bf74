import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { BIN, complaint, executed, PLATFORM } from "./workspace.js";

test("the custom rules example generates code, checks sources, and rebuilds only what an edit reaches", async () => {
  await using workspace = await TestWorkspace.copy("examples/custom-rules");
  // The lock has pins for one platform. Any other adds its own.
  const locked = PLATFORM === "linux-amd64" ? ["--locked"] : [];
  const everything = ["test", "//...", "--config=lint", ...locked];
  expect(await executed(workspace, ...everything)).toContain("//shop:numbers_test");
  expect((await workspace.succeed("run", "//app:receipt")).stdout).toBe("Ada owes 11.25 EUR\n");
  expect(await workspace.read(`${BIN}/shop/pages/item.html`)).toContain("message Item {");
  expect(await workspace.read(`${BIN}/shop/decoded/decoded.txt`)).toMatch(/^# .* shop\/breakfast.bin\ncustomer: "Ada"/);
  expect(await workspace.read(".rbs/testlogs/shop/orders_test/test.log")).toBe(
    "messages/breakfast.txt\nmessages/coffee.txt\nmessages/empty.txt\n",
  );
  expect(await executed(workspace, ...everything, "--offline")).toEqual([]);

  await workspace.succeed("build", "//shop:release", "--config=release");
  expect(await workspace.read(`${BIN}/shop/release/NOTES.md`)).toMatch(/\(stable\)[^]*money.proto \| 1 \|/);

  const order = await workspace.read("shop/order.proto");
  await workspace.write("shop/order.proto", order.replace(/^\/\/.*\n/m, ""));
  expect(await executed(workspace, ...everything)).toEqual(["//shop:order", "//shop:pages", "//shop:release"]);
  expect(await complaint(workspace, ...everything, "--config=release")).toContain("a message needs a comment");

  await workspace.write("shop/order.proto", order.replace("= 2", "= 3"));
  const { status, stdout, stderr } = await workspace.rbs(...everything);
  expect(status).toBe(3);
  expect(stdout + stderr).toContain("+shop.Order.items = 3");
});
