/** The pages that a new user reads first. */
import { PYTHON_LOCK } from "../pins.js";
import { act, check, run, SILENT, save, shows, write } from "../steps.js";
import type { Walk } from "../walk.js";

const PROJECT = {
  "pyproject.toml": '[project]\nname = "shop"\nversion = "1"\n\n[tool.uv]\npackage = false\n',
  "money/__init__.py": "CENTS = 100\n",
  "tests/test_money.py": `import unittest
import money

class MoneyTest(unittest.TestCase):
    def test_cents(self):
        self.assertEqual(money.CENTS, 100)
`,
};
const WITHOUT_WORKSPACE = act(({ workspace }) => workspace.remove("WORKSPACE.rbs"));
const FLASK = PYTHON_LOCK.match(/^(?:blinker|click|flask|itsdangerous|jinja2|markupsafe|werkzeug)==.*\n/gm)!.join("");

export const START_WALKS: Walk[] = [
  {
    page: "README.md",
    about: "init",
    files: PROJECT,
    steps: [WITHOUT_WORKSPACE, run("rbs init", "1 passed", { until: /http:\S+\/ui#/ })],
  },
  {
    page: "README.md",
    about: "by hand",
    files: {
      "requirements.in": FLASK,
      "app/server.py": 'import flask\n\napp = flask.Flask("shop")\nprint("serving", app.name)\n',
      "app/server_test.py": 'from app.server import app\n\nassert app.test_client().get("/").status_code == 404\n',
    },
    steps: [save("python_toolchain("), run("rbs pip compile", "flask==", "PASSED  //app:server_test", "serving shop")],
  },
  {
    page: "docs/adopting.md",
    files: PROJECT,
    steps: [
      WITHOUT_WORKSPACE,
      check("cd .."),
      run("cd my-project", SILENT, "WORKSPACE.rbs", "1 passed"),
      write({ "cart/cart.py": "import money\n", "cart/prices.json": "{}" }),
      save("# rbs:generated cart", "cart/BUILD.rbs"),
      run("rbs gen --check", "cart/BUILD.rbs", ""),
      check("cat cart/BUILD.rbs", /tags = \["shop"\][^]*"\/\/money",\n +"\/\/plugins:tax", +# keep: loaded by name/),
    ],
  },
  {
    page: "docs/bazel.md",
    steps: [
      WITHOUT_WORKSPACE,
      save("bazel_dep("),
      run("rbs build", "loud.txt", { stdout: "//greeting:loud\n//greeting:words\n" }),
      check("cat .rbs/bin/*/greeting/loud/loud.txt", /^HELLO$/),
    ],
  },
  {
    page: "docs/build-files.md",
    files: {
      "words/a.txt": "b\na\n",
      "words/not_empty.sh": 'test -s "$1"',
      "tools/BUILD.rbs": "",
      "tools/macros.rbs":
        'a_long_name = "copy"\n\ndef checked_copy(name):\n    write_file(name = name, out = "copy.txt")\n',
      ...Object.fromEntries(["a.py", "sub/b.py", "sub/b_test.py"].map((name) => [`code/${name}`, ""])),
      ...Object.fromEntries(["common", "release", "debug"].map((name) => [`settings/${name}.toml`, ""])),
      "db/schema.sql": "",
      "db/LICENSE": "",
      "services/api/BUILD.rbs": 'filegroup(name = "api", srcs = ["//db:schema", "//db:LICENSE"])',
      "other/BUILD.rbs": 'filegroup(name = "other", srcs = ["//db:schema"], tags = ["manual"])',
    },
    steps: [
      save("sh_test("),
      save("load(", "macro/BUILD.rbs", (text) => `${text}checked_copy(short)`),
      save("exclude =", "code/BUILD.rbs", (text) => `filegroup(name = "code", ${text})`),
      save("select(", "settings/BUILD.rbs"),
      save("package(", "db/BUILD.rbs"),
      run("rbs build", "sorted.out", "PASSED  //words:not_empty"),
      check("cat .rbs/bin/*/words/sorted/sorted.out .rbs/bin/*/macro/copy/copy.txt", /^a\nb\n$/),
      check("rbs query 'labels(srcs, //code)'", { stdout: "//code:a.py\n//code:sub/b.py\n" }),
      check("rbs build //settings --define mode=release", /common.toml\s+settings\/release.toml/),
      check("rbs build //other", { prints: "is not visible", status: 1 }),
    ],
  },
  {
    page: "docs/starlark.md",
    files: {
      "lib.rbs": "def shout(text):\n    return text.uper()\n",
      "a.rbs": 'load("lib.rbs", "shout")\nx = shout("a")\n',
      "app/BUILD.rbs": "filegroup( name='app' )",
    },
    steps: [
      shows("`uper`", "rbs eval a.rbs", 1),
      check("rbs fmt --check app", { prints: '+filegroup(name = "app")', status: 1 }),
      run("rbs fmt", "app/BUILD.rbs", ""),
    ],
  },
];
