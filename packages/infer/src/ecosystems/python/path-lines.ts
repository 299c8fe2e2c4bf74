/** The lines of a requirements file that name a path: `-r`, `-c` and `-e`. pip splits them as a shell would. */
import { RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { splitWords } from "@rbs/pip-resolver/internal";

export interface PathLine {
  readonly flag: "-r" | "-c" | "-e";
  /** Without quotes. It may be an address, or end in extras. */
  readonly path: string;
}

export function printPathLine({ flag, path }: PathLine): string {
  return `${flag} ${/[\s'"\\]/.test(path) ? shellQuote(path) : path}`;
}

/** Nothing for another line, or for one with a mistake, which the resolver reports. */
export function readPathLine(line: string): PathLine | undefined {
  const [, flag = "-e", rest] = /^(?:(-[rce])|--editable)[\s=]*(.*)/.exec(line) ?? [];
  try {
    const [path] = splitWords(rest ?? "");
    return path === undefined ? undefined : { flag: flag as PathLine["flag"], path };
  } catch (error) {
    if (error instanceof RbsError) return undefined;
    throw error;
  }
}
