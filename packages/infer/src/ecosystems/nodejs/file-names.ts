/** What the name of a file or a folder suggests. */

export const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Holds inputs of tests, which may be broken on purpose. */
export const FIXTURES = /(?:^|\/)_*(?:fixtures?|test-?fixtures?|test-?data|snapshots|file_snapshots)_*\//;

/** Holds what a project shows or measures, and what its users do not get. */
export const SHOWCASE =
  /(?:^|\/)(?:examples?|samples?|demos?|playgrounds?|sandbox(?:es)?|docs?|documentation|website|bench(?:marks?)?|e2e|integrations?)\//;

export function isConfiguration(path: string): boolean {
  return /(?:^|\/)(?:[^/]*\.(?:config|conf|workspace|projects)(?:\.[\w-]+)?|\.[\w-]+rc|jest[.-]preset|vitest\.(?:shared|base))\.[cm]?[jt]s$/.test(
    path,
  );
}
