import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { TestEditor } from "../../../../tooling/editor/editor.js";
import {
  type ConnectOptions,
  LspProxy,
  type ProxyOptions,
  type Scope,
  type ScopeSource,
  type ServerLaunch,
} from "../index.js";

const TOY_SERVER = resolve(import.meta.dirname, "../../../../tooling/editor/toy-server.mjs");

export interface ToyState {
  readonly pid: number;
  readonly handshake: { capabilities: unknown; initializationOptions: unknown; rootUri: string };
  readonly documents: Record<string, string>;
  /** Each notification, as its method and its parameters. */
  readonly heard: string[];
}

export interface ProjectOptions extends Partial<ProxyOptions> {
  /** For each top folder, those that it may import. */
  readonly deps?: Record<string, string[]>;
  readonly launch?: Partial<ServerLaunch>;
  readonly fault?: string;
}

/** A workspace in the toy language, behind a proxy. Each top folder is a scope, with a server of its own. */
export class Project implements AsyncDisposable, ScopeSource {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "rbs-lsp-")));
  readonly root = join(this.folder, "root");
  readonly proxy: LspProxy;
  readonly deps: Record<string, string[]>;
  /** Changes or replaces a file's scope. */
  adjust: (scope: Scope, ...question: Parameters<ScopeSource["scopeOf"]>) => Scope | Promise<Scope> = (scope) => scope;
  catchUp = (): Promise<void> => Promise.resolve();
  toWorkspace = (path: string): string => path;

  constructor(
    files: Record<string, string>,
    private readonly options: ProjectOptions = {},
  ) {
    this.deps = { ...options.deps };
    writeFileSync(join(this.folder, "starts"), "");
    for (const [path, text] of Object.entries(files)) this.write(path, text);
    this.proxy = new LspProxy({ root: this.root, scopes: this, ...options });
  }

  /** The processes that were ever started. */
  get starts(): number[] {
    return readFileSync(join(this.folder, "starts"), "utf8").split("\n").filter(Boolean).map(Number);
  }

  path(path: string): string {
    return resolve(this.root, path);
  }

  uri(path: string): string {
    return pathToFileURL(this.path(path)).href;
  }

  write(path: string, text: string): void {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    writeFileSync(this.path(path), text);
  }

  connect(options: Partial<ConnectOptions> = {}) {
    const editor: TestEditor = new TestEditor((text) => connection.receive(text));
    const connection = this.proxy.connect({ send: (text) => queueMicrotask(() => editor.receive(text)), ...options });
    const state = (uri: string): Promise<ToyState> => editor.request("toy/state", { textDocument: { uri } });
    return Object.assign(editor, { connection, state });
  }

  async scopeOf(...question: Parameters<ScopeSource["scopeOf"]>): Promise<Scope | undefined> {
    const [file] = question;
    return file.endsWith(".toy") ? this.adjust(this.scope(this.nameOf(file)), ...question) : undefined;
  }

  async dependentsOf(file: string): Promise<Scope[]> {
    const names = Object.keys(this.deps).filter((name) => this.deps[name]?.includes(this.nameOf(file)));
    return names.map((name) => this.scope(name));
  }

  scope(name: string): Scope {
    const paths = (this.deps[name] ?? []).map((dep) => this.path(dep));
    const launch: ServerLaunch = {
      language: "toy",
      provider: "toy",
      server: "toy-server",
      command: [process.execPath, TOY_SERVER, name],
      env: { TOY_STARTS: join(this.folder, "starts"), TOY_FAULT: this.options.fault ?? "" },
      root: this.root,
      initializationOptions: { paths },
      ...this.options.launch,
    };
    return {
      id: name,
      launch,
      paths,
      files: readdirSync(this.path(name)).map((file) => join(this.path(name), file)),
      readable: paths.filter((path) => !path.startsWith(this.root)),
      toServer: (path) => path,
      holds: (path) => [this.path(name), ...paths].includes(dirname(path)),
    };
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.proxy.close();
    rmSync(this.folder, { recursive: true });
  }

  private nameOf(file: string): string {
    return relative(this.root, file).split(sep)[0] ?? "";
  }
}
