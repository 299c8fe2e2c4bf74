/** Makes a scope, with its view and its launch, out of what the graph says. */
import { posix } from "node:path";
import { type Diagnostic, type Environment, RbsError, sha256 } from "@rbs/base";
import {
  type File,
  fixedWhereabouts,
  isWithin,
  type LspProvider,
  type Owner,
  type ScopeDescription,
  type ServerProgram,
  type Whereabouts,
} from "@rbs/graph/internal";
import { realPath } from "@rbs/store/internal";
import type { LiveGraph } from "../live-graph.js";
import type { FileOwner, FileScope } from "./api.js";
import type { BuiltFor } from "./keys.js";
import { fillText, findOnPath, launchOf, markedRoot, type Variables } from "./launch.js";
import { lookUp, type ViewEntry, type Views } from "./views.js";

export interface Ingredients {
  readonly id: string;
  readonly provider: LspProvider;
  readonly owner: Owner | undefined;
  readonly server: BuiltFor<ServerProgram>;
  readonly variables: BuiltFor<ScopeDescription>;
  /** The generated sources, as far as they have been built. */
  readonly sources: ReadonlyMap<string, Whereabouts> | undefined;
  /** A file that the description lacks, and that the server must see nonetheless. */
  readonly extra: string | undefined;
}

export function fileOwner({ label, kind, buildFile, location, deps }: Owner): FileOwner {
  return { label: label.text, name: label.name, package: label.package.text, kind, buildFile, location, deps };
}

export function withNotice(scope: FileScope, notice: string, errors: readonly Diagnostic[] = []): FileScope {
  return { ...scope, notice, errors };
}

/** Finds where Files are on disk, and notes the folders outside the workspace that they are in. */
class Places {
  readonly readable = new Set<string>();
  /** For a link in the workspace, the folder of the cache that servers know it as. */
  readonly trees = new Map<string, string>();
  private readonly known = new Map<string, string>();

  constructor(
    private readonly graph: LiveGraph,
    private readonly views: Views,
    private readonly built: readonly (ReadonlyMap<string, Whereabouts> | undefined)[],
  ) {}

  /** Undefined for what has not been built. */
  entryOf(file: File): ViewEntry | undefined {
    const { origin } = file;
    if (typeof origin !== "string" && "content" in origin && origin.content.kind === "tree")
      return { kind: "link", target: this.tree(origin.content, origin.path) + file.path.slice(origin.path.length) };
    const place = fixedWhereabouts(file) ?? this.built.map((map) => map?.get(file.path)).find(Boolean);
    switch (place?.kind) {
      case "path": {
        const target = this.graph.absolute(place.path);
        if (!isWithin(target, this.graph.root)) this.readable.add(realPath(posix.dirname(target)));
        return { kind: "link", target, version: place.version };
      }
      case "tree":
        return { kind: "link", target: this.tree(place, file.path) };
      case "symlink":
        return { kind: "link", target: place.target };
      case "text":
        return { ...place, kind: "file" };
      case "file":
        return { kind: "file", text: this.graph.store.blobs.read(place).toString(), executable: place.executable };
      default:
        return undefined;
    }
  }

  pathOf(file: File): string | undefined {
    const entry = this.entryOf(file);
    return entry?.kind === "link" && entry.target.startsWith("/") ? entry.target : undefined;
  }

  needPath(word: string | File): string {
    const path = typeof word === "string" ? word : this.pathOf(word);
    if (path !== undefined) return path;
    throw new RbsError("NO_SUCH_FILE", `\`${(word as File).path}\`, which a language server needs, is not on disk`, {
      hint: "put it in `view`, or in a ctx.content.shared_tree()",
    });
  }

  private tree(content: Extract<Whereabouts, { kind: "tree" }>, usual: string): string {
    const id = `${content.tree}/${content.subpath}`;
    const known = this.known.get(id);
    if (known !== undefined) return known;
    const { real, alias } = this.views.placeTree(content, usual);
    this.known.set(id, real);
    this.readable.add(real);
    this.trees.set(alias, real);
    return real;
  }
}

export async function assemble(
  { graph, views, env }: { graph: LiveGraph; views: Views; env: Environment },
  { id, provider, owner, server, variables: built, sources, extra }: Ingredients,
): Promise<FileScope> {
  const { root } = graph;
  const { what: description } = built;
  const { mirror, paths } = description;
  const places = new Places(graph, views, [server.places, built.places, sources]);
  const fixed = new Map<string, string | readonly string[]>([
    ["WORKSPACE", root],
    ["VIEWS", views.folder],
    ["RESOLVED_PATHS", paths.map((path) => posix.resolve(root, path))],
  ]);
  if (server.what.home) fixed.set("SERVER_HOME", places.needPath(server.what.home));
  for (const [name, value] of description.variables)
    fixed.set(name, Array.isArray(value) ? value.map((word) => places.needPath(word)) : places.needPath(value as File));
  const variables: Variables = (name) => (name === "CACHE" ? views.cacheOf(provider.language) : fixed.get(name));

  const entries = new Map<string, ViewEntry>();
  for (const [path, file] of description.view) {
    const entry = places.entryOf(file);
    const isWritten = entry?.kind === "link" && fixedWhereabouts(file)?.kind === "symlink";
    const target = isWritten ? fillText(entry.target, variables) : undefined;
    if (entry && !target?.startsWith("${")) entries.set(path, target === undefined ? entry : { kind: "link", target });
  }
  if (extra !== undefined) entries.set(`${mirror}/${extra}`, { kind: "link", target: `${root}/${extra}` });
  const view = entries.size > 0 ? await views.make({ entries, mirror }) : undefined;
  if (view !== undefined) fixed.set("VIEW", view);

  // A link at a file's own place comes before any other that leads to it.
  const seen = new Map<string, string>();
  for (const [path, entry] of mirror === undefined ? [] : entries) {
    if (entry.kind !== "link" || !entry.target.startsWith("/") || !isWithin(path, mirror!)) continue;
    if (!seen.has(entry.target) || entry.target === root + path.slice(mirror!.length))
      seen.set(entry.target, `${view}/${path}`);
  }
  const onDisk = (files: readonly File[]): string[] => files.flatMap((file) => places.pathOf(file) ?? []);
  const own = [...onDisk(description.srcs), ...(extra === undefined ? [] : [`${root}/${extra}`])];
  const held = new Map([...own, ...onDisk(description.sources), ...seen.keys()].map((path) => [path, true]));
  for (const file of server.what.files) places.entryOf(file);
  for (const path of paths) if (path.startsWith("/")) places.readable.add(realPath(path));

  const [first, ...others] = server.what.command;
  const program = typeof first === "string" ? findOnPath(provider, first, root, env) : places.needPath(first!);
  // A server that has been built anew has another launch, and so starts anew.
  const build = server.places.size > 0 ? sha256(JSON.stringify([...server.places])).slice(0, 12) : undefined;
  const start = owner?.label.package.path ?? "";
  const follow = (map: ReadonlyMap<string, string>, path: string): string | undefined => lookUp(map, path)?.join("");
  return {
    id,
    language: provider.language,
    target: owner ? fileOwner(owner) : null,
    paths,
    launch: launchOf(provider, {
      program: [program, ...others.map((word) => places.needPath(word))],
      variables,
      env: { ...env, RBS_SERVER_BUILD: build },
      defaultRoot: () => markedRoot(root, start, provider.rootMarkers),
    }),
    files: own.filter((path) => provider.fileExtensions.some((extension) => path.endsWith(extension))),
    readable: [...places.readable],
    view,
    notice: undefined,
    errors: [],
    toServer: (path) => follow(seen, path) ?? follow(places.trees, path) ?? path,
    holds: (path) => [held, places.trees].some((map) => lookUp<unknown>(map, path) !== undefined),
  };
}
