/**
 * Lets a browser in without showing it the token. A link holds a ticket, which works once and not for long, so a
 * history or a terminal's scrollback keeps nothing of use. The page trades it for a pass, which opens only the routes
 * that the page reads.
 */
import { createHash, randomBytes } from "node:crypto";

const TICKET_LIFE_MS = 10 * 60_000;
const MOST_KEPT = 1000;

export type Credential = "ticket" | "pass";

export class Visitors {
  /** When each expires, by digest, so that the time of a look-up tells nothing. */
  private readonly issued = { ticket: new Map<string, number>(), pass: new Map<string, number>() };

  issue(kind: Credential): string {
    const secret = randomBytes(16).toString("hex");
    const issued = this.issued[kind];
    issued.set(digestOf(secret), kind === "ticket" ? Date.now() + TICKET_LIFE_MS : Infinity);
    if (issued.size > MOST_KEPT) issued.delete(issued.keys().next().value!);
    return secret;
  }

  /** Uses a ticket up. */
  accept(kind: Credential, secret: string): boolean {
    const digest = digestOf(secret);
    const expiry = this.issued[kind].get(digest) ?? 0;
    if (kind === "ticket") this.issued.ticket.delete(digest);
    return expiry > Date.now();
  }
}

function digestOf(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
