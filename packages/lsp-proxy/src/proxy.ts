import type { Assistant } from "./assistant.js";
import { capabilitiesForServers, PLAIN_CLIENT } from "./capabilities.js";
import type { Shared } from "./client.js";
import { Pool, type PoolLimits } from "./pool.js";
import { Reach } from "./reach.js";
import type { ScopeSource, ServerLaunch } from "./scope.js";
import type { Server } from "./server.js";
import { type Connection, type ConnectOptions, type FileChange, Session } from "./session.js";

export interface ProxyOptions extends PoolLimits {
  /** The absolute, real path of the folder whose files clients may name. */
  readonly root: string;
  readonly scopes: ScopeSource;
  readonly assistants?: readonly Assistant[] | undefined;
}

export interface ServerFacts {
  readonly language: string;
  readonly provider: string;
  readonly server: string;
  readonly pid: number;
  /** How many import paths the scopes of its open documents have. */
  readonly configured: number;
}

/** Serves any number of clients from one bounded pool. No two clients share a server, or each other's unsaved text. */
export class LspProxy {
  private readonly sessions = new Set<Session>();
  private readonly shared: Shared;

  constructor(options: ProxyOptions) {
    const { root, scopes, assistants = [] } = options;
    const scopesChanged = (): void => this.scopesChanged();
    this.shared = { reach: new Reach(root), pool: new Pool(options), scopes, assistants, scopesChanged };
  }

  connect(options: ConnectOptions): Connection {
    const session: Session = new Session(this.shared, options, () => this.sessions.delete(session));
    this.sessions.add(session);
    return session;
  }

  /** Whether clients may name this absolute path. */
  allows(path: string): boolean {
    return this.shared.reach.allows(path);
  }

  /** Has the scope of every open document asked for again, and the assistants' diagnostics too. */
  scopesChanged(): void {
    for (const session of this.sessions) session.rescope();
  }

  filesChanged(files: readonly FileChange[]): void {
    for (const session of this.sessions) session.filesChanged(files);
  }

  warnAll(message: string): void {
    for (const session of this.sessions) session.warn(message);
  }

  servers(): ServerFacts[] {
    return this.shared.pool.servers.flatMap((server) => factsOf(server) ?? []);
  }

  /**
   * Starts a server unless one of the language runs, and forgets past failures. A client that skips the handshake
   * takes it over. Rejects with the server's own error.
   */
  async start(launch: ServerLaunch, signal: AbortSignal): Promise<void> {
    const { pool } = this.shared;
    for (const session of this.sessions) session.forgive(launch.language);
    const running = pool.servers.find((server) => server.launch.language === launch.language);
    const capabilities = capabilitiesForServers(PLAIN_CLIENT);
    const loan = running
      ? pool.lend(running)
      : await pool.borrow({ launch, owner: undefined, capabilities, isUrgent: true, signal });
    await loan.server.ready.finally(loan.release);
  }

  /** The servers start again when a document needs them. */
  stop(language: string): Promise<void> {
    return this.shared.pool.stop(({ launch }) => launch.language === language);
  }

  async close(): Promise<void> {
    await Promise.all([...[...this.sessions].map((session) => session.close()), this.shared.pool.close()]);
  }
}

function factsOf({ launch: { language, provider, server }, pid, copies }: Server): ServerFacts | undefined {
  const homes = [...copies.values()].filter((copy) => copy === copy.document.home);
  const paths = new Set(homes.flatMap(({ document }) => document.scope?.paths ?? []));
  return pid === undefined ? undefined : { language, provider, server, pid, configured: paths.size };
}
