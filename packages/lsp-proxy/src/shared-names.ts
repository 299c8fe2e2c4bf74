import type { Id } from "./json-rpc.js";
import type { Server } from "./server.js";

interface Holder<Note> {
  readonly server: Server;
  readonly name: Id;
  readonly note: Note;
}

/** Names that servers choose, such as progress tokens, kept apart for their one client. A free name stays as it is. */
export class SharedNames<Note> {
  private readonly holders = new Map<Id, Holder<Note>>();

  take(server: Server, name: Id, note: Note): Id {
    let shown = this.find(server, name) ?? name;
    while ((this.holders.get(shown)?.server ?? server) !== server) shown = `${shown}-${server.pid}`;
    this.holders.set(shown, { server, name, note });
    return shown;
  }

  find(server: Server, name: Id): Id | undefined {
    for (const [shown, holder] of this.holders) if (holder.server === server && holder.name === name) return shown;
    return undefined;
  }

  holderOf(shown: Id): Holder<Note> | undefined {
    return this.holders.get(shown);
  }

  drop(server: Server, name: Id): Id | undefined {
    const shown = this.find(server, name);
    if (shown !== undefined) this.holders.delete(shown);
    return shown;
  }

  dropAll(server: Server): [shown: Id, note: Note][] {
    const held = [...this.holders].filter(([, holder]) => holder.server === server);
    for (const [shown] of held) this.holders.delete(shown);
    return held.map(([shown, { note }]) => [shown, note]);
  }
}
