/** Debian's registry on loopback, behind a gate that adds logins and faults, and the tools that read from it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { createServer, type IncomingMessage, request as forward, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestWorkspace } from "../e2e/rig.js";
import { systemProgram } from "../e2e/system-program.js";
import { execute, minimalSystem, runUnder } from "./sandbox.js";

const [REGISTRY, SKOPEO, UMOCI] = ["docker-registry", "skopeo", "umoci"].map((name) => systemProgram(name));
export const HAS_REGISTRY = Boolean(REGISTRY && SKOPEO && UMOCI);

/** Gives true if it has dealt with the request itself. */
export type Gate = (request: IncomingMessage, response: ServerResponse) => boolean;

export interface Registry extends AsyncDisposable {
  readonly host: string;
  gate: Gate | undefined;
  /** The digest of each blob that has arrived. */
  readonly uploads: string[];
  /** Brings an image back through skopeo and umoci, runs its entry point, and gives what that printed. */
  run(reference: string): Promise<string>;
}

export async function startRegistry(): Promise<Registry> {
  const folder = await mkdtemp(join(tmpdir(), "rbs-registry-"));
  const socketPath = join(folder, "socket");
  const settings = {
    version: "0.1",
    log: { accesslog: { disabled: true } },
    storage: { filesystem: { rootdirectory: join(folder, "data") } },
    http: { net: "unix", addr: socketPath },
  };
  await writeFile(join(folder, "config.yml"), JSON.stringify(settings));
  const child = spawn(REGISTRY!, ["serve", join(folder, "config.yml")], { stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(child, "close");
  await new Promise<void>((done, fail) => {
    let log = "";
    child.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()).includes("listening on") && done());
    void ended.then(() => fail(new Error(`the registry did not start:\n${log}`)));
  });

  const server = createServer((request, response) => {
    if (registry.gate?.(request, response)) return;
    const { method, url: path = "", headers } = request;
    const onward = forward({ socketPath, method, path, headers }, (answer) => {
      const digest = new URL(path, "http://localhost").searchParams.get("digest");
      if (digest && answer.statusCode === 201) registry.uploads.push(digest);
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers));
    });
    request.on("error", () => onward.destroy()).pipe(onward.on("error", () => response.destroy()));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const registry: Registry = {
    host: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    gate: undefined,
    uploads: [],
    async run(reference) {
      const place = await mkdtemp(join(folder, "pulled-"));
      const [image, bundle] = [join(place, "image:pulled"), join(place, "bundle")];
      const copy = ["--insecure-policy", "copy", "--quiet", "--src-tls-verify=false", "--src-no-creds"];
      await execute(SKOPEO!, [...copy, `docker://${reference}`, `oci:${image}`]);
      await execute(UMOCI!, ["unpack", "--rootless", "--image", image, bundle]);
      const { process: start } = JSON.parse(await readFile(join(bundle, "config.json"), "utf8")) as {
        process: { args: string[]; env: string[]; cwd: string };
      };
      return runUnder(join(bundle, "rootfs"), { argv: start.args, env: start.env, cwd: start.cwd });
    },
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      server.close();
      child.kill();
      await ended;
      await execute("chmod", ["-R", "u+rwX", folder]);
      await rm(folder, { recursive: true });
    },
  };
  return registry;
}

/** Publishes the minimal system as an image, and gives its pinned reference. */
export async function publishBase(workspace: TestWorkspace, registry: Registry): Promise<string> {
  await workspace.write(
    "base/BUILD.rbs",
    `oci_image(name = "base", tars = ["system.tar"], env = {"FROM_BASE": "kept"}, entrypoint = ["/bin/sh"], cmd = ["-i"])
oci_push(name = "push", image = ":base", repository = "${registry.host}/base")`,
  );
  await execute("tar", ["-cf", workspace.path("base/system.tar"), "-C", await minimalSystem(), "."]);
  return (await workspace.succeed("run", "//base:push")).stdout.trim();
}

/** The tests' servers are reached directly, with none of the machine's logins. */
export const LOOPBACK_ONLY = { no_proxy: `127.0.0.1,${process.env.no_proxy ?? ""}`, DOCKER_CONFIG: "/nonexistent" };
