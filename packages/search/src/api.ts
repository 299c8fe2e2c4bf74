// Requests are plain data in camelCase. Results are what the HTTP API sends, in snake_case.
import type { Environment } from "@rbs/base";

export interface SearchRequest {
  readonly query: string;
  /** A folder or file to search, or several, relative to the root. Default: the root. */
  readonly path?: string | readonly string[] | undefined;
  /** A JavaScript regular expression, matched against one line at a time. */
  readonly isRegex?: boolean | undefined;
  readonly caseSensitive?: boolean | undefined;
  readonly wholeWord?: boolean | undefined;
  /** Give the lines that do not match, each as an empty match at column 0. */
  readonly invert?: boolean | undefined;
  /** A glob without `/` matches the base name, and any other the path from the root. */
  readonly includeGlob?: string | readonly string[] | undefined;
  readonly excludeGlob?: string | readonly string[] | undefined;
  /** Extensions, with or without the dot. A file must have one of them, besides passing the globs. */
  readonly types?: readonly string[] | undefined;
  /** Matches in all. Default: 1000. */
  readonly maxResults?: number | undefined;
  /** Matching lines in one file. Default: no limit. */
  readonly maxPerFile?: number | undefined;
  readonly contextLines?: number | undefined;
  /** In bytes. Default: 1 MiB. */
  readonly maxFileSize?: number | undefined;
  /** Search only these files and folders, relative to the root. They are searched even if they are ignored. */
  readonly files?: readonly string[] | undefined;
}

export interface Match {
  /** From 1. */
  readonly line: number;
  /** From 0, in UTF-16 units of the whole line. */
  readonly column: number;
  /** Exclusive. */
  readonly end_column: number;
  /** The line without its ending, or a window on it if it is very long. */
  readonly content: string;
  /** Present only if `content` is a window: the column at which it starts. */
  readonly content_column?: number;
  readonly match_text: string;
  readonly pre_context: readonly string[];
  readonly post_context: readonly string[];
}

export interface FileMatches {
  readonly path: string;
  readonly matches: readonly Match[];
  /** The file has more matches than these. */
  readonly truncated: boolean;
}

export interface SearchSummary {
  readonly total_matches: number;
  readonly total_files: number;
  /** The files that the answer covers, whether they were read or the index ruled them out. */
  readonly files_searched: number;
  /** Like `45ms`. */
  readonly duration: string;
  /** There are more matches than were given. */
  readonly truncated: boolean;
}

export interface SearchResponse extends SearchSummary {
  /** In the order of their paths, folder by folder. */
  readonly results: readonly FileMatches[];
}

export interface FindRequest {
  /** Empty for the most recently modified files. */
  readonly query: string;
  /** Extensions, with or without the dot. */
  readonly types?: readonly string[] | undefined;
  /** A folder to look in, relative to the root. Default: the root. */
  readonly path?: string | undefined;
  /** Default: 50. */
  readonly max?: number | undefined;
}

export interface FoundFile {
  readonly path: string;
  readonly name: string;
  /** `.` for the root. */
  readonly directory: string;
  readonly score: number;
  /** Indexes into `name`. */
  readonly highlights: readonly number[];
  /** Indexes into `path`. Present only if the name alone does not match. */
  readonly path_highlights?: readonly number[];
  readonly is_dir: boolean;
  /** With its dot, or empty. */
  readonly extension: string;
  /** In seconds. */
  readonly mod_time: number;
}

export interface FindResponse {
  readonly results: readonly FoundFile[];
  readonly query: string;
  /** All files that match, of which `results` holds the best. */
  readonly total: number;
  readonly duration: string;
  /** The list of files was already in memory. */
  readonly cached: boolean;
}

export interface FileEvent {
  readonly type: "create" | "write" | "remove" | "rename" | "chmod";
  readonly path: string;
  readonly name: string;
  readonly old_path?: string;
  readonly is_dir: boolean;
  /** In seconds. */
  readonly timestamp: number;
}

export interface SearchStatus {
  /** Whether anything has been listed yet. Nothing is before the first search or subscriber. */
  readonly started: boolean;
  readonly files: number;
  /** Those of `files` whose contents are in the index. */
  readonly indexed: number;
  readonly subscribers: number;
  /** Why some folders are scanned in place of being watched. */
  readonly degraded?: string | undefined;
  readonly debounceMs: number;
  readonly skip: readonly string[];
}

export interface CallOptions {
  /** Aborting stops the work. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
}

export interface StreamOptions extends CallOptions {
  /** Gets each file with matches, in order. The search waits for a promise that it returns. */
  readonly onFile: (file: FileMatches) => void | Promise<void>;
}

/** The codes of the `RbsError`s with which a call rejects. */
export type SearchErrorCode =
  "INVALID_SEARCH" | "INVALID_REGEX" | "INVALID_GLOB" | "PATH_NOT_FOUND" | "PATH_OUTSIDE_ROOT" | "SEARCH_TIMEOUT";

/** Every answer reflects all writes that finished before the call. */
export interface FileSearch<Request = SearchRequest> {
  search(request: Request, options?: CallOptions): Promise<SearchResponse>;
  /** A bad request rejects before the first `onFile`. */
  streamSearch(request: Request, options: StreamOptions): Promise<SearchSummary>;
  findFiles(request: FindRequest, options?: CallOptions): Promise<FindResponse>;
  /** Compares every file with the disk, and gives their number. */
  refreshFiles(): Promise<number>;
  /** Resolves, to the function that unsubscribes, once every later change is sure to be told. */
  watchFiles(onEvents: (events: readonly FileEvent[]) => void): Promise<() => void>;
  /** Starts nothing. */
  searchStatus(): Promise<SearchStatus>;
}

export interface SearchSettings {
  /** Names of folders to leave out. One that starts with a dot also names files. Default: `DEFAULT_SKIP`. */
  readonly skip?: readonly string[] | undefined;
  /** How long a regular expression may spend on each MiB of one file. Default: 2000. */
  readonly regexDeadlineMs?: number | undefined;
  /** Lowers the number of folders that are watched. The others are scanned. */
  readonly maxWatches?: number | undefined;
  /** Where git finds the user's own ignore file. Without it, only the repository's rules apply. */
  readonly env?: Environment | undefined;
  /** Told once when watches run out. */
  readonly onNotice?: ((message: string) => void) | undefined;
}

export interface SearchOptions extends SearchSettings {
  readonly root: string;
  /** False for a short-lived process: nothing is watched or indexed, and each call lists the folder anew. */
  readonly watch?: boolean | undefined;
}

export interface FolderSearch extends FileSearch {
  /** Ends running calls, and frees watches and threads. */
  close(): Promise<void>;
}
