import { render } from "preact";
import { signIn } from "./api.js";
import { App } from "./app.js";
import { go, placeNow } from "./place.js";

const root = document.body.appendChild(document.createElement("div"));

async function start(): Promise<void> {
  const { view, fields } = placeNow();
  const { ticket, ...rest } = fields;
  if (ticket !== undefined) {
    go({ view, fields: rest }, { replace: true });
    await signIn(ticket);
  }
  render(<App key={ticket} />, root);
}

// A new link that is pasted into this tab differs only after the `#`, and so loads nothing.
addEventListener("hashchange", () => {
  if (placeNow().fields.ticket !== undefined) void start();
});
void start();
