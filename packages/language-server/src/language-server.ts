import { join, resolve } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { relativePath } from "@rbs/base/internal";
import {
  type Connection,
  type ConnectOptions,
  type FileChange,
  LspProxy,
  type PoolLimits,
  type ScopeQuestion,
  type ServerFacts,
} from "@rbs/lsp-proxy";
import type {
  FileEvent,
  FileOwner,
  Listener,
  LspProviderFacts,
  Request,
  Workspace,
  WorkspaceEditor,
} from "@rbs/workspace";
import { FileChangeType } from "vscode-languageserver-protocol";
import { assistantsOf } from "./assistants.js";
import { progressListener } from "./progress.js";

export interface LanguageServerOptions {
  readonly workspace: Workspace;
  /** Absolute and real. */
  readonly root: string;
  /** What the work of editors is done with: fetching, and building generated sources. */
  readonly request: Request;
}

export interface Resolution {
  /** Relative to the root, like `paths`. */
  readonly file: string;
  /** Null if no provider serves such files. */
  readonly language: string | null;
  readonly target: FileOwner | null;
  readonly paths: readonly string[];
  readonly notice: string | undefined;
}

/** The proxy, with scopes from a workspace's graph, for any number of editors. */
export class LanguageServer {
  private readonly root: string;
  private readonly workspace: Workspace;
  private readonly editor: WorkspaceEditor;
  private readonly proxy: LspProxy;
  private clients = 0;
  private unfollow: (() => void) | undefined;

  constructor({ workspace, root, request }: LanguageServerOptions) {
    const editor = workspace.openEditor(request);
    this.root = root;
    this.workspace = workspace;
    this.editor = editor;
    this.proxy = new LspProxy({
      root,
      ...limitsOf(request.env),
      assistants: assistantsOf({ workspace, editor, root, request }),
      scopes: {
        scopeOf: (path, question) => reporting(question, (listener) => editor.scopeOf(this.fileOf(path), listener)),
        dependentsOf: (path, question) =>
          reporting(question, (listener) => editor.dependentsOf(this.fileOf(path), listener)),
        catchUp: () => editor.catchUp(),
        toWorkspace: (path) => editor.toWorkspace(path),
      },
    });
  }

  /** The disk is followed for as long as any client is connected. */
  connect(options: ConnectOptions): Connection {
    const connection = this.proxy.connect(options);
    if (this.clients++ === 0) this.unfollow = this.followDisk();
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => {
      if (--this.clients === 0) this.unfollow?.();
      return connection.close();
    };
    return {
      receive: (text) => connection.receive(text),
      follow: (path) => connection.follow(path),
      close: () => (closing ??= close()),
    };
  }

  providers(signal?: AbortSignal): Promise<readonly LspProviderFacts[]> {
    return this.editor.providers({ signal });
  }

  async provider(language: string, signal?: AbortSignal): Promise<LspProviderFacts> {
    const providers = await this.providers(signal);
    const provider = providers.find((candidate) => candidate.language === language);
    if (provider) return provider;
    const languages = providers.map((candidate) => candidate.language);
    throw new RbsError("NO_LSP_PROVIDER", `the workspace has no language server for \`${language.slice(0, 100)}\``, {
      hint:
        didYouMean(language, languages) ??
        "load its provider in WORKSPACE.rbs, or declare one with `native.lsp_provider`",
    });
  }

  /** `path` is absolute, or relative to the root. The file need not exist. */
  async resolve(path: string, signal?: AbortSignal): Promise<Resolution> {
    const absolute = resolve(this.root, path);
    const file = this.fileOf(absolute);
    if (file === "" || `${file}/`.startsWith("../") || !this.proxy.allows(absolute)) {
      throw new RbsError("PATH_OUTSIDE_ROOT", `\`${path}\` is not a file inside the workspace`, {
        hint: "give a path from the workspace's root, such as `src/main.py`",
      });
    }
    const scope = await this.editor.resolve(file, { signal });
    const target = scope ? scope.target : await this.editor.ownerOf(file, { signal });
    return { file, language: scope?.language ?? null, target, paths: scope?.paths ?? [], notice: scope?.notice };
  }

  servers(): ServerFacts[] {
    return this.proxy.servers();
  }

  /** Fetches and starts the language's server, unless one runs. */
  async start(language: string, signal: AbortSignal): Promise<void> {
    await this.provider(language, signal);
    const scope = await this.editor.scopeOfLanguage(language, { signal });
    if (scope) await this.proxy.start(scope.launch, signal);
  }

  async stop(language: string): Promise<void> {
    if (!this.servers().some((server) => server.language === language)) await this.provider(language);
    await this.proxy.stop(language);
  }

  async close(): Promise<void> {
    this.unfollow?.();
    await this.proxy.close();
    await this.editor.close();
  }

  private fileOf(path: string): string {
    return relativePath(this.root, path);
  }

  private followDisk(): () => void {
    const { proxy } = this;
    const stopScopes = this.editor.onChange(() => proxy.scopesChanged());
    const watching = this.workspace.watchFiles((events) => {
      proxy.filesChanged(events.flatMap((event) => changesOf(this.root, event)));
      // What the assistants say depends on more than scopes: on which targets and files exist.
      proxy.scopesChanged();
    });
    watching.catch((error: unknown) => proxy.warnAll(`files are not being watched: ${String(error)}`));
    return () => {
      this.unfollow = undefined;
      stopScopes();
      watching.then((stop) => stop()).catch(() => {});
    };
  }
}

async function reporting<Result>(
  question: ScopeQuestion,
  work: (listener: Listener) => Promise<Result>,
): Promise<Result> {
  const progress = progressListener(question.onProgress);
  try {
    return await work({ signal: question.signal, onEvent: progress.onEvent });
  } finally {
    progress.end();
  }
}

function changesOf(root: string, { type, path, old_path: oldPath, is_dir: isFolder }: FileEvent): FileChange[] {
  if (isFolder || type === "chmod") return [];
  const { Created, Changed, Deleted } = FileChangeType;
  const change: FileChange = {
    path: join(root, path),
    type: type === "write" ? Changed : type === "remove" ? Deleted : Created,
  };
  return oldPath === undefined ? [change] : [{ path: join(root, oldPath), type: Deleted }, change];
}

function limitsOf(env: Request["env"]): PoolLimits {
  const read = (name: string): number | undefined => {
    const text = env?.[name];
    if (!text) return undefined;
    if (/^[1-9]\d*$/.test(text)) return Number(text);
    throw new RbsError("INVALID_SETTING", `\`${name}\` is \`${text}\``, { hint: "give a whole number above 0" });
  };
  const idleSeconds = read("RBS_LSP_IDLE_SECONDS");
  return {
    mostServers: read("RBS_LSP_MAX_SERVERS"),
    mostMegabytes: read("RBS_LSP_MAX_MEMORY_MB"),
    idleMs: idleSeconds && idleSeconds * 1000,
  };
}
