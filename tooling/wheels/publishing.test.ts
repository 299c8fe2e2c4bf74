import { execFile, spawnSync } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { PINS } from "../cc/pins.js";
import { freePort } from "../e2e/ports.mjs";
import { PythonIndex } from "../e2e/python-index.js";
import { type RunningCommand, TestWorkspace } from "../e2e/rig.js";
import { describeExamples, linesOf } from "../rules/specification.js";
import { BIN, complaint } from "../rules/workspace.js";
import { buildWheels, fieldsOf, LOADS, pinnedPython } from "./wheels.js";

const libraries = linesOf("010_wheel.txt");
const reference = linesOf("011_packaging.txt");
const manual = linesOf("012_www-bursahaga-com.txt");

const PASSWORD = `pypi-${randomUUID()}`;
const HUBS = ["pip_deps", "publish_deps"].map(
  (name) => `pip_parse(name = "${name}", requirements_lock = "//:tools.txt")\n`,
);

const TOOLS = `py_binary(name = "tools", srcs = ["tools.py"], deps = ["@pip_deps//" + name for name in ["passlib", "pip", "pypiserver", "twine"]])\n`;

const shop = (url: string) => `${LOADS}
py_library(name = "prices", srcs = ["prices.py"], data = ["prices.txt"], tags = [package_tag("base")])
py_wheel_library(name = "base", distribution = "Shop.Base", deps = [":prices"], version = "1.0", repository_url = "${url}")
py_wheel_library(
    name = "shop",
    srcs = ["cli.py"],
    deps = [":base"],
    console_scripts = {"shop": "shop.cli:main"},
    data_files = {"hello": "scripts/hello"},
    description_file = "README.rst",
    license = "Two\\n\\nparagraphs",
    extra_requires = {"More_Speed": ["absent; os_name == 'posix'"]},
    repository_url = "${url}",
)
py_wheel(
    name = "mac",
    distribution = "mac",
    version = "$(VERSION)",
    twine = "@pip_deps//twine",
    publish_args = ["--repository-url", "$(INDEX)"],
    ${reference(141, 145)}
)
py_wheel(name = "time", distribution = "time", ${reference(177, 177)})
py_wheel(name = "label", distribution = "label", ${reference(178, 178)})
py_wheel(name = "variable", distribution = "variable", ${reference(179, 179)})
`;

describeExamples("the specified wheels, with twine, pypiserver and pip", () => {
  let workspace: TestWorkspace;
  let server: RunningCommand;
  let url: string;
  const uploaded = () => readdirSync(workspace.path("../index")).filter((name) => name.endsWith(".whl"));
  const run = promisify(execFile);
  const tool = (...words: string[]) => run(workspace.path(`${BIN}/tools/tools`), words, { env: workspace.env });
  const login = (more = {}) => ({ env: { TWINE_USERNAME: "__token__", TWINE_PASSWORD: PASSWORD, ...more } });

  beforeAll(async () => {
    url = `http://127.0.0.1:${await freePort()}`;
    const env = {
      // A publisher that lost its own address would fail at this server, and never reach twine's default.
      TWINE_REPOSITORY_URL: `${url}/not/the/index`,
      TWINE_NON_INTERACTIVE: "1",
      PYTHON_KEYRING_BACKEND: "keyring.backends.null.Keyring",
      no_proxy: [process.env.no_proxy ?? process.env.NO_PROXY, "127.0.0.1"].filter(Boolean).join(),
      SOURCE_DATE_EPOCH: undefined,
    };
    const files = {
      ...pinnedPython(HUBS.join("")),
      "MODULE.rbs": libraries(40, 42),
      "BUILD.bazel": libraries(20, 34) + TOOLS,
      "tools.txt": readFileSync(`${import.meta.dirname}/tools.txt`),
      "tools.py": 'import runpy, sys\nrunpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)\n',
      "../index/passwords": `__token__:{SHA}${createHash("sha1").update(PASSWORD).digest("base64")}\n`,
      "shop/BUILD.rbs": shop(url),
      "shop/prices.py": 'import pathlib\nTEA = pathlib.Path(__file__).with_suffix(".txt").read_text()\n',
      "shop/prices.txt": "3",
      "shop/cli.py": 'from shop import prices\ndef main(): print("tea costs", prices.TEA)\n',
      "shop/hello": "#!/bin/sh\necho hello\n",
      "shop/README.rst": "Shop\n====\n",
      "examples/wheel/main.py": "",
      "examples/wheel/lib/BUILD.rbs": `py_library(name = "simple_module", srcs = ["simple_module.py"])
py_library(name = "module_with_data", srcs = ["module_with_data.py"], data = ["data.txt"])`,
      ...Object.fromEntries(
        ["simple_module.py", "module_with_data.py", "data.txt"].map((name) => [`examples/wheel/lib/${name}`, ""]),
      ),
      "tagged/BUILD.rbs": libraries(109, 118),
      "again/BUILD.rbs": libraries(75, 89),
      "library/BUILD.rbs": libraries(144, 160),
      "library/submodule.py": "",
      "path/to/BUILD.rbs": LOADS + manual(194, 198).replace("...", `distribution = "mine", ${reference(178, 178)}`),
    };
    workspace = await TestWorkspace.create(files, { env });
    const index = workspace.path("../index");
    const address = ["-i", "127.0.0.1", "-p", new URL(url).port, "--disable-fallback"];
    server = workspace.spawn(
      "run",
      "//:tools",
      "pypiserver",
      "run",
      "-v",
      ...address,
      "-P",
      `${index}/passwords`,
      index,
    );
    await server.printed("Listening on");
    // It says so just before it does.
    await vi.waitFor(() => fetch(`${url}/health`), { timeout: 60_000 });
  });
  afterAll(async () => {
    server?.kill("SIGTERM");
    await server?.finished;
    await workspace[Symbol.asyncDispose]();
  });

  test("the examples of py_wheel and py_package hold what they promise", async () => {
    const main = 'py_binary(name = "main", srcs = ["main.py"], deps = ["//examples/wheel/lib:module_with_data"])\n';
    for (const example of [reference(195, 222), manual(157, 186)]) {
      await workspace.write("examples/wheel/BUILD.rbs", LOADS + main + example);
      const wheel = await buildWheels(workspace, "build", "//examples/...");
      expect(wheel("//examples/wheel:minimal_with_py_library")).toMatchObject({
        fileName: "example_minimal_library-0.0.1-py3-none-any.whl",
        paths: ["examples/wheel/lib/module_with_data.py", "examples/wheel/lib/simple_module.py"],
      });
      expect(wheel("//examples/wheel:minimal_with_py_package")).toMatchObject({
        fileName: "example_minimal_package-0.0.1-py3-none-any.whl",
        paths: ["examples/wheel/lib/data.txt", "examples/wheel/lib/module_with_data.py", "examples/wheel/main.py"],
      });
    }
  });

  test("the examples of py_wheel_library, of its tag and of versions build", async () => {
    const patterns = ["//library:all", "//tagged:all", "//again:all", "//shop:time", "//shop:label", "//shop:variable"];
    const wheel = await buildWheels(workspace, "build", "--define=VERSION=4.5", ...patterns);
    expect(wheel("//library:my_py_package.whl").paths).toEqual(["library/submodule.py"]);
    const versions = ["time", "label", "variable"].flatMap((name) => fieldsOf(wheel(`//shop:${name}`), "Version"));
    expect(versions).toEqual(["1.2.3.post0", "0", "4.5"]);
  });

  test("the reference's blank forms build once they are filled in", async () => {
    const forms = [reference(8, 12), reference(28, 34), reference(55, 63)];
    await workspace.write("forms/BUILD.rbs", forms.map((form, index) => form.replaceAll('""', `"${index}"`)).join(""));
    const wheel = await buildWheels(workspace, "build", "//forms:all");
    expect(wheel("//forms:2").fileName).toBe("2-2-py3-none-any.whl");
    expect(readdirSync(workspace.path(`${BIN}/forms/1/1`))).toEqual([]);

    await workspace.write("forms/BUILD.rbs", reference(224, 228).replace('""', '"bare"'));
    expect(await complaint(workspace, "build", "//forms:all")).toContain("`distribution`");
  });

  test("wheels pass twine's strict check", async () => {
    const { targets } = await workspace.json(
      "build",
      "//shop:shop.whl",
      "//shop:base.whl",
      "//library:my_py_package.whl",
    );
    const { stdout } = await tool(
      "twine",
      "check",
      "--strict",
      ...targets.map(({ outputs }) => workspace.path(outputs[0]!)),
    );
    expect(stdout.match(/PASSED/g)).toHaveLength(3);
  });

  test("they upload with the right password only, and install and run from the index", async () => {
    const refused = await workspace.rbs(login({ TWINE_PASSWORD: "wrong" }), "run", "//shop:base.publish");
    expect(refused.status).toBe(1);
    expect(refused.stdout).toContain("403");
    expect(uploaded()).toEqual([]);

    for (const name of ["base", "shop"]) {
      const { stdout, stderr } = await workspace.succeed(login(), "run", `//shop:${name}.publish`, "--verbose");
      expect(stdout + stderr).not.toContain(PASSWORD);
    }
    expect(uploaded()).toEqual(["shop-0.0.0-py3-none-any.whl", "shop_base-1.0-py3-none-any.whl"]);

    const site = workspace.path("../site");
    const source = ["--isolated", "--disable-pip-version-check", "--no-cache-dir", "--index-url", `${url}/simple`];
    await run(workspace.path(`${BIN}/tools/tools`), ["pip", "install", ...source, "--target", site, "shop"], {
      env: { PATH: process.env.PATH, PIP_CONFIG_FILE: "/dev/null" },
    });
    expect((await run(`${site}/bin/shop`, { env: { PYTHONPATH: site } })).stdout).toBe("tea costs 3\n");
    expect((await run(`${site}/bin/hello`)).stdout).toBe("hello\n");
  });

  test("the specified command uploads under the stamped name", async () => {
    const words = manual(203, 204).replace("\\", "").trim().split(/\s+/).slice(1);
    // twine takes this address in place of that of the repository which the command names.
    await workspace.succeed(login({ TWINE_REPOSITORY_URL: url }), ...words);
    expect(uploaded()).toContain("mine-1.2.4-py3-none-any.whl");
  });

  test("a wheel for another platform uploads from this one, to where publish_args says", async () => {
    const flags = ["--platforms=darwin_amd64", "--define=VERSION=2", `--define=INDEX=${url}`];
    await workspace.succeed(login(), "run", ...flags, "//shop:mac.publish");
    expect(uploaded()).toContain("mac-2-py3-none-macosx_10_7_x86_64.whl");
  });

  test("the password is in no log and no cache", async () => {
    await workspace.succeed("shutdown");
    const search = spawnSync("grep", ["-rlF", PASSWORD, workspace.root, workspace.cacheDirectory], {
      encoding: "utf8",
    });
    expect(search).toMatchObject({ status: 1, stdout: "" });
  });
});

test("in a workspace that declares no Python, a publisher runs on the default one", async () => {
  await using index = await PythonIndex.start([{ name: "twine" }]);
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `pip_parse(name = "pip", requirements_lock = "//:tools.txt", experimental_index_url = "${index.url}")`,
    "tools.txt": "twine==1.0\n",
    "BUILD.rbs": `${LOADS}py_wheel(name = "wheel", distribution = "shop", version = "1", twine = "@pip//twine")`,
    ...PINS,
  });
  await workspace.succeed("build", "//:wheel.publish");
  expect(readdirSync(workspace.path(".rbs/toolchains/python"))).toEqual(["python-3.11.7"]);
});
