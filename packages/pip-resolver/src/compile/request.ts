import type { FetchContext } from "@rbs/base";
import type { InputFilesOptions } from "../inputs/input-files.js";
import type { SourceBuilder } from "../inputs/source-tree.js";

/** What to read. Values are text as on a command line, and a bad one is an RbsError with the code `USAGE`. */
export interface InputRequest extends InputFilesOptions {
  /** Requirement files, addresses of them, project folders, project files, or `-`. */
  readonly inputs: readonly string[];
  /** Of the projects among the inputs. */
  readonly extras?: "all" | readonly string[] | undefined;
  /** Dependency groups, each `NAME` or `PATH:NAME`. */
  readonly groups?: readonly string[] | undefined;
  /** By default, 3.11.7 or the oldest later one that the projects allow. For a universal lock, the oldest to cover. */
  readonly pythonVersion?: string | undefined;

  /** They take the place of the index that the files or pip's settings name, and of the default one. */
  readonly indexUrls?: readonly string[] | undefined;
  readonly extraIndexUrls?: readonly string[] | undefined;
  readonly findLinks?: readonly string[] | undefined;
  readonly noIndex?: boolean | undefined;
  /** Called only when no setting names an index. */
  readonly defaultIndex: (context: FetchContext) => Promise<string>;
  /** Without it, a project that has to be built is an error. */
  readonly builder?: SourceBuilder | undefined;
}

export interface CompileRequest extends InputRequest {
  /** Inputs that are solved with the others, and left out of the lock. */
  readonly constraints?: readonly string[] | undefined;
  /** Requirement files whose lines take the place of every requirement on their projects. */
  readonly overrides?: readonly string[] | undefined;
  /** Folders to search for projects. */
  readonly sources?: readonly string[] | undefined;
  readonly excludedSources?: readonly string[] | undefined;
  /** Leaves the projects that come from `sources` or `inputs` out of the lock, and keeps what they need. */
  readonly removeSource?: boolean | undefined;
  /** Earlier locks, or `-`. */
  readonly solutions?: readonly string[] | undefined;

  readonly pythonPlatform?: string | undefined;
  readonly universal?: boolean | undefined;
  readonly preReleases?: boolean | undefined;
  /** Names, `:all:` or `:none:`. */
  readonly onlyBinary?: readonly string[] | undefined;
  readonly noBinary?: readonly string[] | undefined;
  /** A date, or a time with its zone. */
  readonly excludeNewer?: string | undefined;
  /** Keeps none of the earlier pins. */
  readonly upgrade?: boolean | undefined;
  /** The projects whose earlier pins are not kept. A name may have specifiers, which then limit it. */
  readonly upgradePackages?: readonly string[] | undefined;

  /** The file to write. Its pins are kept where they fit, and it is replaced only on success. */
  readonly output?: string | undefined;
  /** Fails if `output` would change. */
  readonly locked?: boolean | undefined;
  /** By default, `pylock.toml` if the output has such a name. */
  readonly format?: "requirements.txt" | "pylock.toml" | undefined;
  readonly generateHashes?: boolean | undefined;
  readonly stripExtras?: boolean | undefined;
  /** Where to put the files that an offline install needs. */
  readonly wheelDirectory?: string | undefined;
}

export interface CompiledPin {
  readonly name: string;
  readonly version: string;
  readonly extras: readonly string[];
  readonly marker: string | undefined;
  /** The address or path that it is locked to, if any. */
  readonly url: string | undefined;
  /** Its comment in a requirements file. */
  readonly via: string;
}

export interface CompileResult {
  /** The whole lock. */
  readonly text: string;
  readonly pins: readonly CompiledPin[];
}
