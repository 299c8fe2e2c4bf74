/** An empty project that installs one library, and is also the workspace in which its README's examples run. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { REPOSITORY, TestWorkspace, type Variables } from "../e2e/rig.js";
import { PROJECT, runProgram } from "./installed.js";
import type { Release } from "./release.js";

/** What the examples say that they need. */
const FILES = {
  ...PROJECT,
  "package.json": '{"private": true, "type": "module"}',
  ".rbsignore": "node_modules\n",
  "src/main.py": "# TODO: write it\n",
  "src/BUILD.rbs": 'py_library(name = "src", srcs = ["main.py"])',
  "src/notes.ts": "// TODO: write it\n",
  "requirements.in": "kit\n",
  "demo/pyproject.toml": '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n',
  "demo/backend.py": `import pathlib
def prepare_metadata_for_build_wheel(folder, config_settings=None):
    info = pathlib.Path(folder, "demo-1.dist-info")
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\\nName: demo\\nVersion: 1\\nRequires-Dist: kit\\n")
    return info.name
`,
};

const readJson = <Value>(path: string): Value => JSON.parse(readFileSync(path, "utf8")) as Value;

export class LibraryProject implements AsyncDisposable {
  private constructor(
    readonly workspace: TestWorkspace,
    private readonly library: string,
    /** The file of each block of code in the installed README. A block may name its own in its first line. */
    private readonly examples: readonly string[],
  ) {}

  static async install(library: string, release: Release): Promise<LibraryProject> {
    const workspace = await TestWorkspace.create(FILES);
    const { devDependencies } = readJson<{ devDependencies: Record<string, string> }>(join(REPOSITORY, "package.json"));
    const packages = [...release.tarballsFor(library), `@types/node@${devDependencies["@types/node"]}`];
    await runProgram(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages], workspace.root);
    const readme = await workspace.read(`node_modules/@rbs/${library}/README.md`);
    const examples: string[] = [];
    for (const [, language, code = ""] of readme.matchAll(/^```(js|ts)\n([^]*?)^```/gm)) {
      examples.push(/^\/\/ (\w+\.mjs)/.exec(code)?.[1] ?? `example${examples.length}.m${language}`);
      await workspace.write(examples.at(-1)!, code);
    }
    return new LibraryProject(workspace, library, examples);
  }

  /** Checks the declarations themselves, strictly, and then the examples against them. */
  async checkTypes(): Promise<void> {
    const { exports } = readJson<{ exports: object }>(
      this.workspace.path(`node_modules/@rbs/${this.library}/package.json`),
    );
    const entries = Object.keys(exports).map(
      (path, at) => `export * as e${at} from "@rbs/${this.library}${path.slice(1)}";`,
    );
    await this.workspace.write("entries.mts", entries.join("\n"));
    const tsc = [process.execPath, join(REPOSITORY, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict"];
    tsc.push("--module", "nodenext", "--target", "es2023", "--lib", "es2023,esnext.disposable", "--types", "node");
    await runProgram([...tsc, "entries.mts"], this.workspace.root);
    const lenient = ["--checkJs", "--skipLibCheck", "--noImplicitAny", "false"];
    await runProgram([...tsc, ...lenient, ...this.examples], this.workspace.root);
  }

  /** What the JavaScript examples print. One that another names is left for that one to start. */
  async runExamples({ words = [], env }: { words?: readonly string[]; env?: Variables } = {}): Promise<string> {
    const sources = await Promise.all(this.examples.map((file) => this.workspace.read(file)));
    const isStarted = (file: string): boolean => sources.some((source) => source.includes(`/${file}`));
    let printed = "";
    for (const file of this.examples.filter((name) => name.endsWith(".mjs") && !isStarted(name)))
      printed += await this.node([file, ...words], env);
    return printed;
  }

  node(words: readonly string[], env?: Variables): Promise<string> {
    return runProgram([process.execPath, ...words], this.workspace.root, { ...this.workspace.env, ...env });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.workspace[Symbol.asyncDispose]();
  }
}
