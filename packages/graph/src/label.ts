import { RbsError } from "@rbs/base";
import { checkLimit, compareText } from "@rbs/base/internal";
import { builtin, StarlarkObject, type Value } from "@rbs/dsl";

/** The repository of `@external://name`. No declared repository can have this name. */
export const ANY_HUB = "external:";

const packages = new Map<string, PackageId>();

/** A folder of a repository, where "" is the main repository or its root. Equal ones are `===`. */
export class PackageId {
  readonly repository: string;
  readonly path: string;
  readonly text: string;
  private labels: Map<string, Label> | undefined;

  private constructor(repository: string, path: string, text: string) {
    this.repository = repository;
    this.path = path;
    this.text = text;
  }

  static of(repository: string, path: string): PackageId {
    const text = repository === "" ? `//${path}` : `@${repository}//${path}`;
    let id = packages.get(text);
    if (!id) packages.set(text, (id = new PackageId(repository, path, text)));
    return id;
  }

  /** `name` is trusted. Text from users goes through `parseLabel`. */
  label(name: string): Label {
    this.labels ??= new Map();
    let label = this.labels.get(name);
    if (!label) this.labels.set(name, (label = new Label(this, name)));
    return label;
  }

  /** The path in the repository of a file of this package. */
  file(name: string): string {
    return joinPath(this.path, name);
  }
}

export const ROOT_PACKAGE = PackageId.of("", "");

/** The name of a target. Equal labels are `===`. */
export class Label extends StarlarkObject {
  readonly package: PackageId;
  readonly name: string;

  constructor(owner: PackageId, name: string) {
    super();
    this.package = owner;
    this.name = name;
  }

  get typeName(): string {
    return "Label";
  }

  get text(): string {
    const { repository, text } = this.package;
    return repository === ANY_HUB ? `@external://${this.name}` : `${text}:${this.name}`;
  }

  override str(): string {
    return this.text;
  }

  override repr(): string {
    return `Label(${JSON.stringify(this.text)})`;
  }

  override hashKey(): string {
    return this.text;
  }

  override compare(other: Value): number | undefined {
    return other instanceof Label ? compareLabels(this, other) : undefined;
  }

  override getAttr(name: string): Value | undefined {
    const { repository, path } = this.package;
    if (name === "name") return this.name;
    if (name === "package") return path;
    if (name === "repo_name" || name === "workspace_name") return repository;
    if (name === "workspace_root") return repository && `external/${repository}`;
    if (name !== "same_package_label" && name !== "relative") return undefined;
    return builtin(name, ["name"], ([text]) => {
      if (typeof text !== "string") throw new RbsError("WRONG_TYPE", `${name}() takes a string`);
      return parseLabel(text, this.package);
    });
  }

  override attrNames(): readonly string[] {
    return ["name", "package", "relative", "repo_name", "same_package_label", "workspace_name", "workspace_root"];
  }
}

export function compareLabels(a: Label, b: Label): number {
  return compareText(a.package.text, b.package.text) || compareText(a.name, b.name);
}

export function joinPath(folder: string, name: string): string {
  return folder === "" ? name : name === "" ? folder : `${folder}/${name}`;
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "" || (path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/"));
}

/** Why `path` cannot be a package's path or a target's name, if it cannot. */
export function pathProblem(path: string): string | undefined {
  if (!/(^|\/)\.{0,2}(\/|$)|[\p{Cc}\\]/u.test(path)) return undefined;
  if (path === "") return "it is empty";
  if (/\p{Cc}/u.test(path)) return "it holds a control character";
  if (path.includes("\\")) return "it holds a backslash, where `/` separates folders";
  if (/(^|\/)\.\.?(\/|$)/.test(path)) return "it has `.` or `..` as a part";
  return "it starts or ends with `/`, or has two in a row";
}

export function isRepositoryName(name: string): boolean {
  return /^\w[\w.+~-]*$/.test(name);
}

export const LABEL_LIMIT = { of: "a label or a pattern", most: 4096 };

const ABSOLUTE = /^(?:@@?([^/:]*))?(?:\/\/([^:]*)(?::(.*))?)?$/s;

/** Reads `:x`, `x`, `//p:x`, `//p`, `@r`, `@r//p:x`, `@//:x` or `@external://x`, as written in package `base`. */
export function parseLabel(text: string, base: PackageId): Label {
  checkLimit(text.length, LABEL_LIMIT);
  const invalid = (problem: string): RbsError =>
    new RbsError("INVALID_LABEL", `\`${text}\` is not a valid label: ${problem}`, {
      hint: "write `file.txt` or `:name` within a package, and `//path/to/package:name` for another one",
    });
  const named = (owner: PackageId, name: string): Label => {
    const problem = pathProblem(name);
    if (problem) throw invalid(name === "" ? "it names no target" : problem);
    return owner.label(name);
  };
  if (text.startsWith("@external://")) return named(PackageId.of(ANY_HUB, ""), text.slice("@external://".length));
  if (text[0] !== "@" && !text.startsWith("//")) return named(base, text[0] === ":" ? text.slice(1) : text);

  const match = ABSOLUTE.exec(text);
  if (!match) throw invalid("`//` must follow the repository's name");
  const [, repository = base.repository, path = "", name] = match;
  if (repository !== "" && !isRepositoryName(repository)) throw invalid(`\`${repository}\` is no repository name`);
  if (baseName(path) === "...") throw invalid("`...` stands for many packages, and only on the command line");
  const problem = path === "" ? undefined : pathProblem(path);
  if (problem) throw invalid(problem);
  return named(PackageId.of(repository, path), name ?? (path === "" ? repository : baseName(path)));
}
