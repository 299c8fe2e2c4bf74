import { posix } from "node:path";
import { type Content, type Digest, type Entry, type FileContent, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { builtin, List, namespace, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName, isWithin, joinPath } from "../label.js";
import { entriesWithin, findInTree, Layout, moved } from "../steps/layout.js";
import { type Argument, toFlag, toOptionalText, toText } from "../values/convert.js";
import { same } from "../values/same.js";

const extracted = defineKey({
  name: "extracted archive",
  id: ({ archive }: { archive: FileContent; name: string }) => archive.digest,
  equals: same,
  compute: (scope: GraphScope, { archive, name }: { archive: FileContent; name: string }) =>
    scope.context.extract(scope, archive, name),
});

/**
 * The `cache_dir` that a resolver fills. It is only a list of contents until the resolver has succeeded, so the
 * function can be abandoned at each download and run again, and a failure leaves nothing behind.
 */
export class PackageFolder {
  readonly path: string;
  /** Each file that was downloaded, by where it was put. */
  readonly downloads = new Map<string, Digest>();
  private readonly scope: GraphScope;
  private readonly layout: Layout;

  constructor(scope: GraphScope, path: string) {
    this.scope = scope;
    this.path = path;
    this.layout = new Layout(scope.context, true);
    this.layout.add(path, { kind: "directory" });
  }

  /** All that it holds, relative to its top. */
  entries(): readonly Entry[] {
    return moved(this.at(this.path), this.path, "");
  }

  /** The modules of a resolver's `context`. */
  modules(): Record<string, Value> {
    const { context: host } = this.scope;
    const act = (name: string, parameters: string[], body: (values: Argument[]) => void): Value =>
      builtin(name, parameters, (values) => (body(values), null));
    const copy = (name: string): Value =>
      act(name, ["source", "destination"], ([source, destination]) => {
        const from = this.place(source, "`source`");
        for (const { path, content } of moved(this.existing(from), from, this.place(destination, "`destination`")))
          this.layout.add(path, content);
      });
    return {
      http: namespace("http", {
        get: builtin("get", ["url", "sha256?"], ([url, sha256]) =>
          decodeText(host.read(this.fetch(url, sha256)), "the answer"),
        ),
        download: builtin("download", ["url", "path", "sha256?", "is_executable?"], ([url, to, sha256, executable]) => {
          const [path, content] = [this.place(to, "`path`"), this.fetch(url, sha256)];
          this.layout.add(path, { ...content, executable: toFlag(executable, "`is_executable`") });
          this.downloads.set(path.slice(this.path.length + 1), content.digest);
          return path;
        }),
      }),
      archive: namespace("archive", {
        extract: builtin("extract", ["archive", "destination", "strip_prefix?"], ([archive, destination, prefix]) => {
          const path = this.place(destination, "`destination`");
          this.layout.add(path, this.unpacked(this.place(archive, "`archive`"), prefix));
          return path;
        }),
      }),
      file: namespace("file", {
        read: builtin("read", ["path"], ([given]) => {
          const path = this.place(given, "`path`");
          return decodeText(host.read(this.file(path)), path);
        }),
        write: act("write", ["path", "content", "is_executable?"], ([path, text, executable]) =>
          this.layout.add(
            this.place(path, "`path`"),
            host.put(toText(text, "`content`"), toFlag(executable, "`is_executable`")),
          ),
        ),
        exists: builtin("exists", ["path"], ([path]) => this.at(this.place(path, "`path`")).length > 0),
        copy: copy("copy"),
        copy_tree: copy("copy_tree"),
      }),
      dir: namespace("dir", {
        create: act("create", ["path"], ([path]) => this.layout.add(this.place(path, "`path`"), { kind: "directory" })),
        exists: builtin("exists", ["path"], ([path]) => this.names(this.place(path, "`path`")) !== undefined),
        list: builtin("list", ["path"], ([given]) => {
          const path = this.place(given, "`path`");
          const names = this.names(path);
          if (!names) throw new RbsError("NO_SUCH_FILE", `there is no folder \`${path}\``);
          return new List(names);
        }),
      }),
    };
  }

  private fetch(url: Argument, digest: Argument): FileContent {
    const sha256 = toOptionalText(digest, "`sha256`")?.toLowerCase() as Digest | undefined;
    return this.scope.need(this.scope.context.fetch({ url: toText(url, "`url`"), sha256, forPackage: true }));
  }

  private unpacked(path: string, stripPrefix: Argument): Content {
    const prefix = toOptionalText(stripPrefix, "`strip_prefix`")?.replace(/^\.\/|\/$/g, "") ?? "";
    const tree = this.scope.need(extracted({ archive: this.file(path), name: baseName(path) }));
    const content = findInTree(this.scope.context, tree, prefix);
    if (content?.kind === "tree") return content;
    const top = this.scope.context.namesInTree(tree);
    throw new RbsError("BAD_ARCHIVE", `\`${baseName(path)}\` has no folder \`${prefix}\``, {
      hint: `at its top it has ${top.slice(0, 12).join(", ")}`,
    });
  }

  /** A relative path starts from the folder too. */
  private place(value: Argument, what: string): string {
    const text = toText(value, what);
    const normal = posix.normalize(text).replace(/^\.(\/|$)|(?<=.)\/$/g, "");
    const isRelative = !/^(\.rbs|\.\.|)(\/|$)/.test(normal) || normal === "";
    const path = isRelative ? joinPath(this.path, normal) : normal;
    if (isWithin(path, this.path) && !path.includes("\0")) return path;
    throw new RbsError("PATH_OUTSIDE", `\`${text}\` is outside the package's folder`, {
      hint: "a resolver works only below `cache_dir`",
    });
  }

  private at(path: string): readonly Entry[] {
    return entriesWithin(this.scope.context, this.layout.entries(), path);
  }

  private existing(path: string): readonly Entry[] {
    const entries = this.at(path);
    if (entries.length === 0) throw new RbsError("NO_SUCH_FILE", `there is no \`${path}\``);
    return entries;
  }

  private file(path: string): FileContent {
    const [first] = this.existing(path);
    if (first?.path === path && first.content.kind === "file") return first.content;
    throw new RbsError("NOT_A_FILE", `\`${path}\` is not a regular file`);
  }

  private names(path: string): string[] | undefined {
    const entries = this.at(path);
    const own = entries[0]?.path === path ? entries[0].content : undefined;
    if (own?.kind === "tree") return [...this.scope.context.namesInTree(own)];
    if (entries.length === 0 || (own && own.kind !== "directory")) return undefined;
    const below = entries.slice(own ? 1 : 0).map((entry) => entry.path.slice(path.length + 1).split("/", 1)[0]!);
    return [...new Set(below)].sort();
  }
}
