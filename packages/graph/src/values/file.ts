import type { Content } from "@rbs/base";
import { StarlarkObject, type Value } from "@rbs/dsl";
import { execPath, TargetKey } from "../configuration.js";
import type { StatusPart } from "../host.js";
import { baseName, folderOf, type Label } from "../label.js";
import { type Argument, struct, wrongType } from "./convert.js";
import { type Fields, readField } from "./view.js";

/** Text that goes into the content store only if something needs it. */
export interface TextContent {
  readonly kind: "text";
  readonly text: string;
  readonly executable: boolean;
}

/** A file of the workspace's status, which the host gives. */
export interface StatusContent {
  readonly kind: "status";
  readonly part: StatusPart;
}

/** Content that no target makes, and where it stands. A File may be a part of it. */
export interface Literal {
  readonly path: string;
  readonly content: Content | TextContent | StatusContent;
}

/** An executable with all that must stay beside it. */
export interface Program {
  /** The executable included. */
  readonly files: readonly File[];
  /** The target that made it, whose output folder holds `runfiles`. Absent for a fetched tool. */
  readonly owner: TargetKey | undefined;
  /** Whether a copy of the executable works anywhere, because it has no runfiles. */
  readonly standsAlone?: boolean | undefined;
}

export const UNASSIGNED = -1;

/** A file or folder that an action can read: a source, an output, or fixed content such as a toolchain. */
export class File extends StarlarkObject {
  /** Relative to the root of an action, and for an output also to the workspace root. */
  readonly path: string;
  readonly label: Label;
  readonly isDirectory: boolean;
  /** A source's path on disk, the target that makes it, or its content. */
  readonly origin: string | TargetKey | Literal;
  /** For an output, the step of its target's plan that makes it. Set once, while that target is analysed. */
  step = UNASSIGNED;
  /** Set when a rule returns it as its executable. */
  program: Program | undefined = undefined;

  constructor(path: string, label: Label, origin: string | TargetKey | Literal, isDirectory = false) {
    super();
    this.path = path;
    this.label = label;
    this.origin = origin;
    this.isDirectory = isDirectory;
  }

  get typeName(): string {
    return "File";
  }

  /** Its path from the main repository's folder in runfiles. An output stands in its package, as a source does. */
  get shortPath(): string {
    const { origin, path, label } = this;
    const { repository } = label.package;
    let inRepository: string;
    if (origin instanceof TargetKey)
      inRepository = label.package.file(path.slice(origin.directory.length + 1) || label.name);
    else if (path.startsWith(".rbs/")) return `../_${path.slice(".rbs/".length)}`;
    else inRepository = path.slice(execPath(repository, "").length);
    return repository === "" ? inRepository : `../${repository}/${inRepository}`;
  }

  /** Its path from the top of a runfiles tree. */
  get runfilesPath(): string {
    return toRunfilesPath(this.shortPath);
  }

  /** A file or folder inside this folder. It has the same maker. */
  child(relative: string, isDirectory = false): File {
    if (relative === "") return this;
    const { origin } = this;
    const file = new File(
      `${this.path}/${relative}`,
      this.label,
      typeof origin === "string" ? `${origin}/${relative}` : origin,
      isDirectory,
    );
    file.step = this.step;
    return file;
  }

  /** The same source or fixed content at another path. */
  movedTo(path: string): File {
    const { origin } = this;
    if (origin instanceof TargetKey) throw new Error(`the output ${this.path} has only one place`);
    return new File(path, this.label, typeof origin === "string" ? origin : { ...origin, path }, this.isDirectory);
  }

  override repr(): string {
    return `<${typeof this.origin === "string" ? "source" : "generated"} file ${this.path}>`;
  }

  override hashKey(): string {
    return this.path;
  }

  override equals(other: Value): boolean {
    return other instanceof File && other.path === this.path;
  }

  override compare(other: Value): number | undefined {
    return other instanceof File ? Number(this.path > other.path) - Number(this.path < other.path) : undefined;
  }

  override getAttr(name: string): Value | undefined {
    return readField(FIELDS, this, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(FIELDS);
  }
}

const FIELDS: Fields<File> = {
  path: (file) => file.path,
  short_path: (file) => file.shortPath,
  runfiles_path: (file) => file.runfilesPath,
  basename: (file) => baseName(file.path),
  dirname: (file) => folderOf(file.path) || ".",
  extension: (file) => /\.([^./]*)$/.exec(file.path)?.[1] ?? "",
  is_directory: (file) => file.isDirectory,
  is_source: (file) => !file.path.startsWith(".rbs/"),
  owner: (file) => file.label,
  root: ({ origin }) => struct({ path: origin instanceof TargetKey ? origin.configuration.directory : "" }, "root"),
};

function toRunfilesPath(shortPath: string): string {
  return shortPath.startsWith("../") ? shortPath.slice(3) : `_main/${shortPath}`;
}

export function toFile(value: Argument, what: string): File {
  if (!(value instanceof File)) throw wrongType(what, "a File", value);
  return value;
}
