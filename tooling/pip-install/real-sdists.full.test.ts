import { expect, test } from "vitest";
import { binary, project, run } from "./project.js";

test("real sdists build against libraries from conda-forge", async () => {
  await using workspace = await project({
    "WORKSPACE.rbs": `pip_parse(
    name = "pip",
    requirements_lock = "//:requirements.txt",
    annotations = {"psycopg2": package_annotation(conda_packages = ["libpq"])},
)`,
    "requirements.txt": "psycopg2==2.9.10\ndocopt==0.6.2\n",
    "t.py": "import docopt, psycopg2.extensions\nassert psycopg2.extensions.parse_dsn('port=1') == {'port': '1'}",
    "BUILD.rbs": 'py_test(name = "t", srcs = ["t.py"], deps = ["@pip//psycopg2", "@pip//docopt"])',
  });
  expect((await workspace.succeed("test")).stdout).toContain("1 passed");
});

test("an extension builds for the free-threaded Python", async () => {
  await using workspace = await project({
    "WORKSPACE.rbs": `python_toolchain(version = "3.13t")
pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
    "requirements.txt": "--no-binary markupsafe\nmarkupsafe==3.0.2\n",
    "BUILD.rbs": binary("a", "@pip//markupsafe"),
  });
  const code = "import markupsafe._speedups as s; print(sys._is_gil_enabled(), '313t' in os.path.basename(s.__file__))";
  expect(await run(workspace, "a", code)).toBe("False True");
});
