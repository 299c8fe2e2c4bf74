import { expect, test } from "vitest";
import { PythonIndex } from "../e2e/python-index.js";
import { TestWorkspace } from "../e2e/rig.js";

const MAIN = `import app.sibling, sibling, native
import multiprocessing, sqlite3, ssl, subprocess, sys, zoneinfo

if __name__ == "__main__":
    zoneinfo.ZoneInfo("Asia/Tokyo")
    assert ssl.create_default_context().cert_store_stats()["x509_ca"] > 10
    subprocess.run([sys.executable, "-c", "import app.sibling, native"], env={}, check=True)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.apply(app.sibling.answer) == 42
    print("%d.%d" % sys.version_info[:2], native.TAG)
`;

test.each(["3.10", "3.13"])(
  "Python %s runs programs and tests, with the wheel that is meant for it",
  async (version) => {
    const tagOf = (python: string): string => `cp${python.replace(".", "")}-none-any`;
    await using index = await PythonIndex.start(
      ["3.10", "3.11", "3.13"].map((one) => ({ name: "native", tag: tagOf(one) })),
    );
    const attributes = 'srcs = ["app.py", "sibling.py"], deps = ["@pip//native"]';
    await using workspace = await TestWorkspace.create(
      {
        "WORKSPACE.rbs": `python_toolchain(name = "python", version = "${version}")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
        "requirements.txt": "native==1.0",
        "app/BUILD.rbs": `py_binary(name = "app", ${attributes})\npy_test(name = "test", main = "app.py", ${attributes})`,
        "app/app.py": MAIN,
        "app/sibling.py": "def answer(): return 42",
      },
      { env: { PIP_INDEX_URL: index.url } },
    );
    expect((await workspace.succeed("run", "//app")).stdout).toBe(`${version} ${tagOf(version)}\n`);
    await workspace.succeed("test");
  },
);
