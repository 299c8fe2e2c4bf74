import { type Platform, RbsError } from "@rbs/base";
import { compareText, osOf } from "@rbs/base/internal";
import { PackageId } from "@rbs/graph";
import {
  atDeclaration,
  canonicalPackage,
  configurationOf,
  declarationOf,
  downloadBehind,
  type DownloadDeclaration,
  externalOf,
  type GraphKey,
  type GraphScope,
  needToolChoice,
  toolOf,
  workspaceDeclarations,
} from "@rbs/graph/internal";
import { mendPins } from "@rbs/store/internal";
import { fetchBubblewrap } from "@rbs/toolchains";
import { EffectWithheld } from "../actions.js";
import type { SyncRequest, SyncResult } from "../api.js";
import { type Attempted, attempt, outcomeOf } from "../attempts.js";
import type { WorkspaceHost } from "../host.js";
import { downloadOf, pinAnew, refreshResolvers } from "../keys/downloads.js";
import { bytesOf } from "../keys/files.js";
import { achievementOf, goalFor } from "../keys/goals.js";
import { lockedPackagesOf } from "../keys/hubs.js";
import { LOCK_FILE } from "../keys/lock-file.js";

type Fetched = SyncResult["fetched"][number];

const isAddress = (text: string): boolean => /^(?:(?:https?|file):\/|%workspace%)\//.test(text);

export async function sync(host: WorkspaceHost, request: SyncRequest): Promise<SyncResult> {
  const mending = await attempt(host, async (scope) => mendLockFile(host, (await scope.get(bytesOf(LOCK_FILE))).bytes));
  if (mending.errors.length > 0) return { ...(await outcomeOf(host, mending.errors)), fetched: [] };
  if (host.command.wroteLockFile) host.graph.engine.invalidate([bytesOf(LOCK_FILE)]);
  const { value: keys = [], errors } = request.only?.length
    ? await fetchAgain(host, request)
    : await fetchNeeded(host, request);
  const outcome = await outcomeOf(host, errors);
  host.command.begin();
  const described = await host.graph.engine.run(host, async (scope) =>
    (await scope.allSettled(keys)).flatMap((_, index) => describe(scope, keys[index]!)),
  );
  const fetched = [...new Map(described.map((item) => [`${item.name} ${item.path}`, item])).values()];
  return { ...outcome, fetched: fetched.sort((a, b) => compareText(a.name, b.name)) };
}

async function mendLockFile({ graph, command }: WorkspaceHost, bytes: Uint8Array | undefined): Promise<void> {
  const mended = await mendPins({ path: graph.absolute(LOCK_FILE), bytes, locked: command.locked });
  if (!mended) return;
  command.wroteLockFile = true;
  command.notify("info", `mended the merge conflict in \`${LOCK_FILE}\`; review it, and run \`git add ${LOCK_FILE}\``);
  for (const pin of mended.clashes)
    command.notify("warning", `both sides changed \`${pin}\` in \`${LOCK_FILE}\`; the first side's pin was kept`);
}

async function fetchNeeded(host: WorkspaceHost, request: SyncRequest): Promise<Attempted<GraphKey<unknown>[]>> {
  const { graph, command } = host;
  const goal = achievementOf(goalFor("analyse", request));
  const { errors } = await attempt(host, (scope) => scope.get(goal), { errorsOf: (achievement) => achievement.errors });
  if (errors.some((error) => error instanceof EffectWithheld))
    command.notify(
      "warning",
      "some rules read what they build or download, so only a build fetches all that they need",
    );
  if (command.sandbox && osOf(host.platform) === "linux" && !command.signal.aborted) {
    await fetchBubblewrap(graph.store, command.fetchContext).catch((error: unknown) => {
      command.throwIfInterrupted();
      if (!(error instanceof RbsError)) throw error;
      command.notify("warning", `the sandbox could not be fetched: ${error.message}`);
    });
  }
  const kinds = new Set<unknown>([toolOf.definition, externalOf.definition, downloadOf.definition]);
  const keys: GraphKey<unknown>[] = [];
  graph.engine.walk(goal, (key, isVolatile) => {
    if (kinds.has(key.definition) && !isVolatile) keys.push(key);
  });
  return { value: keys, errors };
}

/** Checks the repositories' trees afresh, and takes what an address without a `sha256` gives now. */
async function fetchAgain(
  host: WorkspaceHost,
  { only = [], configuration = {} }: SyncRequest,
): Promise<Attempted<GraphKey<unknown>[]>> {
  const { graph } = host;
  graph.store.trees.distrust();
  const names = only.filter((name) => !isAddress(name)).map((name) => name.replace(/^@+/, ""));
  const repinned = await attempt(host, async (scope) => {
    const downloads = names
      .flatMap((name) => downloadBehind(scope, scope.need(declarationOf(name))) ?? [])
      .filter(({ sha256 }) => sha256 === undefined);
    const addresses = only.filter(isAddress).map((url) => ({ urls: [url], sha256: undefined }));
    for (const source of [...downloads, ...addresses]) await pinAnew(scope, source);
    return [];
  });
  if (repinned.errors.length > 0) return repinned;
  if (host.command.wroteLockFile) graph.engine.invalidate([bytesOf(LOCK_FILE)]);
  refreshResolvers(host);
  return attempt(host, (scope) => {
    const { platform } = configurationOf(scope, configuration).values;
    const named = names.flatMap((typed) => packagesCalled(scope, typed));
    return named.flatMap(({ repository: name, path }): GraphKey<unknown>[] => {
      const declaration = scope.need(declarationOf(name));
      if (!declaration || declaration.kind === "local_repository" || declaration.kind === "alias") return [];
      return atDeclaration(scope, declaration, () => {
        let keys: GraphKey<unknown>[];
        if (declaration.kind === "hub")
          keys = path === "" ? wholeHub(scope, name, platform) : [externalOf({ hub: name, name: path, platform })];
        else if (declaration.kind === "managed_tool" || declaration.kind === "tool_binary" || declaration.executable)
          keys = [toolOf({ name, version: needToolChoice(scope, name).version, platform })];
        else keys = [downloadOf(declaration)];
        scope.needAll(keys);
        return keys;
      });
    });
  });
}

/** A hub offers only some of its packages by name; the rest are what those depend on. */
function wholeHub(scope: GraphScope, hub: string, platform: Platform): GraphKey<unknown>[] {
  const keyOf = (name: string) => externalOf({ hub, name, platform });
  const names = new Set(lockedPackagesOf(scope, hub, platform));
  for (let level = [...names]; level.length > 0; ) {
    const needed = scope.needAll(level.map(keyOf)).flatMap((found) => found?.fetched.dependencies ?? []);
    level = [...new Set(needed)].filter((name) => !names.has(name));
    for (const name of level) names.add(name);
  }
  return [...names].map(keyOf);
}

/** The repository of a name, or else the packages that were declared under it, as the `alias` of a hub's part. */
function packagesCalled(scope: GraphScope, name: string): PackageId[] {
  const { repositories } = scope.need(workspaceDeclarations(undefined));
  const aliased = [...repositories.values()].flatMap((part) => {
    const hub = part.kind === "hub" && part.attributes.alias === name ? part.attributes.part_of : undefined;
    return typeof hub === "string" ? [PackageId.of(hub, name)] : [];
  });
  const meant = aliased.length === 0 || repositories.has(name) ? [PackageId.of(name, "")] : aliased;
  return meant.map((id) => canonicalPackage(scope, id));
}

function describe(scope: GraphScope, key: GraphKey<unknown>): Fetched[] {
  if (key.definition === toolOf.definition) {
    const { name, version, home } = scope.need(key as ReturnType<typeof toolOf>);
    return [{ name, version, path: home.path }];
  }
  if (key.definition === externalOf.definition) {
    const found = scope.need(key as ReturnType<typeof externalOf>);
    return found ? [{ name: found.fetched.name, version: found.fetched.version, path: found.root.path }] : [];
  }
  const { version, root } = scope.need(key as ReturnType<typeof downloadOf>);
  return [{ name: (key.argument as DownloadDeclaration).name, version, path: root }];
}
