/** What every kind of lock is read into: packages, the edges between them, and the projects that use them. */
import { type Location, RbsError } from "@rbs/base";
import { pathFrom } from "./documents.js";
import { type Fields, textsOf } from "./fields.js";

export type Source =
  /** `address` is where the lock says that it was found. */
  | { readonly kind: "registry"; readonly address?: string | undefined }
  | { readonly kind: "url"; readonly address: string }
  /** A tarball, by its path from the workspace root. */
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "git"; readonly address: string };

export interface Edge {
  /** Of `Lock.packages`. */
  readonly key: string;
  readonly optional: boolean;
}

/** One package with one choice of dependencies and peers. */
export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  readonly source: Source;
  readonly integrity: string | undefined;
  /** The path of a patch for its files, from the workspace root. */
  readonly patch?: string | undefined;
  readonly os: readonly string[];
  readonly cpu: readonly string[];
  readonly libc: readonly string[];
  /** By the name that it imports each as. */
  readonly dependencies: ReadonlyMap<string, Edge>;
}

/** A folder with a `package.json` that the lock covers. */
export interface Project {
  readonly dependencies: ReadonlyMap<string, Edge>;
  /** The other projects that it imports, by name, each with its folder. */
  readonly links: ReadonlyMap<string, string>;
  /** What its manifest asked for when the lock was made. */
  readonly specifiers: ReadonlyMap<string, string>;
}

export interface Lock {
  readonly file: LockFile;
  readonly packages: ReadonlyMap<string, LockedPackage>;
  /** By their folders from the workspace root, which is "". */
  readonly projects: ReadonlyMap<string, Project>;
}

/** Whether it can be a package's name, and so a folder of `node_modules`. */
export function isPackageName(name: string): boolean {
  return /^(?:@[\w~-][\w.~-]*\/[\w~-]|[a-z\d~-])[\w.~-]*$/i.test(name);
}

export function isTarball(path: string): boolean {
  return /\.(?:tgz|tar\.gz|tar)$/.test(path);
}

/** Where a lock is kept, and how it is mended. */
export class LockFile {
  constructor(
    /** From the workspace root. */
    readonly path: string,
    /** What makes it match again. */
    readonly remedy: string,
  ) {}

  invalid(problem: string, location?: Location): RbsError {
    return new RbsError("INVALID_LOCK", `\`${this.path}\` ${problem}`, { location, hint: this.remedy });
  }

  outOfDate(manifest: string, problem: string): RbsError {
    const message = `\`${this.path}\` no longer matches \`${manifest}\`: ${problem}`;
    return new RbsError("LOCK_OUT_OF_DATE", message, { hint: this.remedy });
  }

  checkedName(name: string): string {
    if (isPackageName(name)) return name;
    throw this.invalid(`has \`${name}\`, which cannot be the name of a package`);
  }
}

export const OWN_LOCK = new LockFile("rbs.lock", "run `rbs sync`");

/** What a lock's address for a package means. */
export function sourceOf(address: string | undefined, name: string, base: string): Source {
  if (address === undefined) return { kind: "registry" };
  if (address.startsWith("file:")) return { kind: "file", path: pathFrom(base, address.slice("file:".length)) };
  if (!/^https?:/.test(address)) return { kind: "git", address };
  return { kind: address.includes(`/${name}/-/`) ? "registry" : "url", address };
}

/** The platforms that an entry is for. */
export function platformsOf({ os, cpu, libc }: Fields): Pick<LockedPackage, "os" | "cpu" | "libc"> {
  return { os: textsOf(os), cpu: textsOf(cpu), libc: textsOf(libc) };
}

/** The packages that some projects need, at any depth. `read` is called once for each key. */
export function packagesNeededBy(projects: Lock["projects"], read: (key: string) => LockedPackage): Lock["packages"] {
  const packages = new Map<string, LockedPackage>();
  const pending = [...projects.values()].flatMap(({ dependencies }) => [...dependencies.values()]);
  for (const { key } of pending) {
    if (packages.has(key)) continue;
    const found = read(key);
    packages.set(key, found);
    pending.push(...found.dependencies.values());
  }
  return packages;
}
