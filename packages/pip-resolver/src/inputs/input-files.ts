import { existsSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { isUrl } from "../index-settings.js";
import { hideLogins } from "../login.js";
import { type ExtraName, parseExtraName } from "../name.js";
import { normalPath } from "../paths.js";
import { type RequirementsFile, readRequirementsFile } from "../requirements-file.js";
import { Document, readIfPresent } from "./document.js";
import { Project } from "./project.js";
import { isPylockName, pylockPins } from "./pylock-file.js";
import { folderSource } from "./source-tree.js";

const STDIN = "<stdin>";
const PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];

export type Input =
  | { readonly kind: "file"; readonly file: RequirementsFile }
  | { readonly kind: "project"; readonly project: Project; readonly extras: readonly ExtraName[] };

export interface InputFilesOptions {
  /** Relative paths start here. */
  readonly directory: string;
  readonly store: Store;
  /** Gives what the input `-` stands for. */
  readonly readStdin?: (() => Promise<Uint8Array>) | undefined;
}

/** Reads what a command line names. It builds nothing and asks no index. */
export class InputFiles {
  private readonly projects = new Map<string, Project>();
  private hasReadStdin = false;

  constructor(
    private readonly options: InputFilesOptions,
    private readonly context: FetchContext,
  ) {}

  /** A project's folder or file, with any `[extras]` after it, or else a requirements file, an address or `-`. */
  async read(written: string): Promise<Input> {
    const exists = (path: string): boolean => existsSync(resolve(this.options.directory, path));
    const [, path = written, list = ""] = exists(written) ? [] : (/^(.+)\[([^\]]*)\]$/.exec(written) ?? []);
    if (written !== "-" && exists(path)) {
      const isFolder = statSync(resolve(this.options.directory, path)).isDirectory();
      if (isFolder || PROJECT_FILES.includes(basename(path))) {
        const extras = list.match(/[^\s,]+/g)?.map(parseExtraName) ?? [];
        return { kind: "project", project: this.project(isFolder ? path : dirname(path)), extras };
      }
      if (/\.(?:toml|py|cfg|whl|gz|zip)$/.test(path) && !isPylockName(path)) {
        throw new RbsError("INVALID_INPUT", `\`${path}\` is neither a requirements file nor a project`, {
          hint: `a project's files are called ${PROJECT_FILES.join(", ")}; name a wheel or an sdist in a requirements file`,
        });
      }
    }
    if (!isUrl(written) && PROJECT_FILES.includes(basename(path))) {
      throw new RbsError("MISSING_REQUIREMENTS_FILE", `\`${path}\` does not exist`);
    }
    const { file, unread } = await this.readList(written);
    if (unread.length === 0) return { kind: "file", file };
    throw new RbsError("INVALID_INPUT", `\`${written}\` locks \`${unread[0]}\` to a place, and so cannot be an input`, {
      hint: "to prefer its versions, give it with `--solution`",
    });
  }

  /** A requirements file, or a `pylock.toml`, of which the packages that no index has stay `unread`. */
  async readList(
    written: string,
    isPylock = isPylockName(written),
  ): Promise<{ file: RequirementsFile; unread: string[] }> {
    const path = written === "-" ? STDIN : isUrl(written) ? written : normalPath(written);
    const bytes = isPylock ? await this.bytesOf(path) : undefined;
    if (bytes) {
      const shown = hideLogins(path);
      const { pins, others } = pylockPins(new Document(shown, decodeText(bytes, shown)));
      return { file: { requirements: pins, constraints: [], options: [] }, unread: others };
    }
    const read = (wanted: string): Promise<Uint8Array | undefined> => this.bytesOf(wanted);
    return { file: await readRequirementsFile(path, { read, env: this.context.env }), unread: [] };
  }

  /** The same object for every spelling of a folder. */
  project(folder: string): Project {
    const root = resolve(this.options.directory, folder);
    const shown = normalPath(folder).replace(/(?<=.)\/$/, "");
    if (!this.projects.has(root)) this.projects.set(root, new Project(folderSource(root, shown)));
    return this.projects.get(root)!;
  }

  private async bytesOf(path: string): Promise<Uint8Array | undefined> {
    const { directory, store, readStdin } = this.options;
    if (isUrl(path)) return (await store.downloads.page({ url: path }, this.context))?.body;
    if (path !== STDIN) return readIfPresent(resolve(directory, path), path);
    if (this.hasReadStdin || !readStdin) {
      throw new RbsError("USAGE", `standard input ${readStdin ? "can be read only once" : "cannot be read here"}`, {
        hint: "name a file in place of `-`",
      });
    }
    this.hasReadStdin = true;
    return readStdin();
  }
}
