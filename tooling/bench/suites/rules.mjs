import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Custom rules";

const TARGETS = 1000;
const WARM_UP_BUILDS = 30;
const MARKS = { noOp: 1.5, megabytes: 1 };

export function measure(options) {
  const text = readFileSync(join(options.inputs, "../seeds/003_custom-rules.txt"), "utf8");
  const [, definition, call] = /^(def my_binary_impl.*?\n\))\n\n#[^\n]*\n(my_binary\(.*?\n\))/ms.exec(text);
  const genrule = 'genrule(name = "app", srcs = ["main.py", "utils.py"], outs = ["all.py"], cmd = "cat $(SRCS) > $@")';
  const custom = workspace(options, "RBS", definition, `load("//:rules.rbs", "my_binary")\n${call}`);
  const genrules = workspace(options, "genrules", "", genrule);
  const tools = [custom, genrules];
  const noOp = (tool) => {
    const timing = tool.build();
    expectEqual(`the number of actions of ${tool.name}`, timing.actions, 0);
    return timing;
  };
  try {
    for (const tool of tools) {
      tool.build();
      for (let round = 0; round < WARM_UP_BUILDS; round++) noOp(tool);
    }
    expectEqual("the program's output", custom.run("run", "//p0:app").stdout, "0\n");
    const timings = alternate(tools, options.runs, noOp);
    const folder = join(custom.root, custom.run("build", "//p0:app").stdout.match(/\.rbs\S+(?=\/app$)/m)[0]);
    const kilobytes = Number.parseInt(execute(["du", "-sk", folder]).stdout, 10);
    return [
      ratioRow(`no-op, ${TARGETS} programs of a define_rule rule`, timings, "genrules", MARKS.noOp),
      {
        name: "disk for one, with its Python",
        tools: { RBS: `${kilobytes} kB` },
        value: kilobytes / 1000,
        unit: "MB",
        mark: MARKS.megabytes,
      },
    ];
  } finally {
    for (const tool of tools) tool.stop();
  }
}

function workspace(options, name, rules, build) {
  const root = join(options.scratch, `rules-${name}`);
  for (let index = 0; index < TARGETS; index++) {
    const folder = join(root, `p${index}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "BUILD.rbs"), build);
    writeFileSync(join(folder, "main.py"), "import utils\nprint(utils.NUMBER)\n");
    writeFileSync(join(folder, "utils.py"), `NUMBER = ${index}\n`);
  }
  writeFileSync(join(root, "WORKSPACE.rbs"), "");
  writeFileSync(join(root, "rules.rbs"), rules);
  // Fetches what it needs, with the certificates that timed commands go without.
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  execute([process.execPath, options.cli, "sync", "--no-daemon", "//p0:app"], { cwd: root, env });
  return { ...rbsTool(options, root), name };
}
