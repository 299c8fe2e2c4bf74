/**
 * One connection carries one call, as lines of JSON. The client sends a `Call`, and any later line cancels it. The
 * daemon sends `accepted`, then batches of events, then one `Ending`. The bytes after a `result` line, up to the end
 * of the stream, are its attachment, which the client does not parse.
 *
 * The call `lsp` is an editor's. After `accepted`, both sides send its messages, each as a line that starts with a
 * space, until the client closes the connection or the daemon sends an `Ending`.
 *
 * Different builds of RBS meet here, so `shutdown`, `buildId`, `accepted` and `retry` must keep their form.
 */
import type { Diagnostic, Environment } from "@rbs/base";
import type { FileMatches, WorkspaceCommands, WorkspaceEvent, WorkspaceSearch } from "@rbs/workspace";

export type Searches = Pick<WorkspaceSearch, "search" | "streamSearch" | "findFiles">;
export type Method = keyof WorkspaceCommands | keyof Searches | "report" | "lsp";

export interface CommandCall {
  readonly method: Method;
  readonly request: unknown;
  readonly root: string;
  readonly buildId: string;
  /** The daemon's program, as the client would start it. Another copy of the same build may have been deleted. */
  readonly entry: string;
  readonly env: Environment;
}

export type Call = CommandCall | { readonly method: "shutdown" };

export type Ending =
  | { readonly type: "result"; readonly result: unknown; readonly attachmentBytes: number }
  | { readonly type: "error"; readonly error: Diagnostic }
  | { readonly type: "bug"; readonly message: string; readonly stack: string | undefined }
  /** The call was cancelled or the daemon was stopped. Its child processes are gone. */
  | { readonly type: "aborted" }
  /** This daemon has given up its socket: start another. */
  | { readonly type: "retry" };

export type Message =
  | { readonly type: "accepted"; readonly pid: number }
  | { readonly type: "events"; readonly events: readonly WorkspaceEvent[] }
  /** A result of `streamSearch`. */
  | { readonly type: "file"; readonly file: FileMatches }
  | Ending;

export function encode(message: Call | Message | "cancel"): string {
  return `${JSON.stringify(message)}\n`;
}

/** In JSON, a line break can only be white space. */
export function encodeEditorMessage(json: string): string {
  return ` ${json.replaceAll("\n", " ")}\n`;
}

/** Cuts a stream of bytes into lines. */
export class LineReader {
  private partial: Buffer[] = [];
  /** The bytes of a line that has not ended yet. */
  pending = 0;

  /** Calls `onLine` for each whole line until it returns false, and then gives the bytes that follow that line. */
  push(chunk: Buffer, onLine: (line: string) => boolean): Buffer | undefined {
    let start = 0;
    for (let end = chunk.indexOf(10); end !== -1; end = chunk.indexOf(10, start)) {
      const line = Buffer.concat([...this.partial, chunk.subarray(start, end)]).toString();
      this.partial = [];
      this.pending = 0;
      start = end + 1;
      if (!onLine(line)) return chunk.subarray(start);
    }
    if (start < chunk.length) this.partial.push(chunk.subarray(start));
    this.pending += chunk.length - start;
    return undefined;
  }
}
