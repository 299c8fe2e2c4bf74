import { closeSync, constants, openSync, readSync } from "node:fs";

/** As much as git looks at. */
const head = Buffer.alloc(8000);

/** Whether a file starts like a binary one: with a NUL, and not with the byte order mark of UTF-16. */
export function startsBinary(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const bytes = head.subarray(0, readSync(descriptor, head));
    return bytes.includes(0) && !["fffe", "feff"].includes(bytes.toString("hex", 0, 2));
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
