/** What the C library, Node.js, Go, the JVM and curl say when there is no route or no name server. */
const NO_NETWORK = new RegExp(
  [
    "network is unreachable",
    "ENETUNREACH",
    "EAI_AGAIN",
    "getaddrinfo ENOTFOUND",
    "temporary failure in name resolution",
    "name or service not known",
    "UnknownHostException",
    "UnresolvedAddressException",
    "could not resolve host",
    "could not translate host name",
    "lookup \\S+(?: on \\S+:53:|: no such host)",
  ].join("|"),
  "i",
);
const REFUSED = /connection refused|ECONNREFUSED/i;

/** For the log of a test that failed in a sandbox without the network. */
export function networkHint(log: string): string | undefined {
  if (NO_NETWORK.test(log))
    return 'the sandbox has no network; if the test needs it, add `tags = ["requires-network"]`';
  if (!REFUSED.test(log)) return undefined;
  return 'the test has a loopback of its own; start its server with `services`, or add `tags = ["requires-network"]` to reach one outside';
}
