import type { ProjectName } from "../name.js";
import type { SdistFilename } from "../sdist-filename.js";
import { parseDistribution } from "../simple-api.js";
import type { Version } from "../version.js";
import type { WheelFilename } from "../wheel-filename.js";

/** By what follows the version in a wheel's name. All projects share a few hundred such endings. */
const wheelsByEnding = new Map<string, WheelFilename>();
const MOST_ENDINGS = 10_000;

/** As `parseDistribution`, for a run of one project's files. Neighbours start alike, and that part is parsed once. */
export class FilenameReader {
  private start = "";
  private version: Version | undefined;

  constructor(private readonly name: ProjectName) {}

  read(filename: string): WheelFilename | SdistFilename | undefined {
    const { name, start, version } = this;
    if (version && filename.startsWith(start)) {
      const ending = filename.slice(start.length);
      if (ending === ".tar.gz") return { kind: "sdist", name, version };
      const known = wheelsByEnding.get(ending);
      if (known) return { kind: "wheel", name, version, build: known.build, tags: known.tags };
    }
    const distribution = parseDistribution(name, filename);
    if (distribution?.kind === "wheel") {
      this.start = filename.slice(0, filename.indexOf("-", filename.indexOf("-") + 1));
      this.version = distribution.version;
      if (wheelsByEnding.size === MOST_ENDINGS) wheelsByEnding.clear();
      wheelsByEnding.set(filename.slice(this.start.length), distribution);
    }
    return distribution;
  }
}
