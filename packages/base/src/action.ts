import type { Digest } from "./digest.js";
import type { Platform } from "./platform.js";

export interface FileContent {
  readonly kind: "file";
  readonly digest: Digest;
  readonly size: number;
  readonly executable: boolean;
  /**
   * Where the bytes were when they were hashed, if they may not be in the content store. It is part of no key, and a
   * copy made from it is checked against `digest`.
   */
  readonly origin?: string | undefined;
  /** What an action's key holds in place of `digest`, for bytes whose change must not run the action again. */
  readonly keyedAs?: string | undefined;
}

/** An immutable shared tree, or the folder `subpath` of it ("" for all). It is mounted or linked, never copied. */
export interface TreeContent {
  readonly kind: "tree";
  readonly tree: Digest;
  readonly subpath: string;
}

/** What is at one path. A `directory` says only that the folder exists: its files are entries of their own. */
export type Content =
  FileContent | TreeContent | { readonly kind: "symlink"; readonly target: string } | { readonly kind: "directory" };

export interface Entry {
  /** Relative, with `/` between the parts, and no `.` or `..` among them. */
  readonly path: string;
  readonly content: Content;
}

export interface DeclaredOutput {
  readonly path: string;
  /** `any` takes whichever of a file, link or folder the action makes. */
  readonly kind: "file" | "directory" | "any";
  readonly optional?: boolean;
}

/** One process to run. All paths are relative to the root of a fresh folder that holds only `inputs`. */
export interface Action {
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /**
   * Variables that hold paths: each is made absolute when the action starts, and several are joined as in `PATH`.
   * Those of `PATH` itself come before the minimal system's.
   */
  readonly pathEnv: Readonly<Record<string, readonly string[]>>;
  /** "" is the root. */
  readonly cwd: string;
  /** Sorted by path. No path repeats, and only a `directory` has entries below it. */
  readonly inputs: readonly Entry[];
  /** Within an output folder, an input that the action left as it was is not an output. */
  readonly outputs: readonly DeclaredOutput[];
  readonly platform: Platform;
  /** Identities of anything else that the result depends on, such as a tool of the host. */
  readonly tools: readonly string[];
  readonly policy: ActionPolicy;
  /**
   * Present if a persistent worker may serve it. `program` has the paths at or under which the inputs are the worker's
   * own files. It is part of no key, since the result is that of running alone.
   */
  readonly worker?: { readonly program: readonly string[] } | undefined;
}

export interface ActionPolicy {
  readonly sandbox: boolean;
  readonly network: boolean;
  readonly cache: boolean;
  /** Nothing else runs beside it. */
  readonly exclusive: boolean;
  readonly timeoutSeconds?: number | undefined;
  /** Whether a server may answer for it from its cache, run it, and be sent a result made here. Default: all three. */
  readonly remote?: { readonly cache: boolean; readonly run: boolean; readonly upload: boolean } | undefined;
}

export type ActionFailure =
  | { readonly kind: "exit"; readonly code: number }
  | { readonly kind: "timeout"; readonly seconds: number }
  | { readonly kind: "bad-output"; readonly path: string; readonly problem: string };

export interface ActionResult {
  readonly key: Digest;
  /** False when a process ran for this result. */
  readonly cached: boolean;
  readonly sandboxed: boolean;
  /** A server ran it or had the result, and the bytes of `outputs` may be only there. */
  readonly remote?: boolean | undefined;
  /** Absent on success. A failure is never cached. */
  readonly failure?: ActionFailure | undefined;
  /** Sorted by path, with their bytes in the content store. After a failure, those that exist. */
  readonly outputs: readonly Entry[];
  /** Standard output and standard error, interleaved, in the content store. Absent when both were empty. */
  readonly log?: FileContent | undefined;
  readonly durationMs: number;
  /** After a failure, a shell command that runs the action again on the same inputs. */
  readonly repeat?: string | undefined;
}
