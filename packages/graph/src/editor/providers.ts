/** The providers that a workspace has. */
import { RbsError } from "@rbs/base";
import { isRecord } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { PackageId, parseLabel } from "../label.js";
import { moduleOf } from "../loading/module.js";
import { workspaceRules } from "../loading/workspace-file.js";
import { toEntries, toText } from "../values/convert.js";
import type { Rule } from "../values/rule.js";
import { same } from "../values/same.js";
import { LspProvider, type PlainRecord } from "./provider.js";

const SERVERS = PackageId.of("rbs", "lsp/private").label("servers.rbs");

function providersAmong(rules: ReadonlyMap<string, Rule>): LspProvider[] {
  return [...rules.values()].map(({ workspacewide }) => workspacewide).filter((found) => found instanceof LspProvider);
}

function shippedProviderOf(scope: GraphScope, server: string): LspProvider | undefined {
  const table = scope.need(moduleOf(SERVERS)).exports.get("SHIPPED_SERVERS");
  const found = toEntries(table, "SHIPPED_SERVERS").find(([name]) => name === server);
  const file = found && parseLabel(toText(found[1], "a provider's file"), SERVERS.package);
  return file && providersAmong(scope.need(moduleOf(file)).defined)[0];
}

/**
 * A provider that names the server of a shipped one gets that one's pin, for when the workspace has no such server.
 * If it serves the same files and does not confine the server itself, it gets the shipped way to do that too.
 */
function withShippedParts(scope: GraphScope, own: LspProvider): LspProvider {
  const shipped = own.pinnedServer ? undefined : shippedProviderOf(scope, own.server);
  if (!shipped) return own;
  const isConfined = own.scope !== undefined || own.root !== undefined;
  const isAlike = own.fileExtensions.some((extension) => shipped.fileExtensions.includes(extension));
  const parts: Partial<LspProvider> = {
    scope: shipped.scope,
    root: shipped.root,
    serverArgs: own.serverArgs.length > 0 ? own.serverArgs : shipped.serverArgs,
    initializationOptions: layOver(shipped.initializationOptions, own.initializationOptions),
    settings: layOver(shipped.settings, own.settings),
    env: { ...shipped.env, ...own.env },
    languageIds: { ...shipped.languageIds, ...own.languageIds },
    ecosystem: own.ecosystem ?? shipped.ecosystem,
    findImport: own.findImport ?? shipped.findImport,
    openCommands: own.openCommands ?? shipped.openCommands,
  };
  const copy = Object.create(LspProvider.prototype) as LspProvider;
  return Object.assign(copy, own, { spareServer: shipped.pinnedServer }, isAlike && !isConfined ? parts : {});
}

function layOver(base: PlainRecord | undefined, changes: PlainRecord | undefined): PlainRecord | undefined {
  if (!base || !changes) return base ?? changes;
  const laid = Object.entries(changes).map(([key, value]) => {
    const below = base[key];
    return [key, isRecord(below) && isRecord(value) ? layOver(below, value)! : value] as const;
  });
  return { ...base, ...Object.fromEntries(laid) };
}

/** One for each language, in the order in which the workspace file came to them. */
export const lspProviders = defineKey({
  name: "LSP providers",
  equals: same,
  compute: (scope: GraphScope, _: undefined): readonly LspProvider[] =>
    providersAmong(scope.need(workspaceRules(undefined))).map((own) => withShippedParts(scope, own)),
});

export function needProvider(scope: GraphScope, language: string): LspProvider {
  const found = scope.need(lspProviders(undefined)).find((provider) => provider.language === language);
  if (found) return found;
  throw new RbsError("NO_LSP_PROVIDER", `the workspace has no LSP provider for ${language}`, {
    hint: "load one in WORKSPACE.rbs",
  });
}

/** The provider with the longest extension that fits, and of two such the later. */
export function providerOfFile(providers: readonly LspProvider[], path: string): LspProvider | undefined {
  const fit = ({ fileExtensions }: LspProvider): number =>
    Math.max(0, ...fileExtensions.filter((extension) => path.endsWith(extension)).map(({ length }) => length));
  const best = Math.max(1, ...providers.map(fit));
  return providers.findLast((provider) => fit(provider) === best);
}
