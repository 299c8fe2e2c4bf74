import { BAZEL_ROOT_FILES, BUILD_FILES, OWN_ROOT_FILES, ROOT_FILES } from "@rbs/base/internal";
import type { DirectoryEntry } from "../host.js";
import type { FileKind } from "./globals.js";
import { findEntry } from "./sources.js";

/** Every file of the first group that has one is evaluated, in this order. */
const ROOT_GROUPS = [OWN_ROOT_FILES, BAZEL_ROOT_FILES];

type Listing = readonly DirectoryEntry[] | undefined;

export function buildFileIn(listing: Listing): string | undefined {
  return BUILD_FILES.find((name) => findEntry(listing, name)?.kind === "file");
}

export function rootFilesIn(listing: Listing): readonly string[] {
  const groups = ROOT_GROUPS.map((group) => group.filter((name) => findEntry(listing, name)?.kind === "file"));
  const files = groups.find((group) => group.length > 0) ?? [];
  // As in Bazel, this file takes the place of a WORKSPACE that is kept for builds without modules.
  const isHybrid = files[0] === "MODULE.bazel" && findEntry(listing, "WORKSPACE.bzlmod")?.kind === "file";
  return isHybrid ? ["MODULE.bazel", "WORKSPACE.bzlmod"] : files;
}

/** What kind of Starlark file has such a name, if any does. */
export function starlarkKindOf(name: string): FileKind | undefined {
  if (BUILD_FILES.includes(name)) return "package";
  if (name === "WORKSPACE.bzlmod" || ROOT_FILES.includes(name)) return "workspace";
  return /\.(?:rbs|bzl)$/.test(name) ? "module" : undefined;
}

/** Folders that hold no sources, wherever they are. */
export function isBookkeeping(name: string): boolean {
  return name === ".rbs" || name === ".git";
}
