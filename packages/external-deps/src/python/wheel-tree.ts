import { type Digest, RbsError, sha256 } from "@rbs/base";
import {
  filenameOf,
  formatSpecifiers,
  hideLogins,
  INSTALLER_REVISION,
  installWheel,
  isUrl,
  sitePackages,
  tryParseWheelFilename,
} from "@rbs/pip-resolver";
import type { Json } from "@rbs/store";
import { readLocalWheel } from "./local-wheel.js";
import { describeLocked } from "./lock.js";
import { Memory } from "./memory.js";
import { downloadBestWheel, downloadChosenWheel } from "./wheel-download.js";
import { asChoice, readPin, writePin } from "./wheel-pin.js";
import { describeTarget, type WheelChoice, type WheelRequest } from "./wheel-request.js";

/** Makes sure that the store has the package installed, and gives the tree. */
export async function ensureWheelTree(request: WheelRequest): Promise<Digest> {
  const { locked, context } = request;
  if (locked.url !== undefined) {
    checkAddress(locked.url, request);
    if (!isUrl(locked.url) || /^file:/i.test(locked.url)) {
      const wheel = await readLocalWheel(locked.url, request);
      return install(wheel, request, wheel.path);
    }
  }
  if (locked.hashes.length > 0) return (await choose(request)).tree;
  const pinned = readPin(request);
  if (pinned) return install(pinned, request);
  context.pins.assertWritable(`\`${describeLocked(locked)}\` for ${describeTarget(request)}`);
  const { choice, tree } = await choose(request);
  await writePin(choice, request);
  return tree;
}

function checkAddress(url: string, { locked }: WheelRequest): void {
  const wheel = tryParseWheelFilename(filenameOf(url));
  if (!wheel || (isUrl(url) && !/^(?:https?|file):/i.test(url))) {
    throw new RbsError("NO_WHEEL", `\`${describeLocked(locked)}\` is not a wheel, and sources cannot be built yet`, {
      hint: "build a wheel of it, and name that in the lock",
    });
  }
  if (wheel.name !== locked.name) {
    throw new RbsError("INVALID_LOCK", `\`${describeLocked(locked)}\` names a wheel of \`${wheel.name}\``);
  }
}

/** Installs the wheel that was chosen before on this machine, or else the best on offer. */
async function choose(request: WheelRequest): Promise<{ choice: WheelChoice; tree: Digest }> {
  const { locked, context } = request;
  const memory = new Memory(context.store, question(request));
  const recall = async (): Promise<{ choice: WheelChoice; tree: Digest } | undefined> => {
    const choice = asChoice(memory.read());
    if (!choice || !(context.offline || context.store.trees.has(treeOf(choice, request)))) return undefined;
    return { choice, tree: await install(choice, request) };
  };
  const search = async (): Promise<{ choice: WheelChoice; tree: Digest }> => {
    const wheel = await downloadBestWheel(request);
    const tree = await install(wheel, request, wheel.path);
    if (locked.hashes.length > 0 || !wheel.local) memory.write({ file: wheel.file, sha256: wheel.sha256 });
    return { choice: wheel, tree };
  };
  return (await recall()) ?? memory.exclusively(context.signal, async () => (await recall()) ?? search());
}

/** All that the choice of a file depends on. With hashes, where it comes from does not matter. */
function question({ locked, target, sources, context }: WheelRequest): Json {
  const { name, specifiers, url = "", hashes } = locked;
  const wanted = [name, formatSpecifiers(specifiers), hideLogins(url), target.version.text, context.platform];
  if (hashes.length > 0) return [wanted, hashes.map(({ digest }) => digest).sort()];
  const { indexUrl = "", extraIndexUrls, findLinks, noIndex } = sources().settings;
  const places = [[indexUrl], extraIndexUrls, findLinks].map((list) => list.map(hideLogins));
  const hasRelativePath = places.flat().some((place) => place !== "" && !isUrl(place) && !place.startsWith("/"));
  return [wanted, places, noIndex, hasRelativePath ? context.files.root : ""];
}

function treeOf(choice: WheelChoice, { target }: WheelRequest): Digest {
  return sha256(JSON.stringify(["wheel", INSTALLER_REVISION, choice.file, choice.sha256, sitePackages(target)]));
}

/** `path` is the verified wheel, if it is at hand. */
async function install(choice: WheelChoice, request: WheelRequest, path?: string): Promise<Digest> {
  const { target, context } = request;
  const { signal, onProgress } = context;
  const tree = treeOf(choice, request);
  const make = async (prefix: string): Promise<void> => {
    const wheel = path ?? (await downloadChosenWheel(choice, request));
    const task = { type: "task", id: tree, description: `Installing ${choice.file}` } as const;
    onProgress?.({ ...task, state: "running" });
    try {
      await installWheel(wheel, { filename: choice.file, prefix, target, signal });
    } finally {
      onProgress?.({ ...task, state: "done" });
    }
  };
  await context.store.trees.ensure(tree, make, { signal });
  return tree;
}
