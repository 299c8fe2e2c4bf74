import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pipCompileCommand } from "../../apps/cli/src/commands/pip.js";
import { buildWheel, PythonIndex } from "../e2e/python-index.js";
import { REPOSITORY } from "../e2e/rig.js";
import { Folder, lines, REQ_COMPILE, staticSdist } from "./folder.js";

const TAGS = [
  "manylinux_2_28_aarch64",
  "manylinux_2_17_x86_64",
  "musllinux_1_2_x86_64",
  "macosx_11_0_arm64",
  "win_amd64",
];

let index: PythonIndex;
let folder: Folder;
beforeAll(async () => {
  const dated = async (version: string, uploadTime: string) => ({
    ...(await buildWheel({ name: "dated", version })),
    uploadTime,
  });
  index = await PythonIndex.start(
    [
      ...["1.0", "2.0", "3.0rc1"].map((version) => ({ name: "a", version })),
      { name: "app", requires: ["a<2", 'win ; sys_platform == "win32"'] },
      { name: "win" },
      { name: "modern" },
      { name: "modern", version: "2.0", requiresPython: ">=3.12" },
      ...TAGS.map((tag, position) => ({ name: "native", version: `${position + 1}`, tag: `py3-none-${tag}` })),
      { name: "mixed", version: "3.0", tag: "py3-none-other" },
      staticSdist("mixed", "2.0"),
      { name: "mixed" },
      { name: "fresh", version: "2.0" },
      staticSdist("fresh", "1.0"),
      await dated("1.0", "2024-05-31T23:00:00Z"),
      await dated("2.0", "2024-06-01T01:00:00Z"),
      ...["2.0.0", "2.0.0+cpu", "2.0.0+cu118"].map((version) => ({ name: "tensor", version })),
      { name: "vision", version: "0.15.1+cu118", requires: ["tensor==2.0.0"] },
      { name: "host", requires: ["plug-a", "plug-b"] },
      { name: "plug-a", requires: ["host>=1"] },
      { name: "plug-b", requires: ["plug-a"] },
      { name: "cli" },
      { name: "cli", version: "2.0", requires: ["sql==4.0b8", "util"] },
      ...["sql 3.0", "sql 4.0b8", "util 1.0", "util 2.0rc1"].map((text) => ({
        name: text.split(" ")[0]!,
        version: text.split(" ")[1]!,
      })),
    ],
    { format: "json" },
  );
  folder = await Folder.create(
    { "overrides.txt": "a==2.0", "limits.txt": "a<2", "remarks.txt": "app==1.0  # our main program" },
    { index },
  );
});
afterAll(async () => {
  await folder[Symbol.asyncDispose]();
  await index[Symbol.asyncDispose]();
});

test.each([
  ["a", "", "a==2.0"],
  ["a", "--pre", "a==3.0rc1"],
  ["--pre\na", "", "a==3.0rc1"],
  ["a", "-c limits.txt", "a==1.0"],
  ["a===1", "", "a==1.0"],
  ["app", "--solution remarks.txt --python-platform linux", "a==1.0 app==1.0"],
  ["app", "--override overrides.txt --python-platform linux", "a==2.0 app==1.0"],
  ["modern", "", "modern==1.0"],
  ["modern", "--python-version 3.12", "modern==2.0"],
  ["app", "--python-platform windows", "a==1.0 app==1.0 win==1.0"],
  ["native", "--python-platform linux_arm64", "native==1"],
  ["native", "--python-platform x86_64-manylinux2014", "native==2"],
  ["native", "--python-platform x86_64-unknown-linux-musl", "native==3"],
  ["native", "--python-platform macos", "native==4"],
  ["native", "--python-platform x86_64-pc-windows-msvc", "native==5"],
  ["app", "--universal", 'a==1.0 app==1.0 win==1.0 ; sys_platform == "win32"'],
  ["mixed", "", "mixed==2.0"],
  ["mixed", "--only-binary :all:", "mixed==1.0"],
  ["--only-binary mixed\nmixed", "", "mixed==1.0"],
  ["fresh", "--no-binary fresh", "fresh==1.0"],
  ["fresh\nmixed", "--no-binary mixed --only-binary :all:", "fresh==2.0 mixed==2.0"],
  ["dated", "--exclude-newer 2024-05-31", "dated==1.0"],
  ["dated", "--exclude-newer 2024-05-31T21:00:00-05:00", "dated==2.0"],
  ["tensor==2.0.0+cpu\nvision", "", "tensor==2.0.0+cpu vision==0.15.1+cu118"],
  ["tensor==2.0.0", "", "tensor==2.0.0+cu118"],
  ["plug-b", "", "host==1.0 plug-a==1.0 plug-b==1.0"],
  ["cli", "", "cli==2.0 sql==4.0b8 util==1.0"],
])("%j with `%s`", async (input, flags, expected) => {
  expect((await folder.pins(`- ${flags}`, { input })).join(" ")).toBe(expected);
});

test("an override is noted in the comment", async () => {
  const lock = await folder.compile("- --override overrides.txt", { input: "app" });
  expect(lock).toContain("a==2.0 # app (<2) (via overrides: overrides.txt (==2.0))\n");
});

test("a flag that can have no effect gives a warning, and an override is not replaced by the lock", async () => {
  const { stderr } = await folder.run(`- -f gone --exclude-source lost --no-index -i ${index.url}`, { input: "a" });
  expect(stderr.match(/^warning: .*/gm)).toEqual([
    "warning: the indexes on the command line are not asked, because of `--no-index`",
    "warning: `--exclude-source` names `lost`, which does not exist",
    "warning: there are no links at gone, since it does not exist",
  ]);
  expect(await folder.failure("- --override overrides.txt -o overrides.txt", 2, { input: "a" })).toContain("an input");
});

test("a universal lock forks, and is its own solution", async () => {
  const input = lines('modern<2 ; python_version < "3.12"', 'modern>=2 ; python_version >= "3.12"', "app");
  const lock = await folder.compile("- --universal --python-version 3.9 -o universal.txt", { input });
  expect(lock).toMatch(/^modern==1.0 ; python_\w+ < "3.12".*\nmodern==2.0 ; python_\w+ >= "3.12"/m);
  expect(
    await folder.compile("- --universal --python-version 3.9 --solution universal.txt --no-index", { input }),
  ).toBe(lock);
  const pylock = await folder.compile("- --universal --python-version 3.9 --format pylock.toml", { input });
  expect(pylock).toContain('\nrequires-python = ">=3.9"\n');
  expect(pylock).toContain('marker = "sys_platform == \\"win32\\""');
});

test.each([
  ["--python-version three", "is not a version of Python"],
  ["--python-platform linx", "did you mean `linux`?"],
  ["--python-platform linux --universal", "does not go with"],
  ["--exclude-newer 2024-02-30", "is not a date"],
  ["--exclude-newer 2024-05-31T18:00", "is not a date"],
  ["--only-binary a --no-binary a", "name the same projects"],
  ["--only-binary :al:", "is not a valid project name"],
  ["--format yaml", "the formats are"],
  ["--upgrade-package a=1", "write `==`"],
  ["--locked", "add `-o FILE`"],
  ["--generate-hash", "did you mean `--generate-hashes`?"],
])("`%s` exits 2", async (flags, message) => {
  expect(await folder.failure(`- ${flags}`, 2, { input: "a" })).toContain(message);
});

test("indexes are asked in the order given, and links are added to them", async () => {
  await using first = await PythonIndex.start([{ name: "a", version: "0.1" }]);
  const wheel = await buildWheel({ name: "win", version: "5.0" });
  await using other = await Folder.create(
    { "r/in.txt": "a\nwin", "r/own.txt": "-f links\nwin", [`r/links/${wheel.filename}`]: wheel.bytes },
    { index },
  );
  expect(await other.pins(`r/in.txt --index-url ${first.url} --index-url ${index.url}`)).toEqual([
    "a==0.1",
    "win==1.0",
  ]);
  expect(await other.pins(`r/in.txt -i ${first.url} --extra-index-url ${index.url}`)).toEqual(["a==0.1", "win==1.0"]);
  expect(await other.failure(`r/in.txt --index-url ${first.url}`)).toContain("win");
  expect(await other.pins("r/in.txt --find-links r/links")).toEqual(["a==2.0", "win==5.0"]);
  expect(await other.compile(`${other.files.path("r/own.txt")} --no-index`)).toBe(
    lines("--find-links r/links", "", "win==5.0 # r/own.txt"),
  );
  await other.failure("r/in.txt --find-links r/links --no-index");
});

test("pip's settings and .netrc are obeyed, and a refused login is reported as that", async () => {
  await using guarded = await PythonIndex.start([...index.files.values()], { login: "me:secret" });
  const url = guarded.url.replace("me:secret@", "");
  const files = {
    "pip.conf": `[global]\nindex-url = ${url}\n[install]\npre = yes`,
    netrc: "machine 127.0.0.1 login me password secret",
  };
  await using other = await Folder.create(
    { ...files, "in.txt": "a", "limits.txt": "a<2" },
    { env: { PIP_NO_INDEX: undefined, PIP_CONFIG_FILE: "pip.conf" } },
  );
  expect(await other.failure("in.txt")).toMatch(/could not be asked for `a`.*401/s);
  expect(await other.compile("in.txt", { env: { NETRC: "netrc" } })).toBe("a==3.0rc1 # in.txt\n");
  expect(await other.pins("in.txt", { env: { NETRC: "netrc", PIP_CONSTRAINT: "limits.txt" } })).toEqual(["a==1.0"]);
});

test("--offline uses the cache, and asks nothing", async () => {
  await using other = await Folder.create({ "in.txt": "app" }, { index });
  expect(await other.failure("in.txt --offline")).toContain("offline");
  const lock = await other.compile("in.txt");
  const asked = index.requests.length;
  expect(await other.compile("in.txt --offline")).toBe(lock);
  expect(index.requests.slice(asked)).toEqual([]);
});

test("a long search shows progress, unless --quiet", async () => {
  await using wide = await PythonIndex.start(Array.from({ length: 30 }, (_, number) => ({ name: `p${number}` })));
  const input = lines(...[...wide.files.values()].map(({ name }) => name));
  expect((await folder.run(`- -i ${wide.url}`, { input })).stderr).toMatch(
    /^Resolving: 25 releases tried, now p\d+ 1.0\n/,
  );
  expect((await folder.run(`- -i ${wide.url} --quiet`, { input })).stderr).toBe("");
});

test("Ctrl-C exits 130 and writes nothing", async () => {
  const silent = createServer();
  await new Promise<void>((resolve) => silent.listen(0, "127.0.0.1", resolve));
  const asked = new Promise((resolve) => silent.once("request", resolve));
  const url = `http://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  const command = folder.files.spawn({ cli: REQ_COMPILE }, "limits.txt", "-o", "never.txt", "--index-url", url);
  await asked;
  command.kill("SIGINT");
  expect((await command.finished).status).toBe(130);
  expect(folder.files.exists("never.txt")).toBe(false);
  silent.close();
});

test("help and the manual have every flag", async () => {
  const help = await folder.compile("--help");
  expect((await folder.files.succeed("help", "pip", "compile")).stdout).toBe(help);
  const manual = readFileSync(join(REPOSITORY, "docs/resolver.md"), "utf8");
  const flags = pipCompileCommand.flags.map(({ name }) => `--${name}`);
  expect(flags.filter((flag) => !help.includes(flag) || !manual.includes(flag))).toEqual([]);
  expect(await folder.files.rbs("pip")).toMatchObject({ status: 2, stderr: expect.stringContaining("`pip compile`") });
});
