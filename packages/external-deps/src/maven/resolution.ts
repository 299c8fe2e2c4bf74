import { type Digest, RbsError } from "@rbs/base";
import { asTask, together } from "@rbs/base/internal";
import { nearestHint, neighbours } from "@rbs/toolchains/internal";
import type { EcosystemContext } from "../ecosystem.js";
import { type Coordinates, folderOf, formatCoordinates, keyOf, parseCoordinates, pathOf } from "./coordinates.js";
import { describeRoot, type Request } from "./declaration.js";
import { closureOf, type Lock, type LockedArtifact, lockAsJson, readLock, SECTION } from "./lock.js";
import { download, pageOf, type Remote } from "./remote.js";
import { type Answer, runResolver } from "./resolver.js";

/** The hub's graph as `rbs.lock` has it, if that is for the same declarations, or else as resolved now and pinned. */
export async function lockOf(request: Request, context: EcosystemContext): Promise<Lock> {
  const { hub, location } = request;
  const pinned = context.pins.get(SECTION, hub);
  const earlier = pinned === undefined ? undefined : readLock(pinned, hub);
  const wanted = request.roots.map(describeRoot);
  const had = earlier?.roots.map(({ declared }) => declared) ?? [];
  if (earlier && wanted.join("\n") === had.join("\n")) return earlier;

  const changed = wanted.find((root) => !had.includes(root));
  const what = changed ? `\`${changed}\`` : `the packages of \`@${hub}\` as they are now declared`;
  const task = { id: `resolve:maven:${hub}`, description: `Resolving the packages of @${hub}` };
  try {
    context.pins.assertWritable(what);
    const resolve = async () => pin(request, await runResolver(request, context), earlier, context);
    const lock = await asTask(context, task, resolve);
    await context.pins.set(SECTION, hub, lockAsJson(lock));
    return lock;
  } catch (cause) {
    if (!(cause instanceof RbsError)) throw cause;
    const at = request.roots[wanted.indexOf(changed ?? "")]?.location ?? location;
    if (cause.code !== "OFFLINE") throw cause.with({ location: at });
    throw new RbsError("OFFLINE", `\`rbs.lock\` has no pin for ${what}, and --offline forbids resolving it`, {
      location: at,
      hint: "run `rbs sync` once without --offline",
      cause,
    });
  }
}

async function pin(
  request: Request,
  answer: Answer,
  earlier: Lock | undefined,
  context: EcosystemContext,
): Promise<Lock> {
  const lines = (kind: string) => answer.graph.filter(([first]) => first === kind).map((words) => words.slice(1));
  const members = lines("member");
  const edges = lines("edge");
  const versions = new Map(lines("artifact").map(([key = "", version = ""]) => [key, version]));

  const lockOne = async ([key, version]: [string, string]): Promise<[string, LockedArtifact]> => {
    const coordinates = parseCoordinates(`${key}:${version}`);
    if (!coordinates) throw new RbsError("BAD_ARTIFACT", `a POM needs \`${key}:${version}\`, which cannot be a file`);
    const needs = (scope: string): string[] => [
      ...new Set(
        edges.filter(([from, to, of]) => from === key && of === scope && versions.has(to!)).map(([, to]) => to!),
      ),
    ];
    const compile = needs("compile");
    const runtime = needs("runtime").filter((other) => !compile.includes(other));
    const known = earlier?.artifacts.get(key);
    const sha256 = known?.coordinates.version === version ? known.sha256 : await digestOf(coordinates);
    return [key, { coordinates, sha256, compile, runtime }];
  };
  const digestOf = async (coordinates: Coordinates): Promise<Digest | undefined> => {
    const { remotes } = answer;
    if (coordinates.extension === "pom") {
      for (const remote of remotes) if (await pageOf(remote, pathOf(coordinates), context)) return undefined;
    } else {
      const file = await download({ coordinates, sha256: undefined }, async () => remotes, context);
      if (file) return file.digest;
    }
    const key = keyOf(coordinates);
    const root = request.roots.find((one) => keyOf(one) === key);
    const user = root ? undefined : request.roots[Number(members.find(([, member]) => member === key)?.[0])];
    const reason = user ? `, which \`${keyOf(user)}\` needs` : "";
    throw new RbsError("NO_SUCH_PACKAGE", `no Maven repository has \`${formatCoordinates(coordinates)}\`${reason}`, {
      location: (root ?? user)?.location,
      hint: `${await adviceOn(coordinates, remotes, context)}; \`rbs sync\` then tries again`,
    });
  };
  const artifacts = new Map(await together([...versions], lockOne));

  const roots = request.roots.map((root, index) => {
    const own = members.filter(([number]) => Number(number) === index).map(([, key]) => key!);
    const [key] = own;
    const without = key === undefined ? [] : closureOf({ artifacts }, key).filter((other) => !own.includes(other));
    return { declared: describeRoot(root), key, without: without.sort() };
  });
  return { roots, artifacts };
}

async function adviceOn(
  coordinates: Coordinates,
  remotes: readonly Remote[],
  context: EcosystemContext,
): Promise<string> {
  // The missing file is the fault to report, even if looking for a hint meets another.
  const pages = await Promise.all(
    remotes.map((remote) => pageOf(remote, `${folderOf(coordinates)}/maven-metadata.xml`, context).catch(() => "")),
  );
  const versions = [...pages.join("").matchAll(/<version>([^<]+)<\/version>/g)].map(([, version]) => version!);
  if (versions.includes(coordinates.version))
    return 'that version is listed, so check `classifier`, or give `type = "pom"` if it has no jar';
  return nearestHint(neighbours(coordinates.version, versions)) ?? "check the name, or add to `repositories`";
}
