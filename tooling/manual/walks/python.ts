/** The page about Python, and those whose examples are in Python. */
import { expect } from "vitest";
import { FileServer } from "../../e2e/file-server.js";
import { PYTHON_LOCK } from "../pins.js";
import { act, check, run, save, withBlock, write } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/python.md";
const SHOP = {
  "requirements_lock.txt": PYTHON_LOCK.replace(/^(?:isort|pylint|ruff)==.*\n/gm, ""),
  "shop/prices.yaml": "tea: 3\n",
  "shop/server.py":
    'import sys\n\nfrom shop import prices\n\nprint("serving", prices.PRICES.read_text().strip(), *sys.argv[1:])\n',
  "shop/prices_test.py": "from shop import prices\n\n\ndef test_tea() -> None:\n    assert prices.PRICES.exists()\n",
  "shop/prices.py": "import pathlib\n\n",
};
const SET_UP = [save("python_toolchain("), save("py_pytest_test("), save("PRICES =", "shop/prices.py")];

const EXTENSION = `#include <Python.h>
#include "text/parser.h"
static struct PyModuleDef module = {PyModuleDef_HEAD_INIT, "speedups"};
PyMODINIT_FUNC PyInit_speedups(void) {
  PyObject *made = PyModule_Create(&module);
  PyModule_AddIntConstant(made, "ANSWER", parse());
  return made;
}`;

const uploads: string[] = [];

export const PYTHON_WALKS: Walk[] = [
  {
    page,
    about: "running, testing and zipapps",
    files: {
      ...SHOP,
      "shop/tests/conftest.py": "import pytest\n\n@pytest.fixture\ndef tea():\n    return 3\n",
      "shop/tests/test_prices.py": "def test_plugins(tea, mocker, worker_id):\n    assert tea == 3\n",
      "tools/run_doctests.py": "import doctest\nfrom libs import sums\n\nassert doctest.testmod(sums) == (0, 1)\n",
      "libs/sums.py": '"""\n>>> 1 + 1\n2\n"""\n',
      "libs/BUILD.rbs": 'py_library(name = "sums", srcs = ["sums.py"])\n',
    },
    steps: [
      ...SET_UP,
      run("rbs coverage", "serving tea: 3 --port 8000", "1 passed", "shop/prices.py", ".venv"),
      run("--dir=.shop", ".venv", ".shop"),
      check(".shop/bin/python -c 'import yaml, shop.prices'"),
      save("py_venv_zipapp(", "shop/BUILD.rbs"),
      check(
        "rbs build //shop:server_zip && .venv/bin/python .rbs/bin/*/shop/server_zip/server_zip.pyz",
        "serving tea: 3 --port=8000",
      ),
      save("py_pytest_test_suite(", "shop/BUILD.rbs"),
      save("py_pytest_toolchain("),
      save("register_toolchains("),
      save("Runfiles.Create", "lookup/main.py", (text) => `${text}assert open(path).read() == "tea: 3\\n"`),
      write({
        "lookup/BUILD.rbs": `py_test(name = "main", srcs = ["main.py"], deps = ["//shop:prices", "@rules_python//python/runfiles"])`,
      }),
      save("_doctest_impl", "libs/BUILD.rbs", (text) => `${text}doctest(name = "examples", deps = [":sums"])`),
      check("rbs test //shop:tests //lookup:main //libs:examples", "3 passed"),
    ],
  },
  {
    page,
    about: "linters",
    files: {
      ...SHOP,
      "shop/mypy.ini": "[mypy]\n",
      "libs/BUILD.rbs": 'py_library(name = "ugly", srcs = ["ugly.py"])',
      "libs/ugly.py": "",
    },
    steps: [
      ...SET_UP,
      save("py_mypy_aspect"),
      run(
        "--config=lint",
        "",
        write({ "libs/ugly.py": "x=1\n" }),
        check("rbs build --config=lint //libs/...", { prints: "checking with black", status: 1 }),
        "libs/ugly.py",
        write({ "libs/ugly.py": "y=1\n" }),
        "libs/ugly.py",
      ),
      save("py_mypy_test(", "shop/BUILD.rbs"),
      check("rbs test //shop:types && cat libs/ugly.py", /1 passed[^]*y = 1/),
    ],
  },
  {
    page,
    about: "wheels",
    files: {
      "requirements_lock.txt": PYTHON_LOCK,
      "requirements.in": "flask>=3\n",
      ...Object.fromEntries(["__init__", "cli", "orders"].map((name) => [`shop/${name}.py`, ""])),
      "src/shop/BUILD.rbs": 'py_library(name = "server", srcs = ["server.py"])\n',
      "src/shop/server.py": "",
    },
    steps: [
      act(async (reader) => {
        const index = reader.keep(await FileServer.start());
        index.files.set("/upload/", (request, response) => {
          void request.toArray().then((chunks) => (uploads.push(chunks.join("")), response.end()));
        });
        reader.standIns.set("https://index.example.org", index.origin);
      }),
      save("python_toolchain("),
      save("py_wheel_library(", "shop/BUILD.rbs"),
      run("TWINE_USERNAME", "Uploading shop-1.2.3-py3-none-any.whl"),
      act(async () => expect(uploads).toEqual([expect.stringContaining("flask>=3")])),
      save("py_package(", "src/shop/BUILD.rbs"),
      check(
        "rbs build //src/shop:wheel && rbs run @python -- -m zipfile -l $PWD/.rbs/bin/*/src/shop/wheel/*.whl",
        /^shop\/server.py /m,
      ),
    ],
  },
  {
    page,
    about: "extensions",
    files: {
      "text/BUILD.rbs": 'cc_library(name = "parser", srcs = ["parser.c"], hdrs = ["parser.h"])',
      "text/parser.h": "int parse(void);\n",
      "text/parser.c": "int parse(void) { return 42; }\n",
      "shop/speedups.c": EXTENSION,
      "shop/prices.py": "from shop.speedups import ANSWER\n",
      "shop/main.py": "from shop import prices\nprint(prices.ANSWER)\n",
      "shop/BUILD.rbs": 'py_binary(name = "main", srcs = ["main.py"], deps = [":prices"])\n',
    },
    steps: [save("py_cc_extension(", "shop/BUILD.rbs"), check("rbs run //shop:main", /^42$/m)],
  },
  {
    page: "docs/debugging.md",
    files: {
      "app/BUILD.rbs": 'py_binary(name = "server", srcs = ["server.py"])\npy_test(name = "test", srcs = ["test.py"])',
      "app/server.py": "",
      "app/test.py": "",
    },
    steps: [
      run("--debug-port=0", ...Array.from({ length: 3 }, () => ({ until: /^Waiting for a debugger/m }))),
      withBlock("Waiting for", (reader, text) => check("rbs run --debug //app:server", { until: text }).take(reader)),
    ],
  },
  {
    page: "docs/services.md",
    files: {
      "schema.sql": "create table orders (id int); insert into orders values (7);",
      "BUILD.rbs": 'py_binary(name = "server", srcs = ["server.py"])\n',
      "server.py": `import http.server, os, sys
os.chdir(os.environ["SERVICE_DIR"])
open("health", "w").close()
address = ("127.0.0.1", int(sys.argv[1].removeprefix("--port=")))
http.server.HTTPServer(address, http.server.SimpleHTTPRequestHandler).serve_forever()`,
      "orders_test.py": `import os, subprocess, urllib.request
urllib.request.urlopen(os.environ["API_URL"] + "/health")
assert subprocess.check_output([os.environ["PSQL"], os.environ["DATABASE_URL"], "-Atc", "table orders"]) == b"7\\n"`,
    },
    steps: [save("postgres_service(", "BUILD.rbs"), check("rbs test //:orders_test", "1 passed")],
  },
];
