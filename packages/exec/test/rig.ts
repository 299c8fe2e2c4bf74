// rbs:tags no-sandbox requires-network
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  type Action,
  type ActionPolicy,
  type ActionResult,
  type Content,
  hostPlatform,
  sha256,
  type TreeContent,
} from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { fetchBubblewrap } from "@rbs/toolchains";
import { onTestFinished } from "vitest";
import { skipBecause } from "../../../tooling/e2e/system-program.js";
import { type ExecuteOptions, Executor, type ExecutorOptions } from "../src/index.js";

async function findBubblewrap(): Promise<string | undefined> {
  if (process.platform !== "linux") return undefined;
  const store = new Store(process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test"));
  const program = await fetchBubblewrap(store, { env: process.env, offline: false });
  try {
    execFileSync(program, ["--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true"], { stdio: "ignore" });
    return program;
  } catch {
    return skipBecause("the sandbox cannot start, as user namespaces are unavailable");
  }
}

export const bubblewrap: string | undefined = await findBubblewrap();

/** For `describe.each`. */
export const MODES: { name: string; sandbox: boolean }[] = [
  ...(bubblewrap ? [{ name: "sandboxed", sandbox: true }] : []),
  { name: "unsandboxed", sandbox: false },
];

export interface Recipe extends Partial<Omit<Action, "inputs" | "policy" | "outputs">> {
  /** Text stands for a file. */
  readonly inputs?: Readonly<Record<string, string | Content>>;
  /** A name stands for a file, or for a folder if it ends in `/`. */
  readonly outputs?: readonly (string | Action["outputs"][number])[];
  readonly policy?: Partial<ActionPolicy>;
}

/** An executor on a cache of its own, whose path has awkward characters. It goes when the test ends. */
export class Rig {
  readonly base: string = mkdtempSync(join(tmpdir(), "rbs-exec-"));
  readonly cache: string = join(this.base, `ca che's "$x" é`);
  readonly store: Store = new Store(this.cache);
  readonly notices: string[] = [];
  readonly executor: Executor;
  readonly options: ExecuteOptions;
  starts = 0;

  constructor(sandbox: boolean, provide?: ExecutorOptions["bubblewrap"]) {
    onTestFinished(() => removeTree(this.base));
    this.executor = this.open(provide);
    this.options = {
      sandbox,
      env: { PATH: "/callers/bin", SECRET: "caller's" },
      fetch: {
        env: {},
        offline: false,
        onProgress: (event) => event.type === "notice" && this.notices.push(event.message),
      },
      onStart: () => this.starts++,
    };
  }

  /** Another executor on the same cache, as a second checkout has. */
  open(provide: ExecutorOptions["bubblewrap"] = async () => bubblewrap ?? ""): Executor {
    const executor = new Executor({ store: this.store, bubblewrap: provide });
    executor.begin({ jobs: 2 });
    onTestFinished(() => executor.close());
    return executor;
  }

  action(script: string, { inputs = {}, outputs = [], policy, ...rest }: Recipe = {}): Action {
    return {
      argv: ["bash", "-euc", script],
      env: {},
      pathEnv: {},
      cwd: "",
      platform: hostPlatform(),
      tools: [],
      ...rest,
      inputs: Object.entries(inputs)
        .map(([path, content]) => ({
          path,
          content: typeof content === "string" ? this.store.blobs.put(content) : content,
        }))
        .sort((a, b) => compareText(a.path, b.path)),
      outputs: outputs.map((output) => {
        if (typeof output !== "string") return output;
        return output.endsWith("/") ? { path: output.slice(0, -1), kind: "directory" } : { path: output, kind: "file" };
      }),
      policy: { sandbox: true, network: false, cache: true, exclusive: false, ...policy },
    };
  }

  run(script: string, recipe?: Recipe, options?: Partial<ExecuteOptions>): Promise<ActionResult> {
    return this.executor.execute(this.action(script, recipe), { ...this.options, ...options });
  }

  /** The log of an action that must succeed. */
  async print(script: string, recipe?: Recipe): Promise<string> {
    const result = await this.run(script, recipe);
    if (result.failure) throw new Error(`${JSON.stringify(result.failure)}\n${this.log(result)}`);
    return this.log(result);
  }

  log({ log }: ActionResult): string {
    return log ? this.store.blobs.read(log).toString() : "";
  }

  /** Each output as its text, with `*` before it if executable, or as `-> target`, or `/` for a folder. */
  outputs(result: ActionResult): Record<string, string> {
    const show = (content: Content): string => {
      if (content.kind === "file") return (content.executable ? "*" : "") + this.store.blobs.read(content).toString();
      return content.kind === "symlink" ? `-> ${content.target}` : "/";
    };
    return Object.fromEntries(result.outputs.map(({ path, content }) => [path, show(content)]));
  }

  async tree(files: Readonly<Record<string, string>>): Promise<TreeContent> {
    const tree = sha256(JSON.stringify(files));
    await this.store.trees.ensure(tree, async (directory) => {
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(directory, path)), { recursive: true });
        writeFileSync(join(directory, path), text, { mode: 0o755 });
      }
    });
    return { kind: "tree", tree, subpath: "" };
  }
}

/** `sleep` commands that never end by themselves, and that can be told from all others on the machine. */
export class Sleepers {
  readonly #seconds = String(1e6 + Math.floor(Math.random() * 1e9));
  readonly command: string = `sleep ${this.#seconds}`;

  count(): number {
    return readdirSync("/proc").filter((id) => {
      try {
        return readFileSync(`/proc/${id}/cmdline`, "utf8") === `sleep\0${this.#seconds}\0`;
      } catch {
        return false;
      }
    }).length;
  }

  async reach(count: number): Promise<void> {
    while (this.count() !== count) await nextTurn();
  }
}
