import { type Diagnostic, RbsError } from "@rbs/base";
import { compareText, decodeLeniently, encodeLike } from "@rbs/base/internal";
import { adopt } from "./adopt.js";
import type { BuildFile } from "./build-file.js";
import type { Host, Note } from "./ecosystem.js";
import { mergeFile, printFile } from "./merge-file.js";
import { printTarget } from "./merge-target.js";
import { join } from "./paths.js";
import type { Wanted } from "./print.js";
import { type Picture, Project, type ProjectOptions } from "./project.js";
import { lackingIn } from "./workspace-file.js";
import { type Change, writeChanges } from "./write.js";

const ROOT_HEADER = `# \`rbs gen\` keeps the targets that are marked rbs:generated true to the sources.
# It leaves alone all other targets, added attributes, and lines that end in a \`keep\` comment.`;

export interface Generation {
  /** The files that were written, or that would be. Only then do they have their texts. */
  readonly changes: readonly {
    readonly path: string;
    readonly kind: "created" | "updated" | "deleted";
    readonly before?: string | undefined;
    readonly after?: string | undefined;
  }[];
  /** How many targets are generated. */
  readonly targets: number;
  readonly notes: readonly Note[];
  /** Each spoils a dependency or a folder. The rest is generated. */
  readonly warnings: readonly Diagnostic[];
  /** BUILD files that do not parse, and are left alone. */
  readonly errors: readonly Diagnostic[];
}

/** Writes a repository's BUILD files. It remembers its work, so a later run does only what an edit calls for. */
export class Generator {
  readonly #options: ProjectOptions;
  /** The change that each list of targets last came to, and for which file. */
  readonly #changes = new WeakMap<readonly Wanted[], { file: BuildFile | undefined; change: Change | undefined }>();
  #project: Project | undefined;

  constructor(options: ProjectOptions) {
    this.#options = options;
  }

  /** One run at a time. With `check` it writes nothing, nor does it if it throws. */
  async run(host: Host, { check = false } = {}): Promise<Generation> {
    const { root } = this.#options;
    const picture = await (this.#project ??= new Project(this.#options)).look(host).catch((error: unknown) => {
      this.close();
      throw error;
    });
    const { tree, buildFiles, surveys, plan, layout, rootFiles, declared } = picture;
    const hasWork = plan.units.all.length > 0 || surveys.some(({ workspace }) => workspace?.length);
    const folders = [...new Set([...(hasWork ? layout.packages.folders : []), ...buildFiles.own.keys()])];
    const open = folders.filter((folder) => !picture.isFrozen(folder));
    let changes = open.flatMap((folder) => this.#changeOf(folder, picture) ?? []);
    for (const [path, text] of surveys.flatMap(({ generated = {} }) => Object.entries(generated))) {
      const before = picture.read(path);
      if (!before || decodeLeniently(before, path).replaceAll("\r\n", "\n") !== text)
        changes.push({ path, before, after: encodeLike(before, text) });
    }
    const notes = [...surveys.flatMap((survey) => survey.notes ?? []), ...tree.notes];
    if (host.mode === "init") changes = adopt(root, picture, changes, notes);
    changes.sort((a, b) => compareText(a.path, b.path));

    host.signal?.throwIfAborted();
    if (!check) writeChanges(root, changes);
    const files = [...buildFiles.own.values()];
    const warnings = [
      ...(rootFiles.length > 0 ? lackingIn(rootFiles.at(-1)!, declared, surveys, layout) : []),
      ...files.flatMap(({ users }) => users?.directives.problems ?? []),
      ...surveys.flatMap(({ problems = [] }) => problems.map((one) => (one instanceof RbsError ? one.toJSON() : one))),
      ...picture.syntaxErrors,
      ...plan.problems,
    ];
    const told = host.mode === "init" ? notes : notes.filter(({ kind }) => kind === "unsupported");
    return {
      changes: changes.map(({ path, before, after }) => ({
        path,
        kind: !before ? "created" : after ? "updated" : "deleted",
        ...(check && { before: before && decodeLeniently(before, path), after: after && decodeLeniently(after, path) }),
      })),
      targets: open.reduce((sum, folder) => sum + plan.targetsOf(folder).length, 0),
      notes: distinct(told, ({ message, path }) => [message, path]),
      warnings: distinct(warnings, ({ message, location }) => [message, location]),
      errors: files.flatMap(({ error }) => error ?? []),
    };
  }

  close(): void {
    this.#project?.close();
    this.#project = undefined;
  }

  #changeOf(folder: string, { plan, layout, buildFiles }: Picture): Change | undefined {
    const [wanted, file] = [plan.targetsOf(folder), buildFiles.own.get(folder)];
    const known = this.#changes.get(wanted);
    if (known && known.file === file) return known.change;
    const hidden = buildFiles.foreign.get(folder);
    const header = folder === "" ? ROOT_HEADER : hidden && `# This file hides \`${hidden}\` from RBS.`;
    const text = file ? mergeFile(file, wanted) : printFile(header, wanted, wanted.map(printTarget));
    const after = layout.packages.folders.has(folder) ? text : undefined;
    const path = file?.path ?? join(folder, "BUILD.rbs");
    const change =
      after === file?.text
        ? undefined
        : { path, before: file?.bytes, after: after === undefined ? undefined : encodeLike(file?.bytes, after) };
    this.#changes.set(wanted, { file, change });
    return change;
  }
}

function distinct<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(keyOf(item)), item])).values()];
}
