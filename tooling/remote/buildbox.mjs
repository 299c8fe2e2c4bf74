// Runs Debian's BuildBox under bubblewrap, where it and its actions see only /usr, its programs and its store.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { accepts, freePort } from "../e2e/ports.mjs";
import { unpackDebian } from "./debian.mjs";

const PROGRAMS = "/opt/buildbox";
const WRAPPERS = "/opt/bin";
/** Only the user 0 of a namespace can be left able to mount, which FUSE needs. */
const NAMESPACES = [
  "--unshare-user",
  "--uid",
  "0",
  "--gid",
  "0",
  "--cap-drop",
  "ALL",
  "--unshare-pid",
  "--unshare-ipc",
];
/** What a program of the system needs of /etc. `awk` is a link through `alternatives`. */
const SETTINGS = ["alternatives", "ld.so.cache", "passwd", "group", "nsswitch.conf"];

/** Gives the folder that holds BuildBox. Rejects, saying why, on a machine that cannot fetch or confine it. */
export async function installBuildBox(signal) {
  const root = await unpackDebian({ suite: "forky", packages: ["buildbox", "bubblewrap"], signal }).catch((cause) => {
    throw new Error(`BuildBox cannot be had from Debian's \`forky\` suite: ${cause.message.trim()}`, { cause });
  });
  const [program, ...words] = [...startOf(root, "bwrap"), ...NAMESPACES, "--ro-bind", "/", "/", "--proc", "/proc"];
  const { status, stderr, error } = spawnSync(program, [...words, "/bin/true"], { encoding: "utf8" });
  if (status !== 0)
    throw new Error(`BuildBox cannot be confined without user namespaces: ${error?.message ?? stderr.trim()}`);
  return root;
}

/** Resolves once `signal` has ended the server. Its processes and mounts are in namespaces that end with it. */
export async function serveBuildBox({ jobs, usr = "/usr", signal, onReady }) {
  const root = await installBuildBox(signal);
  const version = /^buildbox (\S+)/m.exec(readFileSync(join(root, "versions"), "utf8"))[1];
  const work = mkdtempSync(join(tmpdir(), "rbs-remote-server-"));
  try {
    for (const name of ["bin", "store", "tmp"]) mkdirSync(join(work, name));
    writeFileSync(join(work, "hosts"), "127.0.0.1 localhost\n::1 localhost\n");
    const wrap = (name) => {
      const words = startOf(root, name).map((word) => word.replace(root, PROGRAMS));
      writeFileSync(join(work, "bin", name), `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`, { mode: 0o755 });
    };
    wrap("buildbox-casd");
    wrap("buildbox-run-hosttools");
    const [program, ...confined] = [...startOf(root, "bwrap"), ...confinement({ root, work, usr })];
    const mounting = ["--cap-add", "CAP_SYS_ADMIN", "--dev-bind", "/dev/fuse", "/dev/fuse"];
    const fuse = spawnSync(program, [...confined, ...mounting, ...fuseProbe(root)]).status === 0;
    if (fuse) wrap("buildbox-fuse");

    const port = await freePort();
    const words = [
      `${WRAPPERS}/buildbox-casd`,
      `--bind=127.0.0.1:${port}`,
      `--buildbox-run=${WRAPPERS}/buildbox-run-hosttools`,
      "--runner-arg=--clearenv",
      `--jobs=${jobs}`,
      "--cache-failures=false",
      "--reserved=64M",
      "/store",
    ];
    signal.throwIfAborted();
    const child = spawn(program, [...confined, "--info-fd", "3", ...(fuse ? mounting : []), ...words], {
      stdio: ["ignore", 2, 2, "pipe"],
    });
    const ended = once(child, "close");
    let info = "";
    child.stdio[3].on("data", (chunk) => (info += chunk));
    const isRunning = () => child.exitCode === null && child.signalCode === null;
    while (isRunning() && !signal.aborted) if (await accepts(port)) break;
    if (isRunning() && !signal.aborted) {
      onReady({ address: `grpc://127.0.0.1:${port}`, version, fuse });
      await Promise.race([ended, once(signal, "abort")]);
    }
    if (!isRunning()) throw new Error(`BuildBox ended with ${child.exitCode ?? child.signalCode}`);
    // The first process of a namespace outlives all the others, and bubblewrap waits for it.
    process.kill(Number(/"child-pid":\s*(\d+)/.exec(info)?.[1] ?? child.pid), "SIGKILL");
    await ended;
  } finally {
    spawnSync("chmod", ["-R", "u+rwX", work]);
    rmSync(work, { recursive: true, force: true });
  }
}

/** The words that start a program with its own suite's libraries. */
function startOf(root, name) {
  const libraries = readdirSync(join(root, "usr/lib")).find((folder) => /-linux-gnu/.test(folder));
  const folder = join(root, "usr/lib", libraries);
  const loader = readdirSync(folder).find((file) => file.startsWith("ld-linux"));
  return [join(folder, loader), "--library-path", folder, join(root, "usr/bin", name)];
}

function confinement({ root, work, usr }) {
  const tops = ["/bin", "/sbin", "/lib", "/lib64"].flatMap((path) => {
    const facts = lstatSync(path, { throwIfNoEntry: false });
    if (!facts) return [];
    return facts.isSymbolicLink() ? ["--symlink", readlinkSync(path), path] : ["--ro-bind", path, path];
  });
  return [
    NAMESPACES,
    ["--die-with-parent", "--new-session", "--clearenv", "--setenv", "PATH", `${WRAPPERS}:/usr/bin:/bin`],
    ["--ro-bind", usr, "/usr", ...tops, "--proc", "/proc", "--dev", "/dev", "--chdir", "/"],
    SETTINGS.flatMap((name) => ["--ro-bind-try", `/etc/${name}`, `/etc/${name}`]),
    ["--ro-bind", join(work, "hosts"), "/etc/hosts"],
    ["--ro-bind", root, PROGRAMS, "--ro-bind", join(work, "bin"), WRAPPERS],
    ["store", "tmp"].flatMap((name) => ["--bind", join(work, name), `/${name}`]),
  ].flat();
}

/** Succeeds only where a FUSE file system can be mounted. */
function fuseProbe(root) {
  const mount = startOf(root, "mount").map((word) => word.replace(root, PROGRAMS));
  const options = "fd=5,rootmode=40000,user_id=0,group_id=0";
  return ["/bin/sh", "-c", `exec 5<>/dev/fuse; exec ${mount.join(" ")} -i -n -c -t fuse -o ${options} probe /tmp`];
}
