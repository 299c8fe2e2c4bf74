import type { Environment } from "@rbs/base";
import { expect, test } from "vitest";
import { formatRequirement } from "./requirement.js";
import { type RequirementEntry, type RequirementsFile, readRequirementsFile } from "./requirements-file.js";

function read(files: string | Buffer | Record<string, string>, env: Environment = {}): Promise<RequirementsFile> {
  const all = typeof files === "string" || Buffer.isBuffer(files) ? { "app/in.txt": files } : files;
  return readRequirementsFile("app/in.txt", { env, read: (path) => (all[path] ? Buffer.from(all[path]) : undefined) });
}

function shown(entries: readonly RequirementEntry[]): string[] {
  return entries.map(({ requirement }) =>
    requirement.name === undefined
      ? `${requirement.url} [${requirement.extras.join()}]`
      : formatRequirement(requirement),
  );
}

const SAVED = "\ufeffalpha==1.0\r\n\r\n# café\r\nbeta";

test.each([
  ["UTF-8 with a mark", Buffer.from(SAVED)],
  ["UTF-16LE", Buffer.from(SAVED, "utf16le")],
  ["UTF-16BE", Buffer.from(SAVED, "utf16le").swap16()],
  ["a declared encoding", Buffer.from("alpha==1.0\n# coding: latin-1\n# café\nbeta", "latin1")],
])("reads %s", async (_, bytes) => {
  const { requirements } = await read(bytes);
  expect(shown(requirements)).toEqual(["alpha==1.0", "beta"]);
  expect(requirements[1]?.location.line).toBe(4);
});

test.each(["\n", "\r\n"])("joins continuations, with %j", async (newline) => {
  const [a, b, c] = ["a", "b", "c"].map((digit) => digit.repeat(64));
  const lines = [
    "alpha \\",
    "    ==1.0 \\",
    `    --hash=sha256:${a} \\`,
    `    --hash sha256:${b}`,
    "    # via app",
    "# a heading",
    'beta==1.0 ; python_version >= "3" \\',
    `    --hash=sha256:${c} \\`,
    "    # via alpha",
    "gamma==2 \\",
  ];
  const { requirements } = await read(lines.join(newline));
  expect(shown(requirements)).toEqual(["alpha==1.0", 'beta==1.0 ; python_version >= "3"', "gamma==2"]);
  expect(requirements.map(({ hashes }) => hashes.map(({ digest }) => digest))).toEqual([[a, b], [c], []]);
  expect(requirements.map(({ comments }) => comments)).toEqual([["via app"], ["via alpha"], []]);
});

test.each([
  ["a @ https://example.org/a.zip#sha256=00  # note", "a @ https://example.org/a.zip#sha256=00"],
  ["https://example.org/A_b-1.0%2Bx-py3-none-any.whl", "a-b @ https://example.org/A_b-1.0%2Bx-py3-none-any.whl"],
  ["w/a-1-py3-none-any.whl[X];os_name=='nt'", 'a[x] @ w/a-1-py3-none-any.whl ; os_name == "nt"'],
  ["a-1.0.tar.gz", "a-1.0.tar.gz []"],
  ["git+https://example.org/a.git@v1#egg=a[x]", "a[x] @ git+https://example.org/a.git@v1#egg=a[x]"],
  ["-e .[test]", ". [test]"],
  ["--editable=lib", "./lib []"],
  ["a ; platform_version == 'x -y/z'", 'a ; platform_version == "x -y/z"'],
])("reads `%s`", async (line, expected) => {
  expect(shown((await read(line)).requirements)).toEqual([expected]);
});

test("follows -r and -c from the including file, once each", async () => {
  const { requirements, constraints } = await read({
    "app/in.txt": "-r ../base/all.txt\n-cpins.txt\n--requirement=../base/more.txt\nlast",
    "app/pins.txt": "first<2",
    "base/all.txt": "first\n-r more.txt",
    "base/more.txt": "second",
  });
  expect(shown(requirements)).toEqual(["first", "second", "last"]);
  expect(shown(constraints)).toEqual(["first<2"]);
});

test("reads options, and expands the variables that are set", async () => {
  const { options } = await read('-i https://${TOKEN}@example.org/${UNSET}\n--find "my wheels" --pre', { TOKEN: "t" });
  expect(options.map(({ name, value }) => [name, value])).toEqual([
    ["--index-url", "https://t@example.org/${UNSET}"],
    ["--find-links", "my wheels"],
    ["--pre", ""],
  ]);
});

test.each([
  ["a=1.0", "`=1.0` is not a valid version specifier"],
  ["a==1 ; pythn_version < '3'", "there is no variable `pythn_version`"],
  ["a==1 --hash=md5:00", "`md5:00` is not a valid hash"],
  [`--hash=sha256:${"0".repeat(64)}`, "belongs to no requirement"],
  ["a==1 --no-index", "cannot follow a requirement"],
  ["--frobnicate", "`--frobnicate` is not supported"],
  ["--index-url", "needs a value"],
  ["-f 'open", "never closed"],
  ["-r gone.txt", "`app/gone.txt` does not exist"],
  ["-r ./in.txt", "includes itself"],
  ["a @ https://me:secret@example.org/a.zip more", "expected `;` or the end"],
])("`%s` is refused with its place", async (line, message) => {
  const error: unknown = await read(`ok\n${line}\n`).catch((thrown: unknown) => thrown);
  expect(error).toMatchObject({ message: expect.stringContaining(message), location: { file: "app/in.txt", line: 2 } });
  expect(JSON.stringify(error)).not.toContain("secret");
});

test.each([
  ["demo @ https://${HOST}/a.zip ; os_name == 'nt'", "https://${HOST}/a.zip"],
  ['-e "${ROOT}/lib[x]"', "${ROOT}/lib"],
  ["demo @ https://example.org/a.zip", undefined],
])("remembers the variables in the address of %j", async (line, expected) => {
  const { requirements } = await read(line, { HOST: "example.org", ROOT: "/my code" });
  expect(requirements[0]?.unexpandedUrl).toBe(expected);
});
