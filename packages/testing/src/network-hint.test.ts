import { expect, test } from "vitest";
import { networkHint } from "./network-hint.js";

test.each([
  "OSError: [Errno 101] Network is unreachable",
  "socket.gaierror: [Errno -3] Temporary failure in name resolution",
  "Error: getaddrinfo EAI_AGAIN example.org",
  "dial tcp: lookup example.org on [::1]:53: read udp [::1]:4->[::1]:53: read: connection refused",
  "java.net.UnknownHostException: example.org",
  "curl: (6) Could not resolve host: example.org",
])("%s is for want of the network", (log) => {
  expect(networkHint(log)).toMatch(/^the sandbox has no network.*requires-network/);
});

test("a refused connection may be for want of a service", () => {
  expect(networkHint("Error: connect ECONNREFUSED 127.0.0.1:5432")).toMatch(/`services`.*requires-network/);
});

test("any other failure has no hint", () => {
  expect(networkHint("assert network.size == 2")).toBeUndefined();
});
