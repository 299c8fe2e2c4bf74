import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { onTestFinished } from "vitest";
import { temporaryFolder } from "./folders.js";

export interface Peer {
  /** The next line that it prints. */
  line(): Promise<string | undefined>;
  kill(): Promise<void>;
  readonly status: Promise<number | null>;
}

/** Bundles the package as the CLI does, and gives a way to run processes that have it as `rbs`. */
export function peers(): (program: string, values: Record<string, unknown>) => Peer {
  const outdir = temporaryFolder();
  buildSync({
    stdin: {
      contents: 'export * from "./index.ts"; export * from "./internal.ts";',
      resolveDir: fileURLToPath(new URL("../src", import.meta.url)),
    },
    outdir,
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
    outExtension: { ".js": ".mjs" },
    banner: { js: 'import { createRequire as __link } from "node:module"; const require = __link(import.meta.url);' },
  });
  const entry = pathToFileURL(join(outdir, "stdin.mjs")).href;
  return (program, values) => {
    const source = `const { ${Object.keys(values).join(", ")} } = ${JSON.stringify(values)};
      const forever = () => new Promise(() => setInterval(() => {}, 1000));
      import(${JSON.stringify(entry)}).then(async (rbs) => { ${program} });`;
    const child = spawn(process.execPath, ["--eval", source], { env: {}, stdio: ["ignore", "pipe", "inherit"] });
    const status = once(child, "exit").then(([code]) => code as number | null);
    const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    const kill = async (): Promise<void> => {
      child.kill("SIGKILL");
      await status;
    };
    onTestFinished(kill);
    return { line: async () => (await lines.next()).value as string | undefined, kill, status };
  };
}
