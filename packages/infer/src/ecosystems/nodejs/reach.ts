/**
 * All that some files can come to read. `deps` follow imports alone, but a test also needs what it mocks, starts or opens
 * by name. So every string that looks like a path counts here, and code that computes paths may read anything.
 */
import type { Repository } from "../../gen/ecosystem.js";
import { folderOf } from "../../gen/paths.js";
import { CODE, isConfiguration } from "./file-names.js";
import type { Project } from "./projects.js";
import type { Resolver } from "./resolver.js";

interface Mentions {
  readonly imported: readonly string[];
  /** Mocked modules, and strings that may be paths. */
  readonly named: readonly string[];
  readonly computesPaths: boolean;
  readonly loadsByPattern: boolean;
  readonly namesOutput: boolean;
  /** What stands before `/dist` in its strings. */
  readonly builtFolders: readonly string[];
  readonly declaresGlobals: boolean;
  /** Programs that it starts, and that the sandbox lacks. */
  readonly programs: readonly string[];
  readonly tags: readonly string[];
}

const READABLE = /\.(?:vue|svelte|astro|mdx|marko)$/;
const IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\n]+)["']/g;
const NAME =
  /(?:[mM]ock(?:Module|FromModule)?|Actual|\.resolve|\.module|quire|rewire)(?:<[^(\n]*>)?\(\s*["']([^"'\n]+)["']|["'`](\.\.?\/[^"'`\s$*]*)["'`]/g;
const COMPUTES =
  /__dirname|__filename|import\.meta\.(?:url|dirname|filename|resolve)|process\.cwd|\b(?:import|require)\(\s*(?![\s)]|["'][^"'\n]*["']\s*[,)])/;
const BY_PATTERN = /import\.meta\.glob|require\.context/;
const OPENS_FILES =
  /^(?:node:)?(?:fs|child_process|worker_threads|cluster|module|execa|tinyexec|zx|shelljs|cross-spawn|graceful-fs|fs-extra|(?:fast-|tiny)?glob(?:by)?)(?:\/|$)/;
const STARTS_PROCESSES = /^(?:node:)?(?:child_process|execa|tinyexec|zx|shelljs|cross-spawn)(?:\/|$)/;
/** Not the `exec` of a regular expression. */
const PROGRAM =
  /(?<![\w$]|\/[a-z]*\.)(?:spawn|exec|execFile|execa|x|\$)(?:Sync|Async)?\s*(?:\(\s*)?["'`](git|python3?|docker|bwrap|unshare|curl|openssl|make|gcc|java|ps|unzip|zip|which)[\s"'`]/g;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/?\*).*/gm;
const BUILT_FOLDER = /["'`]([\w.@/-]+?)\/dist[/"'`]/g;
const TAGS = /^\/\/ rbs:tags (.+)/gm;

function mentionsIn(text: string): Mentions {
  const all = (pattern: RegExp, within = text): string[] => [
    ...new Set(Array.from(within.matchAll(pattern), (match) => match[1] ?? match[2]!)),
  ];
  const imported = all(IMPORT);
  const opensFiles = imported.some((one) => OPENS_FILES.test(one));
  const computesPaths = opensFiles || COMPUTES.test(text);
  return {
    imported,
    named: all(NAME).filter((one) => !imported.includes(one)),
    computesPaths,
    loadsByPattern: BY_PATTERN.test(text),
    namesOutput: computesPaths && /["'`](?:\.\.?\/)*dist[/"'`]/.test(text),
    builtFolders: computesPaths ? all(BUILT_FOLDER) : [],
    declaresGlobals: /^declare (?:global|module)\b/m.test(text),
    programs: imported.some((one) => STARTS_PROCESSES.test(one)) ? all(PROGRAM, text.replace(COMMENT_LINE, "")) : [],
    tags: all(TAGS).flatMap((line) => line.trim().split(/\s+/)),
  };
}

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
    return CODE.test(path) || READABLE.test(path) ? this.repository.fact(path, mentionsIn) : undefined;
  }
}
