import { existsSync, readFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { didYouMean, RbsError } from "@rbs/base";
import { decodeText, encodeLike, shellQuote } from "@rbs/base/internal";
import type { Host, Repository } from "../gen/ecosystem.js";
import { folderOf, upwardsFrom } from "../gen/paths.js";
import { withRepository } from "../gen/repository.js";
import { type Change, writeChanges } from "../gen/write.js";
import type { Addable, AddedPackage } from "./adder.js";
import { ADDABLE } from "./all.js";

export interface AddOptions {
  /** Where the user is, from the workspace root. */
  readonly directory: string;
  readonly packages: readonly string[];
  readonly dev: boolean;
  readonly ecosystem: string | undefined;
  /** Fail in place of changing a file. */
  readonly locked: boolean;
}

export interface Added {
  readonly added: readonly AddedPackage[];
  /** The files that were written. */
  readonly changed: readonly string[];
  readonly notes: readonly string[];
  /** Puts those files back. */
  undo(): void;
}

/** Adds packages to the manifest and the lock of the project around `directory`. It writes all its files, or none. */
export async function addPackages(options: AddOptions, host: Host): Promise<Added> {
  const { packages, dev } = options;
  const odd = packages.find((one) => !/^[^\s-][^\0\r\n]*$/.test(one));
  if (odd !== undefined) {
    throw new RbsError("USAGE", `\`${odd}\` is not a package`, {
      hint: "give a name, as the ecosystem's own tool takes it",
    });
  }
  const {
    files,
    added,
    notes = [],
  } = await withRepository(host, async (repository) => {
    const { addable, folder } = chooseProject(options, repository);
    return (await addable.load())({ folder, packages, dev }, repository, host);
  });
  const changes = Object.entries(files).flatMap(([path, text]): Change[] => {
    const place = joinPlace(host.root, path);
    const before = existsSync(place) ? readFileSync(place) : undefined;
    // Bytes that cannot be decoded would be lost.
    if (before) decodeText(before, path);
    const after = encodeLike(before, text);
    return before?.equals(after) ? [] : [{ path, before, after }];
  });
  const changed = changes.map(({ path }) => path).sort();
  if (options.locked && changed.length > 0) {
    const names = changed.map((path) => `\`${path}\``).join(" and ");
    throw new RbsError("LOCK_OUT_OF_DATE", `${names} would change, which \`--locked\` forbids`, {
      hint: "leave out `--locked`",
    });
  }
  host.signal?.throwIfAborted();
  writeChanges(host.root, changes);
  const reverse = changes.map(({ path, before, after }) => ({ path, before: after, after: before }));
  return { added, changed, notes, undo: () => writeChanges(host.root, reverse) };
}

interface Choice {
  readonly addable: Addable;
  readonly folder: string;
}

/** The nearest project at or above the folder, or else the only one below it. */
function chooseProject({ directory, ecosystem }: AddOptions, repository: Repository): Choice {
  const names = ADDABLE.map(({ name }) => name);
  if (ecosystem !== undefined && !names.includes(ecosystem)) {
    const hint = didYouMean(ecosystem, names) ?? `choose one of ${names.join(", ")}`;
    throw new RbsError("USAGE", `\`${ecosystem}\` is not an ecosystem`, { hint });
  }
  const projectsIn = (folder: string): Choice[] =>
    ADDABLE.filter(({ name }) => name === (ecosystem ?? name))
      .filter((addable) => repository.filesIn(folder).some((name) => addable.isManifest(name)))
      .map((addable) => ({ addable, folder }));
  const above = upwardsFrom(directory)
    .map(projectsIn)
    .find((found) => found.length > 0);
  const folders = new Set(above ? [] : repository.filesBelow(directory).map(folderOf));
  const [first, ...others] = above ?? [...folders].flatMap(projectsIn);
  if (!first) {
    throw new RbsError(
      "NO_PROJECT",
      `there is no ${ecosystem ? `${ecosystem} ` : ""}project in, above or below this folder`,
      {
        hint: "create its manifest first, such as a `package.json`, `pyproject.toml`, `go.mod` or `pom.xml`",
      },
    );
  }
  if (others.length === 0) return first;
  const ways = [first, ...others].map(
    ({ addable, folder }) => `  rbs -C ${shellQuote(folder || ".")} add --ecosystem ${addable.name}`,
  );
  throw new RbsError("AMBIGUOUS_PROJECT", `${ways.length} projects could take the packages`, {
    detail: ways.join("\n"),
    hint: "choose one, from the workspace root, as shown",
  });
}
