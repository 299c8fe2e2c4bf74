import { isUrl } from "@rbs/pip-resolver";

/** An address or a path without its fragment, and the `subdirectory` that the fragment gives. */
export function splitPlace(place: string): { base: string; subdirectory: string | undefined } {
  // A path may have a `#` of its own.
  const start = isUrl(place) ? place.indexOf("#") : place.search(/#(?:egg|subdirectory|sha\d+|md5)=/);
  if (start === -1) return { base: place, subdirectory: undefined };
  const fragment = new URLSearchParams(place.slice(start + 1).replaceAll("+", "%2B"));
  return { base: place.slice(0, start), subdirectory: fragment.get("subdirectory") ?? undefined };
}

export function inSubdirectory(place: string, subdirectory: string | null | undefined): string {
  return subdirectory ? `${place}#subdirectory=${subdirectory.replace(/[%&#]/g, encodeURIComponent)}` : place;
}

export function isGit(place: string): boolean {
  return /^git(?:\+[a-z]+)?:\/\//i.test(place);
}

/** A repository, its branch, tag or commit with the `@`, and the fragment. */
const GIT_PARTS = /^([^#]*?:\/\/[^/]*\/[^@#]*)(?:@([^#]*))?/;

export function gitReference(url: string): string | undefined {
  return GIT_PARTS.exec(url)?.[2];
}

export function atCommit(url: string, commit: string): string {
  return url.replace(GIT_PARTS, (_, repository: string) => `${repository}@${commit}`);
}
