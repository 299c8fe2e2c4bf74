// The build tools that are compared, each driving its own dialect of one generated workspace.
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { withWatchLimit } from "../e2e/watch-limit.mjs";
import { execute, time } from "./measure.mjs";

/** What a cold build keeps of the cache: bubblewrap, and the sandbox's minimal system. */
const KEPT_WHEN_COLD = ["downloads", "trees", "bubblewrap.lock"];
const CLOCK_TICK_MS = 20;

const remove = (path) => rmSync(path, { recursive: true, force: true });

/** RBS, Ninja and, on request, Bazel. `build` gives a timing with the number of actions that ran. */
export function buildTools(options, packages) {
  const generate = (dialect) => generateWorkspace(options, dialect, packages);
  const tools = [rbsTool(options, generate("rbs")), ninjaTool(options, generate("ninja"))];
  return options.bazel ? [...tools, bazelTool(options, generate("bazel"))] : tools;
}

/** Gives its root. One that an earlier suite has edited is replaced. */
export function generateWorkspace({ scratch, inputs }, dialect, packages) {
  const root = join(scratch, `${dialect}-${packages}`);
  const words = ["--dialect", dialect, "--packages", String(packages), "--out", root];
  remove(root);
  execute([process.execPath, join(inputs, "gen-workspace.mjs"), ...words]);
  return root;
}

/** Makes one of the edits that the generator describes. */
export function editSource({ root }, { file, append }, round) {
  // Ninja compares times, and misses an edit in the same tick of the kernel's clock as its last output.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, CLOCK_TICK_MS);
  appendFileSync(join(root, file), `${append} ${round}\n`);
}

/** SHA-256 of every `out.sum` of a tool, in path order. */
export function outputsDigest(tool) {
  const folder = tool.outputFolder();
  const files = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith("out.sum"));
  return files
    .sort()
    .reduce((hash, path) => hash.update(readFileSync(join(folder, path))), createHash("sha256"))
    .digest("hex");
}

export function rbsTool({ cli, scratch, jobs }, root) {
  const cache = join(scratch, "cache");
  const env = { RBS_CACHE_DIR: cache };
  const command = (...words) => [process.execPath, cli, ...words];
  const record = join(root, ".rbs/daemon.json");
  const serverPid = () => (existsSync(record) ? JSON.parse(readFileSync(record, "utf8")).pid : undefined);
  const stop = () => execute(command("shutdown"), { cwd: root, env });
  const run = (...words) => time(command(...words), { cwd: root, env, serverPid });
  return {
    name: "RBS",
    root,
    serverPid,
    stop,
    run,
    /** `watches` is the limit of the daemon that this build starts. */
    build({ watches } = {}) {
      const words = [...(watches ? withWatchLimit(watches) : []), ...command("build", `--jobs=${jobs}`, "//...")];
      const timing = time(words, { cwd: root, env, serverPid });
      return { ...timing, actions: Number(/([\d,]+) actions? run/.exec(timing.stderr)?.[1].replaceAll(",", "")) };
    },
    query: (expression) => run("query", expression),
    reset() {
      stop();
      remove(join(root, ".rbs"));
      mkdirSync(cache, { recursive: true });
      for (const layout of readdirSync(cache)) {
        const names = readdirSync(join(cache, layout)).filter((name) => !KEPT_WHEN_COLD.includes(name));
        for (const name of names) remove(join(cache, layout, name));
      }
    },
    outputFolder: () => join(root, ".rbs/bin"),
  };
}

/** Fetches bubblewrap, untimed and with the certificates that timed commands go without. Gives any warning. */
export function prepareSandbox(options) {
  const root = join(options.scratch, "sandbox-probe");
  if (existsSync(root)) return "";
  execute([
    process.execPath,
    join(options.inputs, "gen-workspace.mjs"),
    "--dialect=rbs",
    "--packages=2",
    `--out=${root}`,
  ]);
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  const { stderr } = execute([process.execPath, options.cli, "build", "--no-daemon"], { cwd: root, env });
  return stderr.match(/^(?:warning|note): .*/gm)?.join("\n") ?? "";
}

function ninjaTool({ jobs }, root) {
  return {
    name: "Ninja",
    root,
    stop() {},
    build() {
      const timing = time(["ninja", `-j${jobs}`], { cwd: root, env: { NINJA_STATUS: "[ran] " } });
      return { ...timing, actions: timing.stdout.match(/^\[ran\] /gm)?.length ?? 0 };
    },
    reset() {
      for (const name of ["out", ".ninja_log", ".ninja_deps"]) remove(join(root, name));
    },
    outputFolder: () => join(root, "out"),
  };
}

export function bazelTool({ bazel: prefix, jobs }, root) {
  const options = { cwd: root, env: { JAVA_HOME: join(prefix, "lib/jvm") } };
  // The package's `bazel` wrapper never keeps a server, and its tools find their libraries only from this root.
  const start = [join(prefix, "bin/bazel-real"), `--output_user_root=${join(prefix, "share/bazel")}`];
  const command = (...words) => [...start, "--nohome_rc", "--nosystem_rc", ...words];
  const outputBase = execute(command("info", "output_base"), options).stdout.trim();
  const pidFile = join(outputBase, "server/server.pid.txt");
  const serverPid = () => (existsSync(pidFile) ? Number(readFileSync(pidFile, "utf8")) : undefined);
  const run = (...words) => time(command(...words), { ...options, serverPid });
  return {
    name: "Bazel",
    root,
    serverPid,
    run,
    stop: () => execute(command("shutdown"), options),
    build() {
      const timing = run("build", `--jobs=${jobs}`, "//...");
      const spawned = /^INFO: \d+ process(?:es)?:.*?(\d+) (?:\S+-sandbox|local)/m.exec(timing.stderr)?.[1];
      return { ...timing, actions: Number(spawned ?? 0) };
    },
    query: (expression) => run("query", expression),
    reset: () => execute(command("clean", "--expunge"), options),
    outputFolder: () => join(root, "bazel-bin/"),
  };
}
