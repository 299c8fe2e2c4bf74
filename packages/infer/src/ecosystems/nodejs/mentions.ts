/**
 * What a file's text suggests that it reads or starts. Unlike its imports, this is found by patterns and not by parsing:
 * it must also serve Vue, Svelte and other files that no grammar here reads, and a match too many, such as one in a
 * comment, only gives a test more than it needs.
 */

export interface Mentions {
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

/** Files with code inside another format. */
export const EMBEDS_CODE = /\.(?:vue|svelte|astro|mdx|marko)$/;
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

export function mentionsIn(text: string): Mentions {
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
