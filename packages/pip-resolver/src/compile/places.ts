import { type FetchContext, RbsError } from "@rbs/base";
import { append, together } from "@rbs/base/internal";
import { isUrl } from "../index-settings.js";
import {
  canonicalAddress,
  fragmentOf,
  isLocal,
  isRelativePlace,
  localPath,
  lockableAddress,
  relativePlace,
  splitFragment,
} from "../inputs/address.js";
import type { DirectReader, DirectReading } from "../inputs/direct.js";
import { located } from "../inputs/document.js";
import { isGitUrl, pinnedGitUrl } from "../inputs/git.js";
import type { Wanted } from "../inputs/wanted.js";
import { evaluateMarker } from "../marker.js";
import type { Requirement } from "../requirement.js";
import type { InputRequirement, ResolveEnvironment } from "../solver/api.js";
import { markerEnvironment } from "../target.js";
import { withoutLiteralLogin } from "./settings.js";

/** How a lock names a path or an address. */
export interface LockedPlace {
  readonly text: string;
  /** Absolute, with its variables expanded. It may hold a login. */
  readonly address: string;
  readonly editable: boolean;
  readonly reading: DirectReading;
}

/** The solver knows each place by one absolute address. This remembers how the user wrote it. */
export class Places {
  private readonly written = new Map<string, Wanted[]>();

  constructor(
    private readonly options: { directory: string; direct: DirectReader; environment: ResolveEnvironment },
    private readonly context: FetchContext,
  ) {}

  /** Gives every requirement a name. One for other environments than the target is dropped unread. */
  async name(all: readonly Wanted[]): Promise<(InputRequirement & { wanted: Wanted })[]> {
    const { environment, directory } = this.options;
    const markers = environment.kind === "target" ? markerEnvironment(environment.target) : undefined;
    const kept = all.filter(({ requirement: { marker } }) => !marker || !markers || evaluateMarker(marker, markers));
    for (const wanted of kept) {
      const { url } = wanted.requirement;
      if (url !== undefined)
        this.remember(
          located(wanted.location, () => canonicalAddress(url, directory)),
          wanted,
        );
    }
    return together(kept, async (wanted) => {
      const { requirement, origin } = wanted;
      if (requirement.name !== undefined && requirement.url === undefined) return { requirement, origin, wanted };
      const url = canonicalAddress(requirement.url!, directory);
      const name = requirement.name ?? (await this.readFor(url)).metadata.name;
      return { requirement: { ...requirement, name, writtenName: name, specifiers: [], url }, origin, wanted };
    });
  }

  /** For the solver. An error names the line that gave the address. */
  async read(requirement: Requirement): Promise<DirectReading> {
    const { name, url = "" } = requirement;
    return this.readFor(canonicalAddress(url, this.options.directory), name);
  }

  async lock(address: string): Promise<LockedPlace> {
    const { directory } = this.options;
    const reading = await this.readFor(address);
    const { content } = reading;
    const mentions = (this.written.get(address) ?? []).filter(({ isDerived }) => !isDerived);
    const editable = mentions.some((wanted) => wanted.editable);
    const [first] = mentions;
    const spelled = first?.unexpandedUrl;
    let text = spelled === undefined ? lockableAddress(address) : withoutLiteralLogin(withoutEgg(spelled));
    if (spelled === undefined && isLocal(address)) {
      // A path is absolute in a lock only if the user wrote it so.
      const place = first?.requirement.url ?? ".";
      const folder = content.kind === "folder" ? content.source.subdirectory : "";
      const path = relativePlace(`${localPath(address, directory)}/${folder}`, directory);
      text = isRelativePlace(place)
        ? path + (content.kind === "archive" ? fragmentOf(address) : "")
        : withoutEgg(place);
      // In this form a lock keeps the name, for a project whose files do not tell it.
      if (editable && /^file:\..*#egg=/.test(place)) text = `file:${path}`;
    }
    if (content.kind !== "git") return { text, address, editable, reading };
    // A variable that holds the whole address leaves no place for the commit.
    const pinned = pinnedGitUrl(isGitUrl(text) ? text : lockableAddress(address), content.commit);
    return { text: pinned, address, editable, reading };
  }

  private remember(address: string, wanted: Wanted): void {
    append(this.written, address, wanted);
  }

  private async readFor(address: string, name?: Requirement["name"]): Promise<DirectReading> {
    const mentions = this.written.get(address) ?? [];
    const configSettings = mentions.flatMap((wanted) => wanted.configSettings);
    try {
      const reading = await this.options.direct.read(address, this.context, { name, configSettings });
      const { kind } = reading.content;
      if (kind !== "folder" && kind !== "git" && mentions.some(({ editable }) => editable)) {
        throw new RbsError("INVALID_PIP_OPTION", "only a folder or a git repository can be editable", {
          hint: "remove `-e`",
        });
      }
      if (reading.url !== undefined && !this.written.has(reading.url)) this.written.set(reading.url, mentions);
      return reading;
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: mentions[0]?.location }) : error;
    }
  }
}

function withoutEgg(place: string): string {
  return isUrl(place) || place.includes("#egg=") ? splitFragment(place).base + fragmentOf(place) : place;
}
