import type { Host, Repository } from "../gen/ecosystem.js";

/** How `rbs add` serves one ecosystem. Paths are relative to the workspace root, and the root is "". */
export interface Addable {
  /** What `--ecosystem` calls it. */
  readonly name: string;
  /** Whether a file of this name makes its folder a project. The nearest such folder, going up, gets the packages. */
  isManifest(name: string): boolean;
  load(): Promise<Adder>;
}

/**
 * Runs the ecosystem's own pinned tool on copies in `host.scratch()`, and gives the files that it changed. It writes
 * nothing in the workspace, so a failure changes nothing. It must keep the tool off the network under `host.offline`.
 */
export type Adder = (request: AddRequest, repository: Repository, host: Host) => Promise<Addition>;

export interface AddRequest {
  /** The project's. */
  readonly folder: string;
  /** As the user typed them, in the ecosystem's own notation. None is empty or starts with `-`. */
  readonly packages: readonly string[];
  /** They are needed only to develop and test. An ecosystem that has no such notion says so in `notes`. */
  readonly dev: boolean;
}

export interface Addition {
  /** The whole new text of manifests and locks, by path. Unchanged ones may be among them. */
  readonly files: Readonly<Record<string, string>>;
  readonly added: readonly AddedPackage[];
  /** Sentences for the user, such as the declaration that the workspace file lacks. */
  readonly notes?: readonly string[];
}

export interface AddedPackage {
  readonly name: string;
  readonly version?: string | undefined;
  /**
   * What a target puts in `deps`. It is fetched once the files are written, which updates `rbs.lock`; if that fails,
   * every file is put back. Undefined if the workspace file declares no hub that would have it.
   */
  readonly label: string | undefined;
}
