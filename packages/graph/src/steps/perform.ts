import { type Entry, type FileContent, RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import { analysisOf } from "../analysis/analysis.js";
import { fetchedHome } from "../analysis/tool-home.js";
import { type StepKey, TargetKey } from "../configuration.js";
import type { GraphKey, GraphScope, Host } from "../host.js";
import { folderOf, isWithin } from "../label.js";
import { locateTarget } from "../loading/blame.js";
import { isBookkeeping } from "../loading/file-names.js";
import type { File } from "../values/file.js";
import { entriesOfPart, toolTreesIn } from "./export.js";
import { placementsOf } from "./inputs.js";
import { entriesWithin, Layout, moved, sameEntries } from "./layout.js";
import type { Operation, Step } from "./step.js";

/** What a step made, sorted by path. Computing it builds all that the step needs, and installs its outputs. */
export const outputsOf = defineKey({
  name: "step",
  equals: sameEntries,
  async compute(scope: GraphScope, key: StepKey): Promise<readonly Entry[]> {
    const { steps } = scope.need(analysisOf(key.target));
    const step = steps[key.index];
    if (!step) throw changedMeanwhile(key.target.label.text);
    const entries = await perform(scope, key, step);
    await scope.context.install(key, step.installed ? entries : [], {
      installed: steps.map(({ installed }) => installed),
      isAction: step.operation.kind === "run" && !step.operation.tree,
      made: entries,
    });
    return entries;
  },
});

/** The files of a source folder, relative to it. */
const sourceFolder = defineKey({
  name: "source folder",
  equals: sameEntries,
  async compute(scope: GraphScope, path: string): Promise<readonly Entry[]> {
    const host = scope.context;
    const isLoop = (name: string): boolean => {
      const target = host.realPath(`${path}/${name}`);
      return path
        .split("/")
        .some((_, index, parts) => isWithin(host.realPath(parts.slice(0, index + 1).join("/")), target));
    };
    const children = (scope.need(host.listing(path)) ?? []).filter(
      ({ name, kind, link }) =>
        kind !== "other" && !isBookkeeping(name) && !(link && kind === "directory" && isLoop(name)),
    );
    const keys: GraphKey<Found>[] = children.map(({ name, kind }) =>
      kind === "file" ? host.content(`${path}/${name}`) : sourceFolder(`${path}/${name}`),
    );
    const layout = new Layout(host, false);
    for (const [index, found] of (await scope.all(keys)).entries()) {
      const { name } = children[index]!;
      if (found === undefined) continue;
      layout.add(name, "kind" in found ? found : { kind: "directory" });
      if (!("kind" in found)) for (const entry of found) layout.add(`${name}/${entry.path}`, entry.content);
    }
    return layout.entries();
  },
});

type Found = FileContent | readonly Entry[] | undefined;

/** The key that has to be computed for a file to exist, unless its content is fixed. */
export function makerOf(host: Host, { origin, isDirectory, step }: File): GraphKey<Found> | undefined {
  if (typeof origin === "string") return isDirectory ? sourceFolder(origin) : host.content(origin);
  if (origin instanceof TargetKey) return outputsOf(origin.step(step));
  return origin.content.kind === "status" ? host.status(origin.content.part) : undefined;
}

/** What a file holds, at its own path, given the value of its maker. Nothing if there is no such file. */
export function entriesOf(host: Host, file: File, found: Found): readonly Entry[] {
  const { origin, path } = file;
  if (typeof origin === "string") {
    if (found === undefined || "kind" in found) return found ? [{ path, content: found }] : [];
    return [
      { path, content: { kind: "directory" } },
      ...found.map((entry) => ({ path: `${path}/${entry.path}`, content: entry.content })),
    ];
  }
  if (origin instanceof TargetKey) return entriesWithin(host, found as readonly Entry[], path);
  if (origin.content.kind === "status") return [{ path, content: found as FileContent }];
  const content =
    origin.content.kind === "text" ? host.put(origin.content.text, origin.content.executable) : origin.content;
  return entriesWithin(host, [{ path: origin.path, content }], path);
}

/** The bytes of a file that an action may have made elsewhere. */
export function needBytes(scope: GraphScope, content: FileContent): Uint8Array {
  const arrival = scope.context.arrival(content);
  if (arrival) scope.need(arrival);
  return scope.context.read(content);
}

/** Gives the outputs of the target's own steps while it is still being analysed, when the graph does not have them. */
export type OwnSteps = (index: number) => Promise<readonly Entry[]>;

/** Builds files, and gives what each holds. */
export async function gather(scope: GraphScope, files: readonly File[], own?: { key: TargetKey; outputs: OwnSteps }) {
  const host = scope.context;
  const makers = files.map((file) => (file.origin === own?.key ? undefined : makerOf(host, file)));
  const values = await scope.all(makers.filter((maker) => maker !== undefined));
  const contents: (readonly Entry[])[] = [];
  let next = 0;
  for (const [index, file] of files.entries()) {
    const found = makers[index] ? values[next++] : file.origin === own?.key ? await own.outputs(file.step) : undefined;
    contents.push(entriesOf(host, file, found));
  }
  return contents;
}

export async function perform(
  scope: GraphScope,
  stepKey: StepKey,
  step: Step,
  outputs?: OwnSteps,
): Promise<readonly Entry[]> {
  const key = stepKey.target;
  const locate = async () => scope.retrying(() => locateTarget(scope, key.label));
  const placing = scope.retrying(() => placementsOf(scope, step.inputs, key));
  const placements = placing instanceof Promise ? await placing : placing;
  const files = placements.map(({ file }) => file).concat(step.after ?? []);
  const contents = await gather(scope, files, outputs && { key, outputs });
  try {
    const inputs = placements.flatMap(({ file, at }, index) => {
      // A target's whole folder may be empty; anything else that is named must be there.
      const isWholeFolder = file.origin instanceof TargetKey && file.path === file.origin.directory;
      if (contents[index]!.length === 0 && !isWholeFolder) throw missingInput(file);
      return moved(contents[index]!, file.path, at);
    });
    if (step.operation.kind === "share")
      return [{ path: step.operation.output, content: await scope.context.mergeTrees(scope, inputs) }];
    const layout = new Layout(scope.context, step.overlay);
    for (const { path, content } of inputs) layout.add(path, content);
    if (step.operation.kind === "export") {
      const { output, part } = step.operation;
      const toolTrees = await scope.retrying(() => toolTreesIn(scope, files));
      return [{ path: output, content: { kind: "directory" } }, ...entriesOfPart(layout.entries(), part, toolTrees)];
    }
    return await operate(scope, stepKey, step.operation, layout.entries(), locate);
  } catch (error) {
    if (!(error instanceof RbsError) || error.location) throw error;
    throw new RbsError(error.code, `in \`${key.label.text}\`: ${error.message}`, {
      ...error.toJSON(),
      location: await locate(),
    });
  }
}

async function operate(
  scope: GraphScope,
  step: StepKey,
  operation: Exclude<Operation, { kind: "share" | "export" }>,
  inputs: readonly Entry[],
  locate: () => Promise<ReturnType<typeof locateTarget>>,
): Promise<readonly Entry[]> {
  const host = scope.context;
  const key = step.target;
  switch (operation.kind) {
    case "assemble":
      return inputs;
    case "tool":
      return fetchedHome(scope, key, operation);
    case "extract": {
      // Spelled out file by file, because later actions may write among them.
      const spellOut = ({ path, content }: Entry): Entry[] => {
        if (content.kind !== "tree") return [{ path, content }];
        const children = host
          .listTree(content)
          .flatMap((child) => spellOut({ path: `${path}/${child.path}`, content: child.content }));
        return path === key.directory ? children : [{ path, content: { kind: "directory" } }, ...children];
      };
      const content = await host.extract(scope, onlyFile(inputs), inputs[0]!.path);
      return spellOut({ path: operation.output, content }).sort((a, b) => compareText(a.path, b.path));
    }
    case "template": {
      // Latin-1 maps bytes to characters one to one, so a template in any encoding survives.
      const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
      let text = Buffer.from(await scope.retrying(() => needBytes(scope, onlyFile(inputs)))).toString("latin1");
      const values = new Map(operation.substitutions.map(([from, to]) => [asBytes(from), asBytes(to)]));
      const keys = [...values.keys()]
        .sort((a, b) => b.length - a.length)
        .map((from) => from.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      if (keys.length > 0) text = text.replace(new RegExp(keys.join("|"), "g"), (from) => values.get(from)!);
      return [{ path: operation.output, content: host.put(Buffer.from(text, "latin1"), operation.executable) }];
    }
    case "run": {
      const action = { ...operation.action, inputs, tools: [], platform: key.configuration.values.execPlatform };
      const origin = { label: key.label, step, description: operation.description, locate };
      if (operation.tree) return [{ path: operation.tree, content: await host.buildTree(scope, action, origin) }];
      const made = await host.execute(scope, action, origin);
      if (action.outputs.every(({ kind }) => kind === "file")) return made;
      const layout = new Layout(host, true);
      const { directory } = key;
      for (const { path, kind } of action.outputs)
        if (kind === "directory" && path !== directory) layout.add(path, { kind });
      for (const { path, content } of withoutStagingFolders(made, inputs))
        if (path !== directory) layout.add(path, content);
      return layout.entries();
    }
  }
}

/** Leaves out the folders that exist only because inputs were staged in them. */
function withoutStagingFolders(made: readonly Entry[], inputs: readonly Entry[]): readonly Entry[] {
  const foldersAbove = (entries: readonly Entry[]): Set<string> => {
    const folders = new Set<string>();
    for (const { path } of entries)
      for (let folder = folderOf(path); folder !== "" && !folders.has(folder); folder = folderOf(folder))
        folders.add(folder);
    return folders;
  };
  const staged = foldersAbove(inputs);
  const isNew = ({ path, content }: Entry): boolean => content.kind !== "directory" || !staged.has(path);
  const used = foldersAbove(made.filter(isNew));
  return made.filter((entry) => isNew(entry) || used.has(entry.path));
}

function onlyFile(inputs: readonly Entry[]): FileContent {
  const [{ path, content }] = inputs as readonly [Entry];
  if (content.kind !== "file") throw new RbsError("NOT_A_FILE", `\`${path}\` is not a regular file`);
  return content;
}

function missingInput(file: File): RbsError {
  if (typeof file.origin === "string" && file.path.includes("\ufffd"))
    return new RbsError("MISSING_INPUT", `the name of \`${file.path}\` is not UTF-8`, { hint: "rename the file" });
  return new RbsError(
    "MISSING_INPUT",
    typeof file.origin === "string"
      ? `the file \`${file.path}\` is missing`
      : `\`${file.label.text}\` made no \`${file.path}\``,
  );
}

function changedMeanwhile(label: string): RbsError {
  return new RbsError("CHANGED_DURING_BUILD", `\`${label}\` changed while it was being built`, {
    hint: "run the command again",
  });
}
