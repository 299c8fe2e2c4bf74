import { RbsError } from "@rbs/base";
import { isRecord, unlessAborted, valueAt } from "@rbs/base/internal";
import type { Client } from "./client.js";
import type { Diagnostics } from "./diagnostics.js";
import type { Document } from "./document.js";
import { fingerprintOf } from "./fingerprint.js";
import { describeError, isId, type JsonObject, listOf } from "./json-rpc.js";
import type { Loan } from "./pool.js";
import type { ServerLaunch } from "./scope.js";
import type { Owner, Server } from "./server.js";
import { SharedNames } from "./shared-names.js";

/** A server that has failed this often within the time is left alone. A failure to start counts twice. */
const MOST_FAILURES = 5;
const FAILURE_MEMORY_MS = 3 * 60_000;
const WATCHED_FILES = "workspace/didChangeWatchedFiles";

interface Failures {
  readonly language: string;
  times: number[];
  refusal?: RbsError;
}

/** One client's servers: it borrows them, passes on what they ask and say, and counts their failures. */
export class Servers implements Owner {
  private readonly failures = new Map<string, Failures>();
  private readonly tokens = new SharedNames<null>();
  /** With the method of each. */
  private readonly registrations = new SharedNames<string>();

  constructor(
    private readonly client: Client,
    private readonly diagnostics: Diagnostics,
    private readonly reopen: (document: Document) => void,
  ) {}

  get running(): Server[] {
    return this.client.shared.pool.servers.filter((server) => server.owner === this && server.state === "running");
  }

  /** The server is ready. */
  async borrow(launch: ServerLaunch, signal: AbortSignal, isUrgent: boolean): Promise<Loan> {
    const refusal = this.failures.get(fingerprintOf(launch))?.refusal;
    if (refusal) throw refusal;
    const { capabilities, shared } = this.client;
    const loan = await shared.pool.borrow({ launch, owner: this, capabilities, isUrgent, signal });
    try {
      await unlessAborted(loan.server.ready, signal);
      return loan;
    } catch (error) {
      loan.release();
      throw error;
    }
  }

  forgive(language: string): void {
    for (const [key, record] of this.failures) if (record.language === language) this.failures.delete(key);
  }

  cancelProgress(token: unknown): void {
    const found = isId(token) ? this.tokens.holderOf(token) : undefined;
    found?.server.peer.notify("window/workDoneProgress/cancel", { token: found.name });
  }

  onRequest(server: Server, method: string, given: unknown, signal: AbortSignal): unknown {
    const { client } = this;
    let params = this.translate(server, given);
    if (method === "window/workDoneProgress/create") {
      const token = valueAt(params, "token");
      if (isId(token)) params = { token: this.tokens.take(server, token, null) };
    } else if (method === "client/registerCapability") {
      // Servers are told of changed files in any case, so they may ask that of a client that cannot watch.
      const canWatch = client.can("workspace", "didChangeWatchedFiles", "dynamicRegistration");
      const registrations = objectsAt(params, "registrations")
        .filter((entry) => canWatch || entry.method !== WATCHED_FILES)
        .map((entry) => ({ ...entry, id: this.registrations.take(server, String(entry.id), String(entry.method)) }));
      if (registrations.length === 0 || client.declared === undefined) return null;
      params = { registrations };
    } else if (method === "client/unregisterCapability") {
      const unregisterations = objectsAt(params, "unregisterations")
        .map((entry) => ({ ...entry, id: this.registrations.drop(server, String(entry.id)) }))
        .filter(({ id }) => id !== undefined);
      if (unregisterations.length === 0 || client.declared === undefined) return null;
      params = { unregisterations };
    }
    return client.peer.request(method, params, { signal });
  }

  onNotification(server: Server, method: string, given: unknown): void {
    if (method === "textDocument/publishDiagnostics") {
      this.diagnostics.receive(server, given);
      return;
    }
    const params = this.translate(server, given);
    if (method === "$/progress" && isRecord(params) && isId(params.token)) {
      const { token } = params;
      const isLast = valueAt(params, "value", "kind") === "end";
      // A token that the server did not create is the client's own.
      params.token = (isLast ? this.tokens.drop(server, token) : this.tokens.find(server, token)) ?? token;
    }
    this.client.peer.notify(method, params);
  }

  onEnd(server: Server, failure: RbsError | undefined): void {
    const { peer, declared, isGone } = this.client;
    const documents = [...server.copies.values()].map(({ document }) => document);
    for (const copy of server.copies.values()) copy.close();
    if (isGone) return;
    this.diagnostics.forget(server);
    for (const [token] of this.tokens.dropAll(server)) peer.notify("$/progress", { token, value: { kind: "end" } });
    const unregisterations = this.registrations.dropAll(server).map(([id, method]) => ({ id, method }));
    if (unregisterations.length > 0 && declared !== undefined)
      peer.request("client/unregisterCapability", { unregisterations }).catch(() => {});
    if (failure && this.survives(server.launch, failure)) documents.forEach(this.reopen);
  }

  /** Notes the failure, tells the user, and says whether to try again. */
  private survives(launch: ServerLaunch, failure: RbsError): boolean {
    const now = performance.now();
    const record = this.failures.get(fingerprintOf(launch)) ?? { language: launch.language, times: [] };
    this.failures.set(fingerprintOf(launch), record);
    const hasStarted = failure.code === "LSP_SERVER_CRASHED";
    const recent = record.times.filter((time) => !hasStarted || now - time < FAILURE_MEMORY_MS);
    record.times = [...recent, ...(hasStarted ? [now] : [now, now])];
    if (record.times.length >= MOST_FAILURES) {
      record.refusal = new RbsError(failure.code, `${failure.message}, and will not be started again`, {
        detail: failure.detail,
        hint: "mend the cause, then restart the editor's connection to RBS",
      });
    }
    if (record.refusal || recent.length === 0)
      this.client.show(hasStarted && !record.refusal ? "warning" : "error", describeError(record.refusal ?? failure));
    return !record.refusal;
  }

  private translate(server: Server, params: unknown): unknown {
    const { translator } = this.client;
    return translator.toClient(translator.fromServer(params, { server, path: undefined }));
  }
}

function objectsAt(params: unknown, key: string): JsonObject[] {
  return listOf(valueAt(params, key)).filter(isRecord);
}
