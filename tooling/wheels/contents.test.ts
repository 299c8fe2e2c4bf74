import { readdirSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { BIN, executed } from "../rules/workspace.js";
import { buildWheels, fieldsOf, LOADS, pinnedPython, readWheel } from "./wheels.js";

const FILES = {
  ...pinnedPython('pip_parse(name = "pip", requirements_lock = "//:requirements.txt")'),
  "requirements.txt": "Web.Kit==1.0\ndb==1.0\nlow==1.0\nunused==1.0\nwin==1.0 ; os_name == 'nt'\n",
  "BUILD.rbs": "",
  "src/shop/BUILD.rbs": `${LOADS}
py_library(name = "shop", srcs = ["__init__.py", "a,é.py"], data = ["tool.sh", ":made"], deps = ["//src/shopping", "@pip//db"])
py_binary(name = "cli", srcs = ["cli.py"], deps = [":shop"])
genrule(name = "made", outs = ["made.txt"], cmd = "echo made > $@")
filegroup(name = "headers", srcs = ["a.h", "b.h"])
py_package(name = "files", packages = ["src.shop"], deps = [":cli"])
py_package(name = "everything", deps = [":cli"])
py_wheel(name = "direct", distribution = "direct", version = "1", deps = [":cli", ":shop"])
py_wheel(name = "all", distribution = "all", version = "1", deps = [":everything"])
py_wheel(
    name = "full",
    distribution = "My.Shop--Kit",
    version = "v01.2-RC1",
    deps = [":files", ":shop"],
    strip_path_prefixes = ["sr", "src/", "src/shop"],
    python_tag = "cp311.cp312",
    abi = "abi3",
    platform = "manylinux2014_x86_64",
    author = "Zoë",
    author_email = "shop@example.org",
    classifiers = ["Framework :: Flask", "Typing :: Typed"],
    console_scripts = {"shop": "shop.cli:main"},
    entry_points = {"console_scripts": ["admin=shop.cli:admin"], "shop.plugins": ["core = shop"]},
    data_files = {"a.h": "scripts/start", ":headers": "headers/shop/"},
    description_file = "README.md",
    extra_distinfo_files = {"LICENSE": "licenses/LICENSE"},
    extra_requires = {"Fast_IO": ["uvloop; os_name == 'a' or os_name == 'b'", "x @ file:///x.whl"], "none": [], "old:python_version < '3.9'": ["y"]},
    homepage = "https://example.org",
    license = "First\\n\\nRequires-Dist: other\\rLast",
    project_urls = {"Bug Tracker": "https://example.org/bugs"},
    python_requires = ">=3.9,<4",
    requires = ["db[pool]>=1"],
    summary = "Sells things",
)
`,
  "src/shop/__init__.py": "",
  "src/shop/a,é.py": "",
  "src/shop/cli.py": "",
  "src/shop/tool.sh": "#!/bin/sh\n",
  "src/shop/a.h": "a",
  "src/shop/b.h": "b",
  "src/shop/README.md": "# Shop\n",
  "src/shop/LICENSE": "terms\n",
  "src/shopping/BUILD.rbs": 'py_library(name = "shopping", srcs = ["cart.py"])',
  "src/shopping/cart.py": "",
  "app/BUILD.rbs": `${LOADS}
py_wheel_library(name = "base", srcs = ["base.py"], deps = [":base_part", "@pip//unused"], distribution = "App-Base")
py_library(name = "base_part", srcs = ["base_part.py"], tags = [package_tag("base")])
py_library(name = "deep", srcs = ["deep.py"], data = ["deep.txt"], deps = ["@pip//web_kit", "@pip//win"], tags = [package_tag("app")])
py_library(name = "stray", srcs = ["stray.py"])
alias(name = "other_name", actual = ":deep")
py_library(name = "near", srcs = ["near.py"], deps = [":other_name", ":base", ":base_part", ":stray"], tags = [package_tag("app")])
py_wheel_library(
    name = "app",
    srcs = ["__init__.py"],
    deps = [":near", ":deep", "@pip//db"],
    constraints_file = "requirements.in",
    imports = ["."],
    console_scripts = {"app": "app:main"},
    repository_url = "http://127.0.0.1:1",
)
py_wheel_publisher(name = "upload", wheel = ":app.whl", repository_url = "http://127.0.0.1:1")
`,
  ...Object.fromEntries(
    ["__init__", "base", "base_part", "deep", "near", "stray"].map((name) => [`app/${name}.py`, ""]),
  ),
  "app/deep.txt": "",
  "app/requirements.in": "# ours\r\n--pre\r\n-c more/pins.txt\r\nweb-kit[async]>=1,<2  # why\r\nunused==1\r\n",
  "app/more/pins.txt": "app_base~=0.0 \\\n    --hash=sha256:00\nwin ; os_name == 'nt'\n-r ../requirements.in\n",
  "stamped/BUILD.rbs": `${LOADS}
load(":rules.rbs", "folder", "true_name")
py_wheel(name = "time", distribution = "time", version = "1.2.3-{BUILD_TIMESTAMP}")
py_wheel(name = "never", distribution = "never", version = "1.2.3-{BUILD_TIMESTAMP}", stamp = 0)
py_wheel(name = "always", distribution = "kit.{STABLE_KIND}", version = "{BUILD_EMBED_LABEL}", stamp = 1, tags = ["manual"])
true_name(name = "true_name", wheel = ":always", tags = ["manual"])
folder(name = "folder")
py_wheel(name = "tree", distribution = "tree", version = "1", deps = [":folder"], strip_path_prefixes = ["stamped/folder"])
`,
  "stamped/rules.rbs": `load("@rbs//python/packaging.rbs", "PyWheelInfo")
true_name = rule(implementation = lambda ctx: [DefaultInfo(files = depset([ctx.attr.wheel[PyWheelInfo].name_file]))], attrs = {"wheel": attr.label()})
def _folder_impl(ctx):
    out = ctx.actions.declare_directory("folder")
    ctx.actions.run_shell(command = 'mkdir -p "$1/p" && touch "$1/p/b.py" "$1/p/a.py"', arguments = [out.path], outputs = [out])
    return [DefaultInfo(files = depset([out]))]
folder = rule(implementation = _folder_impl)
`,
};

describe("wheels", () => {
  let index: PythonIndex;
  let workspace: TestWorkspace;
  let wheel: Awaited<ReturnType<typeof buildWheels>>;
  let log = "";
  const create = (name: string): Promise<TestWorkspace> => {
    const env = { PIP_INDEX_URL: index.url, PIP_EXTRA_INDEX_URL: undefined, PIP_CONFIG_FILE: "/dev/null" };
    return TestWorkspace.create(FILES, { name, env: { ...env, SOURCE_DATE_EPOCH: undefined } });
  };
  beforeAll(async () => {
    index = await PythonIndex.start([
      { name: "Web.Kit", requires: ["low"] },
      ...["db", "low", "unused"].map((name) => ({ name })),
    ]);
    workspace = await create("workspace");
    log = (await workspace.succeed("build", "//...")).stderr;
    wheel = await buildWheels(workspace, "build", "//...");
  });
  afterAll(async () => {
    await workspace[Symbol.asyncDispose]();
    await index[Symbol.asyncDispose]();
  });

  test("py_wheel packs its deps' own files, and py_package all that they reach", () => {
    const own = ["__init__.py", "a,é.py", "cli.py"].map((name) => `src/shop/${name}`);
    expect(wheel("//src/shop:direct").paths).toEqual(own);
    expect(wheel("//src/shop:all").paths).toEqual([
      ...own,
      "src/shop/made.txt",
      "src/shop/tool.sh",
      "src/shopping/cart.py",
    ]);
    expect(wheel("//stamped:tree").paths).toEqual(["p/a.py", "p/b.py"]);
  });

  test("every attribute has its effect", () => {
    const full = wheel("//src/shop:full");
    expect(full.fileName).toBe("my_shop_kit-1.2rc1-cp311.cp312-abi3-manylinux2014_x86_64.whl");
    expect([...full.members].map(([path, { mode }]) => `${mode.toString(8)} ${path}`)).toEqual([
      "644 my_shop_kit-1.2rc1.data/headers/shop/a.h",
      "644 my_shop_kit-1.2rc1.data/headers/shop/b.h",
      "755 my_shop_kit-1.2rc1.data/scripts/start",
      "644 shop/__init__.py",
      "644 shop/a,é.py",
      "644 shop/cli.py",
      "644 shop/made.txt",
      "755 shop/tool.sh",
      ...["METADATA", "WHEEL", "entry_points.txt", "licenses/LICENSE", "RECORD"].map(
        (name) => `644 my_shop_kit-1.2rc1.dist-info/${name}`,
      ),
    ]);
    expect(full.info("METADATA")!.split("\n")).toEqual([
      "Metadata-Version: 2.1",
      "Name: My.Shop--Kit",
      "Version: 1.2rc1",
      "Summary: Sells things",
      "Home-page: https://example.org",
      "Author: Zoë",
      "Author-email: shop@example.org",
      "License: First",
      "        ",
      "        Requires-Dist: other",
      "        Last",
      "Project-URL: Bug Tracker, https://example.org/bugs",
      "Classifier: Framework :: Flask",
      "Classifier: Typing :: Typed",
      "Requires-Python: >=3.9,<4",
      "Description-Content-Type: text/markdown",
      "Requires-Dist: db[pool]>=1",
      "Provides-Extra: fast-io",
      "Requires-Dist: uvloop; (os_name == 'a' or os_name == 'b') and extra == 'fast-io'",
      "Requires-Dist: x @ file:///x.whl ; extra == 'fast-io'",
      "Provides-Extra: none",
      "Provides-Extra: old",
      "Requires-Dist: y; (python_version < '3.9') and extra == 'old'",
      "",
      "# Shop",
      "",
    ]);
    expect(full.info("WHEEL")).toBe(
      "Wheel-Version: 1.0\nGenerator: rbs\nRoot-Is-Purelib: false\nTag: cp311-abi3-manylinux2014_x86_64\nTag: cp312-abi3-manylinux2014_x86_64\n",
    );
    expect(full.info("entry_points.txt")).toBe(
      "[console_scripts]\nadmin = shop.cli:admin\nshop = shop.cli:main\n\n[shop.plugins]\ncore = shop\n",
    );
  });

  test("py_wheel_library takes its files and its requirements from the graph", () => {
    const app = wheel("//app:app.whl");
    expect(app.fileName).toBe("app-0.0.0-py3-none-any.whl");
    expect(app.paths).toEqual(["app/__init__.py", "app/deep.py", "app/deep.txt", "app/near.py"]);
    expect(fieldsOf(app, "Requires-Dist")).toEqual([
      "app_base~=0.0",
      "db",
      "web-kit[async]>=1,<2",
      "win ; os_name == 'nt'",
    ]);
    expect(app.info("entry_points.txt")).toContain("app = app:main");
    expect(wheel("//app:base.whl").paths).toEqual(["app/base.py", "app/base_part.py"]);
    expect(fieldsOf(wheel("//app:base.whl"), "Requires-Dist")).toEqual(["unused"]);
    expect(log).toContain('the wheel of `//app:app` lacks `//app:stray`; add `tags = [package_tag("app")]`');
  });

  test("queries show the macros' targets, and only uploading needs twine", async () => {
    const { stdout } = await workspace.succeed(
      "query",
      "--output=label_kind",
      'kind("py_wheel(_publisher)? rule", //app:all)',
    );
    expect(stdout.trim().split("\n")).toEqual([
      "py_wheel_publisher rule //app:app.publish",
      "py_wheel rule //app:app.whl",
      "py_wheel rule //app:base.whl",
      "py_wheel_publisher rule //app:upload",
    ]);
    const { status, stderr } = await workspace.rbs("run", "//app:upload");
    expect(status).toBe(1);
    expect(stderr).toContain("`//app:upload` cannot upload: it needs twine");
  });

  test("another checkout, with a cache of its own, gives the same bytes", async () => {
    await using other = await create("elsewhere");
    const again = await buildWheels(other, { env: { TZ: "Asia/Tokyo" } }, "build", "--no-daemon", "//src/shop:full");
    expect(again("//src/shop:full").bytes.equals(wheel("//src/shop:full").bytes)).toBe(true);
  });

  test("stamps fill the version and the name, and a new time alone rebuilds nothing", async () => {
    const inFolder = (name: string) => {
      const folder = workspace.path(`${BIN}/stamped/${name}.dist/dist`);
      return readdirSync(folder).map((file) => readWheel(`${folder}/${file}`));
    };
    expect(inFolder("time")).toMatchObject([{ fileName: "time-1.2.3.post0-py3-none-any.whl" }]);

    const stamp = (time: number) => ["--stamp", `--workspace_status_command=echo BUILD_TIMESTAMP ${time}`];
    expect(await executed(workspace, "build", "//stamped:all", ...stamp(77))).toEqual([
      "//stamped:time",
      "//stamped:time.dist",
    ]);
    expect(await executed(workspace, "build", "//stamped:all", ...stamp(78))).toEqual([]);
    expect(inFolder("time")).toMatchObject([{ fileName: "time-1.2.3.post77-py3-none-any.whl" }]);
    expect(fieldsOf(inFolder("time")[0]!, "Version")).toEqual(["1.2.3.post77"]);

    const status = "--workspace_status_command=echo STABLE_KIND Nightly";
    for (const label of ["2.0-Beta", "2.1"])
      await executed(workspace, "build", "//stamped:true_name", status, `--embed_label=${label}`);
    expect(await workspace.read(`${BIN}/stamped/always/name.txt`)).toBe("kit_nightly-2.1-py3-none-any.whl");
  });
});
