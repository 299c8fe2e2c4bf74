import { type Dirent, readdirSync } from "node:fs";
import { compareText } from "@rbs/base/internal";
import { isDirectory, isFresh, look, type Stamp, sameStamp, sightOfError, stampOf } from "./facts.js";

export interface DirectoryEntry {
  readonly name: string;
  /** After following a link. A dangling or looping link is "other". */
  readonly kind: "file" | "directory" | "other";
  readonly link: boolean;
}

/** A folder's entries in a form that is small and quick to compare. */
export interface Listing {
  /** Each entry as `/`, a letter for its kind and its name; or why there are no entries. */
  readonly text: string;
  /** The folder's own stamp, if the entries cannot differ while that is the same. */
  readonly stamp: Stamp | undefined;
  /** What a link leads to can change with no sign in this folder. */
  readonly hasLinks: boolean;
}

export function readListing(path: string): { listing: Listing; entries: DirectoryEntry[] | "missing" | "unreadable" } {
  const now = Date.now();
  const folder = look(path);
  if (!isDirectory(folder)) return noListing(folder === "unreadable" ? folder : "missing");
  let entries: DirectoryEntry[];
  try {
    entries = readdirSync(path, { withFileTypes: true }).map((entry) => describeEntry(path, entry));
  } catch (error) {
    return noListing(sightOfError(error));
  }
  entries.sort((a, b) => compareText(a.name, b.name));
  const hasLinks = entries.some((entry) => entry.link);
  const text = entries.map(({ name, kind, link }) => `/${link ? "@" : ""}${kind.charAt(0)}${name}`).join("");
  const stamp = hasLinks || isFresh(folder, now) ? undefined : stampOf(folder);
  return { listing: { text, stamp, hasLinks }, entries };
}

/** Starts the text of a listing that has names alone, so that what a link leads to does not count. */
const NAMES_ONLY = "!";

export function readNames(path: string): { listing: Listing; names: string[] } {
  const now = Date.now();
  const folder = look(path);
  const stamp = typeof folder === "string" || isFresh(folder, now) ? undefined : stampOf(folder);
  try {
    const names = readdirSync(path).sort();
    return { listing: { text: NAMES_ONLY + names.join("/"), stamp, hasLinks: false }, names };
  } catch (error) {
    return { listing: noListing(sightOfError(error)).listing, names: [] };
  }
}

/** A folder's entries, for a folder that needs no watching. Undefined if it cannot be listed. */
export function listDirectory(path: string): DirectoryEntry[] | undefined {
  const { entries } = readListing(path);
  return typeof entries === "string" ? undefined : entries;
}

/** The same listing, perhaps with a newer stamp, or undefined if the folder now lists differently. */
export function confirmListing(path: string, listing: Listing): Listing | undefined {
  if (listing.stamp !== undefined) {
    const folder = look(path);
    if (typeof folder !== "string" && sameStamp(listing.stamp, folder)) return listing;
  }
  const current = (listing.text.startsWith(NAMES_ONLY) ? readNames(path) : readListing(path)).listing;
  return current.text === listing.text ? current : undefined;
}

function noListing(reason: "missing" | "unreadable"): ReturnType<typeof readListing> {
  return { listing: { text: reason, stamp: undefined, hasLinks: false }, entries: reason };
}

function describeEntry(folder: string, entry: Dirent): DirectoryEntry {
  const link = entry.isSymbolicLink();
  const found = link ? look(`${folder}/${entry.name}`) : entry;
  if (typeof found === "string") return { name: entry.name, kind: "other", link };
  return { name: entry.name, kind: found.isFile() ? "file" : found.isDirectory() ? "directory" : "other", link };
}
