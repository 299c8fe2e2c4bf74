import { constants, existsSync, linkSync, mkdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import { dirname } from "node:path";
import { type Digest, type Environment, sha256 } from "@rbs/base";
import type { Store } from "@rbs/store";
import { findHostFiles } from "./host-files.js";

/** What every sandboxed action sees, on every machine. */
export const SANDBOX = {
  root: "/build",
  home: "/home/rbs",
  temporary: "/tmp",
  /** Holds the parts of a command that are too long to pass as arguments. */
  spill: "/run/rbs",
  user: "rbs",
  userId: "1000",
  hostName: "localhost",
} as const;

/** The host's settings for names and certificates, which an action with network access also sees. */
const NETWORK_PATHS = [
  "/etc/resolv.conf",
  "/etc/hosts",
  "/etc/ssl/certs",
  "/etc/ssl/cert.pem",
  "/etc/pki/tls/certs",
  "/etc/pki/tls/cert.pem",
  "/etc/pki/ca-trust",
  "/etc/ca-certificates",
  "/usr/share/ca-certificates",
  "/usr/local/share/ca-certificates",
  "/var/lib/ca-certificates",
];

const FOLDERS = [
  "/dev",
  "/proc",
  "/usr/lib",
  "/usr/lib64",
  SANDBOX.root,
  SANDBOX.home,
  SANDBOX.temporary,
  SANDBOX.spill,
];
const LINKS = { "/bin": "usr/bin", "/lib": "usr/lib", "/lib64": "usr/lib64", "/var/tmp": "../tmp" };
const TEXTS = {
  "/etc/passwd":
    `${SANDBOX.user}:x:${SANDBOX.userId}:${SANDBOX.userId}::${SANDBOX.home}:/bin/sh\n` +
    "nobody:x:65534:65534::/:/bin/false\n",
  "/etc/group": `${SANDBOX.user}:x:${SANDBOX.userId}:\nnogroup:x:65534:\n`,
  "/etc/hosts": "127.0.0.1 localhost\n::1 localhost\n",
  "/etc/host.conf": "multi on\n",
  "/etc/nsswitch.conf": "passwd: files\ngroup: files\nhosts: files dns\n",
};

export interface MinimalSystem {
  readonly tree: Digest;
  /** It becomes the sandbox's `/`. */
  readonly directory: string;
  /** Paths of the host that have a place to be bound to. */
  readonly networkPaths: readonly string[];
  /** Whether the host's files are still those that were copied, and the copy is still whole. */
  isCurrent(): boolean;
}

/** Copies the host's basic programs into a shared tree, once for each state of those files. */
export async function ensureMinimalSystem(
  store: Store,
  env: Environment,
  signal?: AbortSignal,
): Promise<MinimalSystem> {
  const files = findHostFiles(env);
  const networkPaths = NETWORK_PATHS.filter((path) => existsSync(path));
  const stamps = (): string => [...files.values()].map(stampOf).join();
  const copied = stamps();
  const tree = sha256(JSON.stringify(["minimal-system", [...files], copied, networkPaths, FOLDERS, LINKS, TEXTS]));
  await store.trees.ensure(tree, (directory) => populate(directory, files, networkPaths), { signal });
  const isCurrent = (): boolean => stamps() === copied && store.trees.intact(tree);
  return { tree, directory: store.trees.path(tree), networkPaths, isCurrent };
}

function stampOf(path: string): string {
  const facts = statSync(path, { throwIfNoEntry: false });
  return facts === undefined ? "" : `${facts.ino} ${facts.size} ${facts.mtimeMs} ${facts.ctimeMs}`;
}

async function populate(directory: string, files: Map<string, string>, networkPaths: string[]): Promise<void> {
  const place = (path: string): string => {
    mkdirSync(dirname(directory + path), { recursive: true });
    return directory + path;
  };
  for (const path of FOLDERS) mkdirSync(place(path));
  for (const path of networkPaths) {
    if (statSync(path).isDirectory()) mkdirSync(place(path));
    else writeFileSync(place(path), "");
  }
  for (const [path, text] of Object.entries(TEXTS)) writeFileSync(place(path), text);
  // One program with many names is copied once.
  const copies = new Map<string, string>();
  for (const [path, source] of files) {
    const stamp = stampOf(source);
    const earlier = copies.get(stamp);
    if (earlier === undefined) await copyFile(source, place(path), constants.COPYFILE_FICLONE);
    else linkSync(earlier, place(path));
    copies.set(stamp, directory + path);
  }
  for (const [path, target] of Object.entries(LINKS)) symlinkSync(target, place(path));
}
