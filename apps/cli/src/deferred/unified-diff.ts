import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";

/** A change to one file, as `git apply` takes it. Undefined stands for a file that is not there. */
export function unifiedDiff(path: string, before: string | undefined, after: string | undefined): string {
  const nameOf = (side: string, text: string | undefined): string =>
    text === undefined ? "/dev/null" : `${side}/${path}`;
  const [from, to] = [nameOf("a", before), nameOf("b", after)];
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(from, to, before ?? "", after ?? "", undefined, undefined, options);
}
