/**
 * Servers start long after a client's handshake, and differ by file. So the proxy offers every feature, and answers
 * null where the file's server lacks one.
 */
import { fieldsOf, isRecord, valueAt } from "@rbs/base/internal";
import type { ClientCapabilities, ServerCapabilities } from "vscode-languageserver-protocol";
import type { JsonObject } from "./json-rpc.js";
import { LEGEND } from "./semantic-tokens.js";

/** Runs a server's command: its name comes first, then its arguments. Editors run only commands that were declared. */
export const SERVER_COMMAND = "rbs.serverCommand";

const ALL_FILES = { filters: [{ scheme: "file", pattern: { glob: "**/*" } }] };

export const PROXY_CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: 2, save: { includeText: false }, willSave: true },
  completionProvider: { resolveProvider: true, triggerCharacters: ".:\"'/\\@<>[#$".split("") },
  signatureHelpProvider: { triggerCharacters: ["(", ",", "<", "="], retriggerCharacters: [")"] },
  hoverProvider: true,
  declarationProvider: true,
  definitionProvider: true,
  typeDefinitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { resolveProvider: true },
  codeLensProvider: { resolveProvider: true },
  documentLinkProvider: { resolveProvider: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  renameProvider: { prepareProvider: true },
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  linkedEditingRangeProvider: true,
  colorProvider: true,
  callHierarchyProvider: true,
  typeHierarchyProvider: true,
  inlayHintProvider: { resolveProvider: true },
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  executeCommandProvider: { commands: [SERVER_COMMAND] },
  workspace: { fileOperations: { willRename: ALL_FILES, didRename: ALL_FILES } },
};

/** What is assumed of a client that skips the handshake. */
export const PLAIN_CLIENT: ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor", "source"] } } },
  },
};

/** A client's capabilities as its servers are told them. */
export function capabilitiesForServers(client: unknown): JsonObject {
  const part = (name: string) => fieldsOf(valueAt(client, name));
  // Diagnostics are pushed, so that they can be joined. What the proxy has offered must not be registered again.
  const { diagnostic: _pulled, ...features } = part("textDocument");
  const textDocument = Object.entries(features).map(([name, feature]) => [
    name,
    isRecord(feature) && name !== "onTypeFormatting" ? { ...feature, dynamicRegistration: false } : feature,
  ]);
  const { diagnostics: _refreshed, ...workspace } = part("workspace");
  return {
    window: part("window"),
    general: { ...part("general"), positionEncodings: ["utf-16"] },
    textDocument: { publishDiagnostics: {}, ...Object.fromEntries(textDocument) },
    workspace: {
      ...workspace,
      configuration: true,
      workspaceFolders: true,
      didChangeWatchedFiles: { dynamicRegistration: true },
    },
  };
}

const IRREGULAR: Readonly<Record<string, readonly string[]>> = {
  "textDocument/formatting": ["documentFormattingProvider"],
  "textDocument/rangeFormatting": ["documentRangeFormattingProvider"],
  "textDocument/prepareRename": ["renameProvider", "prepareProvider"],
  "textDocument/prepareCallHierarchy": ["callHierarchyProvider"],
  "textDocument/prepareTypeHierarchy": ["typeHierarchyProvider"],
  "textDocument/documentColor": ["colorProvider"],
  "textDocument/semanticTokens/full": ["semanticTokensProvider", "full"],
  "textDocument/semanticTokens/range": ["semanticTokensProvider", "range"],
  "completionItem/resolve": ["completionProvider", "resolveProvider"],
  "workspace/symbol": ["workspaceSymbolProvider"],
  "workspace/willRenameFiles": ["workspace", "fileOperations", "willRename"],
};

/** Whether `capabilities` declare what a request needs. */
export function declares(capabilities: unknown, method: string): boolean {
  const [group, name] = method.split("/");
  const regular = name === "resolve" ? [`${group}Provider`, "resolveProvider"] : [`${name}Provider`];
  return Boolean(valueAt(capabilities, ...(Object.hasOwn(IRREGULAR, method) ? (IRREGULAR[method] ?? []) : regular)));
}
