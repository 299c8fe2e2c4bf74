import { generateKeyPairSync, sign } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { createServer as createSecureServer } from "node:https";
import type { AddressInfo } from "node:net";
import type { Environment, FetchContext } from "@rbs/base";
import { onTestFinished } from "vitest";

export interface TestServer {
  readonly url: string;
  readonly port: number;
  readonly server: Server;
  readonly requests: IncomingMessage[];
}

/** A server on loopback. `handle` is also given the number of the request, from 1. */
export async function serve(
  handle: (request: IncomingMessage, response: ServerResponse, count: number) => unknown,
  identity?: { key: string; cert: string },
): Promise<TestServer> {
  const requests: IncomingMessage[] = [];
  const server = identity ? createSecureServer(identity) : createServer();
  server.on("request", (request: IncomingMessage, response: ServerResponse) => {
    handle(request, response, requests.push(request));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { url: `${identity ? "https" : "http"}://127.0.0.1:${port}`, port, server, requests };
}

export function online(env: Environment = {}): FetchContext {
  return { env: { RBS_HTTP_BACKOFF: "0", ...env }, offline: false };
}

export const offline: FetchContext = { env: {}, offline: true };

export function basic(login: string): string {
  return `Basic ${Buffer.from(login).toString("base64")}`;
}

/** A fresh self-signed certificate for 127.0.0.1. */
export function makeIdentity(): { key: string; cert: string } {
  const der = (tag: number, ...parts: Buffer[]): Buffer => {
    const body = Buffer.concat(parts);
    const { length } = body;
    const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255];
    return Buffer.concat([Buffer.of(tag, ...size), body]);
  };
  const sequence = (...parts: Buffer[]): Buffer => der(0x30, ...parts);
  const identifier = (hex: string): Buffer => der(0x06, Buffer.from(hex, "hex"));
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const ecdsaWithSha256 = sequence(identifier("2a8648ce3d040302"));
  const name = sequence(der(0x31, sequence(identifier("550403"), der(0x0c, Buffer.from("test")))));
  const validity = sequence(der(0x17, Buffer.from("200101000000Z")), der(0x18, Buffer.from("21000101000000Z")));
  const loopback = sequence(identifier("551d11"), der(0x04, sequence(der(0x87, Buffer.of(127, 0, 0, 1)))));
  const signed = sequence(
    der(0xa0, der(0x02, Buffer.of(2))),
    der(0x02, Buffer.of(1)),
    ecdsaWithSha256,
    name,
    validity,
    name,
    publicKey.export({ type: "spki", format: "der" }),
    der(0xa3, sequence(loopback)),
  );
  const whole = sequence(signed, ecdsaWithSha256, der(0x03, Buffer.of(0), sign("sha256", signed, privateKey)));
  const lines = whole.toString("base64").replace(/.{64}(?=.)/g, "$&\n");
  return {
    key: privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
    cert: `-----BEGIN CERTIFICATE-----\n${lines}\n-----END CERTIFICATE-----\n`,
  };
}
