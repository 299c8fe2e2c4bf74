/** The real servers that the tests use, each on loopback. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { accepts, freePort } from "../e2e/ports.mjs";
import { skipBecause } from "../e2e/system-program.js";
import { installBuildBox } from "./buildbox.mjs";
import { FaultyProxy } from "./faulty-proxy.js";
import { startRemoteServer } from "./start-server.mjs";

export const HAS_BUILDBOX = Boolean(await installBuildBox().catch((error: Error) => skipBecause(error.message)));

export class Server implements AsyncDisposable {
  constructor(
    readonly address: string,
    readonly child: ChildProcess,
    /** What it keeps its files in, if a test may look there. */
    readonly folder = "",
  ) {}

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.child.exitCode === null && this.child.kill("SIGTERM")) await once(this.child, "exit");
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function startBuildBox(...flags: string[]): Promise<Server> {
  const { address, child } = await startRemoteServer(flags);
  return new Server(address, child);
}

/** Gives the tests of a `describe` one BuildBox, and a proxy before it that each test finds faultless. */
export function useCluster(take: (cluster: { server: Server; proxy: FaultyProxy }) => unknown): void {
  let server: Server | undefined;
  let proxy: FaultyProxy | undefined;
  beforeAll(async () => {
    server = await startBuildBox();
    proxy = await FaultyProxy.start(server.address);
    take({ server, proxy });
  });
  beforeEach(() => proxy?.reset());
  afterAll(async () => {
    await proxy?.[Symbol.asyncDispose]();
    await server?.[Symbol.asyncDispose]();
  });
}

/** A cache for the HTTP protocol. `more` is put in its `server` block. With `tls`, that must name a certificate. */
export async function startNginx(program: string, { more = "", tls = false } = {}): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), "rbs-nginx-"));
  const port = await freePort();
  chmodSync(folder, 0o755);
  mkdirSync(join(folder, "data"));
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  const settings = `daemon off; master_process off; pid pid; events {}
    http { access_log access.log; ${temporary.join(" ")}
      server { listen 127.0.0.1:${port}${tls ? " ssl" : ""}; root data; ${more}
        location /cache/ { dav_methods PUT; create_full_put_path on; client_max_body_size 0; } } }`;
  writeFileSync(join(folder, "nginx.conf"), settings);
  const child = spawn(program, ["-p", folder, "-c", "nginx.conf", "-e", "error.log"], { stdio: "inherit" });
  while (!(await accepts(port))) if (child.exitCode !== null) throw new Error("nginx did not start");
  return new Server(tls ? `https://localhost:${port}/cache` : `http://127.0.0.1:${port}/cache`, child, folder);
}
