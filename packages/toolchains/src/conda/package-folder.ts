import { lstatSync, mkdirSync, readdirSync, readFileSync, realpathSync, renameSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { RbsError } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { extractArchive } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";

/** A text file that holds the path where the package was built, which conda would replace with the prefix. */
export interface PlaceholderFile {
  readonly path: string;
  readonly placeholder: string;
}

/** An unpacked conda package. */
export interface PackageFolder {
  readonly name: string;
  /** Holds what goes into the prefix, and nothing else. */
  readonly directory: string;
  readonly placeholderFiles: readonly PlaceholderFile[];
  /** Set for a package that suits any Python, whose files have yet to be put where this one looks. */
  readonly noarchPython: { readonly entryPoints: readonly string[] } | undefined;
}

interface Paths {
  paths?: { _path: string; prefix_placeholder?: string; file_mode?: string }[];
}

/** Unpacks either format into the empty folder `work`. A `.conda` file is a zip of two tars. */
export async function unpackPackage(
  archive: { path: string; file: string; name: string },
  work: string,
  signal: AbortSignal,
): Promise<PackageFolder> {
  const options = { description: `\`${archive.file}\``, signal };
  const bad = (problem: string): RbsError => new RbsError("BAD_PACKAGE", `\`${archive.file}\` ${problem}`);
  const directory = join(work, "files");
  if (archive.file.endsWith(".conda")) {
    const outer = join(work, "outer");
    await extractArchive(archive.path, outer, options);
    for (const part of ["pkg", "info"]) {
      const inner = readdirSync(outer).find((name) => name.startsWith(`${part}-`) && name.endsWith(".tar.zst"));
      if (inner === undefined) throw bad(`has no \`${part}-*.tar.zst\` inside`);
      await extractArchive(join(outer, inner), directory, options);
    }
  } else {
    await extractArchive(archive.path, directory, options);
  }

  const info = <T>(name: string): T | undefined => {
    try {
      return (JSON.parse(readFileSync(join(directory, "info", name), "utf8")) as T | null) ?? undefined;
    } catch (error) {
      if (systemErrorCode(error) === "ENOENT") return undefined;
      throw bad(`has a damaged \`info/${name}\``);
    }
  };
  const placeholderFiles = (info<Paths>("paths.json")?.paths ?? []).flatMap((entry) => {
    const { _path: path, prefix_placeholder: placeholder } = entry;
    if (!placeholder || entry.file_mode === "binary") return [];
    if (path.split(/[\\/]/).includes("..")) throw bad(`lists \`${path}\`, which lies outside it`);
    return lstatSync(join(directory, path), { throwIfNoEntry: false })?.isFile() ? [{ path, placeholder }] : [];
  });
  const noarchPython =
    info<{ noarch?: unknown }>("index.json")?.noarch === "python"
      ? { entryPoints: info<{ noarch?: { entry_points?: string[] } }>("link.json")?.noarch?.entry_points ?? [] }
      : undefined;
  removeTree(join(directory, "info"));
  return { name: archive.name, directory, placeholderFiles, noarchPython };
}

/** Moves what `source` holds into the folder `at` of the prefix. A later file replaces an earlier one, as in conda. */
export function moveIntoPrefix(source: string, prefix: string, at = ""): void {
  const root = realpathSync(prefix);
  /** The real folder at `path`, or undefined. A link to a folder of the prefix counts as that folder. */
  const folderAt = (path: string): string | undefined => {
    const facts = lstatSync(path, { throwIfNoEntry: false });
    if (!facts?.isSymbolicLink()) return facts?.isDirectory() ? path : undefined;
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return undefined;
    const real = realpathSync(path);
    return (real + sep).startsWith(root + sep) ? real : undefined;
  };
  const move = (from: string, to: string): void => {
    for (const entry of readdirSync(from, { withFileTypes: true })) {
      const [item, place] = [join(from, entry.name), join(to, entry.name)];
      const folder = entry.isDirectory() ? folderAt(place) : undefined;
      if (folder !== undefined) {
        move(item, folder);
      } else if (!lstatSync(place, { throwIfNoEntry: false })?.isDirectory()) {
        removeTree(place);
        renameSync(item, place);
      }
    }
  };
  let destination = root;
  for (const name of at.split("/").filter(Boolean)) {
    const path = join(destination, name);
    destination = folderAt(path) ?? path;
    if (destination === path && folderAt(path) === undefined) {
      removeTree(path);
      mkdirSync(path);
    }
  }
  move(source, destination);
}
