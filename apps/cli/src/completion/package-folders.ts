import { type Dirent, readdirSync, readFileSync } from "node:fs";
import { join, normalize } from "node:path";
import { BUILD_FILES, decodeLeniently, ignoredPaths, isFile } from "@rbs/base/internal";

/** For one key press. Once they are spent, every folder is taken to hold packages. */
const MOST_LISTINGS = 1000;

export interface Folder {
  readonly name: string;
  readonly isPackage: boolean;
  /** There may be packages below it. */
  readonly hasMore: boolean;
}

/** Where a workspace's packages are, as far as a quick look at the disk tells. Paths start from the root. */
export class PackageFolders {
  private readonly ignored: ReadonlySet<string>;
  private listings = 0;

  constructor(private readonly root: string) {
    const listed = ignoredPaths((name) => {
      const path = join(root, name);
      return isFile(path) ? decodeLeniently(readFileSync(path), path) : undefined;
    });
    this.ignored = new Set([...listed].map((path) => normalize(path)));
  }

  /** The folders in one that start with `start` and lead to a package. */
  below(folder: string, start: string): Folder[] {
    return this.subfolders(folder, start)
      .map((name): Folder => {
        const path = join(folder, name);
        return { name, isPackage: this.isPackage(path), hasMore: this.hasPackagesBelow(path) };
      })
      .filter(({ isPackage, hasMore }) => isPackage || hasMore);
  }

  isPackage(folder: string): boolean {
    return BUILD_FILES.some((name) => isFile(join(this.root, folder, name)));
  }

  exists(folder: string): boolean {
    return this.entries(folder).length > 0;
  }

  private hasPackagesBelow(folder: string): boolean {
    if (this.listings++ >= MOST_LISTINGS) return true;
    const paths = this.subfolders(folder, "").map((name) => join(folder, name));
    return paths.some((path) => this.isPackage(path)) || paths.some((path) => this.hasPackagesBelow(path));
  }

  private subfolders(folder: string, start: string): string[] {
    const isHidden = (name: string): boolean =>
      [".rbs", ".git", "node_modules"].includes(name) || (name.startsWith(".") && !start.startsWith("."));
    return this.entries(folder)
      .filter((entry) => entry.isDirectory() && entry.name.startsWith(start))
      .map(({ name }) => name)
      .filter((name) => !isHidden(name) && !this.ignored.has(join(folder, name)));
  }

  private entries(folder: string): Dirent[] {
    try {
      return readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch {
      return [];
    }
  }
}
