import { isUrl } from "../index-settings.js";
import { isLocal, splitFragment } from "../inputs/address.js";
import { formatMarker } from "../marker.js";
import type { LockedPin } from "./lock.js";
import { quotedWord } from "./settings.js";

/** Fixed, so that a new pin moves no other line's comment. */
const COMMENT_COLUMN = 40;

export interface RequirementsTextOptions {
  /** Option lines to start with. */
  readonly header: readonly string[];
  readonly stripExtras: boolean;
  readonly commentOf: (locked: LockedPin) => string;
}

/** A lock in pip's format. */
export function requirementsText(pins: readonly LockedPin[], options: RequirementsTextOptions): string {
  const { header, stripExtras, commentOf } = options;
  const entries = pins.map((locked) => {
    const line = requirementLine(locked, stripExtras);
    const comment = `# ${commentOf(locked)}`.trimEnd();
    const more = [
      ...locked.configSettings.map((setting) => `--config-settings=${quotedWord(setting)}`),
      ...locked.hashes.map((hash) => `--hash=${hash}`),
    ];
    if (more.length === 0) return `${line.padEnd(COMMENT_COLUMN - 2)}  ${comment}`;
    return `${[line, ...more].join(" \\\n    ")}\n    ${comment}`;
  });
  return [...header, ...(header.length > 0 ? [""] : []), ...entries].map((line) => `${line}\n`).join("");
}

function requirementLine({ pin, source }: LockedPin, stripExtras: boolean): string {
  const extras = pin.extras.length > 0 && !stripExtras ? `[${pin.extras.join(",")}]` : "";
  const marker = pin.marker ? ` ; ${formatMarker(pin.marker)}` : "";
  if (source.kind !== "place") return `${pin.name}${extras}==${pin.version.text}${marker}`;
  const { text, address, editable } = source.place;
  const isPath = isLocal(address) && !isUrl(text);
  // pip takes no marker after `-e`, and no path after `name @`.
  if (isPath) return editable ? `-e ${quotedWord(text + extras)}` : text + extras + marker;
  if (!editable) return `${pin.name}${extras} @ ${text.replaceAll(" ", "%20")}${marker}`;
  const { base } = splitFragment(text);
  return `-e ${quotedWord(`${base}#egg=${pin.name}${extras}${text.slice(base.length).replace("#", "&")}`)}`;
}
