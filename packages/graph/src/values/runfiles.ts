import { builtin, StarlarkObject, type Thread, type Value } from "@rbs/dsl";
import { findAttribute } from "@rbs/dsl/internal";
import { type Argument, toItems, wrongType } from "./convert.js";
import { Depset } from "./depset.js";
import type { File } from "./file.js";
import { type Fields, readField } from "./view.js";

/** A file under a name of the rule's choosing, from the top of a runfiles tree. */
export class RunfilesEntry extends StarlarkObject {
  readonly path: string;
  readonly file: File;

  constructor(path: string, file: File) {
    super();
    this.path = path;
    this.file = file;
  }

  get typeName(): string {
    return "SymlinkEntry";
  }

  override hashKey(): string {
    return `${this.path}\0${this.file.path}`;
  }

  override getAttr(name: string): Value | undefined {
    return name === "path" ? this.path : name === "target_file" ? this.file : undefined;
  }

  override attrNames(): readonly string[] {
    return ["path", "target_file"];
  }
}

/** The files that a program needs when it runs. */
export class Runfiles extends StarlarkObject {
  static readonly empty = new Runfiles(Depset.empty, Depset.empty);
  /** Files, each at its own short path. */
  readonly files: Depset;
  /** RunfilesEntry values. */
  readonly entries: Depset;
  /** Set when the files were also put in the target's folder at once. The value then counts as this path, too. */
  readonly directory: string | undefined;

  constructor(files: Depset, entries: Depset, directory?: string) {
    super();
    this.files = files;
    this.entries = entries;
    this.directory = directory;
  }

  static union(parts: readonly Runfiles[]): Runfiles {
    const filled = parts.filter((part) => part.files.truth() || part.entries.truth());
    if (filled.length < 2) return filled[0] ?? Runfiles.empty;
    return new Runfiles(
      new Depset(
        [],
        filled.map((part) => part.files),
      ),
      new Depset(
        [],
        filled.map((part) => part.entries),
      ),
    );
  }

  get typeName(): string {
    return "runfiles";
  }

  override asString(): string | undefined {
    return this.directory;
  }

  override str(): string {
    return this.directory ?? this.repr();
  }

  override equals(other: Value): boolean {
    return other === this || other === this.directory;
  }

  override getAttr(name: string, thread?: Thread): Value | undefined {
    const { directory } = this;
    return readField(FIELDS, this, name) ?? (directory && thread ? findAttribute(directory, name, thread) : undefined);
  }

  override attrNames(): readonly string[] {
    return Object.keys(FIELDS);
  }
}

const MAIN = "_main/";

function entriesOf({ entries }: Runfiles, inMain: boolean): RunfilesEntry[] {
  return (entries.toArray() as readonly RunfilesEntry[]).filter(({ path }) => path.startsWith(MAIN) === inMain);
}

const FIELDS: Fields<Runfiles> = {
  files: (runfiles) => runfiles.files,
  symlinks: (runfiles) =>
    new Depset(entriesOf(runfiles, true).map(({ path, file }) => new RunfilesEntry(path.slice(MAIN.length), file))),
  root_symlinks: (runfiles) => new Depset(entriesOf(runfiles, false)),
  merge: (runfiles) =>
    builtin("merge", ["other"], ([other]) => Runfiles.union([runfiles, toRunfiles(other, "the argument of merge()")])),
  merge_all: (runfiles) =>
    builtin("merge_all", ["others"], ([others]) => {
      const parts = toItems(others, "the argument of merge_all()").map((other) =>
        toRunfiles(other, "each item to merge"),
      );
      return Runfiles.union([runfiles, ...parts]);
    }),
};

export function toRunfiles(value: Argument, what: string): Runfiles {
  if (!(value instanceof Runfiles)) throw wrongType(what, "a value from ctx.runfiles()", value);
  return value;
}
