import { setMaxListeners } from "node:events";
import { type Platform, RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { redactUrl } from "@rbs/store/internal";
import type { PackageSpec, StoreContext } from "../tool.js";
import { channelAddress } from "./channel.js";
import { nearestVersions } from "./nearest-versions.js";
import { CHANNEL, type CondaPin, isPinnedPackage } from "./pin.js";
import { subdirOf, virtualPackagesOf } from "./platforms.js";
import { type Solve, withSolver } from "./solver.js";
import type { Outcome, SolvedRecord } from "./solver-process.js";
import { Unavailable } from "./unavailable.js";
import { condaSpecOf } from "./version-spec.js";

/** rattler is given this in place of the real address, which may hold a login or be a folder. It is never contacted. */
const STAND_IN = `https://channel.invalid/${CHANNEL}/`;
const UNSOLVABLE = /^Cannot solve the request because of:\s*/;

export interface Wanted {
  readonly name: string;
  readonly title: string;
  readonly version: string;
  /** A pattern that the package's build must match. */
  readonly build: string | undefined;
  /** An exact version to take if it can be had. */
  readonly preferred: string | undefined;
  readonly platform: Platform;
  readonly companions: readonly PackageSpec[];
  /** Left out if nothing can be solved with them. */
  readonly wishes: readonly PackageSpec[];
}

export async function solvePin(wanted: Wanted, context: StoreContext): Promise<CondaPin> {
  const subdirs = [subdirOf(wanted.platform), "noarch"];
  const spec = await condaSpecOf(wanted.version, wanted.title);
  const address = await channelAddress(context);
  const finished = new AbortController();
  const signal = context.signal ? AbortSignal.any([context.signal, finished.signal]) : finished.signal;
  // A sharded index is asked for in many parts at once.
  setMaxListeners(0, signal);
  const fetchPage = (url: string): Promise<Uint8Array | undefined> => fetchIndex(url, address, { ...context, signal });
  try {
    return await withSolver({ fetchPage, signal }, (solve) => choose(wanted, { spec, subdirs, address }, solve));
  } finally {
    finished.abort();
  }
}

async function choose(
  wanted: Wanted,
  { spec, subdirs, address }: { spec: string; subdirs: readonly string[]; address: string },
  solve: Solve,
): Promise<CondaPin> {
  const { name, title, version, preferred, platform } = wanted;
  const [companions, wishes] = [await specsOf(wanted.companions), await specsOf(wanted.wishes)];
  const attempt = async (versions: string, further: readonly string[] = []): Promise<Outcome> => {
    const virtualPackages = virtualPackagesOf(platform);
    const specs = [`${name} ${versions}${wanted.build ? ` ${wanted.build}` : ""}`, ...companions, ...further];
    const outcome = await solve({ specs, channel: STAND_IN, subdirs, virtualPackages });
    if (outcome.kind === "solved" || UNSOLVABLE.test(outcome.reason)) return outcome;
    const detail = outcome.reason.replaceAll(STAND_IN.slice(0, -1), () => redactUrl(address).slice(0, -1));
    if (/version|constraint|operator/i.test(detail) && !/repodata|\bline \d/.test(detail)) {
      throw new RbsError("BAD_VERSION", `\`${version}\` is not a version of ${title}`, { detail });
    }
    throw badChannel(address, "has no index that can be read", detail);
  };
  const newest = async (versions: string): Promise<string | undefined> => {
    const outcome = await attempt(versions);
    return outcome.kind === "solved" ? outcome.records.find((record) => record.name === name)?.version : undefined;
  };

  const best = async (versions: string): Promise<Outcome> => {
    const outcome = await attempt(versions, wishes);
    return outcome.kind === "solved" || wishes.length === 0 ? outcome : attempt(versions);
  };

  let outcome = preferred === undefined ? undefined : await best(`==${preferred}`);
  if (outcome?.kind !== "solved") outcome = await best(spec);
  if (outcome.kind === "solved") return pinOf(name, outcome.records, address);
  // The first fault is the one to report, even if looking for a hint meets another.
  const nearest = await nearestVersions(version, newest).catch((error: unknown) => {
    if (error instanceof RbsError) return undefined;
    throw error;
  });
  throw unavailable(wanted, outcome.reason.replace(UNSOLVABLE, ""), nearest);
}

function specsOf(packages: readonly PackageSpec[]): Promise<string[]> {
  return Promise.all(packages.map(async ({ name, version }) => `${name} ${await condaSpecOf(version, name)}`));
}

async function fetchIndex(asked: string, address: string, context: StoreContext): Promise<Uint8Array | undefined> {
  const path = asked.startsWith(STAND_IN) ? asked.slice(STAND_IN.length) : undefined;
  const url = path === undefined ? asked : address + path;
  const whole = /^([\w-]+)\/repodata/.exec(path ?? "");
  try {
    const description = whole ? `the index of ${CHANNEL} for ${whole[1]}` : undefined;
    return (await context.store.downloads.page({ url, description }, context))?.body;
  } catch (error) {
    // Object stores answer 403 for a missing file. A login that is really refused shows at the plain index, asked last.
    const optional = whole !== null && !url.endsWith(".json");
    if (optional && error instanceof RbsError && error.code === "LOGIN_REFUSED") return undefined;
    throw error;
  }
}

function pinOf(name: string, records: readonly SolvedRecord[], address: string): CondaPin {
  const packages = records.map(({ subdir, file, size, sha256 }) => {
    const pinned = { subdir, file, size, sha256 };
    if (isPinnedPackage(pinned)) return pinned;
    throw badChannel(address, `lists \`${file}\` with ${sha256 ? "a name that is not valid" : "no SHA-256 digest"}`);
  });
  const version = records.find((record) => record.name === name)?.version;
  if (version === undefined) throw new Error(`the solution has no ${name}`);
  return { name, version, packages: packages.sort((a, b) => compareText(a.file, b.file)) };
}

function badChannel(address: string, problem: string, detail?: string): RbsError {
  return new RbsError("BAD_CHANNEL", `the conda channel at ${redactUrl(address)} ${problem}`, {
    detail,
    hint: "RBS_CONDA_CHANNEL, if set, must be the folder that holds `noarch/repodata.json`",
  });
}

function unavailable({ name, title, version, platform }: Wanted, reason: string, nearest?: string[]): Unavailable {
  const absent = reason.startsWith(`No candidates were found for ${name} `);
  const what = `${title} ${version}`.trim();
  if (absent && nearest?.length === 0) {
    return new Unavailable("UNKNOWN_TOOL", `${CHANNEL} has no ${what} for ${platform}`, {
      hint: `no version of \`${name}\` can be had there; check the name, and that it is built for this platform`,
    });
  }
  if (absent) return new Unavailable("UNKNOWN_VERSION", `${CHANNEL} has no ${what} for ${platform}`, { nearest });
  return new Unavailable("UNSOLVABLE_TOOL", `what ${what} needs on ${platform} cannot be had from ${CHANNEL}`, {
    detail: reason,
    nearest,
  });
}
