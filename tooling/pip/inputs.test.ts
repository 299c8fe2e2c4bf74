import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { buildWheel, PythonIndex } from "../e2e/python-index.js";
import { Folder, lines, packSdist, pyproject, staticSdist } from "./folder.js";

const ZEROS = "0".repeat(64);

let index: PythonIndex;
beforeAll(async () => {
  index = await PythonIndex.start([
    ...["alpha", "beta", "gamma", "delta", "pg_driver", "other-driver"].map((name) => ({ name })),
    { name: "alpha", version: "2.0" },
    { name: "modern", version: "1.0" },
    { name: "modern", version: "2.0", requiresPython: ">=3.12" },
    { name: "plugin", requires: ["lib"] },
    { name: "lib", version: "9.0" },
    {
      name: "Store.Kit",
      extras: ["pg_async", "other"],
      requires: ['pg-driver ; extra == "pg_async"', 'other-driver ; extra == "other"'],
    },
  ]);
});
afterAll(() => index[Symbol.asyncDispose]());

describe("requirement files", () => {
  const SAVED = "\ufeffalpha==1.0\r\n\r\n# café\r\nbeta";
  test.each([
    ["UTF-8", Buffer.from(SAVED)],
    ["UTF-16LE", Buffer.from(SAVED, "utf16le")],
    ["UTF-16BE", Buffer.from(SAVED, "utf16le").swap16()],
  ])("are read in %s with a byte order mark", async (_, bytes) => {
    await using folder = await Folder.create({ "in.txt": bytes }, { index });
    expect(await folder.pins("in.txt")).toEqual(["alpha==1.0", "beta==1.0"]);
  });

  test.each(["\n", "\r\n"])("have their hashes checked and kept, with %j", async (newline) => {
    const [a, b] = ["alpha", "beta"].map((name) => index.files.get(`${name}-1.0-py3-none-any.whl`)!.sha256);
    const text = [
      "alpha \\",
      "    ==1.0 \\",
      `    --hash=sha256:${ZEROS} \\`,
      `    --hash=sha256:${a}`,
      "    # via app",
      'beta==1.0 ; python_version >= "3" \\',
      `    --hash=sha256:${b} \\`,
      "    # via alpha",
    ].join(newline);
    await using folder = await Folder.create(
      { "in.txt": text, "bad.txt": text.replace(a!, "1".repeat(64)) },
      { index },
    );
    expect((await folder.compile("in.txt --generate-hashes")).match(/(?<=sha256:)\w+/g)).toEqual([a, b]);
    expect(await folder.failure("bad.txt")).toMatch(/no file of `alpha` 1.0 has one of the hashes.*\n {2}bad.txt:1\n/);
  });

  test("may spell one name or extra in several ways", async () => {
    await using folder = await Folder.create({ "in.txt": lines("STORE_kit[PG-Async]==1.0", "store-kit") }, { index });
    expect(await folder.compile("in.txt")).toBe(
      lines("pg-driver==1.0 # store-kit[pg-async]", "store-kit[pg-async]==1.0 # in.txt (==1.0)"),
    );
    expect(await folder.pins("in.txt --strip-extras")).toEqual(["pg-driver==1.0", "store-kit==1.0"]);
  });

  test("include others, and -c limits only what is needed", async () => {
    const files = {
      "r/dev.txt": lines("-r base.txt", "-c ../limits.txt"),
      "r/base.txt": "alpha",
      "limits.txt": "alpha<2\nabsent",
    };
    await using folder = await Folder.create(files, { index });
    expect(await folder.compile("./r/dev.txt")).toBe("alpha==1.0 # r/base.txt (via constraints: limits.txt (<2))\n");
  });

  test("come from stdin, named or not, but only once", async () => {
    await using folder = await Folder.create({}, { index });
    expect(await folder.compile("-", { input: "beta" })).toBe("beta==1.0 # <stdin>\n");
    expect(await folder.compile("", { input: "beta" })).toBe("beta==1.0 # <stdin>\n");
    expect(await folder.compile("-", { input: "# nothing" })).toBe("");
    expect(await folder.failure("- --solution -", 2, { input: "beta" })).toContain("can be read only once");
  });

  test("come from an address", async () => {
    const server = createServer((request, response) =>
      response.end(request.url === "/r/in.txt" ? "-r more.txt" : "beta"),
    );
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    await using folder = await Folder.create({}, { index });
    const url = `http://me:secret@127.0.0.1:${(server.address() as AddressInfo).port}/r/in.txt`;
    expect(await folder.compile(url).finally(() => server.close())).toBe("beta==1.0 # more.txt\n");
  });

  test("name the file and line of a mistake", async () => {
    await using folder = await Folder.create(
      { "in.txt": "alpha\n-r more.txt", "more.txt": "# one\nbeta=1.0" },
      { index },
    );
    expect(await folder.failure("in.txt")).toMatch(/^error: .*\n {2}more.txt:2\n {2}2 \| beta=1.0\nhint: write `==`/);
    expect(await folder.failure("absent.txt")).toBe("error: the requirements file `absent.txt` does not exist\n");
    expect(await folder.failure("-", 1, { input: "beta\n./absent" })).toMatch(
      /`.\/absent` does not exist\n {2}<stdin>:2/,
    );
    expect(await folder.failure("-", 1, { input: "hg+https://example.org/a" })).toContain("cannot be fetched");
  });

  test("have their index lines obeyed and repeated, with variables unexpanded and no login", async () => {
    await using guarded = await PythonIndex.start([{ name: "private" }], { login: "me:secret" });
    const address = guarded.url.replace("secret", "${TOKEN}");
    const files = {
      "a.txt": lines(`--extra-index-url ${address}`, "private"),
      "b.txt": lines(`-i ${guarded.url}`, "private"),
    };
    await using folder = await Folder.create(files, { index, env: { TOKEN: "secret" } });
    expect(await folder.compile("a.txt")).toBe(lines(`--extra-index-url ${address}`, "", "private==1.0 # a.txt"));
    expect(await folder.compile("b.txt")).toContain(`--index-url ${guarded.url.replace("me:secret@", "")}\n`);
  });

  test("are told which options have no effect", async () => {
    await using folder = await Folder.create({ "in.txt": lines("beta", "--prefer-binary") }, { index });
    expect((await folder.run("in.txt")).stderr).toMatch(/^warning: in.txt:2: `--prefer-binary` has no effect/);
  });
});

describe("paths and addresses", () => {
  test("a wheel, an sdist and folders are locked as they were written", async () => {
    const wheel = await buildWheel({ name: "built", requires: ["beta"] });
    const sdist = staticSdist("packed", "2.0", ["gamma"]);
    await using folder = await Folder.create(
      {
        [`dist/${wheel.filename}`]: wheel.bytes,
        [`dist/${sdist.filename}`]: sdist.bytes,
        "my lib/pyproject.toml": pyproject(
          "lib",
          ["near @ file:../near"],
          '[project.optional-dependencies]\nx = ["delta"]',
        ),
        "near/pyproject.toml": pyproject("near"),
        "in.txt": lines(
          `dist/${wheel.filename}`,
          `./dist/${sdist.filename}`,
          '-e "./my lib[x]"',
          "plugin",
          './gone ; os_name == "none"',
        ),
      },
      { index },
    );
    const lock = await folder.compile("in.txt");
    expect(lock).toBe(
      lines(
        "beta==1.0 # built",
        `./dist/${wheel.filename} # in.txt`,
        "delta==1.0 # lib[x]",
        "gamma==1.0 # packed",
        "-e './my lib[x]' # in.txt, plugin",
        "./near # lib",
        `./dist/${sdist.filename} # in.txt`,
        "plugin==1.0 # in.txt",
      ),
    );
    expect(await folder.compile("in.txt --solution - --no-index", { input: lock })).toBe(lock);
    expect(await folder.failure("-", 1, { input: "other @ file:near" })).toContain(
      "`./near` holds `near`, not `other`",
    );
    expect(await folder.failure("-", 1, { input: `-e dist/${wheel.filename}` })).toContain("can be editable");
  });

  test("an address is verified by its fragment, and locked without its login", async () => {
    const sdist = packSdist("remote", "1.0", { "sub/pyproject.toml": pyproject("remote", ["beta"]) });
    await using host = await PythonIndex.start([sdist], { login: "me:secret" });
    await using folder = await Folder.create({}, { index });
    const url = `${host.origin}/files/${sdist.filename}#subdirectory=sub`;
    expect(await folder.compile("- --generate-hashes", { input: url })).toContain(
      `remote @ ${url.replace("me:secret@", "")} \\\n    --hash=sha256:${sdist.sha256}\n`,
    );
    const report = await folder.failure("-", 1, { input: `${url}&sha256=${ZEROS}` });
    expect(report).toContain(sdist.sha256);
    expect(report).not.toContain("secret");
  });

  test("a variable in an address stays in the lock", async () => {
    await using folder = await Folder.create({}, { index, env: { FILES: `${index.origin}/files` } });
    const input = "${FILES}/beta-1.0-py3-none-any.whl";
    expect(await folder.pins("-", { input })).toEqual([`beta @ ${input}`]);
  });

  test("a path inside a repository is locked as an address, and one inside an archive is refused", async () => {
    const files = {
      "app/pyproject.toml": pyproject("app", ["near @ file:../near"]),
      "near/pyproject.toml": pyproject("near"),
    };
    const sdist = packSdist("app", "1.0", files);
    await using folder = await Folder.create({ ...files, [sdist.filename]: sdist.bytes }, { index });
    const url = `git+file://${folder.files.root}@${folder.commit(".")}#subdirectory=`;
    expect(await folder.pins("-", { input: `${url}app` })).toEqual([`app @ ${url}app`, `near @ ${url}near`]);
    const input = `app @ file:${sdist.filename}#subdirectory=app`;
    expect(await folder.failure("-", 1, { input })).toContain("needs `near` by a path");
  });

  test("a git branch or tag is locked to its commit", async () => {
    await using folder = await Folder.create({ "repo/pkg/pyproject.toml": pyproject("lib", ["beta"]) }, { index });
    const first = folder.commit("repo");
    folder.git("repo", "tag", "v1");
    await folder.files.write("repo/pkg/pyproject.toml", pyproject("lib", ["gamma"]));
    const second = folder.commit("repo");
    const url = (reference: string): string => `git+file://${folder.files.path("repo")}${reference}#subdirectory=pkg`;
    const pins = (input: string): Promise<string[]> => folder.pins("-", { input });
    expect(await pins(`lib @ ${url("@v1")}`)).toEqual(["beta==1.0", `lib @ ${url(`@${first}`)}`]);
    expect(await pins(url(""))).toEqual(["gamma==1.0", `lib @ ${url(`@${second}`)}`]);
    expect(await pins(`-e ${url("@main")}&egg=lib`)).toContain(`-e ${url(`@${second}`).replace("#", "#egg=lib&")}`);
    expect(await folder.compile("- --format pylock.toml", { input: url("@v1") })).toContain(
      `commit-id = "${first}", subdirectory = "pkg" }`,
    );
    expect(await folder.failure("-", 1, { input: url("@v9") })).toContain("has no branch, tag or commit `v9`");
  });
});

describe("projects", () => {
  const APP = lines(
    "[project]",
    'name = "app"',
    'dynamic = ["version"]',
    'dependencies = ["alpha<2"]',
    "[project.optional-dependencies]",
    'Web_UI = ["beta"]',
    'db = ["gamma"]',
    'all = ["app[web-ui,all]"]',
    "[dependency-groups]",
    'test = ["delta", "app[db]"]',
    'dev = [{ include-group = "test" }, "modern"]',
  );

  test.each([
    ["pyproject.toml", "alpha"],
    [". --extra web-ui", "alpha beta"],
    [".[all]", "alpha beta"],
    [". --all-extras", "alpha beta gamma"],
    [". --group dev", "alpha delta gamma modern"],
    ["--group ./pyproject.toml:test", "alpha delta gamma"],
  ])("`%s` needs no build", async (line, names) => {
    await using folder = await Folder.create({ "pyproject.toml": APP }, { index });
    const { stdout, stderr } = await folder.run(line);
    expect([stdout.match(/^[\w-]+/gm)?.join(" "), stderr]).toEqual([names, ""]);
    expect(stdout).toMatch(/^alpha==1.0 +# pyproject.toml \(<2\)$/m);
  });

  test("mistakes name their line, or the nearest name", async () => {
    const files = {
      "pyproject.toml": APP,
      "bad/pyproject.toml": APP.replace('"gamma"', '"gamma=1"'),
      "empty/README": "",
    };
    await using folder = await Folder.create(files, { index });
    expect(await folder.failure("bad")).toContain("\n  bad/pyproject.toml:7\n");
    expect(await folder.failure(". --extra webui")).toContain("did you mean `web-ui`?");
    expect(await folder.failure("--group tset")).toContain("did you mean `test`?");
    expect(await folder.failure("empty")).toContain("`empty` is not a Python project");
    expect(await folder.failure("- --extra db", 1, { input: "beta" })).toContain("no project among the inputs");
  });

  test("a setup.cfg is read without a build", async () => {
    const config =
      "[metadata]\nname = old\nversion = 1\n[options]\ninstall_requires =\n  alpha<2\n[options.extras_require]\nx = beta";
    await using folder = await Folder.create(
      { "old/setup.cfg": config, "old/setup.py": "import setuptools\nsetuptools.setup()" },
      { index },
    );
    expect(await folder.run("old/setup.py --extra x")).toMatchObject({
      stderr: "",
      stdout: expect.stringContaining("old/setup.cfg"),
    });
    expect(await folder.pins("old --extra x")).toEqual(["alpha==1.0", "beta==1.0"]);
  });

  test("requires-python chooses the Python, unless it is given", async () => {
    await using folder = await Folder.create(
      { "pyproject.toml": pyproject("app", ["modern"], 'requires-python = ">=3.12"') },
      { index },
    );
    expect(await folder.pins(".")).toEqual(["modern==2.0"]);
    expect(await folder.pins(". --universal")).toEqual(["modern==2.0"]);
    expect(await folder.failure(". --python-version 3.11")).toContain("`app` requires Python >=3.12");
  });

  test("an input project is used where another needs it", async () => {
    await using folder = await Folder.create({ "lib/pyproject.toml": pyproject("lib", ["plugin"]) }, { index });
    expect(await folder.pins("lib")).toEqual(["lib==1.0", "plugin==1.0"]);
  });
});

describe("--source", () => {
  const TREE = {
    "src/a/lib/pyproject.toml": pyproject("lib", ["beta", "inner"]),
    "src/a/lib/tools/inner/pyproject.toml": pyproject("inner"),
    "src/a/lib/lib/__init__.py": "",
    "src/a/lib/lib/data/pyproject.toml": pyproject("beta", ["gamma"]),
    "src/settings/pyproject.toml": "[tool.other]",
    "fork/pyproject.toml": pyproject("lib", ["delta"]),
    "in.txt": "plugin",
  };

  test("comes before the index, and stops at a package", async () => {
    await using folder = await Folder.create(TREE, { index });
    expect(await folder.pins("in.txt --source src")).toEqual(["beta==1.0", "inner==1.0", "lib==1.0", "plugin==1.0"]);
    expect(await folder.compile("in.txt --source src --remove-source")).toBe(
      lines("beta==1.0 # lib", "plugin==1.0 # in.txt"),
    );
  });

  test("goes by order among several, and refuses twins in one", async () => {
    await using folder = await Folder.create(TREE, { index });
    expect(await folder.pins("in.txt --source fork --source src")).toContain("delta==1.0");
    expect(await folder.failure("in.txt --source .")).toContain("both `fork` and `src/a/lib` hold `lib`");
    expect(await folder.pins("in.txt --source . --exclude-source fork")).toContain("beta==1.0");
    expect(await folder.failure("in.txt --source absent")).toContain("`absent` does not exist");
  });
});

describe("--solution", () => {
  test("keeps extras, so that a subset has only what it asks for", async () => {
    await using other = await PythonIndex.start([
      ...index.files.values(),
      { name: "site", requires: ["store-kit[other]>=1"] },
    ]);
    await using folder = await Folder.create({ "in.txt": lines("store-kit[pg-async]", "site") }, { index: other });
    const lock = await folder.compile("in.txt -o lock.txt");
    const subset = (input: string): Promise<string[]> => folder.pins("- --solution lock.txt --no-index", { input });
    expect(await folder.compile("in.txt --solution lock.txt --no-index")).toBe(lock);
    expect(await subset("store-kit")).toEqual(["store-kit==1.0"]);
    expect(await subset("site")).toEqual(["other-driver==1.0", "site==1.0", "store-kit[other]==1.0"]);
  });

  test("leaves to the index what it does not know", async () => {
    await using folder = await Folder.create(
      { "lock.txt": lines("alpha==1.0 # in.txt", "store-kit==1.0 #") },
      { index },
    );
    const pins = (input: string, flags = ""): Promise<string[]> =>
      folder.pins(`- --solution lock.txt ${flags}`, { input });
    expect(await pins("alpha\nbeta")).toEqual(["alpha==1.0", "beta==1.0"]);
    expect(await pins("alpha>1")).toEqual(["alpha==2.0"]);
    expect(await pins("alpha", "-P alpha")).toEqual(["alpha==2.0"]);
    expect(await pins("store-kit[other]")).toContain("other-driver==1.0");
    expect(await folder.compile("- --solution lock.txt --generate-hashes", { input: "alpha" })).toContain(
      "--hash=sha256:",
    );
  });

  test("that is named first has priority, whichever tool wrote it", async () => {
    const files = {
      "old.txt": lines("alpha==1.0 # in.txt"),
      "new.txt": lines("alpha==2.0 # in.txt"),
      "frozen.txt": lines("alpha==1.0"),
    };
    await using folder = await Folder.create(files, { index });
    const pins = (first: string, second: string, input = "alpha"): Promise<string[]> =>
      folder.pins(`- --solution ${first} --solution ${second}`, { input });
    expect(await pins("old.txt", "new.txt")).toEqual(["alpha==1.0"]);
    expect(await pins("new.txt", "old.txt")).toEqual(["alpha==2.0"]);
    expect(await pins("frozen.txt", "new.txt")).toEqual(["alpha==1.0"]);
    expect(await pins("old.txt", "new.txt", "alpha>1")).toEqual(["alpha==2.0"]);
  });

  test("of another tool gives versions, and dependencies only when there is no index", async () => {
    const files = {
      "frozen.txt": lines("plugin==1.0", "alpha==1.0"),
      "via.txt": lines("a==1", "b==2", "    # via", "    #   a", "    #   c"),
    };
    await using folder = await Folder.create({ ...files, "loose.txt": "alpha>=1" }, { index });
    expect(await folder.pins("- --solution frozen.txt", { input: "plugin\nalpha" })).toEqual([
      "alpha==1.0",
      "lib==9.0",
      "plugin==1.0",
    ]);
    expect(await folder.pins("- --solution via.txt --no-index -f .", { input: "a" })).toEqual(["a==1", "b==2"]);
    expect(await folder.failure("- --solution loose.txt", 1, { input: "alpha" })).toContain("is not pinned");
  });
});

test("req-hash changes with what is asked for, and with nothing else", async () => {
  await using folder = await Folder.create({
    "pyproject.toml": pyproject("app", ["b[x,y]<3,>1", "a"]),
    "c.txt": "a<2",
  });
  const of = (input: string): Promise<string> => folder.hash("-", { input });
  const digest = await folder.hash(".");
  expect(await of("B[y] > 1\nA\nb[x]<3 # why\na")).toBe(digest);
  const others = [
    "b[x]<3,>1\na",
    "b[x,y]<3\na",
    'b[x,y]<3,>1\na; os_name == "nt"',
    "b[x,y]<3,>1\na\n-c c.txt",
    "./a",
    "-e ./a",
  ];
  expect(new Set([digest, ...(await Promise.all(others.map(of)))]).size).toBe(others.length + 1);
  expect(JSON.parse(await folder.hash(". --json"))).toMatchObject({ ok: true, hash: digest.trim() });
});
