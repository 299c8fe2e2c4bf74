import { once } from "node:events";
import { writeFileSync } from "node:fs";
import {
  createSecureServer,
  type Http2ServerRequest,
  type Http2ServerResponse,
  type ServerHttp2Session,
} from "node:http2";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Environment } from "@rbs/base";
import { describe, expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../../test/folders.js";
import { makeIdentity, online, serve } from "../../test/servers.js";
import { Store } from "../store.js";

const description = "a file";

function trusting(cert: string): Environment {
  const path = join(temporaryFolder(), "ca.pem");
  writeFileSync(path, cert);
  return { SSL_CERT_FILE: path };
}

async function serveHttp2(handle: (request: Http2ServerRequest, response: Http2ServerResponse, count: number) => void) {
  const identity = makeIdentity();
  const sessions: ServerHttp2Session[] = [];
  let count = 0;
  const server = createSecureServer(identity, (request, response) => handle(request, response, ++count));
  server.on("session", (session) => sessions.push(session));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const session of sessions) session.destroy();
  });
  const url = `https://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const { downloads } = new Store(temporaryFolder());
  const trust = trusting(identity.cert);
  const text = async (env: Environment = trust): Promise<string> =>
    String(await downloads.bytes({ url, description }, online(env)));
  return { sessions, trust, text };
}

test.each([
  [206, "bytes 7-9/10", "789", { start: 7, bytes: Buffer.from("789") }],
  [206, "bytes 0-2/10", "012", undefined],
  [206, "bytes 7-9/10", "78", undefined],
  [200, "", "0123456789", undefined],
  [416, "", "", undefined],
])("a part is taken only if it is the one asked for: %i %s %s", async (status, range, body, expected) => {
  const { url, requests } = await serve((_, response) =>
    response.writeHead(status, { "content-range": range }).end(body),
  );
  expect(await new Store(temporaryFolder()).downloads.part({ url, description, length: 3 }, online())).toEqual(
    expected,
  );
  expect(requests[0]!.headers.range).toBe("bytes=-3");
});

test("a page is condensed once for as long as the server sends the same", async () => {
  const { url } = await serve((_, response, count) => response.end(count < 3 ? "old" : "new"));
  const { downloads } = new Store(temporaryFolder());
  let calls = 0;
  const condense = {
    format: "numbered",
    apply: ({ body }: { body: Buffer }) => Buffer.from(`${body.toString()} ${++calls}`),
  };
  const text = async (): Promise<string> => String((await downloads.page({ url, condense }, online()))?.body);
  expect([await text(), await text(), await text()]).toEqual(["old 1", "old 1", "new 2"]);
});

describe("small requests over HTTPS", () => {
  test("share one HTTP/2 connection, and are decoded", async () => {
    const { sessions, text } = await serveHttp2((_, response) =>
      response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync("hello")),
    );
    expect(await Promise.all([text(), text(), text()])).toEqual(["hello", "hello", "hello"]);
    expect(sessions).toHaveLength(1);
  });

  test("use HTTP/1.1 with a server that has nothing else", async () => {
    const identity = makeIdentity();
    const { url } = await serve((_, response) => response.end("plain"), identity);
    const bytes = await new Store(temporaryFolder()).downloads.bytes(
      { url, description },
      online(trusting(identity.cert)),
    );
    expect(String(bytes)).toBe("plain");
  });

  test("check the certificate", async () => {
    const { text } = await serveHttp2((_, response) => response.end("secure"));
    await expect(text({})).rejects.toMatchObject({ code: "BAD_CERTIFICATE" });
  });

  test.each(["breaks off", "stalls"])(
    "are repeated on a new connection if the first %s within the body",
    async (fault) => {
      const { sessions, trust, text } = await serveHttp2((_, response, count) => {
        if (count > 1) response.end("whole");
        else response.write("wh", () => fault === "breaks off" && setImmediate(() => sessions[0]!.destroy()));
      });
      expect(await text({ ...trust, RBS_HTTP_TIMEOUT: "1" })).toBe("whole");
      expect(sessions).toHaveLength(2);
    },
  );
});
