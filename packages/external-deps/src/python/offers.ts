import { RbsError } from "@rbs/base";
import {
  allowsPython,
  compareVersions,
  filenameOf,
  formatSpecifiers,
  fragmentHashes,
  type IndexFile,
  parseWheelFilename,
  platformTags,
  satisfies,
  supportedTags,
  type WheelFilename,
} from "@rbs/pip-resolver";
import { describeLocked } from "./lock.js";
import { describeTarget, type WheelRequest } from "./wheel-request.js";

/** A file of the locked release. */
export interface Offer extends Pick<IndexFile, "filename" | "distribution" | "hashes" | "requiresPython" | "yanked"> {
  /** It may hold a login. */
  url(): string;
}

const MOST_VERSIONS_SHOWN = 8;
const MOST_TAGS_SHOWN = 40;

/** The files of the locked release: at least one. */
export async function offersFor({ locked, sources, context }: WheelRequest): Promise<Offer[]> {
  const { url } = locked;
  if (url !== undefined) {
    const [address = "", fragment = ""] = url.split("#");
    return [{ ...plainWheel(filenameOf(url)), hashes: fragmentHashes(fragment), url: () => address }];
  }
  const { finder } = sources();
  const { files, searched } = await finder.find(locked.name, context);
  const offers = files
    .filter(({ distribution }) => satisfies(distribution.version, locked.specifiers))
    .map((file) => ({ ...file, url: () => finder.downloadUrl(file) }));
  if (offers.length > 0) return offers;
  const places = `  looked in: ${searched.join(", ") || "nothing, as `--no-index` is set and `--find-links` is not"}`;
  if (files.length === 0) {
    throw new RbsError("NO_SUCH_PACKAGE", `no package named \`${locked.name}\` was found`, {
      detail: places,
      hint: "check the name, and the index settings of the lock and of pip",
    });
  }
  const sorted = files.map(({ distribution }) => distribution.version).sort(compareVersions);
  const newest = [...new Set(sorted.map(({ text }) => text))].slice(-MOST_VERSIONS_SHOWN);
  throw new RbsError("NO_SUCH_VERSION", `no file of \`${describeLocked(locked)}\` was found`, {
    detail: `${places}\n  newest versions there: ${newest.join(", ")}`,
    hint: "check the version; of several indexes, only the first that has a project is used for it",
  });
}

/** A wheel of which only the name is known. */
export function plainWheel(filename: string): Omit<Offer, "url"> {
  return { filename, distribution: parseWheelFilename(filename), hashes: {}, requiresPython: [], yanked: undefined };
}

/** The wheels that the target can use, best first. A yanked one is the last resort. */
export function usableWheels<Item extends Omit<Offer, "url">>(offers: readonly Item[], request: WheelRequest): Item[] {
  const { selector, target } = request;
  const wheels = offers.filter(
    ({ distribution, requiresPython }) => distribution.kind === "wheel" && allowsPython(requiresPython, target),
  );
  // `==2.0` also allows local versions such as `2.0+cpu`, and the highest of them wins.
  return selector
    .select(wheels, ({ distribution }) => distribution as WheelFilename)
    .sort(
      (a, b) =>
        Number(a.yanked !== undefined) - Number(b.yanked !== undefined) ||
        compareVersions(b.distribution.version, a.distribution.version),
    );
}

/** Says why none of `offers` will do. */
export function noWheelError(offers: readonly Omit<Offer, "url">[], request: WheelRequest): RbsError {
  const { locked, selector, target } = request;
  const subject = `\`${describeLocked(locked)}\``;
  const fitting = offers.find(
    ({ distribution }) => distribution.kind === "wheel" && selector.rank(distribution) !== undefined,
  );
  if (fitting) return wrongPythonError(fitting.requiresPython, request);
  const offered = [...new Set(offers.flatMap(({ distribution }) => ("tags" in distribution ? distribution.tags : [])))];
  const sdist = offers.find(({ distribution }) => distribution.kind === "sdist");
  const shown = offered.sort().slice(0, MOST_TAGS_SHOWN);
  if (offered.length > shown.length) shown.push(`and ${offered.length - shown.length} more`);
  const lines = [`  wanted:  ${wantedTags(target)}`, `  offered: ${shown.join(", ") || "no wheel"}`];
  const problem = sdist
    ? `has only an sdist for ${describeTarget(request)}, \`${sdist.filename}\`, and sdists cannot be built yet`
    : `has no wheel for ${describeTarget(request)}`;
  return new RbsError("NO_WHEEL", `${subject} ${problem}`, {
    detail: lines.join("\n"),
    hint: sdist
      ? "pin a version that has a wheel, or build one and name its folder with `--find-links`"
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
