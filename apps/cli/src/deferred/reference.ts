import type { Diagnostic, RbsError } from "@rbs/base";
import { closest, relativePath } from "@rbs/base/internal";
import { defaultCacheDirectory } from "@rbs/store";
import { ownReference, type ReferenceEntry, shippedReference } from "@rbs/workspace";
import type { Context } from "../command.js";
import { COMMANDS } from "../commands/table.js";
import { usageError } from "../exit-status.js";
import { unknownCommand } from "../options/command-line.js";
import { lockedFlag, offlineFlag } from "../options/common-flags.js";
import { environmentOf } from "../options/request.js";
import { ProgressDisplay } from "../terminal/progress.js";
import { formatEntry, formatListing, signatureOf, summaryOf } from "../terminal/reference-text.js";
import { findWorkspaceRoot, workspaceRootIfAny } from "../workspace-root.js";

interface Found {
  readonly entries: readonly ReferenceEntry[];
  readonly errors: readonly Diagnostic[];
}

const NOTHING: Found = { entries: [], errors: [] };

/** Answers `rbs help TOPIC` for all but commands. */
export async function lookUp(context: Context, topic: string, width: number): Promise<Found & { help: string }> {
  const { entries, ...rest } = await find(context, topic, width);
  return {
    ...rest,
    entries: entries.map((entry) => ({ ...entry, summary: summaryOf(entry), signature: signatureOf(entry) })),
  };
}

async function find(context: Context, topic: string, width: number): Promise<Found & { help: string }> {
  const page = (entries: readonly ReferenceEntry[]): string =>
    entries.map((entry) => formatEntry(entry, width)).join("\n\n");
  if (/[%:/]|\.(rbs|bzl)$/.test(topic)) {
    const found = await readOwn(context, findWorkspaceRootFor(context, topic), { subject: topic });
    const isOne = topic.includes("%") && found.entries.length === 1;
    return { ...found, help: isOne ? page(found.entries) : formatListing(found.entries, width) };
  }

  const name = topic.replace(/^native\.|\(\)$/g, "");
  const shipped = await shippedReference();
  const inLibrary = topic === "rules" ? shipped : matching(shipped, name);
  const root = workspaceRootIfAny(context.directory);
  // What the library can answer is never worth a download, nor lost to a mistake in the workspace file.
  const own = root === undefined ? NOTHING : await readOwn(context, root, { offline: inLibrary.length > 0 });
  const defined = own.entries.filter(
    (entry) => !shipped.some(({ name, doc }) => name === entry.name && doc === entry.doc),
  );
  const entries =
    topic === "rules" ? [...shipped, ...defined] : [...defined.filter((entry) => entry.name === name), ...inLibrary];
  if (entries.length === 0) {
    const suggestion = unknownTopic(name, [...own.entries, ...shipped]);
    if (own.errors.length === 0) throw suggestion;
    return { entries, errors: [...own.errors, suggestion.toJSON()], help: "" };
  }
  if (own.errors.length > 0) {
    const message = "the workspace's own rules are left out: its workspace file has a mistake, or needs a download";
    context.terminal.printWarnings([{ code: "NO_OWN_RULES", message, hint: "run `rbs workspace`" }]);
  }
  const isListing = topic === "rules" || !entries.some((entry) => namesOf(entry).includes(name));
  return { entries, errors: [], help: isListing ? formatListing(entries, width) : page(entries) };
}

/** A member such as `platform_common.ToolchainInfo` also answers to its last part, if that is a provider's name. */
function namesOf({ name, aliases, kind }: ReferenceEntry): string[] {
  return [name, ...aliases, ...(kind === "provider" ? [name.split(".").at(-1)!] : [])];
}

/** The entries of that name, or else those of a module such as `attr` or a group such as `python`. */
function matching(entries: readonly ReferenceEntry[], name: string): readonly ReferenceEntry[] {
  const exact = entries.filter((entry) => namesOf(entry).includes(name));
  if (exact.length > 0) return exact;
  return entries.filter(
    (entry) => entry.group === name || namesOf(entry).some((other) => other.startsWith(`${name}.`)),
  );
}

function unknownTopic(name: string, entries: readonly ReferenceEntry[]): RbsError {
  const commandNames = COMMANDS.map((command) => command.name);
  const best = closest(name, [...commandNames, "rules", ...entries.flatMap(namesOf)]);
  if (best !== undefined && commandNames.includes(best)) return unknownCommand(name, COMMANDS);
  return usageError(`there is no command or rule \`${name}\``, {
    hint: best
      ? `did you mean \`${best}\`?`
      : `\`rbs help rules\` lists the rules; for one of your own, use \`rbs help //package:file.rbs%${name}\``,
  });
}

/** A file of the library can be read from any folder. */
function findWorkspaceRootFor({ directory }: Context, label: string): string {
  return label.startsWith("@") ? (workspaceRootIfAny(directory) ?? directory) : findWorkspaceRoot(directory);
}

async function readOwn(
  context: Context,
  root: string,
  { subject, offline = false }: { subject?: string; offline?: boolean },
): Promise<Found> {
  const { options, installation, terminal } = context;
  const env = environmentOf(context);
  const request = {
    subject,
    directory: relativePath(root, context.directory),
    env,
    offline: offline || options.get(offlineFlag),
    locked: offline || options.get(lockedFlag),
  };
  const progress = new ProgressDisplay(terminal);
  try {
    return await ownReference(
      { root, buildId: installation.buildId, cacheDirectory: defaultCacheDirectory(env) },
      request,
      {
        onEvent: (event) => (event.type === "print" ? undefined : progress.handle(event)),
      },
    );
  } finally {
    progress.close();
  }
}
