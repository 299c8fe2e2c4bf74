import { sha256 } from "@rbs/base";
import { isRecord, valueAt } from "@rbs/base/internal";
import { SERVER_COMMAND } from "./capabilities.js";
import type { Client } from "./client.js";
import { type JsonObject, listOf } from "./json-rpc.js";
import { Recent } from "./recent.js";
import { rewrite } from "./rewrite.js";
import type { Scope } from "./scope.js";
import type { Server } from "./server.js";
import { pathOf, uriOf } from "./uris.js";

const MOST_REMEMBERED = 10_000;

export interface Command {
  readonly command: string;
  readonly arguments?: unknown[] | undefined;
}

/** Where something that a server handed out must go back to. */
export interface Origin {
  readonly server: Server;
  /** The document that was asked about. */
  readonly path: string | undefined;
}

/**
 * Carries payloads between three ways of naming files: a client's, the real one, and a server's. On the way it notes
 * which server gave out each command and each item that can be resolved.
 */
export class Translator {
  private readonly origins = new Recent<string, Origin>(MOST_REMEMBERED);

  constructor(private readonly client: Client) {}

  /** Throws if it names a file out of reach. A command that no server offered is removed, lest one be echoed. */
  fromClient(value: unknown): unknown {
    return rewrite(value, {
      uri: (uri) => uriOf(this.client.uris.toPath(uri)),
      object: (object) => {
        if (isRecord(object.command) && !isCommand(object.command)) delete object.command;
        if (!isCommand(object)) return;
        const command = unwrap(object);
        Object.assign(object, this.originOfCommand(command) ? command : { command: undefined, arguments: undefined });
      },
    });
  }

  toServer(value: unknown, scope: Scope | undefined): unknown {
    return scope ? rewrite(value, { uri: mapPaths((path) => uriOf(scope.toServer(path))) }) : value;
  }

  fromServer(value: unknown, origin: Origin, { notesItems = true } = {}): unknown {
    const declared = listOf(valueAt(origin.server.capabilities, "executeCommandProvider", "commands"));
    return rewrite(value, {
      uri: mapPaths((path) => uriOf(this.client.shared.scopes.toWorkspace(path))),
      object: (object) => {
        if (notesItems && object.data !== undefined) this.origins.set(keyOf(object.data), origin);
        if (!isCommand(object)) return;
        this.origins.set(keyOf([object.command, object.arguments ?? []]), origin);
        if (this.client.declared === undefined || !declared.includes(object.command)) return;
        Object.assign(object, { command: SERVER_COMMAND, arguments: [object.command, ...(object.arguments ?? [])] });
      },
    });
  }

  toClient(value: unknown): unknown {
    return rewrite(value, {
      uri: mapPaths((path) => this.client.uris.toUri(path)),
      object: (object) => {
        if (Array.isArray(object.edits) && isRecord(object.textDocument)) this.checkVersion(object.textDocument);
      },
    });
  }

  originOfCommand(command: Command): Origin | undefined {
    return this.origins.get(keyOf([command.command, command.arguments ?? []]));
  }

  originOfItem(item: unknown): Origin | undefined {
    const data = valueAt(item, "data");
    return data === undefined ? undefined : this.origins.get(keyOf(data));
  }

  /** A version that the proxy made up would have the client refuse the edit. */
  private checkVersion(identifier: JsonObject): void {
    const isOpen = [...this.client.documents.values()].some(
      ({ isClients, path }) => isClients && this.client.uris.toUri(path) === identifier.uri,
    );
    if (!isOpen || !identifier.version) identifier.version = null;
  }
}

/** The server's own command, for one that was wrapped. */
export function unwrap({ command, arguments: given }: Command): Command {
  if (command !== SERVER_COMMAND) return { command, arguments: given };
  const [name, ...rest] = listOf(given);
  return { command: String(name), arguments: rest };
}

function isCommand(value: unknown): value is JsonObject & Command {
  return isRecord(value) && typeof value.command === "string" && Array.isArray(value.arguments ?? []);
}

/** Clients may reorder keys, and some drop nulls. */
function keyOf(value: unknown): string {
  const sorted = (_key: string, item: unknown): unknown =>
    isRecord(item)
      ? Object.fromEntries(
          Object.entries(item)
            .filter(([, field]) => field !== null)
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : item;
  return sha256(JSON.stringify(value, sorted));
}

function mapPaths(map: (path: string) => string): (uri: string) => string {
  const known = new Map<string, string>();
  return (uri) => {
    const path = known.has(uri) ? undefined : pathOf(uri);
    if (path !== undefined) known.set(uri, map(path));
    return known.get(uri) ?? uri;
  };
}
