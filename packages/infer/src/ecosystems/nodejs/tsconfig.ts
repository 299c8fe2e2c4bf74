/** What `tsconfig.json` and `jsconfig.json` say of where imports lead. */
import { fieldsOf } from "@rbs/base/internal";
import type { Repository } from "../../gen/ecosystem.js";
import { expansionLimit } from "../../gen/expansion.js";
import { folderOf, resolvePath, upwardsFrom } from "../../gen/paths.js";
import { parseLooseJson, stringsIn } from "./json.js";
import { memoized } from "./memoized.js";

interface Options {
  readonly baseUrl?: string;
  readonly paths?: { readonly folder: string; readonly entries: Readonly<Record<string, unknown>> };
}

export class Tsconfigs {
  /** `inPackage` finds the file that `extends` names in one of the workspaces. */
  constructor(
    private readonly repository: Repository,
    private readonly inPackage: (specifier: string, folder: string) => string | undefined,
  ) {}

  private readonly read = memoized((path: string) => fieldsOf(parseLooseJson(this.repository.text(path) ?? "")));

  private readonly nearest = memoized((folder: string) =>
    upwardsFrom(folder)
      .flatMap((one) => [
        resolvePath(one, "tsconfig.json"),
        resolvePath(one, "jsconfig.json"),
        resolvePath(one, "tsconfig.base.json"),
      ])
      .find((path) => this.repository.has(path)),
  );

  /** A file that only has `references` leaves its options to those beside it. */
  private readonly applying = memoized((path: string): Options[] => {
    const beside = this.referencesOf(path).filter((other) => folderOf(other) === folderOf(path));
    return [path, ...beside].map((one) => this.optionsOf(one, [one], expansionLimit(`\`${one}\``)));
  });

  /** The paths, perhaps with no ending, that an import from a folder may stand for. */
  aliased(specifier: string, folder: string): string[] {
    const config = this.nearest(folder);
    return (config === undefined ? [] : this.applying(config)).flatMap(({ baseUrl, paths }) => [
      ...(paths ? substituted(paths.entries, specifier).map((path) => resolvePath(baseUrl ?? paths.folder, path)) : []),
      ...(baseUrl === undefined ? [] : [resolvePath(baseUrl, specifier)]),
    ]);
  }

  /** The configurations that one names as its `references`. */
  referencesOf(path: string): string[] {
    if (!this.repository.has(path)) return [];
    const written = [this.read(path).references].flat().flatMap((one) => stringsIn(fieldsOf(one).path));
    return written.map((one) => resolvePath(folderOf(path), one.endsWith(".json") ? one : `${one}/tsconfig.json`));
  }

  /** The files that one extends directly. */
  basesOf(path: string): string[] {
    if (!this.repository.has(path)) return [];
    return stringsIn(this.read(path).extends).flatMap((base) => {
      const start = base.startsWith(".") ? resolvePath(folderOf(path), base) : this.inPackage(base, folderOf(path));
      const candidates = start === undefined ? [] : [start, `${start}.json`, resolvePath(start, "tsconfig.json")];
      return candidates.find((one) => this.repository.has(one)) ?? [];
    });
  }

  private optionsOf(path: string, chain: readonly string[], follow: (depth: number) => void): Options {
    follow(chain.length);
    const bases = this.basesOf(path).filter((base) => !chain.includes(base));
    let options: Options = {};
    for (const base of bases) options = { ...options, ...this.optionsOf(base, [...chain, base], follow) };
    const { baseUrl, paths } = fieldsOf(this.read(path).compilerOptions);
    const [own, first] = [folderOf(path), folderOf(chain[0]!)];
    const folderFor = (value: unknown): string => (JSON.stringify(value).includes("${configDir}") ? first : own);
    return {
      ...options,
      ...(typeof baseUrl === "string" && {
        baseUrl: resolvePath(folderFor(baseUrl), baseUrl.replace("${configDir}", ".")),
      }),
      ...(paths !== undefined && { paths: { folder: folderFor(paths), entries: fieldsOf(paths) } }),
    };
  }
}

/** What a table of patterns with one `*`, such as `paths` or `exports`, gives for a name, under any condition. */
export function substituted(table: Readonly<Record<string, unknown>>, name: string): string[] {
  const fits = (key: string): boolean => {
    const [start = "", end] = key.split("*");
    return end !== undefined && name.length >= key.length - 1 && name.startsWith(start) && name.endsWith(end);
  };
  const key = Object.hasOwn(table, name)
    ? name
    : Object.keys(table)
        .filter(fits)
        .sort((a, b) => b.indexOf("*") - a.indexOf("*"))[0];
  if (key === undefined) return [];
  const star = key.includes("*") ? name.slice(key.indexOf("*"), name.length - (key.length - key.indexOf("*") - 1)) : "";
  return stringsIn(table[key]).map((target) => target.replace("${configDir}", ".").replaceAll("*", () => star));
}
