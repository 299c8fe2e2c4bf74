import { splitFragment } from "@rbs/pip-resolver/internal";

/** An address or a path without its fragment, and the `subdirectory` that the fragment gives. */
export function splitPlace(place: string): { base: string; subdirectory: string | undefined } {
  const { base, fragment } = splitFragment(place);
  return { base, subdirectory: fragment.get("subdirectory") ?? undefined };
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
