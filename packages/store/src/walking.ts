/** Node's own `recursive` options treat links differently from one release to the next, so these do their own walking. */
import {
  constants,
  copyFileSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { withParent } from "./files.js";

/** The paths from `top` of all below it but folders, with `/` between their parts, in no order. No link is followed. */
export function filesBelow(top: string): string[] {
  const paths: string[] = [];
  const visit = (prefix: string): void => {
    for (const entry of readdirSync(join(top, prefix), { withFileTypes: true })) {
      if (entry.isDirectory()) visit(`${prefix}${entry.name}/`);
      else paths.push(prefix + entry.name);
    }
  };
  visit("");
  return paths;
}

/**
 * Copies a file, link or folder, and makes the folders above the copy. A link keeps its text, or with `followLinks`
 * gives way to what it leads to. Sockets, pipes and links that cannot be followed are left out.
 */
export function copyTree(from: string, to: string, options: { readonly followLinks?: boolean } = {}): void {
  const facts = options.followLinks ? statSync(from, { throwIfNoEntry: false }) : lstatSync(from);
  if (facts?.isDirectory()) {
    mkdirSync(to, { recursive: true });
    for (const name of readdirSync(from)) copyTree(join(from, name), join(to, name), options);
  } else if (facts?.isSymbolicLink()) withParent(to, () => symlinkSync(readlinkSync(from), to));
  else if (facts?.isFile()) withParent(to, () => copyFileSync(from, to, constants.COPYFILE_FICLONE));
}
