/** Environment variables, handed down by the application. Libraries never read `process.env`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Long work that is under way, or something to tell the user once. */
export type Progress =
  | {
      readonly type: "task";
      /** The same for every report of one task. */
      readonly id: string;
      readonly description: string;
      readonly state: "running" | "done";
      /** For a download, in bytes. */
      readonly received?: number | undefined;
      readonly total?: number | undefined;
    }
  | { readonly type: "notice"; readonly severity: "info" | "warning"; readonly message: string };

/** What one command brings to any work that may need the network. */
export interface FetchContext {
  readonly env: Environment;
  /** Use only what is on this machine. */
  readonly offline: boolean;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Reports a task as running until `work` ends, however it ends. */
export async function asTask<Result>(
  { onProgress }: Pick<FetchContext, "onProgress">,
  task: { readonly id: string; readonly description: string },
  work: () => Promise<Result>,
): Promise<Result> {
  onProgress?.({ type: "task", ...task, state: "running" });
  try {
    return await work();
  } finally {
    onProgress?.({ type: "task", ...task, state: "done" });
  }
}
