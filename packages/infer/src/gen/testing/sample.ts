import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { formatStarlark } from "@rbs/dsl";
import { Store } from "@rbs/store";
import { expect } from "vitest";
import type { Ecosystem, Host, Provider, Surveyor, Target } from "../ecosystem.js";
import { type Generation, Generator } from "../generator.js";
import { folderOf, nameOf } from "../paths.js";
import { resources } from "../value.js";

/** A library for each folder of Python files and a test for each `test_*.py`. `extra.json` adds attributes, by id. */
const survey: Surveyor = async (repository) => {
  const code = repository.files.filter((path) => path.endsWith(".py"));
  const isTest = (path: string): boolean => nameOf(path).startsWith("test_");
  const extra = JSON.parse(repository.text("extra.json") ?? "{}") as Record<string, Target["attributes"]>;
  const libraries = [...new Set(code.filter((path) => !isTest(path)).map(folderOf))].map((folder) => ({
    package: folder,
    name: nameOf(folder) || "top",
    rule: "toy_library",
    sources: code.filter((path) => folderOf(path) === folder && !isTest(path)),
    attributes: extra[folder] ?? {},
  }));
  const tests = code.filter(isTest).map((path) => ({
    package: folderOf(path),
    name: nameOf(path).slice(0, -3),
    rule: "toy_test",
    sources: [path],
    attributes: { data: [resources("")] },
  }));
  return {
    loads: { toy_library: "@toy//:rules.rbs", toy_test: "@toy//:rules.rbs" },
    workspace: [{ rule: "toy_toolchain", attributes: { name: "toy" } }],
    targets: [...libraries, ...tests],
    resolve({ module }) {
      const paths = code.filter((path) => `/${path}`.endsWith(`/${module.replaceAll(".", "/")}.py`));
      const candidates = paths.map((path): Provider => ({ kind: "file", path }));
      return paths.length === 1
        ? candidates
        : [paths.length === 0 ? { kind: "missing" } : { kind: "ambiguous", candidates }];
    },
  };
};

/** A temporary repository, and a generator that watches it. */
export class Sample {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), "rbs-gen-")));
  surveys = 0;
  readonly #ecosystems: Ecosystem[] = [
    {
      name: "toy",
      notices: () => true,
      load:
        async () =>
        (...given) => (this.surveys++, survey(...given)),
    },
  ];
  readonly #generator = new Generator({ root: this.root, watch: true, ecosystems: this.#ecosystems });

  constructor(files: Readonly<Record<string, string | Buffer>>) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  write(path: string, content: string | Buffer): void {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), content);
  }

  edit(path: string, from: string, to: string): void {
    expect(this.read(path)).toContain(from);
    this.write(path, this.read(path)!.replace(from, to));
  }

  read(path: string): string | undefined {
    return existsSync(join(this.root, path)) ? readFileSync(join(this.root, path), "utf8") : undefined;
  }

  remove(path: string): void {
    rmSync(join(this.root, path), { recursive: true });
  }

  run(mode: Host["mode"], check = false): Promise<Generation> {
    return this.#generator.run(this.#host(mode), { check });
  }

  /** Generates, and checks that neither this generator nor a new one would change anything after that. */
  async gen(mode: Host["mode"] = "gen"): Promise<Generation> {
    const result = await this.run(mode);
    const fresh = new Generator({
      root: this.root,
      watch: false,
      buildId: "1",
      ecosystems: this.#ecosystems.map((one) => ({ ...one, load: async () => survey })),
    });
    expect((await fresh.run(this.#host("gen"), { check: true })).changes).toEqual([]);
    expect((await this.run("gen", true)).changes).toEqual([]);
    return result;
  }

  /** The text of a file, which the formatter must leave as it is. */
  formatted(path: string): string {
    const text = this.read(path)!;
    expect(formatStarlark(text, { file: path, kind: "build" })).toBe(text);
    return text;
  }

  [Symbol.dispose](): void {
    this.#generator.close();
    rmSync(this.root, { recursive: true });
  }

  /** The toy ecosystem asks nothing of its host. */
  #host(mode: Host["mode"]): Host {
    const env = { PATH: process.env.PATH, HOME: this.root };
    return { mode, root: this.root, env, store: new Store(join(this.root, ".cache")) } as Partial<Host> as Host;
  }
}
