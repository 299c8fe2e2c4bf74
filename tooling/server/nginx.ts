import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../e2e/ports.mjs";
import { REPOSITORY, RunningCommand } from "../e2e/rig.js";
import { systemProgram } from "../e2e/system-program.js";

const OPENSSL = systemProgram("openssl");
export const NGINX = OPENSSL && systemProgram("nginx", { debianPackage: "nginx-light" });

/** Runs nginx on loopback with the configuration of docs/server.md, and a certificate of its own. */
export async function startNginx(folder: string, upstream: string) {
  mkdirSync(folder);
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"];
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", "key.pem"];
  execFileSync(OPENSSL!, ["req", "-x509", ...key, ...subject, "-out", "certificate.pem"], {
    cwd: folder,
    stdio: "pipe",
  });

  const port = await freePort();
  const documented = /```nginx\n(.*?)```/s.exec(readFileSync(join(REPOSITORY, "docs/server.md"), "utf8"))![1]!;
  const site = documented
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replaceAll("/etc/ssl/rbs", folder)
    .replace("http://127.0.0.1:7420", upstream);
  const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`);
  const top = "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}";
  writeFileSync(join(folder, "nginx.conf"), `${top}\nhttp { access_log off; ${scratch.join(" ")}\n${site}}`);

  const nginx = new RunningCommand(spawn(NGINX!, ["-p", folder, "-c", "nginx.conf", "-e", "stderr"]));
  // It says this after it has bound its port.
  await nginx.printed("getrlimit");
  return {
    url: `https://127.0.0.1:${port}`,
    certificate: join(folder, "certificate.pem"),
    async [Symbol.asyncDispose]() {
      nginx.kill("SIGTERM");
      await nginx.finished;
    },
  };
}
