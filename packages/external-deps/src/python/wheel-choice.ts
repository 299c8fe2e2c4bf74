import { formatSpecifiers } from "@rbs/pip-resolver";
import { hideLogins, isUrl } from "@rbs/pip-resolver/internal";
import type { Json } from "@rbs/store";
import { completeHashes, matchesHashes } from "./digests.js";
import { describeLocked } from "./lock.js";
import { Memory } from "./memory.js";
import { downloadBestWheel, downloadChosenWheel } from "./wheel-download.js";
import { asChoice, readPin, writePin } from "./wheel-pin.js";
import {
  describeTarget,
  isWheelName,
  takes,
  targetKey,
  type Wheel,
  type WheelChoice,
  type WheelRequest,
} from "./wheel-request.js";

/** What is done with the chosen wheel or sdist. A choice is recorded only once that has succeeded. */
export interface FileUser<Result> {
  /** Whether `use` is likely to need no download. */
  isReady(choice: WheelChoice): boolean;
  use(file: Wheel): Promise<Result>;
}

/** Uses the file that the lock's hashes or `rbs.lock` settle on, or else the best on offer, which is then pinned. */
export async function withChosenFile<Result>(request: WheelRequest, user: FileUser<Result>): Promise<Result> {
  const { locked, context } = request;
  if (locked.hashes.length > 0) return withHashedFile(request, user);
  const pinned = readPin(request);
  if (pinned) return user.use(onDemand(pinned, request));
  context.pins.assertWritable(`\`${describeLocked(locked)}\` for ${describeTarget(request)}`);
  const { choice, result } = await choose(request, user);
  await writePin(choice, request);
  return result;
}

/** Such a lock may allow a file for each platform and not say which is which, so a vendor folder keeps the choice. */
async function withHashedFile<Result>(request: WheelRequest, user: FileUser<Result>): Promise<Result> {
  const { locked, context } = request;
  const { vendored } = context.store;
  const alias = `python ${locked.name}${formatSpecifiers(locked.specifiers)} ${targetKey(request)}`;
  const { sha256, path = "", detail: file = "" } = (await vendored.byAlias(alias, context)) ?? {};
  const isWanted = sha256 && !/[\\/]/.test(file) && takes(isWheelName(file) ? "wheel" : "sdist", request);
  if (isWanted && matchesHashes(await completeHashes(path, { sha256 }, locked.hashes), locked.hashes))
    return user.use({ file, sha256, path: async () => path });
  const { choice, result } = await choose(request, user);
  vendored.noteAlias(alias, { sha256: choice.sha256, detail: choice.file });
  return result;
}

function onDemand(choice: WheelChoice, request: WheelRequest): Wheel {
  return { ...choice, path: () => downloadChosenWheel(choice, request) };
}

/** Takes the file that was chosen before on this machine, or else the best on offer. */
async function choose<Result>(
  request: WheelRequest,
  user: FileUser<Result>,
): Promise<{ choice: WheelChoice; result: Result }> {
  const { locked, context } = request;
  const memory = new Memory(context.store, question(request));
  const recall = async (): Promise<{ choice: WheelChoice; result: Result } | undefined> => {
    const choice = asChoice(memory.read());
    if (!choice || !(context.offline || user.isReady(choice))) return undefined;
    return { choice, result: await user.use(onDemand(choice, request)) };
  };
  const search = async (): Promise<{ choice: WheelChoice; result: Result }> => {
    const { file, sha256, path, local } = await downloadBestWheel(request);
    const result = await user.use({ file, sha256, path: async () => path });
    if (locked.hashes.length > 0 || !local) memory.write({ file, sha256 });
    return { choice: { file, sha256 }, result };
  };
  return (await recall()) ?? memory.exclusively(context.signal, async () => (await recall()) ?? search());
}

/** All that the choice of a file depends on. With hashes, where it comes from does not matter. */
function question(request: WheelRequest): Json {
  const { locked, target, selector, sources, context } = request;
  const { name, specifiers, url = "", hashes, listing } = locked;
  const formats = [takes("wheel", request), takes("sdist", request)];
  const system = [target.version.text, targetKey(request), JSON.stringify(target.system), selector.later.length];
  const wanted = [name, formatSpecifiers(specifiers), hideLogins(url), system, formats];
  if (hashes.length > 0) return [wanted, hashes.map(({ digest }) => digest).sort()];
  const { indexUrl = "", extraIndexUrls, findLinks, noIndex } = sources().settings;
  const listed = [listing?.index ?? "", ...(listing?.files ?? []).map(({ place }) => place)];
  const places = [[indexUrl], extraIndexUrls, findLinks, listed].map((list) => list.map(hideLogins));
  const hasRelativePath = places.flat().some((place) => place !== "" && !isUrl(place) && !place.startsWith("/"));
  return [wanted, places, noIndex, hasRelativePath ? context.files.root : ""];
}
