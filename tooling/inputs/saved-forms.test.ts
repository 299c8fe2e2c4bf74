import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { decodeText, encodeLike } from "../../packages/base/src/internal.js";
import { formatStarlark } from "../../packages/dsl/src/index.js";
import { goSetting } from "../../packages/external-deps/src/go/proxy.js";
import { readProjectLock } from "../../packages/external-deps/src/nodejs/project-lock.js";
import { readNpmSettings } from "../../packages/external-deps/src/nodejs/settings.js";
import { isProjectLock } from "../../packages/external-deps/src/python/locks/project-lock.js";
import { remotesOf } from "../../packages/external-deps/src/registries/maven-mirrors.js";
import { readPipConfig } from "../../packages/pip-resolver/src/pip-config.js";
import { netrcLogin } from "../../packages/store/src/network/netrc.js";
import { savedLogin } from "../../packages/store/src/registry/logins.js";
import { channelAddress } from "../../packages/toolchains/src/conda/channel.js";
import { PROJECT_FILES, surveyWith } from "./adoption-parsers.js";
import { FORMS } from "./forms.js";
import { MANIFESTS, PACKAGE_JSON, userFiles } from "./manifests.js";
import { FILE_READERS } from "./package-parsers.js";
import { PROJECTS } from "./projects.js";

const home = mkdtempSync(join(tmpdir(), "rbs-forms-"));
afterAll(() => rmSync(home, { recursive: true }));

function saved(name: string, bytes: Buffer): string {
  mkdirSync(join(home, name, ".."), { recursive: true });
  writeFileSync(join(home, name), bytes);
  return join(home, name);
}

/** A user's settings: the text, what is read from it, and the right answer. */
const SETTINGS: Record<string, [text: string, read: (path: string) => unknown, expected: unknown]> = {
  "project/.npmrc": [
    "registry=http://npm.test/\n; a comment\n//npm.test/:_authToken=${TOKEN}\n",
    async (path) => (await readNpmSettings(join(path, ".."), { HOME: home, TOKEN: "t" })).options,
    { registry: "http://npm.test/", "//npm.test/:_authToken": "t" },
  ],
  "pip.conf": [
    MANIFESTS["pip.conf"],
    (path) => readPipConfig({ PIP_CONFIG_FILE: path, HOME: home }),
    { indexUrl: "https://index.test/simple" },
  ],
  condarc: [
    "custom_channels:\n  conda-forge: http://conda.test\n",
    async (path) => [await channelAddress({ env: { CONDARC: path }, offline: true })],
    ["http://conda.test/conda-forge/"],
  ],
  netrc: [
    "machine a.test\nlogin u\npassword p\n",
    (path) => [netrcLogin("a.test", { NETRC: path }, { useDefault: false })],
    ["Basic dTpw"],
  ],
  "go/env": ["GOPROXY=http://go.test\n", (path) => [goSetting("GOPROXY", { GOENV: path })], ["http://go.test"]],
  "settings.xml": [
    "<settings>\n<mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf>\n<url>http://maven.test/</url></mirror></mirrors></settings>\n",
    (path) => [JSON.stringify(remotesOf(home, { RBS_MAVEN_SETTINGS: path }, []))],
    [expect.stringContaining("http://maven.test")],
  ],
  "docker/config.json": [
    '{\n"auths": {"a.test": {"auth": "dTpw"}}\n}\n',
    (path) => savedLogin("a.test", { env: { DOCKER_CONFIG: join(path, "..") }, offline: true }),
    { username: "u", secret: "p" },
  ],
};

describe.each(Object.entries(FORMS))("saved with %s", (_, save) => {
  test.each(Object.entries(FILE_READERS))("%s reads the same", async (path, read) => {
    const text = MANIFESTS[path as keyof typeof MANIFESTS];
    expect(await read(save(text), path)).toEqual(await read(Buffer.from(text), path));
  });

  test.each(Object.entries(SETTINGS))("%s is heeded", async (name, [text, read, expected]) => {
    expect(await read(saved(name, save(text)))).toMatchObject(expected as object);
  });

  test("`rbs gen` makes the same of each file of a project", async () => {
    for (const { project, path, text } of PROJECT_FILES)
      expect(await surveyWith(project, { [path]: save(text) }), path).toEqual(await surveyWith(project, {}));
  });

  test("a package.json is compared with its lock", async () => {
    const lock = { path: "package-lock.json", bytes: Buffer.from(MANIFESTS["package-lock.json"]) };
    const beside = (text: string) => readProjectLock(lock, userFiles(lock.path, lock.bytes, save(text)));
    expect((await beside(PACKAGE_JSON)).packages.size).toBe(2);
    await expect(beside(PACKAGE_JSON.replace("^1", "^2"))).rejects.toMatchObject({ code: "LOCK_OUT_OF_DATE" });
  });

  test("a lock in TOML is known by its text", () => {
    expect(isProjectLock("other.lock", save(MANIFESTS["pylock.toml"]))).toBe(true);
  });

  test("a file that is written again keeps its form", () => {
    expect(encodeLike(save("a\nb\n"), "é\nc").equals(save("é\nc"))).toBe(true);
  });
});

test("tests' data in an encoding that cannot be told does not stop `rbs gen`", async () => {
  const data = Buffer.from("data", "utf16le");
  expect(await surveyWith("Python", { "tests/test_data.txt": data })).toEqual(await surveyWith("Python", {}));
  expect(await surveyWith("Node.js", { "src/a.ts": data })).toEqual(await surveyWith("Node.js", {}));
});

test.each([
  ["setuptools", "setup.cfg", "name = shop\n[options]\npython_requires", "Name = shop\n[options]\npython-requires"],
  ["Python", ".python-version", "3.12.1", "  3.12.1  # why"],
  ["Node.js", ".nvmrc", "# why", "mirror=none"],
] as const)("in a %s project, %s may spell %j as %j", async (project, path, usual, other) => {
  const text = PROJECTS[project][path]!;
  expect(text).toContain(usual);
  expect(await surveyWith(project, { [path]: text.replace(usual, other) })).toEqual(await surveyWith(project, {}));
});

test("Starlark with the line ends of classic Mac OS is not one long comment", () => {
  expect(formatStarlark("# a\rx=1\r", { file: "f" })).toBe("# a\nx = 1\n");
});

test.each(Object.entries(SETTINGS))("%s in UTF-16 with no mark is refused by name", async (name, [text, read]) => {
  const path = saved(name, Buffer.from(text, "utf16le"));
  await expect(async () => read(path)).rejects.toThrow(`\`${path}\` is not UTF-8 text: it looks like UTF-16 without`);
});

test.each([
  ["it looks like UTF-16 without a byte order mark", Buffer.from("a\nb", "utf16le"), 1],
  ["it looks like UTF-16 without a byte order mark", Buffer.from("a\nb", "utf16le").swap16(), 1],
  ["it is UTF-32", Buffer.from("fffe000061000000", "hex"), 1],
  ["it may be Latin-1, or another older encoding", Buffer.from("a\ncafé\n", "latin1"), 2],
  ["it has a NUL byte", Buffer.from("a\nb\n\0\0"), 3],
  ["it has half of a character", Buffer.from("fffe610062", "hex"), 1],
])("a file is refused because %s", (cause, bytes, line) => {
  expect(() => decodeText(bytes, "f")).toThrow(
    expect.objectContaining({ message: expect.stringContaining(`text: ${cause}`), location: { file: "f", line } }),
  );
});
