/** Starts each record of a zip's directory. The length of its name is 28 bytes in, and the name 46. */
const RECORD = Buffer.from("PK\x01\x02", "latin1");

/** Whether a jar has the class `path`, or classes directly in the folder `path`. */
export function jarHolds(jar: Buffer, path: string): boolean {
  for (let at = jar.indexOf(path, 46); at >= 0; at = jar.indexOf(path, at + 1)) {
    if (!jar.subarray(at - 46, at - 42).equals(RECORD)) continue;
    const name = jar.toString("utf8", at, at + jar.readUInt16LE(at - 18));
    if (/^(?:\/[^/]+)?\.class$/.test(name.slice(path.length))) return true;
  }
  return false;
}
