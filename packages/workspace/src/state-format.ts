import { readFileSync } from "node:fs";
import { RbsError } from "@rbs/base";

const FORMAT = 1;
const FORMAT_FILE = ".rbs/format";

/**
 * Refuses a `.rbs` that this RBS would misread. The first format has no such file. An RBS that changes the meaning of
 * `outputs.log` or `digests.log`, which have no heading, must write its own number there.
 */
export function checkStateFormat(root: string): void {
  let format: number;
  try {
    format = Number(readFileSync(`${root}/${FORMAT_FILE}`, "utf8"));
  } catch {
    return;
  }
  if (format > FORMAT) {
    throw new RbsError("NEWER_STATE_FOLDER", `\`${FORMAT_FILE}\` has format ${format}, but this RBS reads ${FORMAT}`, {
      hint: "upgrade RBS, or delete `.rbs`, which holds only what can be made again",
    });
  }
}
