/** The packages that `nodejs_repository` asks for are resolved together, for every platform, and kept in `rbs.lock`. */
import { type Location, RbsError } from "@rbs/base";
import { asTask, fieldsOf } from "@rbs/base/internal";
import type { Json } from "@rbs/store";
import semver from "semver";
import type { EcosystemContext } from "../ecosystem.js";
import { type Fields, textEntries, textOf } from "./fields.js";
import { type Lock, OWN_LOCK } from "./lock.js";
import { readPackageLock } from "./package-lock.js";

const SECTION = "nodejs";
/** What is kept of npm's entry for a package. */
const KEPT = [
  ["name", "version", "integrity", "os", "cpu", "libc", "workspaces"],
  ["dependencies", "optionalDependencies", "peerDependencies", "peerDependenciesMeta", "bundleDependencies"],
].flat();

export interface Request {
  /** What labels call it. */
  readonly alias: string;
  readonly name: string;
  readonly range: string;
  readonly location: Location;
}

/** The project that asks for it. A package that is asked for twice needs a project for each, as its peers may differ. */
export function projectOf(request: Request, all: readonly Request[]): string {
  const isShared = all.some(({ name, range }) => name === request.name && range !== request.range);
  return isShared ? `projects/${request.alias}` : "";
}

export async function resolveRequests(
  hub: string,
  requests: readonly Request[],
  context: EcosystemContext,
): Promise<Lock> {
  const asked = Object.fromEntries(requests.map(({ alias, name, range }) => [alias, `${name}@${range}`]));
  const choose = (earlier: Fields): Promise<Fields> => solveAll(requests, earlier, context);
  try {
    return await pinnedLock({ hub, asker: "nodejs_repository", base: "", asked, choose }, context);
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    const blamed = requests.find(
      ({ name }) => error.message.includes(`\`${name}\``) || error.message.includes(`\`${name}@`),
    );
    throw error.with({ location: blamed?.location });
  }
}

export interface Question {
  readonly hub: string;
  /** What messages say that the packages are of. */
  readonly asker: string;
  /** The folder of the top project. */
  readonly base: string;
  /** All that the answer depends on. */
  readonly asked: Readonly<Record<string, string>>;
  /** Gives the `packages` of a package-lock.json, from those that were chosen before. */
  readonly choose: (earlier: Fields) => Promise<Fields>;
}

/** The answer that `rbs.lock` has, or else a new one, which is then kept there. */
export async function pinnedLock(
  { hub, asker, base, asked, choose }: Question,
  context: EcosystemContext,
): Promise<Lock> {
  const kept = fieldsOf(context.pins.get(SECTION, hub));
  const earlier = Array.isArray(kept.packages) ? kept.packages.map(fieldsOf) : [];
  const entries = Object.fromEntries(earlier.map(({ at, ...entry }) => [String(at), entry]));
  const text = (value: unknown): string => JSON.stringify(textEntries(value).map(String).sort());
  if (text(kept.asked) === text(asked)) {
    try {
      return readPackageLock({ packages: entries }, OWN_LOCK, base);
    } catch (error) {
      // An entry was deleted, to have it chosen afresh.
      if (!(error instanceof RbsError)) throw error;
    }
  }
  context.pins.assertWritable(`the packages of ${asker} as they are now`);
  if (context.offline) {
    throw new RbsError("OFFLINE", `\`rbs.lock\` lacks packages of ${asker}, and --offline forbids looking them up`, {
      hint: "run the command once without --offline",
    });
  }
  const task = { id: `resolve ${hub}`, description: `Resolving @${hub}` };
  return asTask(context, task, async () => {
    const packages = await choose(entries);
    const lock = readPackageLock({ packages }, OWN_LOCK, base);
    const lines = Object.entries(packages).map(([at, entry]) => ({ at, ...keptOf(at, fieldsOf(entry)) }));
    await context.pins.set(SECTION, hub, { asked, packages: lines as Json });
    return lock;
  });
}

function keptOf(at: string, entry: Fields): Fields {
  if (entry.link === true) return { link: true, resolved: entry.resolved };
  const fields = at.includes("node_modules/") ? KEPT : [...KEPT, "devDependencies"];
  return Object.fromEntries(fields.flatMap((field) => (entry[field] === undefined ? [] : [[field, entry[field]]])));
}

async function solveAll(requests: readonly Request[], earlier: Fields, context: EcosystemContext) {
  const [{ Registries }, { solve }] = await Promise.all([import("./registry.js"), import("./solver.js")]);
  const registries = await Registries.open("", context);
  const projects = new Map<string, Record<string, string>>([["", {}]]);
  for (const request of requests) {
    const folder = projectOf(request, requests);
    projects.set(folder, { ...projects.get(folder), [request.name]: request.range });
  }
  const exact = requests.flatMap(({ name, range }) =>
    semver.valid(range) === range ? [{ name, version: range }] : [],
  );
  const attempt = (packages: Fields): Promise<Fields> => {
    const members = [...projects.keys()].filter(Boolean);
    const files = new Map<string, Fields>([
      ["package-lock.json", { lockfileVersion: 3, packages: { "": {}, ...packages } }],
    ]);
    for (const [folder, dependencies] of projects) {
      const name = folder ? `rbs-${folder.replace("/", "-").toLowerCase()}` : "rbs";
      const workspaces = folder === "" && members.length > 0 ? members : undefined;
      files.set(`${folder || "."}/package.json`, { name, dependencies, workspaces });
    }
    return solve(files, registries, context, { assumed: context.resolver ? exact : [] });
  };
  const first = await attempt(earlier);
  return pinPeers(projects, requests, first) ? attempt(first) : first;
}

/** Where a peer is a package that is asked for in several versions, makes it one of those. True if anything changed. */
function pinPeers(projects: Map<string, Record<string, string>>, requests: readonly Request[], packages: Fields) {
  const lock = readPackageLock({ packages }, OWN_LOCK, "");
  const keyOf = (request: Request): string =>
    lock.projects.get(projectOf(request, requests))?.dependencies.get(request.name)?.key ?? "";
  const entryOf = (request: Request): Fields => fieldsOf(packages[keyOf(request)]);
  let changed = false;
  for (const request of requests) {
    const dependencies = projects.get(projectOf(request, requests))!;
    for (const [peer, range] of textEntries(entryOf(request).peerDependencies)) {
      const declared = requests
        .filter(({ name }) => name === peer)
        .flatMap((one) => textOf(entryOf(one).version) ?? []);
      const chosen = lock.packages.get(lock.packages.get(keyOf(request))?.dependencies.get(peer)?.key ?? "")?.version;
      const best = semver.maxSatisfying(declared, range);
      if (best === null || peer in dependencies || declared.includes(chosen ?? "")) continue;
      dependencies[peer] = best;
      changed = true;
    }
  }
  return changed;
}
