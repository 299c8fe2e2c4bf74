import { realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { searchError } from "./errors.js";

/** Where a path really is, from the real `root`: "" for the root itself. */
export type Place = { readonly kind: "inside"; readonly path: string } | { readonly kind: "missing" | "outside" };

export function placeOf(root: string, path: string): Place {
  const absolute = resolve(root, path);
  // What is missing outside the root must not be told from what is there, so the nearest thing above it decides.
  for (let known = absolute; known !== dirname(known) || known === absolute; known = dirname(known)) {
    let real: string;
    try {
      real = realpathSync.native(known);
    } catch {
      if (known === dirname(known)) break;
      continue;
    }
    const inner = relative(root, real);
    if (inner.split(sep)[0] === ".." || isAbsolute(inner)) break;
    return known === absolute ? { kind: "inside", path: inner.replaceAll(sep, "/") } : { kind: "missing" };
  }
  return { kind: "outside" };
}

/** As `placeOf`, for a path that must be there. */
export function containedPath(root: string, path: string): string {
  if (path.includes("\0") || path.length > 4096)
    throw searchError("INVALID_SEARCH", "the path to search is too long or holds a NUL character");
  const place = placeOf(root, path);
  if (place.kind === "inside") return place.path;
  const hint = "name a file or folder in the workspace, starting from its root";
  if (place.kind === "missing") throw searchError("PATH_NOT_FOUND", `there is no \`${path}\` to search`, { hint });
  throw searchError("PATH_OUTSIDE_ROOT", `\`${path}\` leads outside the workspace`, { hint });
}
