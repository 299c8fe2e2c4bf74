/** The pages about language servers. */
import { join } from "node:path";
import { expect } from "vitest";
import { REPOSITORY } from "../../e2e/rig.js";
import { TestEditor, uriIn } from "../../editor/editor.js";
import { PYTHON_LOCK } from "../pins.js";
import type { Reader } from "../reader.js";
import { act, check, type Step, save, showsJson, withBlock, write } from "../steps.js";
import type { Walk } from "../walk.js";
import { FIND_SERVER, INSTALL_SDK, SERVING } from "./server.js";

const PYTHON_PROVIDER = 'load("@rbs//rules/python:lsp.rbs", "python_lsp_provider")\n';
const ERROR = 1;
const TOY_SERVER = join(REPOSITORY, "tooling/editor/toy-server.mjs");

/** Opens a file in `rbs lsp`, and waits for a diagnostic that has these words. `whileOpen` is taken after that. */
async function expectFinding(reader: Reader, path: string, words: string, whileOpen?: Step): Promise<void> {
  const { workspace } = reader;
  const editor = TestEditor.stdio(workspace);
  await editor.initialize({
    rootUri: uriIn(workspace, "."),
    capabilities: { textDocument: { publishDiagnostics: {} } },
  });
  editor.open(uriIn(workspace, path), await workspace.read(path));
  const foundOrFailure = await Promise.race([
    editor.diagnostics(uriIn(workspace, path), (all) => all.some(({ message }) => message.includes(words))),
    editor.told<{ type: number }>("window/showMessage", ({ type }) => type === ERROR),
  ]);
  expect(foundOrFailure).toBeInstanceOf(Array);
  await whileOpen?.take(reader);
  editor.command.kill("SIGTERM");
  await editor.command.finished;
}

const finds = (path: string, words: string, whileOpen?: Step): Step =>
  act((reader) => expectFinding(reader, path, words, whileOpen));

const OCAML = {
  "BUILD.rbs": `sh_binary(name = "ocamllsp", srcs = ["ocamllsp.sh"])
def _impl(ctx):
    return [DefaultInfo(files = depset(ctx.files.srcs))]
ocaml_library = rule(implementation = _impl, attrs = {"srcs": attr.label_list(allow_files = True), "deps": attr.label_list()})
ocaml_library(name = "lib", srcs = ["lib.ml"])
ocaml_library(name = "main", srcs = ["main.ml"], deps = [":lib"])`,
  "ocamllsp.sh": `exec '${process.execPath}' '${TOY_SERVER}'`,
  "lib.ml": "",
  "main.ml": "bad",
};

export const EDITOR_WALKS: Walk[] = [
  {
    page: "docs/editors.md",
    files: {
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")\n',
      "requirements.txt": PYTHON_LOCK,
      "src/BUILD.rbs": `py_library(name = "utils", srcs = ["utils.py"])
py_binary(name = "app", srcs = ["main.py"], main = "main.py", deps = ["@pip//requests", ":utils"])`,
      "src/main.py": "import requests\n",
      "src/utils.py": "",
    },
    needs: ["curl"],
    steps: [
      save("python_lsp_provider", "WORKSPACE.rbs"),
      check("rbs serve &", SERVING),
      FIND_SERVER,
      showsJson(
        '"paths"',
        `curl -H "Authorization: Bearer $RBS_TOKEN" -d '{"path": "src/main.py"}' http://127.0.0.1:7420/api/lsp/resolve`,
      ),
      INSTALL_SDK,
      save(
        "RBSLSPClient",
        "../client.mjs",
        (text) => `const [serverUrl, token] = process.argv.slice(2);\n${text}console.log(JSON.stringify(completions));`,
      ),
      check("node ../client.mjs http://127.0.0.1:7420 $RBS_TOKEN", '"label":"Session'),
    ],
  },
  {
    page: "docs/editing-build-files.md",
    files: {
      "WORKSPACE.rbs": PYTHON_PROVIDER,
      "shop/BUILD.rbs": 'py_library(name = "prices", srcs = ["prices.py"])',
      "shop/prices.py": "",
      "app/BUILD.rbs": 'py_binary(name = "server", srcs = ["server.py"])',
      "app/server.py": "import shop.prices\n",
    },
    steps: [withBlock("is not a dependency", (reader, text) => expectFinding(reader, "app/server.py", text.trim()))],
  },
  {
    page: "docs/lsp-providers.md",
    about: "shipped providers",
    files: {
      "WORKSPACE.rbs": 'load("@rbs//rules/go:lsp.rbs", "go_lsp_provider")\n',
      "BUILD.rbs": 'py_library(name = "a", srcs = ["a.py"])\ngo_library(name = "b", srcs = ["b.go"], importpath = "b")',
      "a.py": "x=1\n",
      "b.go": "package b\n\nvar x = missing\n",
    },
    steps: [
      save("load(", "WORKSPACE.rbs"),
      save("pycodestyle", "WORKSPACE.rbs"),
      finds("a.py", "E225"),
      finds("b.go", "undefined: missing"),
    ],
  },
  {
    page: "docs/lsp-providers.md",
    about: "providers of your own",
    files: { ...OCAML, "a.snake": 'x: int = "one"\n' },
    steps: [
      save("native.lsp_provider(", "WORKSPACE.rbs"),
      finds("main.ml", "bad word"),
      save("ocaml_scope"),
      write({
        "WORKSPACE.rbs": `load("//:ocaml.rbs", "ocaml_scope")
native.lsp_provider("viewed", "ocaml", [".ml"], ":ocamllsp", scope = ocaml_scope)
`,
      }),
      finds(
        "main.ml",
        "bad word",
        check("find .rbs/lsp -path '*/src/*.ml' -printf '%f\\n' | sort -u", { stdout: "lib.ml\nmain.ml\n" }),
      ),
      save(
        "pinned_server",
        "WORKSPACE.rbs",
        (text) => `native.lsp_provider("snake", "python", [".snake"], "pyright", server_args = ["--stdio"], ${text})`,
      ),
      finds("a.snake", "is not assignable"),
    ],
  },
];
