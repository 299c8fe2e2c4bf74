import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { StepError } from "../../bootstrap/steps.mjs";
import { LspClient } from "../lsp-client.mjs";
import { execute, expectEqual, median, residentMegabytes } from "../measure.mjs";

export const title = "Editors";

const MARKS = { completionMs: 3, warmMs: 5, duringBuildMs: 50, megabytes: 1024 };
const OPEN_TARGETS = 50;
const COMPLETIONS = 200;
const QUESTIONS = 500;
const PINS = readFileSync(new URL("../../lsp/testdata/rbs.lock", import.meta.url));

/** A library `N` uses library `N / 2`. Each text ends where a member of that one is completed. */
const python = {
  rule: "py_library",
  file: "lib.py",
  text: (below) => `import json\n\ndef total(values):\n    return json.dumps(values)\n\nfrom ${below} import lib\nlib.`,
};
const LANGUAGES = {
  pylsp: { ...python, load: '"@rbs//rules/python:lsp.rbs", "python_lsp_provider"' },
  pyright: { ...python, load: '"@rbs//rules/python:pyright.rbs", "pyright_lsp_provider"' },
  typescript: {
    load: '"@rbs//rules/typescript:lsp.rbs", "typescript_lsp_provider"',
    rule: "ts_library",
    file: "lib.ts",
    text: (below) =>
      `import * as lib from "../${below}/lib.js";\nexport const total = (values: number[]) => values.join();\nlib.`,
  },
  gopls: {
    load: '"@rbs//rules/go:lsp.rbs", "go_lsp_provider"',
    rule: "go_library",
    file: "lib.go",
    text: (below) =>
      `package lib\n\nimport (\n\t"fmt"\n\n\tlib "${below}"\n)\n\nfunc Total() { fmt.Println() }\n\nvar _ = lib.`,
  },
};

/** Cases: `completion`, `memory` and `resolve`, or such as `memory gopls`. The last of `--sizes` is the workspace of `resolve`. */
export async function measure(options) {
  const rows = [];
  for (const names of [...Object.keys(LANGUAGES).map((name) => [name]), ["pylsp", "typescript", "gopls"]])
    rows.push(...(await measureServers(options, names)));
  if (options.wants("resolve")) rows.push(...(await measureResolving(options)));
  return rows;
}

function makeWorkspace({ scratch }, name, files) {
  const root = join(scratch, `lsp-${name}`);
  for (const [path, text] of Object.entries({ "rbs.lock": PINS, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

/** Fetching is not what is measured, so the tests' cache is used. */
async function withServer({ cli }, root, work) {
  const env = { ...process.env, RBS_CACHE_DIR: process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache/rbs-test") };
  const start = (...words) =>
    spawn(process.execPath, [cli, ...words], { cwd: root, env, stdio: ["pipe", "pipe", "ignore"] });
  const child = start("serve", "--port=0");
  const exited = once(child, "exit");
  const agent = new Agent({ keepAlive: true });
  try {
    const record = join(root, ".rbs/server.json");
    while (!existsSync(record)) {
      if (child.exitCode !== null) throw new StepError("`rbs serve` did not start");
      await sleep(20);
    }
    const { url, token } = JSON.parse(readFileSync(record, "utf8"));
    const ask = async (path, body) => {
      const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
      const call = request(new URL(path, url), { agent, headers, method: body ? "POST" : "GET" });
      const [response] = await once(call.end(body && JSON.stringify(body)), "response");
      return JSON.parse(Buffer.concat(await response.toArray()).toString());
    };
    return await work({ pid: child.pid, start, ask, env });
  } finally {
    agent.destroy();
    child.kill();
    await exited;
    rmSync(root, { recursive: true, force: true });
  }
}

function familyOf(pid) {
  const parents = readdirSync("/proc").flatMap((name) => {
    try {
      return [[Number(name), Number(readFileSync(`/proc/${name}/stat`, "utf8").split(") ").at(-1).split(" ")[1])]];
    } catch {
      return [];
    }
  });
  const family = new Set([pid]);
  for (const member of family) for (const [child, parent] of parents) if (parent === member) family.add(child);
  return [...family];
}

async function measureServers(options, names) {
  const label = names.join(", ");
  const isTimed = ["pylsp", "gopls"].includes(label) && options.wants(`completion ${label}`);
  const isWeighed = options.wants(`memory ${names.join("+")}`);
  if (!isTimed && !isWeighed) return [];
  const files = { "WORKSPACE.rbs": names.map((name) => `load(${LANGUAGES[name].load})\n`).join("") };
  const documents = [];
  for (const name of names) {
    const { rule, file, text } = LANGUAGES[name];
    for (let index = 0; index <= Math.ceil(OPEN_TARGETS / names.length); index++) {
      const [folder, below] = [index, index >> 1].map((number) => `${name}${number}`);
      const deps = index === 0 ? "" : `"//${below}"`;
      files[`${folder}/BUILD.rbs`] = `${rule}(name = "${folder}", srcs = ["${file}"], deps = [${deps}])\n`;
      // The first has nothing below it, and so none of the lines that name that.
      const lines = text(below).split("\n").slice(0, -1);
      files[`${folder}/${file}`] = `${lines.filter((line) => index > 0 || !line.includes(below)).join("\n")}\n`;
      if (index > 0) documents.push({ path: `${folder}/${file}`, text: text(below) });
    }
  }
  const root = makeWorkspace(options, names.join("-"), files);
  return withServer(options, root, async (server) => {
    const relay = server.start("lsp");
    const client = await LspClient.start(relay, root);
    const open = async (through, path, text) => {
      const complete = through.open(pathToFileURL(path).href, text);
      const labels = await complete();
      expectEqual(
        `whether ${path} completes`,
        labels.some((one) => /^total/i.test(one)),
        true,
      );
      return complete;
    };
    const rows = [];
    try {
      const [first] = documents;
      const RBS = await open(client, join(root, first.path), first.text);
      if (isTimed) {
        const [{ pid }] = (await server.ask("/api/lsp/servers")).servers;
        const alone = await startAlike(pid);
        const complete = await open(alone, viewedPath(root, first.path), first.text);
        const times = await timeInTurns([RBS, complete]).finally(() => alone.close());
        const tools = { RBS: `${times[0].toFixed(2)} ms`, "server alone": `${times[1].toFixed(2)} ms` };
        rows.push({
          name: `completion, ${label}`,
          tools,
          value: times[0] - times[1],
          unit: "ms more",
          mark: MARKS.completionMs,
        });
      }
      if (!isWeighed) return rows;
      let value = 0;
      for (const { path, text } of documents.slice(1)) {
        await open(client, join(root, path), text);
        const pids = [relay.pid, ...familyOf(server.pid)];
        value = Math.max(
          value,
          pids.reduce((sum, pid) => sum + (residentMegabytes(pid) || 0), 0),
        );
      }
      const name = `memory, ${documents.length} targets open, ${label}`;
      return [...rows, { name, tools: { RBS: `${value.toFixed(0)} MB` }, value, unit: "MB", mark: MARKS.megabytes }];
    } finally {
      await client.close();
    }
  });
}

/** The same program as a running server, with the same environment and root. */
function startAlike(pid) {
  const list = (name) => readFileSync(`/proc/${pid}/${name}`, "utf8").split("\0").slice(0, -1);
  const [program, ...words] = list("cmdline");
  const env = Object.fromEntries(list("environ").map((pair) => pair.split(/=(.*)/s)));
  const cwd = readlinkSync(`/proc/${pid}/cwd`);
  return LspClient.start(spawn(program, words, { cwd, env, stdio: ["pipe", "pipe", "ignore"] }), cwd);
}

/** Where the server has a file: in the one view that holds it, or where it is. */
function viewedPath(root, path) {
  const found = execute(["find", ".rbs/lsp", "-path", `*/_main/${path}`], { cwd: root }).stdout.split("\n")[0];
  return join(root, found || path);
}

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function timeInTurns(contenders) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < 2 * COMPLETIONS; round++)
    for (const index of round % 2 ? [0, 1] : [1, 0]) samples[index].push(await timeOf(contenders[index]));
  return samples.map((times) => median(times.slice(COMPLETIONS)));
}

async function measureResolving(options) {
  const count = options.sizes.at(-1);
  const files = { "WORKSPACE.rbs": `load(${LANGUAGES.pylsp.load})\n` };
  const folderOf = (index) => `group${index % 100}/lib${index}`;
  for (let index = 0; index < count; index++) {
    const below = index === 0 ? [] : [...new Set([2, 3].map((divisor) => Math.floor((index - 1) / divisor)))];
    const deps = JSON.stringify(below.map((one) => `//${folderOf(one)}:lib`));
    files[`${folderOf(index)}/lib.py`] = `# ${options.scratch} ${index}\n`;
    files[`${folderOf(index)}/BUILD.rbs`] = `py_library(name = "lib", srcs = ["lib.py"], deps = ${deps})
genrule(name = "copy", srcs = ["lib.py"], outs = ["copy.txt"], cmd = "cat $< > $@")\n`;
  }
  const root = makeWorkspace(options, "resolve", files);
  return withServer(options, root, async ({ start, ask, env }) => {
    execute([process.execPath, options.cli, "query", "//..."], { cwd: root, env });
    const resolve = async (number) => {
      const folder = folderOf(((number % QUESTIONS) * 7919) % count);
      const { target } = await ask("/api/lsp/resolve", { path: `${folder}/lib.py` });
      expectEqual("the owner's package", target?.package, `//${folder}`);
    };
    const [first, warm, busy] = [[], [], []];
    for (const times of [first, warm])
      for (let number = 0; number < QUESTIONS; number++) times.push(await timeOf(() => resolve(number)));
    const build = start("build", "//...");
    const ended = once(build, "exit");
    build.stdout.resume();
    for (
      const until = performance.now() + 20_000;
      build.exitCode === null && performance.now() < until;
      await sleep(20)
    )
      busy.push(await timeOf(() => resolve(busy.length)));
    if (build.exitCode) throw new StepError("the build failed");
    build.kill("SIGINT");
    await ended;
    const row = (name, times, mark) => {
      const sorted = times.toSorted((a, b) => a - b);
      const [middle, high, most] = [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
      const RBS = `median ${middle.toFixed(2)} ms, most ${most.toFixed(0)} ms`;
      return { name: `resolve, ${count} packages, ${name}`, tools: { RBS }, value: high, unit: "ms (95%)", mark };
    };
    return [
      row("first question", first),
      row("warm", warm, MARKS.warmMs),
      row("during a build", busy, MARKS.duringBuildMs),
    ];
  });
}
