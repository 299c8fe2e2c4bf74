import { redactUrl } from "@rbs/store/internal";

/** Drops the user and password from every address in `text`, which need not be well formed. */
export function hideLogins(text: string): string {
  if (!text.includes("@")) return text;
  // Only a word up to its last `@` is searched, so that no attempt runs to the end of a long word in vain.
  // The second form is a password with a `/` that should have been escaped, told from a port by its letters.
  return text.replace(/(?<!\S)\S*@/g, (start) => start.replace(/\/\/(?:[^\s/]*|[^\s/:[]+:(?!\d+\/)[^\s@]*)@/g, "//"));
}

/** `text` as messages show it: its addresses have no login, and the tokens in their queries are masked. */
export function hideSecrets(text: string): string {
  return hideLogins(text).replace(/https?:\/\/[^\s"']+/gi, (url) => (URL.canParse(url) ? redactUrl(url) : url));
}

/** Gives `url` the login of the first of `sources` that is on the same origin and has one. */
export function withLogin(url: string, sources: readonly string[]): string {
  const target = URL.canParse(url) ? new URL(url) : undefined;
  if (!target || target.username || target.password) return url;
  const donors = sources
    .filter((source) => URL.canParse(source))
    .map((source) => new URL(source))
    .filter(({ origin, username, password }) => origin === target.origin && (username || password));
  const donor = donors.find(({ pathname }) => target.pathname.startsWith(pathname)) ?? donors[0];
  if (!donor) return url;
  target.username = donor.username;
  target.password = donor.password;
  return target.href;
}
