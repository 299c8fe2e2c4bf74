/** What the server answers with, so that it never repeats the token. */
export const SOCKET_PROTOCOL = "rbs";

/** A browser cannot give a WebSocket headers. It offers this prefix and the token, in base64url, as a subprotocol. */
export const TOKEN_PROTOCOL_PREFIX = "rbs.token.";

export function subprotocolsFor(token: string | undefined): string[] {
  if (!token) return [SOCKET_PROTOCOL];
  const encoded = btoa(token).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return [SOCKET_PROTOCOL, TOKEN_PROTOCOL_PREFIX + encoded];
}
