import { mkdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "TypeScript";

/** A smaller number in `--sizes` takes its place. */
const LIBRARIES = 100;
const FILES = 5;
const FUNCTIONS = 10;
const [NODE, TYPESCRIPT] = ["20.12.2", "5.9.3"];
const MARKS = { cold: 2, edit: 0.5, noOp: 0.5 };
const OPTIONS = { strict: true, target: "es2022", module: "nodenext", skipLibCheck: true, sourceMap: true, types: [] };

export function measure(options) {
  const count = Math.min(LIBRARIES, ...options.sizes);
  const rbs = rbsTool(options, generate(join(options.scratch, "typescript-rbs"), count));
  // Fetches what it needs, with the certificates that timed commands go without.
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  execute([process.execPath, options.cli, "build", "--no-daemon", "//lib0"], { cwd: rbs.root, env });
  const tsc = tscTool(rbs, generate(join(options.scratch, "typescript-tsc"), count), count);
  const tools = [rbs, tsc];
  const build = (tool, actions) => {
    const timing = tool.build();
    if (tool === rbs) expectEqual("the number of actions of RBS", timing.actions, actions);
    return timing;
  };
  try {
    const cold = alternate(tools, options.slowRuns, (tool) => {
      tool.reset();
      return build(tool, count);
    });
    const edit = alternate(tools, options.runs, (tool, round) => {
      writeFileSync(join(tool.root, "lib0/part0.ts"), partText(0, 0, round + 2));
      return build(tool, 1);
    });
    const noOp = alternate(tools, options.runs, (tool) => build(tool, 0));
    expectEqual("the program's output", tsc.result(), rbsResult(rbs, count));
    return [
      ratioRow(`cold, ${count} libraries`, cold, tsc.name, MARKS.cold),
      ratioRow("edit inside a function at the root", edit, tsc.name, MARKS.edit),
      ratioRow("no-op", noOp, tsc.name, MARKS.noOp),
    ];
  } finally {
    rbs.stop();
  }
}

/** The same compiler on the same Node as in RBS's actions. */
function tscTool(rbs, root, count) {
  const tools = join(rbs.root, ".rbs/toolchains/nodejs");
  const node = realpathSync(join(tools, `node-v${NODE}/bin/node`));
  const compiler = realpathSync(join(tools, `typescript-${TYPESCRIPT}/bin/tsc`));
  return {
    name: "tsc -b",
    root,
    build: () => time([node, compiler, "-b"], { cwd: root }),
    reset: () => generate(root, count),
    result: () => execute([node, "-p", `require("./lib${count - 1}/index.js").run(1)`], { cwd: root }).stdout.trim(),
  };
}

function rbsResult({ root, run }, count) {
  const last = `lib${count - 1}`;
  write(root, "app/main.js", `console.log(String(require("../${last}/index.js").run(1)));\n`);
  write(
    root,
    "app/BUILD.rbs",
    `${load("nodejs_binary")}nodejs_binary(name = "app", srcs = ["main.js"], deps = ["//${last}"])\n`,
  );
  return run("run", "//app").stdout.trim();
}

const load = (rule) => `load("@rbs//nodejs/rules.rbs", "${rule}")\n`;

function write(root, path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** Every library depends, in a few steps, on `lib0`. */
function dependenciesOf(library) {
  return library === 0
    ? []
    : [...new Set([Math.floor((library - 1) / 2), Math.floor(library / 3), Math.max(0, library - 7)])];
}

/** A folder that both tools can build. */
function generate(root, count) {
  rmSync(root, { recursive: true, force: true });
  const referencesTo = (libraries, prefix) => libraries.map((library) => ({ path: `${prefix}lib${library}` }));
  const all = [...Array(count).keys()];
  write(
    root,
    "WORKSPACE.rbs",
    `load("@rbs//nodejs/toolchain.rbs", "nodejs_toolchain")\nnodejs_toolchain(version = "${NODE}")\n`,
  );
  write(root, "tsconfig.base.json", JSON.stringify({ compilerOptions: { ...OPTIONS, composite: true } }));
  write(root, "tsconfig.json", JSON.stringify({ files: [], references: referencesTo(all, "") }));
  for (const library of all) {
    const dependencies = dependenciesOf(library);
    const labels = JSON.stringify(dependencies.map((one) => `//lib${one}`));
    const parts = [...Array(FILES).keys()];
    const files = {
      "BUILD.rbs": `${load("ts_library")}ts_library(name = "lib${library}", srcs = glob(["*.ts"]), deps = ${labels})\n`,
      "tsconfig.json": JSON.stringify({
        extends: "../tsconfig.base.json",
        references: referencesTo(dependencies, "../"),
      }),
      "index.ts": indexText(parts, dependencies),
      ...Object.fromEntries(parts.map((part) => [`part${part}.ts`, partText(library, part, 1)])),
    };
    for (const [name, text] of Object.entries(files)) write(root, `lib${library}/${name}`, text);
  }
  return root;
}

function indexText(parts, dependencies) {
  const terms = [
    ...parts.map((part) => `sum${part}_0([{ id: seed, tags: ["a"] }])`),
    ...dependencies.slice(0, 1).map((one) => `lib${one}.run(seed)`),
  ];
  return [
    ...dependencies.map((one) => `import * as lib${one} from "../lib${one}/index.js";`),
    ...parts.map((part) => `import { sum${part}_0 } from "./part${part}.js";\nexport * from "./part${part}.js";`),
    `export type Below = [${dependencies.map((one) => `lib${one}.Item0`).join(", ")}];`,
    `export function run(seed: number): number {\n  return ${terms.join(" + ")};\n}\n`,
  ].join("\n");
}

function partText(library, part, factor) {
  const functions = Array.from(
    { length: FUNCTIONS },
    (_, index) => `export function sum${part}_${index}(items: readonly Item${part}[]): number {
  const byTag = new Map<string, number>();
  for (const { id, tags } of items.filter((item) => item.id >= ${index})) {
    for (const tag of tags) byTag.set(tag, (byTag.get(tag) ?? ${library}) + id * ${index === 0 ? factor : index});
  }
  return [...byTag.values()].reduce((total, value) => total + value, 0);
}
`,
  );
  return [`export interface Item${part} {\n  id: number;\n  tags: string[];\n}\n`, ...functions].join("\n");
}
