import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bubblewrap } from "../../packages/exec/test/rig.js";
import { freePort } from "../e2e/ports.mjs";
import { systemProgram } from "../e2e/system-program.js";
import { build, chain, checkout, outputOf, warningsOf } from "./checkouts.js";
import { fresh, RemoteRig } from "./executor-rig.js";
import { Code, FaultyProxy } from "./faulty-proxy.js";
import { HAS_BUILDBOX, type Server, startNginx, useCluster } from "./servers.js";

const OPENSSL = systemProgram("openssl");
const NGINX = systemProgram("nginx", { debianPackage: "nginx-light" });
const SECRET = "s3cr3t-t0ken";

const folder = mkdtempSync(join(tmpdir(), "rbs-tls-"));
const pem = (name: string): string => join(folder, name);
const CLIENT = {
  tlsCertificate: pem("server.crt"),
  tlsClientCertificate: pem("client.crt"),
  tlsClientKey: pem("client.key"),
};
beforeAll(() => {
  const words =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -addext subjectAltName=DNS:localhost".split(" ");
  for (const name of OPENSSL ? ["server", "client"] : [])
    execFileSync(
      OPENSSL!,
      [...words, "-subj", `/CN=${name}`, "-keyout", pem(`${name}.key`), "-out", pem(`${name}.crt`)],
      { stdio: "ignore" },
    );
});
afterAll(() => rmSync(folder, { recursive: true }));

/** What a command warns of when it runs one new action. */
async function warnings(rig: RemoteRig): Promise<string[]> {
  const { script, recipe } = fresh();
  await rig.run(script, recipe);
  await rig.session.close();
  return rig.notices;
}

function filesUnder(top: string): string[] {
  const paths = readdirSync(top, { recursive: true, encoding: "utf8" }).map((path) => join(top, path));
  return paths.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

describe.runIf(HAS_BUILDBOX && bubblewrap && OPENSSL)("gRPC", () => {
  let server: Server;
  let proxy: FaultyProxy;
  useCluster((cluster) => ({ server, proxy } = cluster));

  test("TLS checks the server, and shows a client certificate", async () => {
    const [cert, key, ca] = ["server.crt", "server.key", "client.crt"].map((name) => readFileSync(pem(name)));
    await using secure = await FaultyProxy.start(server.address, {
      tls: { cert, key, ca, requestCert: true, rejectUnauthorized: true },
    });
    const flags = [
      "--tls_certificate=../server.crt",
      `--tls_client_certificate=${CLIENT.tlsClientCertificate}`,
      `--tls_client_key=${CLIENT.tlsClientKey}`,
    ];
    const workspace = await checkout({ ...chain(), "../server.crt": cert! });
    const result = await build(
      workspace,
      `--remote_executor=${secure.address.replace("grpcs://", "")}`,
      ...flags,
      "//:a",
    );
    expect(result.actions.remoteRun, result.stderr).toBe(1);

    secure.reset();
    for (const partial of [{ ...CLIENT, tlsCertificate: undefined }, { tlsCertificate: CLIENT.tlsCertificate }])
      expect(await warnings(new RemoteRig({ cache: secure.address, retries: 0, ...partial }))).toHaveLength(1);
    expect(secure.calls).toEqual([]);
    expect(() => new RemoteRig({ cache: secure.address, ...CLIENT, tlsClientKey: pem("server.key") })).toThrow(
      "cannot use",
    );
    expect(() => new RemoteRig({ cache: secure.address, tlsCertificate: pem("none") })).toThrow("cannot read");
  });

  test("of several logins, a helper's wins, then the last header, and other headers repeat", async () => {
    writeFileSync(pem("helper"), `#!/bin/sh\necho '{"headers": {"Authorization": ["helper"]}}'`, { mode: 0o755 });
    const cache = proxy.address.replace("//", "//me:password@");
    const cacheHeaders = [
      ["authorization", "first"],
      ["x-many", "1"],
      ["Authorization", "last"],
      ["x-many", "2"],
    ] as const;
    for (const credentialHelpers of [[], [{ scope: "", program: pem("helper") }]]) {
      proxy.reset();
      expect(await warnings(new RemoteRig({ cache, cacheHeaders, credentialHelpers }))).toEqual([]);
      const authorization = credentialHelpers.length > 0 ? "helper" : "last";
      expect(proxy.calls[0]?.headers).toMatchObject({ authorization, "x-many": "1, 2" });
    }
  });

  test.each(["grpc", "http"])("a server without TLS at a `%ss` address is named as such", async (scheme) => {
    const rig = new RemoteRig({
      cache: proxy.address.replace("grpc://127.0.0.1", `${scheme}s://localhost`),
      retries: 0,
    });
    expect(await warnings(rig)).toEqual([expect.stringContaining(`write ${scheme}://;`)]);
  });

  test("a server may be behind a local socket", async () => {
    await using local = await FaultyProxy.start(server.address, { socket: pem("socket") });
    expect(await warnings(new RemoteRig({ cache: local.address }))).toEqual([]);
    expect(local.named("updateActionResult")).toHaveLength(1);
  });

  test("a credential helper is asked once, and again when its token is refused", async () => {
    const workspace = await checkout({
      ...chain(),
      "tools/helper": `#!/bin/sh
{ printf "$1 "; cat; echo; } >>asked
echo "{\\"headers\\": {\\"Authorization\\": [\\"Bearer $(wc -l <asked)\\"]}}"`,
    });
    proxy.reset({
      every: ({ headers }) => (headers.authorization === "Bearer 2" ? undefined : { refuse: Code.UNAUTHENTICATED }),
    });
    const helpers = ["/bin/false", "127.0.0.1=%workspace%/tools/helper", "*.example.org=/bin/false"];
    const result = await build(
      workspace,
      `--remote-cache=${proxy.address}`,
      ...helpers.map((one) => `--credential_helper=${one}`),
    );
    expect([warningsOf(result), proxy.named("updateActionResult").length]).toEqual([[], 3]);
    expect(await workspace.read("asked")).toBe(`get {"uri":"${proxy.address.replace("grpc", "http")}"}\n`.repeat(2));
  });

  test.each([
    [`echo ${SECRET}; echo ${SECRET} >&2; exit 4`, "ended with status 4"],
    [`echo ${SECRET}`, "did not print JSON"],
  ])("a helper that does `%s` gives one warning, without its words", async (script, problem) => {
    writeFileSync(pem("helper"), `#!/bin/sh\n${script}`, { mode: 0o755 });
    const said = await warnings(
      new RemoteRig({ cache: proxy.address, credentialHelpers: [{ scope: "", program: pem("helper") }] }),
    );
    expect(said).toEqual([expect.stringContaining(problem)]);
    expect(said[0]).not.toContain(SECRET);
  });

  test("a header reaches no message and no file, even if the server repeats it", async () => {
    proxy.reset({
      every: ({ headers }) => ({ refuse: Code.UNAUTHENTICATED, saying: `bad ${String(headers["x-key"]).slice(7)}` }),
    });
    const workspace = await checkout(chain());
    const flags = [
      `--remote-cache=${proxy.address.replace("//", `//me:${SECRET}@`)}`,
      `--remote-header=x-key=Bearer ${SECRET}`,
    ];
    const results = [await workspace.rbs("build", ...flags), await workspace.rbs("shutdown")];
    expect(warningsOf(results[0]!)).toEqual([expect.stringContaining("UNAUTHENTICATED: bad ***")]);
    for (const line of [
      `--remote-header=x-key=Bearer ${SECRET}`,
      `--remote-header=${SECRET}`,
      `${flags[0]} --jobs=none`,
    ]) {
      await workspace.write(".rbsrc", `build ${line}`);
      results.push(await workspace.rbs("build", "--json"));
    }
    expect(results.map(({ status }) => status)).toEqual([0, 0, 2, 2, 2]);
    const kept = filesUnder(workspace.path(".rbs")).map((path) => readFileSync(path, "latin1"));
    expect(JSON.stringify([results, kept])).not.toContain(SECRET);
  });
});

describe.runIf(NGINX && bubblewrap && OPENSSL)("the HTTP protocol, on nginx", () => {
  test("a second checkout runs nothing, and damaged or lost blobs are made and sent again", async () => {
    await using cache = await startNginx(NGINX!);
    const files = chain();
    const flag = `--remote-cache=${cache.address}/`;
    const [first, second, third, fourth] = await Promise.all([1, 2, 3, 4].map(() => checkout(files)));
    expect((await build(first!, flag)).actions).toMatchObject({ run: 3 });
    expect((await build(second!, flag)).actions).toMatchObject({ run: 0, remoteCached: 3 });
    expect(await second!.read(outputOf("c"))).toBe(`${files.seed}a\nb\nc\n`);

    for (const path of filesUnder(join(cache.folder, "data/cache/cas"))) {
      if (readFileSync(path, "utf8").endsWith("b\nc\n")) writeFileSync(path, "damaged");
      else rmSync(path);
    }
    const mended = await build(third!, flag, "//:c");
    expect([mended.actions.run, warningsOf(mended).length]).toEqual([3, 1]);
    expect((await build(fourth!, flag)).actions).toMatchObject({ run: 0, remoteCached: 3 });
  });

  test("it takes TLS with a client certificate, a login, folders and large blobs", async () => {
    const more = `ssl_certificate ${pem("server.crt")}; ssl_certificate_key ${pem("server.key")};
      ssl_client_certificate ${pem("client.crt")}; ssl_verify_client on;
      if ($http_authorization != "Basic ${btoa("me:p@ss")}") { return 401; }`;
    await using cache = await startNginx(NGINX!, { more, tls: true });
    const settings = { cache: cache.address.replace("//", "//me:p%40ss@"), ...CLIENT };
    const run = async (rig: RemoteRig) => {
      const result = await rig.run("echo said; head -c 5000000 /dev/urandom >o/large", { outputs: ["o/"] });
      await rig.session.close();
      return { cached: result.cached, outputs: result.outputs, log: rig.log(result), notices: rig.notices };
    };
    const made = await run(new RemoteRig(settings));
    expect(await run(new RemoteRig(settings))).toEqual({ ...made, cached: true, notices: [] });
    expect(await warnings(new RemoteRig({ ...settings, cache: cache.address }))).toEqual([
      expect.stringContaining("401"),
    ]);
  });

  test("a cache that is down or failing gives one warning", async () => {
    await using failing = await startNginx(NGINX!, { more: "return 503;" });
    for (const cache of [failing.address, `http://127.0.0.1:${await freePort()}`])
      expect(await warnings(new RemoteRig({ cache, retries: 1 }))).toEqual([expect.stringMatching(/503|ECONNREFUSED/)]);
  });
});
