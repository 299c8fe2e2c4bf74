import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Environment } from "@rbs/base";
import { type Linkage, readLinkage } from "./elf.js";

/** `coreutils` and `busybox` are left out on purpose: where they hold the others, they are copied under those names. */
const PROGRAMS = `
  sh bash grep egrep fgrep sed awk find xargs diff cmp tar gzip gunzip zcat
  [ arch b2sum base32 base64 basename basenc cat chgrp chmod chown cksum comm cp csplit cut date dd df dir dirname du
  echo env expand expr factor false fmt fold groups head id install join link ln logname ls md5sum mkdir mkfifo mknod
  mktemp mv nice nl nohup nproc numfmt od paste pathchk pr printenv printf ptx pwd readlink realpath rm rmdir seq
  sha1sum sha224sum sha256sum sha384sum sha512sum shred shuf sleep sort split stat stty sum sync tac tail tee test
  timeout touch tr true truncate tsort tty uname unexpand uniq unlink vdir wc whoami yes`
  .trim()
  .split(/\s+/);

/**
 * What programs expect to come with libc. glibc itself loads libgcc_s to end a thread, and vendors' builds of C++
 * programs expect the C++ runtime too.
 */
const LIBC_FAMILY = `
  libc.so.6 libm.so.6 libmvec.so.1 libdl.so.2 libpthread.so.0 librt.so.1 libutil.so.1 libresolv.so.2 libanl.so.1
  libnsl.so.1 libnss_files.so.2 libnss_dns.so.2 libgcc_s.so.1 libstdc++.so.6 libatomic.so.1`
  .trim()
  .split(/\s+/);

const PROGRAM_FOLDERS = ["/usr/bin", "/bin"];
const LIBRARY_FOLDERS = ["/usr/lib64", "/lib64", "/usr/lib", "/lib"];
const LOCALES = ["/usr/lib/locale/C.utf8", "/usr/lib/locale/C.UTF-8"];

export function pathFolders(env: Environment): string[] {
  return (env.PATH ?? "").split(":").filter((folder) => isAbsolute(folder));
}

export function findProgram(name: string, folders: readonly string[]): string | undefined {
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

/** The host's files that make up the minimal system: where each goes, and where it is now. */
export function findHostFiles(env: Environment): Map<string, string> {
  const files = new Map<string, string>();
  // The caller's PATH counts only on a system that keeps its basic programs elsewhere.
  const folders = findProgram("cat", PROGRAM_FOLDERS) ? PROGRAM_FOLDERS : [...PROGRAM_FOLDERS, ...pathFolders(env)];
  const libraries = new Libraries(files);
  for (const name of PROGRAMS) {
    const source = findProgram(name, folders);
    if (source === undefined) continue;
    files.set(`/usr/bin/${name}`, source);
    libraries.addFor(source, name === "sh" ? LIBC_FAMILY : []);
  }
  // Some distributions make each of the coreutils a script that this one program interprets.
  const combined = findProgram("coreutils", folders);
  if (combined !== undefined) {
    files.set("/usr/bin/coreutils", combined);
    libraries.addFor(combined, []);
  }
  for (const locale of LOCALES.filter((path) => existsSync(path))) {
    for (const name of readdirSync(locale, { recursive: true, encoding: "utf8" }).sort()) {
      const path = join(locale, name);
      if (statSync(path, { throwIfNoEntry: false })?.isFile()) files.set(path, path);
    }
  }
  return files;
}

/** Finds libraries where the loader would without its cache, so that it finds the copies in the same places. */
class Libraries {
  readonly #files: Map<string, string>;
  readonly #linkages = new Map<string, Linkage | undefined>();

  constructor(files: Map<string, string>) {
    this.#files = files;
  }

  addFor(program: string, extra: readonly string[]): void {
    const linkage = this.#linkage(program);
    if (linkage?.loader === undefined || !existsSync(linkage.loader)) return;
    this.#files.set(inMergedLayout(linkage.loader), linkage.loader);
    const defaults = [dirname(realpathSync.native(linkage.loader)), ...LIBRARY_FOLDERS];
    this.#addNeeded(program, { ...linkage, needed: [...linkage.needed, ...extra] }, defaults);
  }

  #addNeeded(path: string, linkage: Linkage, defaults: readonly string[]): void {
    const own = linkage.searchPath.map((folder) => folder.replace(/\$\{?ORIGIN\}?/, () => dirname(path)));
    for (const name of linkage.needed) {
      for (const folder of [...own.filter((folder) => isAbsolute(folder)), ...defaults]) {
        const source = join(folder, name);
        const library = this.#linkage(source);
        if (library?.architecture !== linkage.architecture) continue;
        if (!this.#files.has(inMergedLayout(source))) {
          this.#files.set(inMergedLayout(source), source);
          this.#addNeeded(source, library, defaults);
        }
        break;
      }
    }
  }

  #linkage(path: string): Linkage | undefined {
    if (!this.#linkages.has(path)) this.#linkages.set(path, readLinkage(path));
    return this.#linkages.get(path);
  }
}

/** In the minimal system, /lib and /lib64 are links into /usr. */
function inMergedLayout(path: string): string {
  return /^\/lib(64)?\//.test(path) ? `/usr${path}` : path;
}

export function isProgram(path: string): boolean {
  try {
    const facts = statSync(path, { throwIfNoEntry: false });
    return facts !== undefined && facts.isFile() && (facts.mode & 0o111) !== 0;
  } catch {
    return false;
  }
}
