import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Go";

const LIBRARIES = 100;
const VERSION = "1.21.5";
const PEER = "go build";
const MARKS = { cold: 1.5, edit: 1.5, noOp: 1 };

/**
 * Cases: `cold`, `no-op` and `edit`. A size below 100 makes the graph that small.
 * In each case both sides keep the compiled standard library, or neither does.
 */
export function measure(options) {
  const count = Math.min(LIBRARIES, options.sizes[0]);
  const root = join(options.scratch, "go-workspace");
  const rbs = prepareRbs(options, root, count);
  try {
    const go = prepareGo(options, root);
    const tools = [rbs, go];
    const rows = [];
    const add = (name, runs, mark, sample) => {
      if (!options.wants(name)) return;
      rows.push(ratioRow(name, alternate(tools, runs, sample), PEER, mark));
    };
    for (const keepsStandard of [false, true]) {
      const name = `cold, ${count} libraries, standard library ${keepsStandard ? "kept" : "too"}`;
      add(name, options.slowRuns, MARKS.cold, (tool) => {
        tool.reset(keepsStandard);
        return tool.build();
      });
    }
    for (const tool of tools) tool.build();
    expectEqual("what the program prints", execute([rbs.program()]).stdout, execute([go.program()]).stdout);
    add("no-op", options.runs, MARKS.noOp, (tool) => tool.build());
    let serial = 0;
    add("edit inside a function at the root", options.runs, MARKS.edit, (tool) => {
      writeFileSync(join(root, "libs/lib0/lib.go"), sourceOf(0).replace("total += 1", `total += ${++serial + 1}`));
      const timing = tool.build();
      if (tool === rbs) expectEqual("the number of actions", timing.actions, 2);
      return timing;
    });
    return rows;
  } finally {
    rbs.stop();
  }
}

function dependenciesOf(index) {
  return index === 0 ? [] : [...new Set([2, 3].map((divisor) => Math.floor((index - 1) / divisor)))];
}

const importsOf = (indexes) => indexes.map((one) => `\t"example.org/bench/libs/lib${one}"\n`).join("");

function sourceOf(index) {
  const dependencies = dependenciesOf(index);
  const record = (number) => `
type Record${number} struct{ Names []string }

func (r Record${number}) Total(values []int) (total int) {
	for _, value := range values {
		total += len(fmt.Sprint(value, strings.Join(r.Names, ",")))
	}
	total += 1
	return total${dependencies.map((one) => ` + lib${one}.Record${number}{}.Total(values[:len(values)/2])`).join("")}
}
`;
  const records = Array.from({ length: 10 }, (_, number) => record(number)).join("");
  return `package lib${index}\n\nimport (\n\t"fmt"\n\t"strings"\n${importsOf(dependencies)})\n${records}`;
}

/** Fetches, untimed and with the certificates that timed commands go without. */
function prepareRbs(options, root, count) {
  const all = Array.from({ length: count }, (_, index) => index);
  const labels = (indexes) => JSON.stringify(indexes.map((one) => `//libs/lib${one}`));
  const calls = all.map((one) => `\tfmt.Println(lib${one}.Record0{}.Total([]int{1, 2}))\n`);
  const files = {
    "WORKSPACE.rbs": `go_toolchain(version = "${VERSION}")\n`,
    "go.mod": "module example.org/bench\n\ngo 1.21\n",
    "BUILD.rbs": 'genrule(name = "fetch", outs = ["out"], cmd = "go version >$@", tags = ["manual"])\n',
    "app/BUILD.rbs": `go_binary(name = "app", srcs = ["main.go"], deps = ${labels(all)})\n`,
    "app/main.go": `package main\n\nimport (\n\t"fmt"\n${importsOf(all)})\n\nfunc main() {\n${calls.join("")}}\n`,
  };
  for (const index of all) {
    const deps = labels(dependenciesOf(index));
    files[`libs/lib${index}/BUILD.rbs`] = `go_library(name = "lib${index}", srcs = ["lib.go"], deps = ${deps})\n`;
    files[`libs/lib${index}/lib.go`] = sourceOf(index);
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const cache = join(options.scratch, "cache");
  const env = { ...process.env, RBS_CACHE_DIR: cache };
  execute([process.execPath, options.cli, "build", "--no-daemon", "//:fetch"], { cwd: root, env });

  const tool = rbsTool(options, root);
  const trees = join(cache, "v1/trees");
  const fetched = new Set(readdirSync(trees));
  return {
    ...tool,
    program: () => join(root, /\.rbs\/bin\/\S+/.exec(tool.run("build", "//app").stdout)[0]),
    reset(keepsStandard) {
      if (keepsStandard) tool.build();
      tool.reset();
      const built = keepsStandard ? [] : readdirSync(trees).filter((name) => !fetched.has(name));
      for (const name of built) rmSync(join(trees, name), { recursive: true, force: true });
    },
  };
}

/** The same Go, with its cache outside the workspace. */
function prepareGo({ scratch, jobs }, root) {
  const home = join(scratch, "go-home");
  cpSync(join(root, `.rbs/toolchains/go/go-${VERSION}/go`), home, { recursive: true });
  const [cache, output] = [join(scratch, "go-cache"), join(scratch, "go-out/")];
  const env = { GOCACHE: cache, GOROOT: home, GOENV: "off", GOFLAGS: "", GOTOOLCHAIN: "local", CGO_ENABLED: "0" };
  const build = (...words) => time([join(home, "bin/go"), "build", `-p=${jobs}`, ...words], { cwd: root, env });
  return {
    name: PEER,
    program: () => join(output, "app"),
    build: () => build("-o", output, "./..."),
    reset(keepsStandard) {
      for (const path of [cache, output]) rmSync(path, { recursive: true, force: true });
      if (keepsStandard) build("fmt", "strings");
    },
  };
}
