/**
 * Long runs of file system calls. Each is sent to another thread as source text, so it may use nothing but its
 * parameters and the globals.
 */
import type * as FileSystem from "node:fs";

export type Files = typeof FileSystem;

/**
 * Every path in a folder, the folder itself first, with what `stat` says of it: `PATH\0FACTS\0` for each. Inodes are
 * left out, since a cache may be copied. Gives nothing if a part cannot be read. `enter` is told of each folder before
 * it is read.
 */
export function survey(files: Files, root: string, enter?: (folder: string) => void): string | undefined {
  const parts: string[] = [];
  const visit = (path: string): void => {
    parts.push(path, "folder");
    enter?.(root + path);
    const entries = files.readdirSync(root + path, { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const inner = `${path}/${entry.name}`;
      if (entry.isDirectory()) visit(inner);
      else if (entry.isSymbolicLink()) parts.push(inner, `link ${files.readlinkSync(root + inner)}`);
      else {
        const { mode, size, mtimeMs } = files.lstatSync(root + inner);
        parts.push(inner, `${mode} ${size} ${mtimeMs}`);
      }
    }
  };
  try {
    if (!files.lstatSync(root).isDirectory()) return undefined;
    visit("");
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
  return `${parts.join("\0")}\0`;
}

export interface Placement {
  readonly directory: string;
  /** Runs of a survey of `directory` as it is to be. The files of each are at `from` + their path less `prefix`. */
  readonly runs: readonly { readonly survey: string; readonly prefix: string; readonly from: string }[];
}

/** Makes folders and links. False if the disk did not do just that: it ignores case, or a file had to be copied. */
export function place(files: Files, { directory, runs }: Placement): boolean {
  let isExact = true;
  for (const { survey: run, prefix, from } of runs) {
    const words = run.split("\0");
    for (let index = 1; index < words.length; index += 2) {
      const facts = words[index]!;
      const path = directory + words[index - 1]!;
      const source = from + words[index - 1]!.slice(prefix.length);
      try {
        if (facts === "folder") files.mkdirSync(path);
        else if (facts.startsWith("link ")) files.symlinkSync(facts.slice("link ".length), path);
        else files.linkSync(source, path);
      } catch (error) {
        const { code = "", syscall } = error as NodeJS.ErrnoException;
        isExact = false;
        if (code === "EEXIST" && (facts !== "folder" || files.lstatSync(path).isDirectory())) continue;
        if (syscall !== "link" || !["EXDEV", "EMLINK", "EPERM", "ENOTSUP"].includes(code)) throw error;
        files.copyFileSync(source, path, files.constants.COPYFILE_FICLONE | files.constants.COPYFILE_EXCL);
      }
    }
  }
  return isExact;
}
