import { truncateSync } from "node:fs";
import { Socket } from "node:net";
import { expect, test } from "vitest";
import { readRcFiles } from "../../apps/cli/src/options/rc-file.js";
import { Connection } from "../../packages/daemon/src/connection.js";
import { IgnoreFile } from "../../packages/search/src/ignore/ignore-file.js";
import { TestWorkspace } from "../e2e/rig.js";
import { surveyWith } from "./adoption-parsers.js";
import { useCappedProcess } from "./capped.js";

const run = useCappedProcess();

test("input past each limit is refused in a small heap", () => run(256, { refuse: "excesses" }));

test("Starlark that would fill the heap is stopped", () => run(128, { refuse: "bombs", count: 3 }));

test("rc files that each import the next one twice are refused", async () => {
  const files = Array.from({ length: 40 }, (_, index) => [`${index}`, `try-import ${index + 1}\n`.repeat(2)]);
  await using workspace = await TestWorkspace.create({ ...Object.fromEntries(files), ".rbsrc": "import 0" });
  expect(() => readRcFiles(workspace.root)).toThrow("the set of rc files has more than 1,000 imports");
});

test.for(["BUILD.rbs", ".rbsrc", "rbs.lock"])("a %s of gigabytes is refused by its size", async (name) => {
  await using workspace = await TestWorkspace.create({ [name]: "" });
  truncateSync(workspace.path(name), 1.9e9);
  const { status, stderr } = await workspace.rbs(name === "rbs.lock" ? "sync" : "build", "--no-daemon");
  expect([status, stderr]).toEqual([1, expect.stringContaining(`\`${name}\` has more than 256,000,000 bytes`)]);
});

const chain = <Link>(link: (at: number, next: number) => Link): Link[] =>
  Array.from({ length: 40 }, (_, at) => link(at, at + 1));
const scripts = chain((at, next) => [at || "test", `npm run ${next} && npm run ${next}`]);
const tsconfigs = chain((at, next) => [`${at || "tsconfig"}.json`, `{"extends": ["./${next}", "./${next}"]}`]);

test.each([
  ["scripts", "Node.js", { "package.json": JSON.stringify({ scripts: Object.fromEntries(scripts) as unknown }) }],
  ["tsconfig files", "Node.js", Object.fromEntries(tsconfigs) as Record<string, string>],
  ["tox's sections", "Python", { "tox.ini": `[testenv]\ndeps =\n${" {[testenv]deps}\n".repeat(40)}` }],
  ["tox's factors", "Python", { "tox.ini": `[testenv]\ndeps = ${"{a,b}".repeat(40)}: c` }],
  ["groups", "Python", { "pyproject.toml": `[dependency-groups]\na = [${'{include-group = "a"},'.repeat(40)}]` }],
] as const)("%s that stand for billions are refused by `rbs gen`", async (_, project, files) => {
  await expect(async () => surveyWith(project, files)).rejects.toThrow("has more than 10,000 references to follow");
});

test("the daemon hangs up on a message that never ends", async () => {
  const socket = new Socket();
  const { closed } = new Connection(socket, () => expect.unreachable());
  const mebibyte = Buffer.alloc(2 ** 20, "[");
  for (let count = 0; count < 128; count++) socket.emit("data", mebibyte);
  expect(socket.destroyed).toBe(false);
  socket.emit("data", mebibyte);
  await closed;
});

test("an ignore file is used up to its limits", () => {
  const rules = new IgnoreFile(`first\n${"*?".repeat(50_000)}\n${"#".repeat(1_000_000)}\nlast\n`);
  expect(["first", "last"].map((name) => rules.ignores("", name, false))).toEqual([true, undefined]);
});
