import type { Connection, ConnectOptions } from "@rbs/lsp-proxy";
import type { Request, Workspace } from "@rbs/workspace";
import { LanguageServer } from "./language-server.js";

interface Entry {
  readonly server: LanguageServer;
  users: number;
}

/** A process's language servers. Editors with the same flags share one, with the environment of the first. */
export class LanguageServers {
  private readonly entries = new Map<string, Entry>();
  private closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly root: string,
  ) {}

  /** One that stays until `close`. */
  keep(request: Request): LanguageServer {
    return this.use(request).server;
  }

  /** When the last editor has left, the next brings its own environment. */
  connect(request: Request, options: ConnectOptions): Pick<Connection, "receive" | "close"> {
    const entry = this.use(request);
    const connection = entry.server.connect(options);
    const close = async (): Promise<void> => {
      await connection.close();
      if (--entry.users > 0 || !this.entries.delete(keyOf(request))) return;
      this.closing = Promise.allSettled([this.closing, entry.server.close()]);
      await this.closing;
    };
    return { receive: (text) => connection.receive(text), close };
  }

  async close(): Promise<void> {
    const entries = [...this.entries.values()];
    this.entries.clear();
    await Promise.all([this.closing, ...entries.map(({ server }) => server.close())]);
  }

  private use(request: Request): Entry {
    const { workspace, root } = this;
    const key = keyOf(request);
    const entry = this.entries.get(key) ?? {
      server: new LanguageServer({ workspace, root, request: { ...request, directory: "" } }),
      users: 0,
    };
    this.entries.set(key, entry);
    entry.users++;
    return entry;
  }
}

function keyOf({ jobs, offline = false, locked = false, sandbox = true, configuration = {} }: Request): string {
  return JSON.stringify([jobs, offline, locked, sandbox, configuration]);
}
