import type { ScopeQuestion } from "@rbs/lsp-proxy";
import type { Listener, WorkspaceEvent } from "@rbs/workspace";

let listenerCount = 0;

/** Shows a workspace's downloads and actions as an editor's tasks. */
export function progressListener(onProgress: ScopeQuestion["onProgress"]): {
  onEvent: NonNullable<Listener["onEvent"]>;
  /** Ends the tasks that a failure left running. */
  end(): void;
} {
  const prefix = ++listenerCount;
  const running = new Set<string>();
  const task = (id: string, description: string, state: "running" | "done", bytes = {}): void => {
    if (state === "running") running.add(id);
    else running.delete(id);
    onProgress({ type: "task", id, description, state, ...bytes });
  };
  const onEvent = (event: WorkspaceEvent): void => {
    if (event.type === "task")
      task(`${prefix} ${event.id}`, event.description, event.state, { received: event.received, total: event.total });
    else if (event.type === "notice") onProgress(event);
    else if (event.type === "action-started")
      task(`${prefix} action ${event.id}`, `${event.description} (${event.label})`, "running");
    else if (event.type === "action-finished") task(`${prefix} action ${event.id}`, "", "done");
  };
  return { onEvent, end: () => running.forEach((id) => task(id, "", "done")) };
}
