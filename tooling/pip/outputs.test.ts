import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { buildWheel, PythonIndex, type WheelSpec } from "../e2e/python-index.js";
import { Folder, lines, pyproject, staticSdist } from "./folder.js";

const LINUX = "py3-none-manylinux_2_17_x86_64";
const WINDOWS = "py3-none-win_amd64";
const NATIVE: WheelSpec[] = [LINUX, WINDOWS].map((tag) => ({ name: "native", tag }));

test.each(["lock.txt", "pylock.toml"])("the pins of %s are kept until they are upgraded", async (output) => {
  await using index = await PythonIndex.start([{ name: "a" }, { name: "b" }]);
  await using folder = await Folder.create({ "in.txt": "a\nb" }, { index });
  const versions = async (flags = ""): Promise<string> => {
    const printed = (await folder.run(`in.txt -o ${output} ${flags}`)).stdout;
    expect(await folder.files.read(output)).toBe(printed);
    return printed.match(/(?<===|^version = ")\d/gm)!.join("");
  };
  expect(await versions()).toBe("11");
  for (const name of ["a", "b"]) for (const version of ["2.0", "3.0"]) await index.add({ name, version });
  const { mtimeMs } = statSync(folder.files.path(output));
  expect(await versions()).toBe("11");
  expect(statSync(folder.files.path(output)).mtimeMs).toBe(mtimeMs);
  expect(await versions("--upgrade-package a<3")).toBe("21");
  expect(await versions("--locked")).toBe("21");
  expect(await versions("-P A")).toBe("31");
  expect(await versions("--upgrade")).toBe("33");
});

test("the output is replaced only on success, through a link, and with its mode", async () => {
  await using index = await PythonIndex.start([{ name: "a" }]);
  await using folder = await Folder.create({ "in.txt": "a", "bad.txt": "a>1", "real.txt": "old==1\n" }, { index });
  const { files } = folder;
  symlinkSync("real.txt", files.path("lock.txt"));
  chmodSync(files.path("real.txt"), 0o600);
  await folder.failure("bad.txt -o lock.txt");
  expect(await folder.failure("in.txt -o lock.txt --locked")).toContain("`lock.txt` is out of date");
  expect(await folder.failure("in.txt -o ./in.txt", 2)).toContain("is an input");
  expect(await files.read("real.txt")).toBe("old==1\n");
  expect(await folder.run("in.txt -qo lock.txt")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await files.read("real.txt")).toMatch(/^a==1.0 /);
  expect([lstatSync(files.path("lock.txt")).isSymbolicLink(), statSync(files.path("real.txt")).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);

  await files.write("lock.txt", "<<<<<<< ours\na==1.0");
  expect(await folder.failure("in.txt -o lock.txt")).toMatch(/cannot be read.*lock.txt:1.*--upgrade/s);
  expect(await folder.pins("in.txt -o lock.txt -U")).toEqual(["a==1.0"]);
});

test.each([true, false])("--generate-hashes lists every file of a version (index has digests: %s)", async (hashes) => {
  await using index = await PythonIndex.start([...NATIVE, staticSdist("native", "1.0")], { hashes });
  await using folder = await Folder.create({ "in.txt": "native", "strict.txt": "--require-hashes\nnative" }, { index });
  const digests = [...index.files.values()].map(({ sha256 }) => ` \\\n    --hash=sha256:${sha256}`).sort();
  expect(await folder.compile("in.txt --generate-hashes --python-platform linux")).toBe(
    `native==1.0${digests.join("")}\n    # in.txt\n`,
  );
  expect(index.downloads.includes(`native-1.0-${WINDOWS}.whl`)).toBe(!hashes);
  expect(await folder.compile("strict.txt")).toContain(digests.join(""));
});

test("a kept pin whose files have all changed is an error", async () => {
  await using index = await PythonIndex.start([{ name: "a" }]);
  await using folder = await Folder.create({ "in.txt": "a" }, { index });
  const lock = await folder.compile("in.txt --generate-hashes -o lock.txt");
  expect(await folder.compile("in.txt --generate-hashes --solution lock.txt --no-index")).toBe(lock);
  await index.add({ name: "a", files: { "a.py": "changed = True" } });
  expect(await folder.failure("in.txt --generate-hashes -o lock.txt")).toContain("--upgrade-package a");
  expect(await folder.compile("in.txt --generate-hashes -o lock.txt -P a")).not.toBe(lock);
});

test("pylock.toml has each kind of source, with paths from its own folder", async () => {
  const sdist = staticSdist("native", "1.0");
  const [linked, direct] = await Promise.all([buildWheel({ name: "linked" }), buildWheel({ name: "direct" })]);
  await using index = await PythonIndex.start([...NATIVE, sdist, direct], { format: "json", login: "me:secret" });
  await using folder = await Folder.create(
    {
      [`links/${linked.filename}`]: linked.bytes,
      "lib/pyproject.toml": pyproject("lib", ["native", "linked"]),
      "in.txt": lines("-e ./lib", `${index.origin}/files/${direct.filename}`),
    },
    { index },
  );
  const origin = index.origin.replace("me:secret@", "");
  const remote = (name: string): string => {
    const { bytes, sha256 } = index.files.get(name)!;
    return `{ name = "${name}", url = "${origin}/files/${name}", size = ${bytes.length}, hashes = { sha256 = "${sha256}" } }`;
  };
  const line = "in.txt -f links --python-platform linux --python-version 3.12 -o locks/pylock.dev.toml";
  expect(await folder.compile(line)).toBe(
    lines(
      'lock-version = "1.0"',
      `environments = ["sys_platform == 'linux' and platform_machine == 'x86_64' and python_version == '3.12'"]`,
      'created-by = "rbs"',
      '\n[[packages]]\nname = "direct"\nversion = "1.0"',
      `archive = { url = "${origin}/files/${direct.filename}", hashes = { sha256 = "${direct.sha256}" } }`,
      '\n[[packages]]\nname = "lib"\ndependencies = [\n    { name = "linked" },\n    { name = "native" },\n]',
      'directory = { path = "../lib", editable = true }',
      '\n[[packages]]\nname = "linked"\nversion = "1.0"\nwheels = [',
      `    { name = "${linked.filename}", path = "../links/${linked.filename}", hashes = { sha256 = "${linked.sha256}" } },\n]`,
      '\n[[packages]]\nname = "native"\nversion = "1.0"',
      `sdist = ${remote(sdist.filename)}`,
      `wheels = [\n    ${remote(`native-1.0-${LINUX}.whl`)},\n]`,
    ),
  );
  expect(await folder.compile(`${line} --index-url ${index.url}`)).toContain(`\nindex = "${origin}/simple"\n`);
  expect(await folder.failure("in.txt -o lock.toml", 2)).toContain("pylock.NAME.toml");
});

test("--wheel-dir has the target's best file, or every usable one of a universal lock", async () => {
  await using index = await PythonIndex.start([...NATIVE, { name: "native" }]);
  await using folder = await Folder.create({ "in.txt": "native" }, { index });
  await folder.compile("in.txt --python-platform windows --wheel-dir one -o lock.txt");
  expect(readdirSync(folder.files.path("one"))).toEqual([`native-1.0-${WINDOWS}.whl`]);
  await folder.compile("in.txt --universal --wheel-dir all");
  expect(readdirSync(folder.files.path("all"))).toHaveLength(3);
  await folder.compile("in.txt --python-platform linux --solution lock.txt --wheel-dir again");
  expect(readdirSync(folder.files.path("again"))).toEqual([`native-1.0-${LINUX}.whl`]);
  expect(await folder.failure("in.txt --wheel-dir in.txt")).toContain("it is not a folder");
});

test("the same input gives the same bytes in another folder, with another mirror", async () => {
  const locks = [];
  for (const format of ["html", "json"] as const) {
    await using index = await PythonIndex.start([{ name: "a" }], { format, login: `me:${format}` });
    await using folder = await Folder.create(
      { "r/in.txt": "./lib", "lib/pyproject.toml": pyproject("lib", ["a"]), "../far.txt": "a" },
      { index },
    );
    locks.push(await folder.compile(`${folder.files.path("r/in.txt")} ${folder.files.path("../far.txt")}`));
  }
  expect(locks).toEqual(Array(2).fill(lines("a==1.0 # far.txt, lib", "./lib # r/in.txt")));
});

test("--json gives the pins, the text and the warnings, or the errors", async () => {
  await using index = await PythonIndex.start([{ name: "a" }]);
  await using folder = await Folder.create({ "in.txt": "a" }, { index });
  expect(JSON.parse(await folder.compile("in.txt --json -P b"))).toEqual({
    ok: true,
    text: "a==1.0 # in.txt\n",
    pins: [{ name: "a", version: "1.0", extras: [], via: "in.txt" }],
    warnings: ["`--upgrade-package` names `b`, which nothing needs"],
    errors: [],
  });
  const { stdout } = await folder.run("- --json", { input: "a>1" });
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, pins: [], errors: [{ code: "NO_SOLUTION" }] });
});
