import type { ProjectName } from "../name.js";
import type { SdistFilename } from "../sdist-filename.js";
import { parseDistribution } from "../simple-api.js";
import {
  endOfWheelStart,
  tryParseWheelEnding,
  tryParseWheelStart,
  type WheelEnding,
  type WheelFilename,
  type WheelStart,
} from "../wheel-filename.js";

/** By what follows the version in a wheel's name. All projects share a few hundred such endings. */
const endings = new Map<string, WheelEnding | undefined>();
const MOST_ENDINGS = 10_000;

/** As `parseDistribution`, for a run of one project's files. Neighbours start alike, and that part is parsed once. */
export class FilenameReader {
  private text = "";
  private start: WheelStart | undefined;

  constructor(private readonly name: ProjectName) {}

  read(filename: string): WheelFilename | SdistFilename | undefined {
    const { name } = this;
    const cut = endOfWheelStart(filename);
    if (cut === -1) {
      const version = filename === `${this.text}.tar.gz` && this.start?.name === name && this.start.version;
      return version ? { kind: "sdist", name, version } : parseDistribution(name, filename);
    }
    if (cut !== this.text.length || !filename.startsWith(this.text)) {
      this.text = filename.slice(0, cut);
      this.start = tryParseWheelStart(this.text);
    }
    if (this.start?.name !== name) return undefined;
    const ending = endingOf(filename.slice(cut + 1));
    return ending && { kind: "wheel", name, version: this.start.version, build: ending.build, tags: ending.tags };
  }
}

function endingOf(text: string): WheelEnding | undefined {
  let ending = endings.get(text);
  if (!ending) {
    if (endings.size === MOST_ENDINGS) endings.clear();
    endings.set(text, (ending = tryParseWheelEnding(text)));
  }
  return ending;
}
