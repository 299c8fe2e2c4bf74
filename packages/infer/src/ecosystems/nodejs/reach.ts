/**
 * All that some files can come to read. `deps` follow imports alone, but a test also needs what it mocks, starts or opens
 * by name. So every string that looks like a path counts here, and code that computes paths may read anything.
 */
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { CODE, isConfiguration } from "./file-names.js";
import { EMBEDS_CODE, type Mentions, mentionsIn } from "./mentions.js";
import type { Project } from "./projects.js";
import type { Resolver } from "./resolver.js";

export interface Reach {
  /** With the files that it started from. */
  readonly files: ReadonlySet<string>;
  /** Those that no `deps` would bring. */
  readonly named: ReadonlySet<string>;
  /** The files that may read any other. */
  readonly open: ReadonlySet<string>;
  /** Projects whose built files are imported, and for each whether `paths` leads to its sources every time. */
  readonly unbuilt: ReadonlyMap<Project, boolean>;
  /** The files that name a folder of built files. */
  readonly namingOutput: readonly string[];
  /** The files that start programs which the sandbox lacks, with those programs. */
  readonly programs: ReadonlyMap<string, readonly string[]>;
  /** The files that ask for tags in comments, with those tags. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
}

export class Reaches {
  constructor(
    private readonly repository: Repository,
    private readonly resolver: Resolver,
    /** Whether a file's imports are in the `deps` of a target. */
    private readonly isScanned: (path: string) => boolean,
  ) {}

  /** Whether a type check of other files may need it, with no import. */
  isAmbient(path: string): boolean {
    return /\.d\.[cm]?ts$/.test(path) || (/\.[cm]?tsx?$/.test(path) && this.mentions(path)?.declaresGlobals === true);
  }

  /** The folders, as written, whose built files it names by a path. */
  builtFoldersOf(path: string): readonly string[] {
    return this.mentions(path)?.builtFolders ?? [];
  }

  importsOf(path: string): readonly string[] {
    return this.mentions(path)?.imported ?? [];
  }

  /** The files that one imports directly. */
  importedBy(path: string): string[] {
    return this.importsOf(path).flatMap((specifier) => {
      const found = this.resolver.resolve(specifier, folderOf(path));
      return found.kind === "files" ? found.paths : [];
    });
  }

  from(start: Iterable<string>): Reach {
    const files = new Set(start);
    const [named, open] = [new Set<string>(), new Set<string>()];
    const [programs, tags] = [new Map<string, readonly string[]>(), new Map<string, readonly string[]>()];
    const [unbuilt, namingOutput] = [new Map<Project, boolean>(), [] as string[]];
    for (const path of files) {
      const mentions = this.mentions(path);
      if (!mentions) continue;
      // A configuration computes paths as a matter of course, and its strings are followed instead.
      if (mentions.loadsByPattern || (mentions.computesPaths && !isConfiguration(path))) open.add(path);
      if (mentions.namesOutput && !isConfiguration(path)) namingOutput.push(path);
      if (mentions.programs.length > 0) programs.set(path, mentions.programs);
      if (mentions.tags.length > 0) tags.set(path, mentions.tags);
      const isScanned = this.isScanned(path);
      for (const [specifiers, isImport] of [
        [mentions.imported, true],
        [mentions.named, false],
      ] as const) {
        for (const specifier of specifiers) {
          const found = this.resolver.resolve(specifier, folderOf(path));
          if (found.kind === "unknown" && isImport && !isConfiguration(path)) open.add(path);
          if (found.kind !== "files" || (found.unbuilt && !isImport && isConfiguration(path))) continue;
          if (found.unbuilt)
            unbuilt.set(found.unbuilt, found.isAliased === true && unbuilt.get(found.unbuilt) !== false);
          for (const other of found.paths) files.add(other);
          for (const other of isImport && isScanned ? [] : found.paths) named.add(other);
        }
      }
    }
    return { files, named, open, unbuilt, namingOutput, programs, tags };
  }

  private mentions(path: string): Mentions | undefined {
    return CODE.test(path) || EMBEDS_CODE.test(path) ? this.repository.fact(path, mentionsIn) : undefined;
  }
}
