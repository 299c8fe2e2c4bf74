import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { Session } from "./session.js";

const build = (more = "") => `
py_binary(name = "web", srcs = ["web.py"], deps = [":pages", ":version", "@pip//flask", ${more}])
py_binary(name = "job", srcs = ["job.py"], deps = ["//libs:queue", "@pip//requests"])
py_library(name = "pages", srcs = ["pages.py"], deps = ["//libs:text"])
py_library(name = "version", srcs = [":stamp"])
genrule(name = "stamp", outs = ["version.py"], cmd = "echo 'RELEASE = 1' > $@")
`;

const FILES = {
  "app/BUILD.rbs": build(),
  "app/web.py": "from libs.text import shout\nshout('a')\n",
  "app/job.py": "",
  "app/pages.py": "from libs.text import shout\ndef render(): return shout('b')\n",
  "libs/BUILD.rbs": 'py_library(name = "queue", srcs = ["queue.py"])\npy_library(name = "text", srcs = ["text.py"])\n',
  "libs/queue.py": "def enqueue(): pass\n",
  "libs/text.py": "def shout(text): return text\n",
};

let index: PythonIndex;
beforeAll(async () => {
  // Both servers come with stubs of packages that have these names.
  index = await PythonIndex.start([
    { name: "flask", requires: ["werkzeug"], files: { "flask/__init__.py": "class Flask: pass\n" } },
    { name: "werkzeug", files: { "werkzeug/__init__.py": "def serve(): pass\n" } },
    { name: "requests", files: { "requests/__init__.py": "def get(): pass\n" } },
  ]);
});
afterAll(() => index[Symbol.asyncDispose]());

describe.each([
  ["pylsp", 'load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")'],
  [
    "pyright",
    'load("@rbs//rules/python:pyright.rbs", "pyright_lsp_provider")\npyright_lsp_provider(settings = {"python": {"analysis": {"diagnosticSeverityOverrides": {"reportUnusedImport": "error"}}}})',
  ],
])("%s", (server, load) => {
  let session: Session;
  beforeAll(async () => {
    const workspace = `${load}\npy_repository(name = "flask")\npy_repository(name = "requests")\n`;
    const env = { PIP_INDEX_URL: index.url, PIP_EXTRA_INDEX_URL: undefined, PIP_CONFIG_FILE: "/dev/null" };
    session = await Session.start({ ...FILES, "WORKSPACE.rbs": workspace }, env);
  });
  afterAll(() => session[Symbol.asyncDispose]());

  const membersOf = async (file: string, module: string) =>
    (await session.complete(file, `import ${module}\n${module}.|`)).map((label) => label.replace(/\(.*/, ""));

  test("two files of one folder complete their own dependencies, and not the other's", async () => {
    const owners = {
      "app/web.py": { flask: "Flask", werkzeug: "serve", pages: "render", "app.pages": "render", "libs.text": "shout" },
      "app/job.py": { requests: "get", "libs.queue": "enqueue" },
    };
    for (const [owner, modules] of Object.entries(owners))
      for (const [module, member] of Object.entries(modules))
        for (const file of Object.keys(owners))
          expect((await membersOf(file, module)).includes(member), `${module} in ${file}`).toBe(file === owner);
  });

  test("the standard library is there, and the interpreter's own packages are not", async () => {
    expect(await membersOf("app/job.py", "json")).toContain("loads");
    const modules = await session.complete("app/job.py", "import |");
    expect(modules).toContain("requests");
    expect(modules.filter((name) => ["flask", "jedi", "pip", "pages", "web"].includes(name))).toEqual([]);
  });

  test("definitions lead to real sources, packages and generated files", async () => {
    expect(await session.definition("app/web.py", "from pages import ren|der")).toEqual(["app/pages.py"]);
    expect(await session.definition("app/web.py", "from flask import Fla|sk")).toEqual([
      ".rbs/external-deps/PLATFORM/python/flask/flask/__init__.py",
    ]);
    const [generated] = await session.definition("app/web.py", "from app.version import REL|EASE");
    expect(generated).toMatch(/^\.rbs\/bin\/PLATFORM-\w+\/app\/stamp\/version\.py$/);
  });

  test("references cover dependents", async () => {
    session.type("app/web.py", FILES["app/web.py"]);
    expect(await session.references("libs/text.py", "def sh|out(text): return text\n")).toEqual([
      "app/pages.py",
      "app/web.py",
      "libs/text.py",
    ]);
  });

  test("its own diagnostics arrive, as its settings say", async () => {
    session.type("app/job.py", "import json\nprint(nowhere)\n");
    const expected =
      server === "pylsp"
        ? ["'json' imported but unused", "undefined name 'nowhere'"]
        : ['"nowhere" is not defined', 'Import "json" is not accessed'];
    const found = await session.findings("app/job.py", (messages) => messages.join().includes("nowhere"));
    expect(found.sort()).toEqual(expected);
  });

  test("saving a BUILD file changes what an open file sees", async () => {
    const isFlagged = (messages: string[]) => messages.some((message) => message.includes("//libs:queue"));
    session.type("app/web.py", "import libs.queue\nlibs.queue.enqueue()\n");
    await session.findings("app/web.py", isFlagged);
    await session.workspace.write("app/BUILD.rbs", build('"//libs:queue"'));
    await session.findings("app/web.py", (messages) => messages.length === 0);
    expect(await membersOf("app/web.py", "libs.queue")).toContain("enqueue");
  });
});
