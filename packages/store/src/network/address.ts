import { RbsError } from "@rbs/base";

const SECRET_PARAMETER =
  /([?&](?=[^=&#?]*=)[^=&#?]*(?:token|key|secret|passw|sig|auth|credential|jwt)[^=&#]*=)[^&#]*/gi;

/** The address as it may be shown: with no login, and with tokens in its query or in a conda path masked. */
export function redactUrl(url: string): string {
  // In a text that does not parse, the login may hold characters that would end the host.
  const login = URL.canParse(url) && new URL(url).host !== "" ? /(?<=\/\/)[^/?#]*@/ : /(?<=^|\/\/)(?!.*\/\/).*@/s;
  return (url.startsWith("file:") ? url : url.replace(login, ""))
    .replace(SECRET_PARAMETER, "$1***")
    .replace(/\/t\/[\w-]{16,}(?=\/|$)/, "/t/***");
}

export function parseAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url !== undefined && ["http:", "https:", "file:", "oci:"].includes(url.protocol)) return url;
  throw new RbsError("BAD_URL", `\`${redactUrl(text)}\` is not an address that can be downloaded`, {
    hint: "it must start with https://, http:// or file://, and special characters in a login must be %-encoded",
  });
}

export function withoutLogin(url: URL): string {
  const copy = new URL(url);
  copy.username = copy.password = copy.hash = "";
  return copy.href;
}

/** An `Authorization` value for the login in the address, if it has one. */
export function loginIn(url: URL): string | undefined {
  if (url.username === "" && url.password === "") return undefined;
  const bytes = `${url.username}:${url.password}`.replace(/%([0-9a-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return `Basic ${Buffer.from(bytes, "latin1").toString("base64")}`;
}

/** Whether a login meant for `from` may go to `to`: the same origin, or the same host's upgrade to HTTPS. */
export function sharesLogin(from: URL, to: URL): boolean {
  if (from.origin === to.origin) return true;
  return from.hostname === to.hostname && to.protocol === "https:" && from.port === "" && to.port === "";
}
