import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual } from "../measure.mjs";

export const title = "a test with PostgreSQL";

const MARK_SECONDS = 1;
const TABLES = 20;

const QUERY = `import os, subprocess
if "DATABASE_URL" in os.environ:
    assert subprocess.check_output([os.environ["PSQL"], "-Atc", "select count(*) from table0"]) == b"1000\\n"
`;

/** One case, `edit`. The test alone is the same Python file with no service, which then makes no query. */
export function measure(options) {
  if (!options.wants("edit")) return [];
  const root = join(options.scratch, "services-workspace");
  const tables = Array.from({ length: TABLES }, (_, index) => `table${index}`);
  const files = {
    "WORKSPACE.rbs": "",
    "BUILD.rbs": `postgres_service(name = "db", init = ["schema.sql"])
py_test(name = "served", srcs = ["served.py"], services = [":db"])
py_test(name = "alone", srcs = ["alone.py"])
`,
    "schema.sql": tables.map((name) => `create table ${name} as select generate_series(1, 1000) as id;\n`).join(""),
    "served.py": QUERY,
    "alone.py": QUERY,
  };
  mkdirSync(root, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  execute([process.execPath, options.cli, "test", "--no-daemon", "//..."], { cwd: root, env });

  const rbs = rbsTool(options, root);
  const contenders = [
    { name: "RBS", target: "served" },
    { name: "the test alone", target: "alone" },
  ];
  let edits = 0;
  const afterEdit = ({ target }) => {
    writeFileSync(join(root, `${target}.py`), `${QUERY}# ${Date.now()} ${edits++}\n`);
    const timing = rbs.run("test", "--json", "--offline", `//:${target}`);
    const { actions, tests } = JSON.parse(timing.stdout);
    expectEqual("the number of actions run", actions.run, 1);
    expectEqual("the test's status", tests[0].status, "passed");
    return timing;
  };
  try {
    alternate(contenders, 1, afterEdit);
    const tools = alternate(contenders, options.runs, afterEdit);
    const value = (tools.RBS.wallMs - tools["the test alone"].wallMs) / 1000;
    return [{ name: "after an edit of the test", tools, value, unit: "s over the test alone", mark: MARK_SECONDS }];
  } finally {
    rbs.stop();
  }
}
