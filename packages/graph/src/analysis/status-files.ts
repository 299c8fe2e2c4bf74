import type { StatusPart } from "../host.js";
import { ROOT_PACKAGE } from "../label.js";
import { File } from "../values/file.js";

/** A file of the workspace's status. The status is worked out only when something needs the file's content. */
export function statusFile(part: StatusPart): File {
  const name = `${part}-status.txt`;
  const path = `.rbs/status/${name}`;
  return new File(path, ROOT_PACKAGE.label(name), { path, content: { kind: "status", part } });
}
