import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { RbsError } from "@rbs/base";
import {
  compareVersions,
  formatSpecifiers,
  type IndexFile,
  PackageFinder,
  parseVersion,
  parseWheelFilename,
  platformTags,
  satisfies,
  supportedTags,
  type WheelFilename,
} from "@rbs/pip-resolver";
import { allowsPython, filenameOf, fragmentHashes, hideLogins, isUrl } from "@rbs/pip-resolver/internal";
import { describeLocked } from "./lock.js";
import type { ListedFile } from "./locks/listing.js";
import { describeTarget, isWheelName, takes, type WheelRequest } from "./wheel-request.js";

/** A file of the locked release. */
export interface Offer extends Pick<IndexFile, "filename" | "distribution" | "hashes" | "requiresPython" | "yanked"> {
  /** Where it is, best first. They may hold logins. */
  urls(): Promise<string[]>;
  /** Its `file:` address, if it lies on this machine. */
  readonly local: string | undefined;
}

export type Described = Omit<Offer, "urls" | "local">;

const MOST_VERSIONS_SHOWN = 8;
const MOST_TAGS_SHOWN = 40;

/** The files of the locked release: at least one. */
export async function offersFor(request: WheelRequest): Promise<Offer[]> {
  const { locked, context } = request;
  const { url, listing } = locked;
  if (url !== undefined) {
    const [address = "", fragment = ""] = url.split("#");
    return [{ ...plainFile(filenameOf(url), request), hashes: fragmentHashes(fragment), ...at(address) }];
  }
  if (listing?.files?.length) return listing.files.map((file) => listedOffer(file, request));
  const finder = finderFor(request);
  const { files, searched } = await finder.find(locked.name, context);
  const offers = files
    .filter(({ distribution }) => satisfies(distribution.version, locked.specifiers))
    .map((file) => ({ ...file, ...at(finder.downloadUrl(file)) }));
  if (offers.length > 0) return offers;
  const places = `  looked in: ${searched.join(", ") || "nothing, as `--no-index` is set and the hub has no `--find-links`"}`;
  if (files.length === 0) {
    throw new RbsError("NO_SUCH_PACKAGE", `no package named \`${locked.name}\` was found`, {
      detail: places,
      hint: "check the name and the hub's indexes",
    });
  }
  const sorted = files.map(({ distribution }) => distribution.version).sort(compareVersions);
  const newest = [...new Set(sorted.map(({ text }) => text))].slice(-MOST_VERSIONS_SHOWN);
  throw new RbsError("NO_SUCH_VERSION", `no file of \`${describeLocked(locked)}\` was found`, {
    detail: `${places}\n  newest versions there: ${newest.join(", ")}`,
    hint: "check the version; of several indexes, only the first that has a project is used for it",
  });
}

function at(url: string): Pick<Offer, "urls" | "local"> {
  return { urls: async () => [url], local: url.startsWith("file:") ? url : undefined };
}

/** The user's places, or else the one index that the lock names for the package, with the user's login for it. */
function finderFor({ locked, sources, context }: WheelRequest): PackageFinder {
  const { settings, finder } = sources();
  const index = locked.listing?.index;
  if (index === undefined) return finder;
  const plain = (url: string): string => hideLogins(url).replace(/\/+$/, "");
  const indexUrl = [settings.indexUrl, ...settings.extraIndexUrls].find((url) => url && plain(url) === plain(index));
  return new PackageFinder({
    settings: { ...settings, indexUrl: indexUrl ?? index, extraIndexUrls: [] },
    store: context.store,
    directory: context.files.root,
    defaultIndex: async () => index,
  });
}

/** A lock's address may be out of the user's reach. So an index that the user has set is asked for the same file first. */
function listedOffer({ filename, place, hashes }: ListedFile, request: WheelRequest): Offer {
  const { locked, sources, context } = request;
  const own = at(isUrl(place) ? place : pathToFileURL(resolve(context.files.root, place)).href);
  const { sha256 } = hashes;
  const urls = async (): Promise<string[]> => {
    const { settings, finder } = sources();
    // An extra index on the file's own server may have the login for it.
    const isNear = settings.extraIndexUrls.some((index) => serverOf(index) === serverOf(place));
    const hasOwnPlaces = settings.indexUrl !== undefined || settings.noIndex || isNear;
    if (own.local || sha256 === undefined || !hasOwnPlaces) return own.urls();
    const found = await finder.find(locked.name, context).catch((error: unknown) => {
      if (!(error instanceof RbsError)) throw error;
      return { files: [] };
    });
    const copies = found.files.filter(
      (file) => file.filename === filename && (file.hashes.sha256 ?? sha256) === sha256,
    );
    return [...new Set([...copies.map((file) => finder.downloadUrl(file)), ...(await own.urls())])];
  };
  return { ...plainFile(filename, request), hashes, urls, local: own.local };
}

function serverOf(place: string): string {
  return URL.canParse(place) ? new URL(place).origin : place;
}

/** A file of which only the name is known. */
export function plainFile(filename: string, { locked: { name, version } }: WheelRequest): Described {
  const distribution: Offer["distribution"] = isWheelName(filename)
    ? parseWheelFilename(filename)
    : { kind: "sdist", name, version: version ?? parseVersion("0") };
  return { filename, distribution, hashes: {}, requiresPython: [], yanked: undefined };
}

/**
 * The files that the target can use, best first: wheels, then sdists. A yanked file is ignored, unless the whole release
 * was yanked: PEP 592 lets an exact pin go on installing that.
 */
export function usableFiles<Item extends Described>(offers: readonly Item[], request: WheelRequest): Item[] {
  const { selector, target } = request;
  const live = offers.filter(({ yanked }) => yanked === undefined);
  const ofKind = (kind: "wheel" | "sdist"): Item[] =>
    (live.length > 0 ? live : offers).filter(
      ({ distribution, requiresPython }) =>
        distribution.kind === kind && takes(kind, request) && allowsPython(requiresPython, target),
    );
  const wheels = selector.select(ofKind("wheel"), ({ distribution }) => distribution as WheelFilename);
  // `==2.0` also allows local versions such as `2.0+cpu`, and the highest of them wins.
  return [...wheels, ...ofKind("sdist")].sort((a, b) =>
    compareVersions(b.distribution.version, a.distribution.version),
  );
}

/** Says why none of `offers` will do. */
export function noWheelError(offers: readonly Described[], request: WheelRequest): RbsError {
  const { locked, selector, target } = request;
  const subject = `\`${describeLocked(locked)}\``;
  const fitting = offers.find(
    ({ distribution }) =>
      takes(distribution.kind, request) && (distribution.kind === "sdist" || selector.rank(distribution) !== undefined),
  );
  if (fitting?.yanked !== undefined && allowsPython(fitting.requiresPython, target)) {
    const reason = fitting.yanked && `: ${fitting.yanked.replace(/\p{Cc}+/gu, " ")}`;
    const message = `${subject} has only \`${fitting.filename}\` for ${describeTarget(request)}, which was yanked${reason}`;
    return new RbsError("NO_WHEEL", message, {
      hint: `pin another version, or take that very file with \`${locked.name} @ ADDRESS\``,
    });
  }
  if (fitting) return wrongPythonError(fitting.requiresPython, request);
  const sdist = offers.find(({ distribution }) => distribution.kind === "sdist");
  if (!sdist && !takes("wheel", request)) {
    return new RbsError("NO_WHEEL", `\`--no-binary\` asks for the sdist of ${subject}, which has none`, {
      hint: "leave this package out of `--no-binary`",
    });
  }
  const offered = [...new Set(offers.flatMap(({ distribution }) => ("tags" in distribution ? distribution.tags : [])))];
  const shown = offered.sort().slice(0, MOST_TAGS_SHOWN);
  if (offered.length > shown.length) shown.push(`and ${offered.length - shown.length} more`);
  const lines = [`  wanted:  ${wantedTags(target)}`, `  offered: ${shown.join(", ") || "no wheel"}`];
  const problem = sdist
    ? `has only an sdist for ${describeTarget(request)}, \`${sdist.filename}\`, and building is turned off`
    : `has no wheel for ${describeTarget(request)}`;
  return new RbsError("NO_WHEEL", `${subject} ${problem}`, {
    detail: lines.join("\n"),
    hint: sdist
      ? "pin a version that has a wheel, or do without `download_only` and `--only-binary` for this package"
      : "pin a version that has a wheel for this target, or give the line a marker that leaves it out",
  });
}

export function wrongPythonError(requires: Offer["requiresPython"], { locked, target }: WheelRequest): RbsError {
  const message = `\`${describeLocked(locked)}\` needs Python ${formatSpecifiers(requires)}, not ${target.version.text}`;
  return new RbsError("WRONG_PYTHON", message, {
    hint: "compile the lock for this Python, or change the toolchain's version",
  });
}

/** The whole list runs to a thousand tags, so this gives the best of each family. */
function wantedTags(target: WheelRequest["target"]): string {
  const platforms = platformTags(target.system);
  const platform = platforms.find((tag) => !tag.startsWith("linux_")) ?? platforms[0];
  const best = supportedTags(target).filter((tag) => tag.endsWith(`-${platform}`));
  return `${best.slice(0, 2).join(", ")}, py3-none-${platform}, py3-none-any, or older ones that are compatible`;
}
