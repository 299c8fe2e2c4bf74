import type { Assistant } from "@rbs/lsp-proxy";
import type { Request, Workspace, WorkspaceEditor } from "@rbs/workspace";
import { importAssistant } from "./imports/assistant.js";
import { starlarkAssistant } from "./starlark/assistant.js";

export interface AssistantOptions {
  readonly workspace: Workspace;
  readonly editor: WorkspaceEditor;
  readonly root: string;
  readonly request: Request;
}

/** What RBS itself adds to the language servers. */
export function assistantsOf({ workspace, editor, root, request }: AssistantOptions): Assistant[] {
  const drafts = workspace.openDrafts(request);
  return [starlarkAssistant({ root, drafts }), importAssistant({ root, editor, drafts })];
}
