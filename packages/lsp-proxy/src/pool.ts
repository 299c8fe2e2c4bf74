import { RbsError } from "@rbs/base";
import { fingerprintOf } from "./fingerprint.js";
import type { JsonObject } from "./json-rpc.js";
import { weighGroups } from "./resident.js";
import type { ServerLaunch } from "./scope.js";
import { type Owner, Server } from "./server.js";

export interface PoolLimits {
  /** How many servers may run at once. Default: 6. */
  readonly mostServers?: number | undefined;
  /** The memory of all servers, beyond which a client keeps only the latest two of each provider. Default: 600. */
  readonly mostMegabytes?: number | undefined;
  /** How long a server stays with nothing to do. Default: 15 minutes. */
  readonly idleMs?: number | undefined;
  /** How long a server may take over its handshake. Default: one minute. */
  readonly startMs?: number | undefined;
}

export interface Wish {
  readonly launch: ServerLaunch;
  readonly owner: Owner | undefined;
  readonly capabilities: JsonObject;
  /** Someone waits for an answer, and not only for diagnostics. */
  readonly isUrgent: boolean;
  readonly signal: AbortSignal;
}

/** A server is not stopped to make room while it is lent. */
export interface Loan {
  readonly server: Server;
  readonly release: () => void;
}

interface Use {
  loans: number;
  at: number;
  readonly startedAt: number;
}

interface Waiter extends Wish {
  readonly grant: (server: Server) => void;
  readonly refuse: (error: unknown) => void;
}

/** Time for a server to publish diagnostics, before it gives way to another that nobody waits for. */
const SETTLE_MS = 2000;
/** After this, a server that has not answered gives way too. */
const STUCK_MS = 60_000;
const CHECK_MS = 250;
/** A server that is younger than this has yet to load its files, and is taken to have at least the usual size. */
const GROWING_MS = 10_000;
const USUAL_MEGABYTES = 150;
/** However big they are, going back and forth between two targets starts no server. */
const KEPT_OF_A_KIND = 2;

type Kind = Pick<Wish, "launch" | "owner">;
const isAlike = (a: Kind, b: Kind): boolean => a.owner === b.owner && a.launch.provider === b.launch.provider;

/** The running servers of all clients. When they are too many or too big, the one unused for longest makes room. */
export class Pool {
  private readonly uses = new Map<Server, Use>();
  private readonly waiters = new Set<Waiter>();
  /** By process group. It lasts for one review. */
  private weights: ReturnType<typeof weighGroups> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly limits: PoolLimits) {}

  get servers(): Server[] {
    return [...this.uses.keys()].filter((server) => server.isAlive);
  }

  borrow(wish: Wish): Promise<Loan> {
    return new Promise((resolve, reject) => {
      const { signal } = wish;
      signal.throwIfAborted();
      const leave = (): void => {
        this.waiters.delete(waiter);
        signal.removeEventListener("abort", abort);
      };
      const abort = (): void => waiter.refuse(signal.reason);
      const waiter: Waiter = {
        ...wish,
        grant: (server) => (leave(), resolve(this.lend(server))),
        refuse: (error) => (leave(), reject(error)),
      };
      signal.addEventListener("abort", abort);
      this.waiters.add(waiter);
      this.review();
    });
  }

  lend(server: Server): Loan {
    const use = this.uses.get(server) ?? { loans: 0, at: 0, startedAt: 0 };
    use.loans++;
    use.at = performance.now();
    const release = (): void => {
      use.loans--;
      use.at = performance.now();
      if (this.waiters.size > 0) this.review();
    };
    return { server, release };
  }

  async stop(choose: (server: Server) => boolean): Promise<void> {
    await Promise.all([...this.uses.keys()].filter(choose).map((server) => server.stop()));
  }

  /** Stops it now if nothing needs it. */
  dismiss(server: Server): void {
    if (server.copies.size === 0 && this.uses.get(server)?.loans === 0) void server.stop();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.review();
    await this.stop(() => true);
  }

  private review(): void {
    clearTimeout(this.timer);
    this.weights = undefined;
    const { idleMs = 15 * 60_000, mostServers = 6 } = this.limits;
    // Among equals the latest comes first: it is the file that the user looks at.
    const waiters = [...this.waiters].reverse().sort((a, b) => Number(b.isUrgent) - Number(a.isUrgent));
    let leaving = this.uses.size - this.servers.length;
    const provided = new Map<Owner | undefined, Set<string>>();
    for (const waiter of waiters) {
      const key = fingerprintOf(waiter.launch);
      const found = this.find(waiter);
      const isFull = this.uses.size >= mostServers;
      const inTheWay = found || isFull ? this.servers : this.surplus(waiter);
      // An answer is not held up to save memory, unless some is about to be free.
      const canMakeRoom = inTheWay.length > 0 && (!waiter.isUrgent || leaving > 0 || this.spare(0, inTheWay));
      if (this.isClosed) waiter.refuse(new RbsError("LSP_SERVER_STOPPED", "RBS is stopping"));
      else if (found) waiter.grant(found);
      else if (!isFull && !canMakeRoom) this.start(waiter);
      else if (!provided.get(waiter.owner)?.has(key)) {
        provided.set(waiter.owner, (provided.get(waiter.owner) ?? new Set<string>()).add(key));
        if (leaving > 0) leaving--;
        else void this.spare(waiter.isUrgent ? 0 : SETTLE_MS, inTheWay)?.stop();
      }
    }
    for (let idle = this.spare(idleMs); idle; idle = this.spare(idleMs)) void idle.stop();
    if (this.uses.size === this.servers.length) void this.spare(SETTLE_MS, this.surplus())?.stop();
    const delay = this.waiters.size > 0 ? CHECK_MS : Math.min(idleMs / 4, 10_000);
    if (this.uses.size > 0) this.timer = setTimeout(() => this.review(), delay).unref();
  }

  private find({ launch, owner, capabilities }: Wish): Server | undefined {
    const alike = this.servers.filter((server) => server.suits(launch));
    const found =
      alike.find((server) => server.owner === owner) ??
      alike.find(
        (server) => !server.owner && JSON.stringify(server.clientCapabilities) === JSON.stringify(capabilities),
      );
    if (found) found.owner = owner;
    return found;
  }

  private start(waiter: Waiter): void {
    let server: Server;
    try {
      server = new Server(waiter.launch, waiter.capabilities, this.limits.startMs ?? 60_000);
    } catch (cause) {
      const message = `the language server \`${waiter.launch.server}\` could not be run: ${(cause as Error).message}`;
      waiter.refuse(new RbsError("LSP_SERVER_CANNOT_START", message, { cause }));
      return;
    }
    server.owner = waiter.owner;
    this.uses.set(server, { loans: 0, at: 0, startedAt: performance.now() });
    void server.ended.then(() => {
      this.uses.delete(server);
      this.review();
    });
    waiter.grant(server);
  }

  /** The servers that may be stopped to save memory. None if all fit, with the one that is wished for. */
  private surplus(wish?: Wish): Server[] {
    const { mostMegabytes = 600 } = this.limits;
    const latestFirst = this.servers.sort((a, b) => this.uses.get(b)!.at - this.uses.get(a)!.at);
    const surplus = latestFirst.filter((server, index) => {
      const later = [...(wish ? [wish] : []), ...latestFirst.slice(0, index)];
      return later.filter((other) => isAlike(other, server)).length >= KEPT_OF_A_KIND;
    });
    if (surplus.length === 0) return [];
    const all = [...this.uses.keys()];
    const weights = (this.weights ??= weighGroups(new Set(all.map(({ pid }) => pid))));
    const weigh = (server: Server): number => {
      const isGrowing = performance.now() - this.uses.get(server)!.startedAt < GROWING_MS;
      return Math.max(weights.get(server.pid) ?? 0, isGrowing ? USUAL_MEGABYTES : 0);
    };
    const coming = wish ? Math.max(USUAL_MEGABYTES, ...all.filter((server) => isAlike(server, wish)).map(weigh)) : 0;
    return all.reduce((sum, server) => sum + weigh(server), coming) > mostMegabytes ? surplus : [];
  }

  /** The server that is best stopped, among those unused for `quietMs`: one with no documents, else the stalest. */
  private spare(quietMs: number, among = this.servers): Server | undefined {
    const now = performance.now();
    const patience = (use: Use): number => (use.loans === 0 ? quietMs : Math.max(quietMs, STUCK_MS));
    const hasDocuments = (server: Server): number => Math.sign(server.copies.size);
    return [...this.uses]
      .filter(([server, use]) => among.includes(server) && now - use.at >= patience(use))
      .sort(([a, aUse], [b, bUse]) => hasDocuments(a) - hasDocuments(b) || aUse.at - bUse.at)[0]?.[0];
  }
}
