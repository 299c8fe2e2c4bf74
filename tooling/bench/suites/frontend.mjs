import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { StepError } from "../../bootstrap/steps.mjs";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, median, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Frontends";

const COMPONENTS = 200;
const NODE = "20.12.2";
const PACKAGES = { "@vitejs/plugin-react": "4.3.4", react: "18.3.1", "react-dom": "18.3.1", vite: "6.4.6" };
const MARKS = { cold: 1.3, watchMs: 100 };
/** Between saves, so that each finds the watcher at rest. */
const PAUSE_MS = 300;

export async function measure(options) {
  // Fetches what it needs, with the certificates that timed commands go without.
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  return [
    ...(options.wants("vite") ? vite(options, env) : []),
    ...(options.wants("watch") ? [await watch(options, env)] : []),
  ];
}

function write(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

function application() {
  const names = Array.from({ length: COMPONENTS }, (_, index) => `Card${index}`);
  const cards = names.flatMap((name, index) => [
    [`src/${name}.css`, `.${name} { padding: ${index}px; }\n`],
    [
      `src/${name}.tsx`,
      `import { useState } from "react";
import "./${name}.css";
export function ${name}({ title }: { title: string }) {
  const [count, setCount] = useState(${index});
  return <section className="${name}"><h2>{title}</h2><button onClick={() => setCount(count + 1)}>{count}</button></section>;
}
`,
    ],
  ]);
  return {
    ...Object.fromEntries(cards),
    "package.json": JSON.stringify({ type: "module", scripts: { build: "vite build" }, dependencies: PACKAGES }),
    "vite.config.js": 'import react from "@vitejs/plugin-react";\nexport default { plugins: [react()] };\n',
    "index.html": '<!doctype html><div id="top"></div><script type="module" src="/src/main.tsx"></script>\n',
    "src/main.tsx": `import { createRoot } from "react-dom/client";
${names.map((name) => `import { ${name} } from "./${name}";`).join("\n")}
createRoot(document.getElementById("top")!).render(<>${names.map((name) => `<${name} title="${name}" />`).join("")}</>);
`,
  };
}

function vite(options, env) {
  const own = write(join(options.scratch, "vite-npm"), application());
  execute(["npm", "install", "--ignore-scripts", "--no-audit", "--prefer-offline"], { cwd: own, env });
  const root = write(join(options.scratch, "vite-rbs"), {
    ...application(),
    "package-lock.json": readFileSync(join(own, "package-lock.json")),
    "WORKSPACE.rbs": `nodejs_toolchain(name = "nodejs", version = "${NODE}")\nnpm_lock()\n`,
    "BUILD.rbs": 'npm_script(name = "site", srcs = glob(["index.html", "vite.config.js", "src/**"]))\n',
  });
  const { stdout } = execute([process.execPath, options.cli, "build", "--no-daemon", "//:site"], { cwd: root, env });
  const built = join(root, /\.rbs\S+/.exec(stdout)[0]);
  const programs = realpathSync(join(root, `.rbs/toolchains/nodejs/node-v${NODE}/bin`));
  const rbs = rbsTool(options, root);
  const npm = {
    name: "npm run build",
    reset: () => rmSync(join(own, "dist"), { recursive: true, force: true }),
    build: () =>
      time(["npm", "run", "build"], {
        cwd: own,
        env: { PATH: `${programs}:${process.env.PATH}`, npm_config_update_notifier: "false" },
      }),
  };
  const cold = (prepare) =>
    alternate([rbs, npm], options.slowRuns, (tool) => {
      tool.reset();
      if (tool === rbs) prepare();
      const timing = tool.build();
      if (tool === rbs) expectEqual("the number of actions of RBS", timing.actions, 1);
      return timing;
    });
  try {
    const rows = [
      ratioRow(
        `vite, cold, ${COMPONENTS} React components`,
        cold(() => {}),
        npm.name,
        MARKS.cold,
      ),
      ratioRow(
        "vite, cold, with a daemon that has built nothing",
        cold(() => rbs.query("//:site")),
        npm.name,
      ),
    ];
    // Their names hold digests of their contents.
    const assets = (folder) => readdirSync(join(folder, "assets")).sort().join();
    expectEqual("the list of assets", assets(built), assets(join(own, "dist")));
    return rows;
  } finally {
    rbs.stop();
  }
}

/** The action reads the clock as the first thing that it does in its sandbox. */
async function watch(options, env) {
  const [count] = options.sizes;
  const build = 'genrule(name = "clock", srcs = ["in.txt"], outs = ["clock.txt"], cmd = "date +%s%3N > $@")\n';
  const packages = Array.from({ length: count }, (_, index) => ({
    [`p${index}/BUILD.rbs`]: build,
    [`p${index}/in.txt`]: "",
  }));
  const root = write(join(options.scratch, "watch"), Object.assign({ "WORKSPACE.rbs": "" }, ...packages));
  const rbs = rbsTool(options, root);
  const child = spawn(process.execPath, [options.cli, "build", "--watch", "//..."], { cwd: root, env });
  const closed = once(child, "close");
  let printed = "";
  child.stderr.on("data", (text) => (printed += text));
  const round = async () => {
    while (!printed.includes("Watching")) {
      if (child.exitCode !== null) throw new StepError(`\`rbs build --watch\` ended:\n${printed}`);
      await Promise.race([once(child.stderr, "data"), closed]);
    }
    printed = "";
    await delay(PAUSE_MS);
  };
  try {
    await round();
    const platform = readdirSync(rbs.outputFolder()).find((name) => !name.startsWith("."));
    const samples = [];
    for (let index = 0; index < options.runs; index++) {
      const savedAt = Date.now();
      writeFileSync(join(root, "p0/in.txt"), String(index));
      await round();
      samples.push(Number(readFileSync(join(rbs.outputFolder(), platform, "p0/clock/clock.txt"), "utf8")) - savedAt);
    }
    expectEqual("whether every save started the action", Math.min(...samples) >= 0, true);
    const tools = { RBS: `${Math.min(...samples)} to ${Math.max(...samples)} ms` };
    const name = `watch, from a save to its action's start, ${count} packages`;
    return { name, tools, value: median(samples), unit: "ms", mark: MARKS.watchMs };
  } finally {
    child.kill("SIGINT");
    await closed;
    rbs.stop();
  }
}
